#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Colour {
    Red,
    Green,
    Blue,
}

#[derive(Debug, PartialEq, Eq)]
struct Key([u8; 4]);

const OWNER: Key = Key([1, 2, 3, 4]);
const FAVOURITE: Colour = Colour::Green;
const LIMIT: i8 = -3 * 2;
const MAGIC: &[u8] = b"\x7fELF";
const NAME: &str = "tide";

fn signed(n: i8) -> u8 {
    match n {
        i8::MIN => 0,
        ..LIMIT => 1,
        LIMIT | -1 => 2,
        -5..=5 if n % 2 == 0 => 3,
        3 => 4,
        -5..=5 => 5,
        6.. => 6,
    }
}

fn wide(n: i128) -> u8 {
    match n {
        0 => 0,
        0x1_0000_0000_0000_0000 => 1,
        -1 => 2,
        i128::MIN..=-0x1_0000_0000_0000_0000 => 3,
        _ => 4,
    }
}

fn slices(bytes: &[u8]) -> String {
    match bytes {
        MAGIC => "magic".into(),
        b"hi" => "greeting".into(),
        [] => "empty".into(),
        [0, rest @ ..] if !rest.is_empty() => format!("zero then {rest:?}"),
        [only] => format!("only {only}"),
        [first, middle @ .., 9] | [9, middle @ .., first] => format!("nine, {first}, {middle:?}"),
        [.., a, b] => format!("ends {a} {b}"),
    }
}

fn grid(a: Colour, b: Option<Colour>, c: bool) -> u8 {
    use Colour::*;
    match (a, b, c) {
        (Red, None, _) => 0,
        (_, Some(FAVOURITE), true) => 1,
        (Red | Blue, Some(Red | Blue), false) => 2,
        (x, Some(y), _) if x == y => 3,
        (FAVOURITE, _, _) => 4,
        (_, _, true) => 5,
        (Red | Blue, _, false) => 6,
    }
}

fn main() {
    println!("{:?}", [-128, -7, -6, -5, -4, -1, 0, 3, 5, 6, 127].map(signed));
    println!("{:?}", [0, 1 << 64, -1, -(1 << 64), 1, u64::MAX as i128].map(wide));
    for bytes in [&b"\x7fELF"[..], b"hi", b"", b"\0", b"\0ab", &[1, 2, 9], &[9, 5], &[4, 5, 6]] {
        println!("{}", slices(bytes));
    }
    for a in [Colour::Red, Colour::Green, Colour::Blue] {
        let options = [None, Some(Colour::Red), Some(Colour::Green), Some(Colour::Blue)];
        println!("{:?}", options.map(|b| [grid(a, b, false), grid(a, b, true)]));
    }
    for key in [OWNER, Key([1, 2, 3, 5])] {
        println!("{} {}", matches!(key, OWNER), matches!(&key, &OWNER | Key([.., 5])));
    }
    println!(
        "{:?}",
        ["tide", "pool", "", "tid"].map(|s| match s {
            NAME => 0,
            "pool" | "" => 1,
            _ => 2,
        })
    );
    println!(
        "{:?}",
        [-0.0, 0.5, 1.0, f64::NAN].map(|x| match x {
            0.0 => 0,
            0.0..1.0 => 1,
            1.0.. => 2,
            _ => 3,
        })
    );
    println!(
        "{:?}",
        ['a', 'Z', 'é'].map(|c| match c {
            'a'..='z' => 0,
            '\0'..='\x7f' => 1,
            _ => 2,
        })
    );

    let mut tried = Vec::new();
    match (1, 2) {
        (x, _) | (_, x)
            if {
                tried.push(x);
                x == 2
            } =>
        {
            println!("chose {x} after {tried:?}")
        }
        _ => unreachable!(),
    }
    let mut nested = Some((3u8, [String::from("a"), String::from("b")]));
    match &mut nested {
        Some((n @ 1..=5, [_, last])) if last.len() < *n as usize => last.push('!'),
        _ => {}
    }
    if let whole @ Some((n, _)) = &nested {
        println!("{whole:?} {n}");
    }
    let (Ok(n) | Err(n)) = "12".parse::<u8>().map_err(|_| 0);
    let mut array = [1, 2, 3, 4, n];
    let [a, ref mut inner @ .., z] = array;
    inner[1] = a + z;
    let [_, copied @ ..] = array;
    println!("{array:?} {copied:?}");
}
