use std::fmt::{Debug, Display};
fn evens(limit: u32) -> impl DoubleEndedIterator<Item = u32> + Clone {
    (0..limit).filter(|n| n % 2 == 0)
}
fn labelled<'a>(label: &'a str, items: impl Iterator<Item = impl Display> + 'a) -> impl Iterator<Item = String> + 'a {
    items.map(move |item| format!("{label}{item}"))
}
fn both() -> (impl Debug, Option<impl Fn(u8) -> u8>) {
    ([1, 2], Some(|n| n + 1))
}
trait Source {
    fn items(&self) -> impl Iterator<Item = u8>;
    fn total(&self) -> u8 {
        self.items().sum()
    }
}
impl Source for str {
    fn items(&self) -> impl Iterator<Item = u8> {
        self.bytes().map(|byte| byte - b'0')
    }
}
fn main() {
    let numbers = evens(7);
    println!("{:?} {}", labelled("#", numbers.clone().rev()).collect::<Vec<_>>(), numbers.count());
    let (shown, next) = both();
    println!("{shown:?} {} {}", next.unwrap()(1), "1234".total());
}
