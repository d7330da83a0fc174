use std::fmt::Display;
use std::ops::Add;
struct Pair<A, B = A>(A, B);
impl<A, B> Pair<A, B> {
    fn swap(self) -> Pair<B, A> {
        Pair(self.1, self.0)
    }
}
impl<T: Add<Output = T> + Copy> Pair<T> {
    fn total(&self) -> T {
        self.0 + self.1
    }
}
impl Pair<bool, char> {
    fn special(&self) -> char {
        if self.0 {
            self.1
        } else {
            '-'
        }
    }
}
fn largest<T>(items: &[T]) -> &T
where
    T: PartialOrd,
{
    let mut best = &items[0];
    for item in items {
        if item > best {
            best = item;
        }
    }
    best
}
fn show<A: Display, B: Display>(Pair(a, b): &Pair<A, B>) {
    println!("<{a}, {b}>");
}
fn main() {
    show(&Pair(1u8, "one").swap());
    println!("{} {}", Pair(40, 2).total(), Pair('x', true).swap().special());
    println!("{} {}", largest(&[3, 9, -2]), largest::<&str>(&["pear", "quince", "apple"]));
}
