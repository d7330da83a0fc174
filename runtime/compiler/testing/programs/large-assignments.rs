//! Values with long arrays, assigned through pointers. No frame could hold one.
use std::cell::RefCell;
use std::hint::black_box;

#[derive(Clone, Copy, Debug, Default)]
#[repr(C, packed)]
struct Tick {
    index: i32,
    net: i128,
}

struct Book {
    first: u64,
    ticks: [Tick; 300],
    sides: (u8, [u16; 2500]),
    last: u64,
}

fn zeroed<T>() -> &'static mut T {
    let words = vec![0u64; size_of::<T>() / 8 + 1].leak();
    unsafe { &mut *words.as_mut_ptr().cast() }
}

fn noted<T>(label: &str, value: T) -> T {
    println!("{label}");
    value
}

fn show(book: &Book) {
    let sum: u64 = book.sides.1.iter().map(|&each| each as u64).sum();
    println!("{} {:?} {} {sum} {}", book.first, book.ticks[299], book.sides.0, book.last);
}

/// Each field is made from the old value of one that is written before it.
fn rotate(book: &mut Book) {
    *book = Book {
        first: book.last + 1,
        ticks: [Tick { index: book.first as i32, net: -1 }; 300],
        sides: (book.ticks[5].index as u8, [book.sides.0 as u16 + book.sides.1[7]; 2500]),
        last: book.sides.1[0] as u64,
    };
}

fn refill(book: &mut Book, last: Option<u64>) -> Option<()> {
    *book = Book { sides: (9, [9; 2500]), ticks: [Tick::default(); 300], first: 9, last: last? };
    Some(())
}

fn main() {
    let book: &mut Book = zeroed();
    *noted("place", &mut *book) = Book {
        last: noted("last", 4),
        sides: (noted("side", 2), [noted("element", 3); 2500]),
        ticks: [Tick { index: 7, ..Tick::default() }; 300],
        first: noted("first", 1),
    };
    show(book);
    rotate(black_box(book));
    show(book);
    println!("{:?}", refill(book, black_box(None)));
    show(book);
    book.ticks = [book.ticks[0]; 300];
    book.sides.1 = [book.sides.1[2499] * 2; 2500];
    show(book);

    let guarded: &RefCell<[[u8; 5000]; 2]> = zeroed();
    guarded.borrow_mut()[black_box(1)] = [noted("byte", 6); 5000];
    println!("{} {}", guarded.borrow()[0][4999], guarded.borrow()[1][4999]);
}
