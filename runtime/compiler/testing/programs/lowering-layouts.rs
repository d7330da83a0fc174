use std::cell::Cell;
use std::convert::Infallible;
use std::fmt::Debug;
use std::hint::black_box;
use std::mem::{align_of, align_of_val, discriminant, size_of, size_of_val, transmute};
use std::num::NonZeroU16;
use std::rc::Rc;

#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
enum Signed {
    Low = -200,
    Zero = 0,
    High = 3,
}

#[derive(Debug, Clone, Copy)]
#[repr(u8)]
enum Top {
    A = 254,
    B,
}

#[derive(Debug, Clone, PartialEq)]
enum Mixed {
    Byte(u8),
    Word(u32),
    Wide(i64),
    Nothing,
}

#[derive(Debug, Clone)]
enum Around {
    Text(u8, &'static str),
    Number(u16),
}

#[derive(Debug)]
#[repr(u32)]
enum Tagged {
    Code(u8, u16) = 7,
    Next,
}

#[repr(C)]
struct InOrder(u8, u32, u8);
struct Sorted(u8, u32, u8);

#[derive(Clone, Copy)]
#[repr(C, packed)]
struct Packed {
    a: u8,
    b: u64,
    c: u16,
}

#[derive(Clone, Copy)]
#[repr(C)]
union Bits {
    word: u32,
    bytes: [u8; 4],
    halves: [u16; 2],
}

struct Tail<T: ?Sized> {
    head: u8,
    tail: T,
}

trait Named {
    fn name(&self) -> String;
}

trait Counted {
    fn count(&self) -> u32;
}

trait Both: Named + Counted + Debug {
    fn both(self: Box<Self>) -> u32;
}

impl Named for u16 {
    fn name(&self) -> String {
        format!("u16 {self}")
    }
}

impl Counted for u16 {
    fn count(&self) -> u32 {
        *self as u32 * 2
    }
}

impl Both for u16 {
    fn both(self: Box<Self>) -> u32 {
        self.count() + 1
    }
}

macro_rules! sizes {
    ($($ty:ty),*) => { println!("{:?}", [$((size_of::<$ty>(), align_of::<$ty>())),*]) };
}

#[inline(never)]
fn round_trip<T: Debug + Clone>(values: &[T]) {
    let stored: Vec<Option<T>> = values.iter().cloned().map(Some).chain([None]).collect();
    println!("{:?}", black_box(stored));
}

fn main() {
    sizes!(InOrder, Sorted, Packed, Bits, Signed, Top, Mixed, Around, Tagged, [Sorted; 0]);
    sizes!(Option<&u8>, Option<Option<bool>>, Option<char>, Option<NonZeroU16>, Option<Cell<bool>>, Option<Top>);
    sizes!(Option<String>, Option<[u8; 32]>, Result<u64, Infallible>, Option<Mixed>, Result<(), Mixed>, Option<fn()>);
    sizes!(Option<Box<str>>, Option<Signed>, Result<u32, u8>, Option<(u32, bool)>, Option<Infallible>);

    round_trip(&[Signed::Low, Signed::Zero, Signed::High]);
    round_trip(&[Top::A, Top::B]);
    round_trip(&[Mixed::Byte(255), Mixed::Word(70000), Mixed::Wide(-1), Mixed::Nothing]);
    round_trip(&[Around::Text(1, "text"), Around::Number(9)]);
    round_trip(&[Some(Some(false)), Some(Some(true)), Some(None), None]);
    round_trip(&[Ok('\u{10ffff}'), Err(())]);
    round_trip(&[Ok::<&[u8], u8>(&[1]), Err(2)]);
    round_trip(&[Ok::<u128, Infallible>(u128::MAX)]);

    let mut mixed = black_box(Mixed::Wide(-1));
    mixed = if let Mixed::Wide(n) = mixed { Mixed::Byte(n as u8) } else { mixed };
    if let Mixed::Byte(byte) = &mut mixed {
        *byte -= 1;
    }
    println!("{:?} {}", mixed, discriminant(&mixed) == discriminant(&Mixed::Byte(0)));
    let low = black_box(Signed::Low);
    println!("{} {} {} {} {}", low as i64, low as u8, low as i128, Top::B as i8, low < Signed::High);
    let tags = [Tagged::Code(1, 2), Tagged::Next].map(|value| unsafe { *(&value as *const Tagged as *const u32) });
    println!("{tags:?}");

    let mut packed = Packed { a: 1, b: 0x0908070605040302, c: 0x0b0a };
    packed.b += 1;
    println!("{:?}", unsafe { transmute::<Packed, [u8; 11]>(packed) });
    #[repr(packed)]
    struct Unordered(u8, u32, u16);
    println!("{:?}", unsafe { transmute::<Unordered, [u8; 7]>(Unordered(1, 2, 3)) });
    let mut bits = Bits { word: 0x04030201 };
    unsafe {
        bits.bytes[1] = 9;
        let Bits { halves: [low, high] } = bits;
        println!("{:x} {low:x} {high:x}", bits.word);
    }

    let sized = Tail { head: 1, tail: [1u32, 2, 3] };
    let slice: &Tail<[u32]> = &sized;
    println!("{} {:?} {}", slice.head, &slice.tail, size_of_val(slice));
    let object: Rc<Tail<dyn Debug>> = Rc::new(Tail { head: 2, tail: 77u64 });
    println!("{} {:?} {} {}", object.head, &object.tail, size_of_val(&*object), align_of_val(&*object));

    let both: Box<dyn Both> = Box::new(21u16);
    let (named, counted, debug): (&dyn Named, &dyn Counted, &dyn Debug) = (&*both, &*both, &*both);
    println!("{} {} {:?}", named.name(), counted.count(), debug);
    println!("{}", both.both());
}
