use std::cell::RefCell;
use std::fmt::Debug;
use std::ops::{Deref, DerefMut};
use std::rc::Rc;

trait Shape: Debug {
    fn area(&self) -> u32;
    fn grow(&mut self) {}
}

#[derive(Debug)]
struct Square(u32);

impl Shape for Square {
    fn area(&self) -> u32 {
        self.0 * self.0
    }
    fn grow(&mut self) {
        self.0 += 1;
    }
}

struct Wrapper<T>(T);

impl<T> Deref for Wrapper<T> {
    type Target = T;
    fn deref(&self) -> &T {
        println!("deref");
        &self.0
    }
}

impl<T> DerefMut for Wrapper<T> {
    fn deref_mut(&mut self) -> &mut T {
        println!("deref_mut");
        &mut self.0
    }
}

fn total(values: &[u8]) -> u32 {
    values.iter().map(|&v| v as u32).sum()
}

fn double(n: i32) -> i32 {
    n * 2
}

fn negate(n: i32) -> i32 {
    -n
}

fn identity<T>(value: T) -> T {
    value
}

fn main() {
    let seeds: &[&[&[u8]]] = &[&[b"vault", [1u8, 2].as_ref(), &[7]]];
    println!("{:?}", seeds);
    let loose = [b"ab".as_ref(), b"c", &[1, 2, 3]];
    println!("{:?}", loose);
    let widened = [&[1u8, 2], &[3u8][..]];
    println!("{:?}", widened);

    println!("{}", total(&vec![1, 2, 3]));
    println!("{}", total(&Box::new(vec![4, 5])));
    println!("{}", total(identity(&[6, 7])));

    let shared: Rc<RefCell<dyn Shape>> = Rc::new(RefCell::new(Square(2)));
    shared.borrow_mut().grow();
    println!("{}", shared.borrow().area());
    let shapes: Vec<Box<dyn Shape>> = vec![Box::new(Square(1)), Box::new(Square(4))];
    let debug: &dyn Debug = &*shapes[1];
    println!("{:?} {:?}", shapes, debug);

    let mut nested = Wrapper(Wrapper(vec![(1, 2)]));
    nested[0].1 += 5;
    let (ref mut first, _) = nested[0];
    *first = 9;
    println!("{}", nested.len());
    println!("{:?}", nested.0.0);

    for pick in 0..3 {
        let f = match pick {
            0 => double,
            1 => negate,
            _ => |n| n + 100,
        };
        println!("{}", f(21));
    }

    let mut count = 0u8;
    let unique = &mut count;
    let again: &mut u8 = unique;
    *again += 1;
    *unique += 1;
    let pointer = unique as *mut u8 as *const u8;
    println!("{}", unsafe { *pointer });
}
