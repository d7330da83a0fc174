use std::mem::size_of_val;

#[derive(Clone)]
struct D(&'static str);

impl Drop for D {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}

struct Record {
    name: D,
    other: D,
    count: u32,
    table: [u64; 4],
}

fn record() -> Record {
    Record { name: D("name"), other: D("other"), count: 0, table: [1, 2, 3, 4] }
}

fn once<R>(f: impl FnOnce() -> R) -> R {
    f()
}

fn twice(mut f: impl FnMut(u32) -> u32) -> u32 {
    f(1) + f(2)
}

fn counter(step: u32) -> impl FnMut() -> u32 + Clone {
    let mut total = 0;
    move || {
        total += step;
        total
    }
}

fn disjoint() {
    let mut r = record();
    let mut bump = || r.count += 1;
    let peek = || r.table[2];
    let consume = || drop(r.name);
    bump();
    println!("{} {} {}", size_of_val(&bump), size_of_val(&peek), peek());
    consume();
    println!("{} {}", r.count, r.other.0);
    let whole = record();
    {
        let moved = move || whole.count + whole.name.0.len() as u32;
        println!("{}", moved());
    }
    println!("end of disjoint");
}

fn partly_consumed(flag: bool) {
    let (a, b, c) = (D("a"), D("b"), D("c"));
    let f = move || {
        let _ = c;
        if flag {
            drop(b);
        }
        println!("has {}", a.0);
    };
    once(f);
    println!("called");
}

fn through_references(r: &mut Record, boxed: Box<Record>) {
    let mut nested = |by: u32| {
        let mut inner = || r.count += by;
        inner();
        inner();
        r.table[by as usize] = boxed.table[3];
        r.count
    };
    println!("{} {}", twice(&mut nested), twice(nested));
    let take = move || boxed.name;
    println!("{}", take().0);
}

fn main() {
    disjoint();
    partly_consumed(true);
    partly_consumed(false);
    let mut r = record();
    through_references(&mut r, Box::new(record()));
    println!("{:?}", r.table);

    let mut first = counter(3);
    first();
    let mut second = first.clone();
    println!("{} {} {}", first(), first(), second());

    let held = D("held");
    let by_reference = move || held.0.len();
    let copy = by_reference.clone();
    println!("{}", once(by_reference) + copy());

    let owned = D("boxed once");
    let boxed: Box<dyn FnOnce(u8, [u64; 3]) -> (D, u64)> = Box::new(move |at, words| (owned, words[at as usize]));
    println!("{}", boxed(2, [7, 8, 9]).1);
    let unused = D("never called");
    let _never: Box<dyn FnOnce()> = Box::new(move || drop(unused));

    let pointers: [fn(u32) -> Option<u32>; 3] = [Some, |n| n.checked_sub(9), u32::checked_next_power_of_two];
    for pointer in pointers {
        println!("{:?} {:?}", pointer(4), once(|| pointer(10)));
    }
    let pattern = |(a, [b, .., c]): (u8, [u8; 4]), &d: &u8| a + b + c + d;
    println!("{}", pattern((1, [2, 3, 4, 5]), &6));
}
