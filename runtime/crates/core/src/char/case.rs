//! Changing case, which may turn one character into as many as three.

use super::{code_at, tables};
use crate::fmt;

impl char {
    pub fn to_lowercase(self) -> CaseMapping {
        match self {
            '\0'..='\x7f' => CaseMapping::of(self.to_ascii_lowercase()),
            '\u{130}' => CaseMapping { chars: ['i', '\u{307}', '\0'], left: 0..2 },
            _ => CaseMapping::of(shift(tables::TO_LOWERCASE, self)),
        }
    }

    pub fn to_uppercase(self) -> CaseMapping {
        if self.is_ascii() {
            CaseMapping::of(self.to_ascii_uppercase())
        } else {
            uppercase_beyond_ascii(self)
        }
    }
}

#[inline(never)]
fn uppercase_beyond_ascii(c: char) -> CaseMapping {
    let unit = |pair: [u8; 2]| unsafe { super::from_u32_unchecked(u16::from_be_bytes(pair) as u32) };
    let (rows, _) = tables::TO_SEVERAL_UPPERCASE.as_chunks::<2>().0.as_chunks::<4>();
    match rows.binary_search_by(|row| unit(row[0]).cmp(&c)) {
        Ok(index) => {
            let chars = [unit(rows[index][1]), unit(rows[index][2]), unit(rows[index][3])];
            CaseMapping { chars, left: 0..if chars[2] == '\0' { 2 } else { 3 } }
        }
        Err(_) => CaseMapping::of(shift(tables::TO_UPPERCASE, c)),
    }
}

/// Looks `c` up among runs of characters that all move by the same distance.
#[inline(never)]
fn shift(table: &[u8], c: char) -> char {
    let (runs, _) = table.as_chunks::<3>().0.as_chunks::<3>();
    let before = runs.partition_point(|run| code_at(&run[0]) <= c as u32);
    let Some([first, target, [_, stride, span]]) = runs.get(before.wrapping_sub(1)) else { return c };
    let distance = c as u32 - code_at(first);
    if distance > *span as u32 || distance & (*stride as u32 - 1) != 0 {
        return c;
    }
    unsafe { super::from_u32_unchecked(code_at(target) + distance) }
}

/// The characters that one turns into.
#[derive(Clone, Debug)]
pub struct CaseMapping {
    chars: [char; 3],
    left: crate::ops::Range<usize>,
}

impl CaseMapping {
    fn of(c: char) -> Self {
        CaseMapping { chars: [c; 3], left: 0..1 }
    }
}

impl Iterator for CaseMapping {
    type Item = char;
    fn next(&mut self) -> Option<char> {
        self.chars.get(self.left.next()?).copied()
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.left.size_hint()
    }
}

impl DoubleEndedIterator for CaseMapping {
    fn next_back(&mut self) -> Option<char> {
        self.chars.get(self.left.next_back()?).copied()
    }
}

impl ExactSizeIterator for CaseMapping {}

impl fmt::Display for CaseMapping {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.clone().try_for_each(|c| fmt::Write::write_char(f, c))
    }
}
