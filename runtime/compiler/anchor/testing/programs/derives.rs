//! Prints what the small crates' macros do. `derives.txt` is what the real crates print.

use arrayref::{array_mut_ref, array_ref, array_refs, mut_array_refs};
use borsh::{BorshDeserialize, BorshSerialize};
use bytemuck::{Pod, Zeroable};
use num_derive::{FromPrimitive, ToPrimitive};
use num_traits::{FromPrimitive, ToPrimitive};
use std::collections::{BTreeMap, HashMap};
use std::error::Error as _;
use std::fmt::Debug;

#[derive(Debug, Clone, PartialEq, BorshSerialize, BorshDeserialize)]
#[borsh(init = fill)]
struct Ledger<T: Clone> {
    entries: Vec<(T, Option<String>)>,
    totals: BTreeMap<u8, [u16; 2]>,
    next: Option<Box<Ledger<T>>>,
    #[borsh(skip)]
    count: usize,
}

impl<T: Clone> Ledger<T> {
    fn fill(&mut self) {
        self.count = self.entries.len();
    }
}

#[derive(Debug, Clone, Copy, PartialEq, BorshSerialize, BorshDeserialize, FromPrimitive, ToPrimitive)]
#[borsh(use_discriminant = true)]
enum Level {
    Low = 10,
    Middle,
    High = 200,
}

#[derive(Debug, PartialEq, BorshSerialize, BorshDeserialize)]
enum Command {
    Stop,
    Go(i8, bool),
    Turn { degrees: f32 },
}

fn round_trip<T: BorshSerialize + BorshDeserialize + Debug>(value: T) {
    let bytes = borsh::to_vec(&value).unwrap();
    println!("{bytes:?} {:?}", T::try_from_slice(&bytes).unwrap());
}

fn refuse<T: BorshDeserialize + Debug>(bytes: &[u8]) {
    let error = T::try_from_slice(bytes).unwrap_err();
    println!("{:?}: {error}", error.kind());
}

fn encodings() {
    let inner = Ledger { entries: vec![], totals: BTreeMap::from([(2, [3, 4])]), next: None, count: 0 };
    round_trip(Ledger {
        entries: vec![(-1i16, Some("é".into()))],
        totals: BTreeMap::new(),
        next: Some(Box::new(inner)),
        count: 9,
    });
    round_trip([Level::Low, Level::Middle, Level::High]);
    round_trip(vec![Command::Stop, Command::Go(-2, true), Command::Turn { degrees: 0.5 }]);
    round_trip((u128::MAX - 1, vec![1u32, 2], Ok::<u8, u8>(3), 4usize));
    println!("{:?}", borsh::to_vec(&HashMap::from([(3u8, 1u8), (1, 2), (2, 3)])));
    println!("{:?}", 7u32.serialize(&mut &mut [0u8; 3][..]).map_err(|error| error.kind()));
    refuse::<u32>(&[1, 2]);
    refuse::<u8>(&[1, 2]);
    refuse::<bool>(&[2]);
    refuse::<Option<u8>>(&[200, 0]);
    refuse::<Level>(&[12]);
    refuse::<Command>(&[3]);
    refuse::<f32>(&[0xff; 4]);
    refuse::<Vec<u8>>(&[0xff, 0xff, 0xff, 0xff, 1]);
    println!("{:?}", String::try_from_slice(&[1, 0, 0, 0, 0xff]).map_err(|error| error.kind()));
}

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("plain {{braces}}")]
    Plain,
    #[error("{0} of {1:?}")]
    Pair(u8, &'static str),
    #[error("{wanted} is more than {}", .limit - 1)]
    Over { wanted: u8, limit: u8 },
    #[error("no number")]
    Number(#[from] std::num::ParseIntError),
    #[error(transparent)]
    Format(#[from] std::fmt::Error),
}

#[repr(C)]
#[derive(Debug, Clone, Copy, Pod, Zeroable)]
struct Pair {
    low: u16,
    high: [u8; 2],
}

pub fn main() {
    encodings();
    let number = Failure::from("x".parse::<u8>().unwrap_err());
    for failure in
        [Failure::Plain, Failure::Pair(1, "a"), Failure::Over { wanted: 9, limit: 4 }, number, std::fmt::Error.into()]
    {
        println!("{failure} / {:?}", failure.source().map(|source| source.to_string()));
    }
    println!("{:?} {:?} {:?} {:?}", Level::from_u8(11), Level::from_i32(12), Level::High.to_i8(), Level::High.to_u32());
    println!("{:?} {:?} {:?} {:?}", u8::from_f64(255.9), u8::from_f64(256.0), (-1i8).to_u64(), u128::MAX.to_u64());

    let words = [0x0403_0201u32, 5];
    println!("{:?} {:?}", bytemuck::cast_slice::<u32, Pair>(&words), Pair::zeroed());
    let bytes = bytemuck::bytes_of(&words);
    println!(
        "{:?} {:?}",
        bytemuck::try_from_bytes::<Pair>(&bytes[1..5]),
        bytemuck::try_cast_slice::<u8, Pair>(&bytes[..6])
    );

    let mut buffer = [1u8, 2, 3, 4, 5, 6];
    let (head, tail) = mut_array_refs![array_mut_ref![buffer, 1, 4], 1, 3];
    std::mem::swap(&mut head[0], &mut tail[2]);
    println!("{:?} {:?}", array_refs![array_ref![buffer, 0, 5], 2, 3], array_refs![&buffer[..], 1; ..; 2]);
}
