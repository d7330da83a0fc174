fn double(n: u32) -> u32 {
    n * 2
}
fn square(n: u32) -> u32 {
    n * n
}
fn identity<T>(value: T) -> T {
    value
}
#[derive(Debug)]
enum Token {
    Number(u32),
    Pair(u8, u8),
}
static STEPS: [(&str, fn(u32) -> u32); 4] =
    [("double", double), ("square", square), ("same", identity), ("next", |n| n + 1)];
fn choose(is_big: bool) -> fn(u32) -> u32 {
    if is_big {
        square
    } else {
        double
    }
}
fn main() {
    let mut value = 3;
    for (name, step) in &STEPS {
        value = step(value);
        println!("{name}: {value}");
    }
    let make: fn(u8, u8) -> Token = Token::Pair;
    println!("{:?} {:?}", make(1, 2), Some(choose(value > 10)(9)).map(Token::Number));
    let maybe: Option<fn(u32) -> u32> = None;
    println!("{}", maybe.unwrap_or(u32::count_ones)(255));
}
