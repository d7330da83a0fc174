use std::collections::BTreeMap;
use std::num::ParseIntError;

#[derive(Debug)]
enum Failure {
    Parse(ParseIntError),
    Negative(i64),
}

impl From<ParseIntError> for Failure {
    fn from(error: ParseIntError) -> Self {
        Self::Parse(error)
    }
}

fn parse_all(text: &str) -> Result<Vec<u64>, Failure> {
    text.split(',')
        .map(|part| {
            let n: i64 = part.trim().parse()?;
            if n < 0 {
                Err(Failure::Negative(n))?;
            }
            Ok(n as _)
        })
        .collect()
}

fn size_of_value<T>(_: &T) -> usize {
    std::mem::size_of::<T>()
}

fn compose<A, B, C>(f: impl Fn(A) -> B, g: impl Fn(B) -> C) -> impl Fn(A) -> C {
    move |a| g(f(a))
}

fn main() {
    println!("{:?}", parse_all("1, 2,3"));
    println!("{:?}", parse_all("1,-2"));
    println!("{:?}", parse_all("x"));

    let mut late = Vec::new();
    let mut best = None;
    let small = 200;
    for n in 1..4 {
        late.push(n * 2);
        best = best.max(Some(n));
    }
    let last: u16 = late[2];
    let byte: u8 = small;
    println!("{} {:?} {} {}", last, best, size_of_value(&best), byte.wrapping_add(small));

    let fallback = 7;
    let real = 1.5;
    println!("{} {}", size_of_value(&fallback), size_of_value(&real));
    println!("{}", &fallback + 1 + &2);
    println!("{}", 1 << 4u8);

    let mut groups = BTreeMap::new();
    for word in ["a", "bb", "cc", "d"] {
        groups.entry(word.len()).or_insert_with(Vec::new).push(word);
    }
    println!("{:?}", groups);

    let (evens, odds): (Vec<_>, Vec<_>) = (1..=6u8).partition(|n| n % 2 == 0);
    let sum = evens.iter().zip(&odds).fold(0, |acc, (a, b)| acc + a * b);
    println!("{}", sum);

    let describe = compose(|n: u8| u32::from(n) + 1, |n| format!("<{n}>"));
    println!("{}", describe(255));

    let wide = 5u64;
    println!("{}", wide == 5u8.into());
    let bytes: [u8; 2] = [1, 2, 3][..2].try_into().unwrap();
    println!("{}", u16::from_le_bytes(bytes));
    let found = loop {
        break if wide > 9 { continue } else { Default::default() };
    };
    let found: (u8, bool) = found;
    println!("{:?}", found);
}
