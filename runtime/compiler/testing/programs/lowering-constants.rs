use std::fmt::Debug;
use std::marker::PhantomData;
use std::panic::Location;

#[derive(Debug, Clone, Copy)]
struct Config {
    id: [u8; 4],
    label: &'static str,
    scale: Option<u128>,
    next: fn(u32) -> u32,
}

const fn squares<const N: usize>() -> [u16; N] {
    let mut table = [0; N];
    let mut i = 0;
    while i < N {
        table[i] = (i * i) as u16;
        i += 1;
    }
    table
}

const fn double(n: u32) -> u32 {
    n * 2
}

const CONFIG: Config = Config { id: [1, 2, 3, 4], label: "base", scale: Some(1 << 100), next: double };
const DERIVED: Config = Config { label: "derived", next: |n| n + 1, ..CONFIG };
const TABLE: [u16; 8] = squares();
const NESTED: &[&[u16]] = &[&TABLE, &[], &[TABLE[3] + 1], TABLE.split_at(6).1];
const OBJECTS: [&dyn Debug; 3] = [&1u8, &"two", &Some(double(3))];
const EMPTY: Vec<u8> = Vec::new();
const THIRD: f64 = 1.0 / 3.0;

struct Node(u8, &'static Node);
static FIRST: Node = Node(1, &SECOND);
static SECOND: Node = Node(2, &FIRST);
static BYTE: &u8 = &FIRST.0;

trait Space {
    const SPACE: usize;
    const DOUBLE: usize = Self::SPACE * 2;
}

struct Wrapped<T, const N: usize>(PhantomData<T>);

impl Space for u32 {
    const SPACE: usize = 4;
}

impl<T: Space, const N: usize> Space for Wrapped<T, N> {
    const SPACE: usize = 1 + T::DOUBLE * N;
}

fn promoted<T: Space>() -> (&'static usize, &'static [u8], &'static Option<String>, &'static &'static str) {
    (&(T::SPACE + 1), &CONFIG.id, &None, &DERIVED.label)
}

fn width<T>() -> usize {
    const { size_of::<T>() * 8 }
}

#[track_caller]
fn line() -> (u32, u32) {
    (Location::caller().line(), Location::caller().column())
}

#[track_caller]
fn forwarded() -> (u32, u32) {
    line()
}

trait Located {
    #[track_caller]
    fn locate(&self) -> (u32, u32);
}

impl Located for u8 {
    fn locate(&self) -> (u32, u32) {
        forwarded()
    }
}

macro_rules! here {
    () => {
        line()
    };
}

fn main() {
    for config in [CONFIG, DERIVED] {
        println!("{:?} {} {:?} {}", config.id, config.label, config.scale, (config.next)(20));
    }
    println!("{:?} {:?} {:?} {}", NESTED, OBJECTS, (0..8).map(|i| TABLE[i]).sum::<u16>(), THIRD);
    let mut fresh = [EMPTY; 2];
    fresh[0].push(1);
    let mut copy = TABLE;
    copy[1] = 50;
    println!("{fresh:?} {:?} {} {}", EMPTY, copy[1], TABLE[1]);
    println!("{} {} {}", FIRST.1 .1 .1 .0, std::ptr::eq(SECOND.1, &FIRST), std::ptr::eq(BYTE, &FIRST.0));
    println!("{:?} {:?}", promoted::<u32>(), promoted::<Wrapped<Wrapped<u32, 2>, 3>>().0);
    println!("{} {}", width::<u16>(), [0u8; <Wrapped<u32, 1>>::DOUBLE].len());
    println!("{:?} {:?} {:?} {:?}", line(), forwarded(), 1u8.locate(), here!());
    println!("{}", std::any::type_name::<Option<(&mut [Config; 2], fn(u8) -> bool)>>());
}
