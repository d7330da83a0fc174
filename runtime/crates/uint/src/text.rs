//! Numbers to and from text.

use crate::words::{add, divide, from_u128, length, multiply, unless_overflowed};
use core::fmt::{self, Display, Formatter};
use std::error::Error;

#[derive(Debug, PartialEq)]
pub enum FromDecStrErr {
    InvalidCharacter,
    InvalidLength,
}

#[derive(Debug)]
pub struct FromHexError {
    inner: HexProblem,
}

#[derive(Debug)]
enum HexProblem {
    InvalidHexCharacter { c: char, index: usize },
    InvalidStringLength,
}

#[derive(Debug, PartialEq, Eq, Clone, Copy, Hash)]
#[non_exhaustive]
pub enum FromStrRadixErrKind {
    InvalidCharacter,
    InvalidLength,
    UnsupportedRadix,
}

#[derive(Debug)]
pub struct FromStrRadixErr {
    kind: FromStrRadixErrKind,
    source: Option<Source>,
}

#[derive(Debug)]
enum Source {
    Dec(FromDecStrErr),
    Hex(FromHexError),
}

impl FromStrRadixErr {
    pub fn kind(&self) -> FromStrRadixErrKind {
        self.kind
    }
}

impl From<FromDecStrErr> for FromStrRadixErr {
    fn from(error: FromDecStrErr) -> Self {
        Self::caused_by(Source::Dec(error))
    }
}

impl From<FromHexError> for FromStrRadixErr {
    fn from(error: FromHexError) -> Self {
        Self::caused_by(Source::Hex(error))
    }
}

impl FromStrRadixErr {
    fn caused_by(source: Source) -> Self {
        let kind = match source {
            Source::Dec(FromDecStrErr::InvalidLength)
            | Source::Hex(FromHexError { inner: HexProblem::InvalidStringLength }) => {
                FromStrRadixErrKind::InvalidLength
            }
            _ => FromStrRadixErrKind::InvalidCharacter,
        };
        Self { kind, source: Some(source) }
    }
}

impl Display for FromDecStrErr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidCharacter => f.write_str("a character is not in the range 0-9"),
            Self::InvalidLength => f.write_str("the number is too large for the type"),
        }
    }
}

impl Display for FromHexError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.inner {
            HexProblem::InvalidHexCharacter { c, index } => write!(f, "Invalid character {c:?} at position {index}"),
            HexProblem::InvalidStringLength => f.write_str("Invalid string length"),
        }
    }
}

impl Display for FromStrRadixErr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.source {
            Some(Source::Dec(error)) => error.fmt(f),
            Some(Source::Hex(error)) => error.fmt(f),
            None => f.write_str("the given radix is not supported"),
        }
    }
}

impl Error for FromDecStrErr {}
impl Error for FromHexError {}
impl Error for FromStrRadixErr {}

pub fn parse_decimal<const N: usize>(text: &str) -> Result<[u64; N], FromDecStrErr> {
    text.chars().try_fold([0; N], |number, character| {
        let digit = character.to_digit(10).ok_or(FromDecStrErr::InvalidCharacter)?;
        unless_overflowed(multiply(&from_u128(10), &number))
            .and_then(|tens| unless_overflowed(add(tens, &from_u128(digit as u128))))
            .ok_or(FromDecStrErr::InvalidLength)
    })
}

pub fn parse_hex<const N: usize>(text: &str) -> Result<[u64; N], FromHexError> {
    let digits = text.strip_prefix("0x").unwrap_or(text).as_bytes();
    if digits.len() > 16 * N {
        return Err(FromHexError { inner: HexProblem::InvalidStringLength });
    }
    let mut words = [0; N];
    for (i, byte) in digits.iter().enumerate() {
        // A position counts the zero that would make the length even.
        let (c, index) = (*byte as char, i + digits.len() % 2);
        let digit = c.to_digit(16).ok_or(FromHexError { inner: HexProblem::InvalidHexCharacter { c, index } })?;
        let place = digits.len() - 1 - i;
        words[place / 16] |= (digit as u64) << (place % 16 * 4);
    }
    Ok(words)
}

pub fn parse<const N: usize>(text: &str, radix: u32) -> Result<[u64; N], FromStrRadixErr> {
    match radix {
        10 => Ok(parse_decimal(text)?),
        16 => Ok(parse_hex(text)?),
        _ => Err(FromStrRadixErr { kind: FromStrRadixErrKind::UnsupportedRadix, source: None }),
    }
}

/// Writes in the base of the alphabet's length, 10 or 16. It takes no heap, which a program never gets back.
pub fn write<const N: usize>(words: &[u64; N], alphabet: &[u8], f: &mut Formatter<'_>) -> fmt::Result {
    const DIGITS_AT_ONCE: u32 = 15;
    let base = alphabet.len() as u64;
    if base == 10 && length(words) == 0 {
        // The real crate does not pad a decimal zero.
        return f.write_str("0");
    }
    let mut buffer = [[b'0'; 20]; N];
    let buffer = buffer.as_flattened_mut();
    let mut rest = *words;
    for group in buffer.rchunks_mut(DIGITS_AT_ONCE as usize) {
        let (quotient, remainder) = divide(&rest, &from_u128(base.pow(DIGITS_AT_ONCE) as u128));
        let mut digits = remainder[0];
        for digit in group.iter_mut().rev() {
            *digit = alphabet[(digits % base) as usize];
            digits /= base;
        }
        rest = quotient;
    }
    let start = buffer.iter().position(|digit| *digit != b'0').unwrap_or(buffer.len() - 1);
    let prefix = if base == 16 { "0x" } else { "" };
    f.pad_integral(true, prefix, unsafe { core::str::from_utf8_unchecked(&buffer[start..]) })
}
