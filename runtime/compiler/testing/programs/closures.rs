fn apply(f: impl Fn(i32) -> i32, times: u32, start: i32) -> i32 {
    (0..times).fold(start, |value, _| f(value))
}
fn counter(step: u32) -> impl FnMut() -> u32 {
    let mut count = 0;
    move || {
        count += step;
        count
    }
}
fn compose<A, B, C>(f: impl Fn(A) -> B, g: impl Fn(B) -> C) -> impl Fn(A) -> C {
    move |a| g(f(a))
}
fn consume<F: FnOnce() -> String>(f: F) -> usize {
    f().len()
}
fn main() {
    let factor = 3;
    println!("{}", apply(|n| n * factor + 1, 4, 2));
    let mut next = counter(5);
    println!("{} {} {}", next(), next(), next());
    println!("{}", compose(|s: &str| s.len(), |n| n as u8 as char)("a text that is long enough to map to a letter, or at least a sign"));
    let owned = String::from("moved");
    println!("{}", consume(|| owned + " out"));
    let mut log = Vec::new();
    let mut record = |(a, b): (u8, u8)| {
        let mut inner = || log.push(a + b);
        inner();
        inner();
    };
    record((1, 2));
    record((3, 4));
    println!("{log:?}");
    let add = |a: i32| move |b: i32| move |c: i32| a * 100 + b * 10 + c;
    println!("{}", add(1)(2)(3));
}
