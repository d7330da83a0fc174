// Everyday expressions whose types follow only from the library's impls having the right shape.
use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::error::Error;
use std::io::{Cursor, Read, Write};
use std::num::{NonZeroU64, Wrapping};
use std::rc::Rc;

fn operators() {
    let values = [1u8, 2, 3];
    let mask = values.iter().fold(0u32, |mask, bit| mask | 1 << bit);
    let scaled: Vec<_> = values.iter().map(|value| value * 2 + value % 2).collect();
    let dot: i32 = [1, 2].iter().zip(&[3, 4]).map(|(a, b)| a * b).sum();
    let mut total = 0;
    for value in &[10u64, 20] {
        total += value;
        total <<= 1;
    }
    let negated: Vec<f64> = [0.5, 1.5].iter().map(|x| -x / 2.0).collect();
    println!("{mask} {scaled:?} {dot} {total} {negated:?} {}", (&values[2] >> 1u64) & !&values[1]);
    let shift = u64::from(values[0]) << usize::from(values[1]) << -(-1i8);
    println!("{shift} {} {}", Wrapping(250u8) + Wrapping(10), 100 / NonZeroU64::new(7).unwrap());
    println!("{:?} {}", u8::try_from(300), std::u64::MAX - u64::MAX + std::f64::consts::PI as u64);
}

fn conversions() -> Result<(), Box<dyn Error + Send + Sync>> {
    let data = vec![7u8; 40];
    let number = u64::from_le_bytes(data[..8].try_into()?);
    let key: &[u8; 32] = data[8..].try_into()?;
    let owned: [u8; 40] = data.clone().try_into().map_err(|_| "wrong length")?;
    let seeds: &[&[u8]] = &[b"vault", key.as_ref(), &number.to_be_bytes(), "x".as_bytes(), &[1]];
    let joined = [seeds.concat(), owned.into()].concat();
    let words = vec!["a".to_string(), String::from("b"), "c".into()];
    println!("{} {} {}", joined.len(), words.join("-"), [[1, 2], [3, 4]].join(&0).len());
    println!("{} {} {}", words == ["a", "b", "c"], data[..2] == [7, 7], words.iter().any(|word| word == "b"));
    let text: Cow<str> = String::from_utf8_lossy(b"ab\0\0");
    println!("{}", text.trim_end_matches(char::from(0)).to_owned() + &words[2] + "!");
    let mut buffer = [0u8; 6];
    write!(&mut buffer[1..], "{:03}", 7)?;
    let mut cursor = Cursor::new(&mut buffer[..]);
    cursor.write_all(&[9])?;
    println!("{:?} {}", cursor.read_exact(&mut [0; 9]), (&mut [0u8][..]).write_all(b"ab").unwrap_err());
    Err(format!("{}", "1.5".parse::<f32>()?).into())
}

fn collections() {
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for word in "to be or not to be".split(' ') {
        groups.entry(word.len()).or_default().push(word);
    }
    let lengths: HashMap<String, _> = groups.values().flatten().map(|word| (word.to_string(), word.len())).collect();
    let unique: HashSet<_> = groups[&2].iter().copied().collect();
    let sorted: BTreeSet<_> = &unique.iter().cloned().collect::<BTreeSet<_>>() | &BTreeSet::from(["a"]);
    println!("{groups:?} {:?} {sorted:?}", lengths.get("not"));
    let mut bytes = Vec::new();
    bytes.extend(b"ab");
    bytes.extend(1u16.to_le_bytes());
    bytes.extend("c".bytes().chain(std::iter::repeat(0).take(2)));
    bytes.extend(&bytes.clone()[..1]);
    let parsed: Result<Vec<i8>, _> = ["1", "-2"].iter().map(|text| text.parse()).collect();
    let (even, odd): (Vec<u8>, Vec<_>) = bytes.iter().partition(|byte| *byte % 2 == 0);
    println!("{parsed:?} {even:?} {odd:?} {:?}", <[u64; 3]>::default());
    let calls: Vec<Rc<RefCell<dyn FnMut() -> u8>>> =
        vec![Rc::new(RefCell::new(|| 1)), Rc::new(RefCell::new(move || odd[0]))];
    println!("{:?}", calls.iter().map(|call| call.borrow_mut()()).max());
    let mut borrowed = Vec::new();
    let shared = Rc::new(RefCell::new(Vec::new()));
    let late = String::from("outlived by its borrowers");
    borrowed.push(&late);
    shared.borrow_mut().push(&late);
    println!("{borrowed:?} {shared:?}");
}

fn main() {
    operators();
    println!("{:?}", conversions());
    collections();
}
