// The corners of the derives and of format strings.
use std::collections::hash_map::DefaultHasher;
use std::fmt::{self, Debug, Display};
use std::hash::{Hash, Hasher};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(C, packed)]
struct Packed<T>(u8, T, u64);

#[derive(Clone, Debug, PartialEq, PartialOrd)]
struct Projected<I: Iterator>
where
    I::Item: Copy,
{
    first: Option<I::Item>,
    r#type: (),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u64)]
enum Wide {
    High = u64::MAX,
    Low = 1,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Shape<'a, T, const N: usize> {
    Named {
        f: &'a str,
        other: [T; N],
        state: u8,
    },
    Empty {},
    Bare(),
    #[default]
    Unit,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Never {}

#[derive(Clone, Debug, PartialEq)]
enum Only {
    One(f64),
}

#[derive(Debug, PartialEq)]
struct Tail<T: ?Sized>(u8, T);

#[derive(Debug)]
struct Holder(#[allow(dead_code)] Tail<[u8]>);

macro_rules! record {
    ($name:ident: $($field:ident: $ty:ty),*) => {
        #[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        struct $name { $($field: $ty),* }
    };
}

record!(Made: order: u8, args: Vec<u8>);

struct Relay<T>(T);

impl<T: Debug> Display for Relay<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

struct Partial;

impl Debug for Partial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("A").finish_non_exhaustive()?;
        f.debug_struct("B").field("text", &format_args!("two\nlines")).finish_non_exhaustive()?;
        f.debug_tuple("").field(&1).finish()?;
        f.debug_list().finish_non_exhaustive()?;
        f.debug_map().key(&[1]).value(&(2, 3)).finish()
    }
}

fn hash_of(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

fn derives() {
    let packed = Packed(1, 2u32, 3);
    println!("{packed:?} {} {:?}", packed == packed.clone(), packed.cmp(&Packed::default()));
    let projected = Projected::<std::ops::Range<u8>> { first: Some(1), r#type: () };
    println!("{:?} {}", projected.clone(), projected == projected);
    println!("{} {:?}", Wide::Low < Wide::High, Wide::High);
    let named = Shape::Named { f: "f", other: [1, 2], state: 0 };
    let mut shapes = [Shape::default(), Shape::Bare(), named.clone(), Shape::Empty {}];
    shapes.sort();
    println!("{shapes:?} {} {}", hash_of(&named) == hash_of(&shapes[0]), hash_of(&shapes[1]) == hash_of(&shapes[2]));
    println!(
        "{:?} {} {:?}",
        None::<Never>,
        Only::One(f64::NAN) == Only::One(f64::NAN),
        Made::default().max(Made::default())
    );
    let tail: &Tail<[u8]> = &Tail(1, [2, 3]);
    println!("{tail:?} {} {:?}", tail == tail, None::<&Holder>);
    println!("{Partial:?}\n{:#?}\n{:#}", [Partial], Relay((named, Some(Some(())), [0u8; 0])));
}

fn formats() {
    let mut count = 0;
    let mut next = || {
        count += 1;
        count
    };
    println!("{1} {0} {1:?} {later:+}", next(), next(), later = next());
    let (width, digits) = (7, 2);
    println!("[{:>width$.digits$}] [{:^1$}] [{:.*}] [{0:<+8}]", 1.005, 5, 3, 0.5);
    println!(
        "[{:é^7}] [{:}>3}] [{:0<4}] [{:08.2}] [{:+#07x}] [{ }] [{:5}] [{:5?}]",
        "ü",
        1,
        1,
        -1.5,
        255,
        'c',
        true,
        Some(1)
    );
    println!("[{:>6}] [{:.1}] [{:4}] [{:3}|{}]", format_args!("{}", 1), "été", Relay(()), 1, 2);
    println!(concat!("{} ", 1, '-', -2.5, true, "{{}}"), stringify!(a + b::<C>(1, 2)));
    let long = format!("{}ééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééé\x7f\x01\"\\{}", 1, 2);
    println!("{} {:?}", long.len(), &long[129..].chars().rev().take(5).collect::<String>());
    let kept = format_args!("{width} {}", digits + 1);
    println!("{kept} {:?} {:?}", kept.as_str(), format_args!("{{plain}}").as_str());
    println!("{} {} {} {:?}", line!(), column!(), module_path!(), option_env!("NOT_SET_ANYWHERE"));
    println!("{}", cfg_select! { any() => "never", _ => "otherwise", });
}

fn main() {
    derives();
    formats();
}
