use std::ops::{Deref, DerefMut};
use std::rc::Rc;
struct Tracked<T> {
    value: T,
    writes: u32,
}
impl<T> Deref for Tracked<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.value
    }
}
impl<T> DerefMut for Tracked<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.writes += 1;
        &mut self.value
    }
}
struct Account {
    balance: u64,
    history: Vec<u64>,
}
fn first(items: &[u64]) -> u64 {
    items[0]
}
fn length(text: &str) -> usize {
    text.len()
}
fn main() {
    let mut account = Tracked { value: Box::new(Account { balance: 5, history: vec![] }), writes: 0 };
    account.balance += 1;
    let balance = account.balance;
    account.history.push(balance);
    account.history[0] *= 7;
    println!("{} after {} writes", first(&account.history), account.writes);
    let nested = Rc::new(Tracked { value: String::from("deep"), writes: 0 });
    println!("{} {}", length(&&&nested), nested.to_uppercase());
    let sized: Box<[u64]> = Box::new([9, 8]);
    let either: &[u64] = if balance > 3 { &[1, 2, 3] } else { &[4] };
    println!("{} {} {}", first(&sized), first(&[7; 4]), either.len());
}
