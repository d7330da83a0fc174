fn classify(n: i32) -> &'static str {
    if n < 0 {
        "negative"
    } else if n == 0 {
        "zero"
    } else {
        "positive"
    }
}
fn main() {
    let mut n = -1;
    while n < 2 {
        println!("{}", classify(n));
        n += 1;
    }
    let mut tries = 0;
    let found = loop {
        tries += 1;
        if tries * tries > 50 {
            break tries;
        }
    };
    println!("{found}");
    'rows: for row in 1..10 {
        for column in 1..10 {
            if column > row {
                continue 'rows;
            }
            if row * column == 12 {
                println!("{row} x {column}");
                break 'rows;
            }
        }
    }
    let size = 'size: {
        if found < 5 {
            break 'size "small";
        }
        if found < 10 {
            break 'size "medium";
        }
        "large"
    };
    println!("{size}");
}
