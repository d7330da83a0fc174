//! Arithmetic on arrays of words, least significant first. A `bool` beside a result says that it overflowed.

use core::cmp::Ordering;

/// How many words there are below the leading zero ones.
#[inline]
pub const fn length<const N: usize>(words: &[u64; N]) -> usize {
    let mut length = N;
    while length > 0 && words[length - 1] == 0 {
        length -= 1;
    }
    length
}

pub fn bits<const N: usize>(words: &[u64; N]) -> usize {
    match length(words) {
        0 => 0,
        length => 64 * length - words[length - 1].leading_zeros() as usize,
    }
}

pub fn trailing_zeros<const N: usize>(words: &[u64; N]) -> u32 {
    match words.iter().position(|word| *word != 0) {
        Some(at) => 64 * at as u32 + words[at].trailing_zeros(),
        None => 64 * N as u32,
    }
}

#[inline]
pub const fn from_u128<const N: usize>(value: u128) -> [u64; N] {
    let mut words = [0; N];
    words[0] = value as u64;
    if N > 1 {
        words[1] = (value >> 64) as u64;
    }
    words
}

#[inline]
pub const fn low_u128(words: &[u64]) -> u128 {
    let high = if words.len() > 1 { words[1] } else { 0 };
    (high as u128) << 64 | words[0] as u128
}

#[inline]
pub fn narrow<T: TryFrom<u128>, const N: usize>(words: &[u64; N]) -> Option<T> {
    if length(words) > 2 {
        return None;
    }
    T::try_from(low_u128(words)).ok()
}

pub fn compare<const N: usize>(left: &[u64; N], right: &[u64; N]) -> Ordering {
    for i in (0..N).rev() {
        if left[i] != right[i] {
            return left[i].cmp(&right[i]);
        }
    }
    Ordering::Equal
}

#[inline]
pub fn unless_overflowed<T>((value, overflowed): (T, bool)) -> Option<T> {
    (!overflowed).then_some(value)
}

#[inline]
#[track_caller]
pub fn or_panic<T>((value, overflowed): (T, bool)) -> T {
    assert!(!overflowed, "arithmetic operation overflow");
    value
}

/// Combines each pair of words by `step`, and passes its overflow on to the next pair.
#[inline(always)]
fn ripple(target: &mut [u64], other: &[u64], step: impl Fn(u64, u64) -> (u64, bool)) -> bool {
    let mut carry = false;
    for (word, other) in target.iter_mut().zip(other) {
        let (partial, first) = step(*word, *other);
        let (whole, second) = step(partial, carry as u64);
        *word = whole;
        carry = first | second;
    }
    carry
}

pub fn add<const N: usize>(mut left: [u64; N], right: &[u64; N]) -> ([u64; N], bool) {
    let overflowed = ripple(&mut left, right, u64::overflowing_add);
    (left, overflowed)
}

pub fn subtract<const N: usize>(mut left: [u64; N], right: &[u64; N]) -> ([u64; N], bool) {
    let overflowed = ripple(&mut left, right, u64::overflowing_sub);
    (left, overflowed)
}

/// Combines `target` with `other` times `factor` by `step`, and gives the word that is carried out.
#[inline(always)]
fn ripple_multiple(target: &mut [u64], other: &[u64], factor: u64, step: impl Fn(u64, u64) -> (u64, bool)) -> u64 {
    let mut carry = 0;
    for (word, other) in target.iter_mut().zip(other) {
        let product = (*other as u128).wrapping_mul(factor as u128).wrapping_add(carry as u128);
        let (result, overflowed) = step(*word, product as u64);
        *word = result;
        carry = ((product >> 64) as u64).wrapping_add(overflowed as u64);
    }
    carry
}

pub fn multiply<const N: usize>(left: &[u64; N], right: &[u64; N]) -> ([u64; N], bool) {
    let (rows, columns) = (length(left), length(right));
    let mut product = [0; N];
    let mut overflowed = rows + columns > N + 1;
    for row in 0..rows {
        let carry = ripple_multiple(&mut product[row..], &right[..columns], left[row], u64::overflowing_add);
        match product.get_mut(row + columns) {
            Some(word) => *word = carry,
            None => overflowed |= carry != 0,
        }
    }
    (product, overflowed)
}

/// Works from the exponent's top bit down, so that no step overflows unless the result does.
pub fn power<const N: usize>(base: &[u64; N], exponent: &[u64; N]) -> ([u64; N], bool) {
    let (mut result, mut overflowed) = (from_u128(1), false);
    let mut times = |left: &[u64; N], right: &[u64; N]| {
        let (product, is_cut) = multiply(left, right);
        overflowed |= is_cut;
        product
    };
    for bit in (0..bits(exponent)).rev() {
        result = times(&result, &result);
        if exponent[bit / 64] >> (bit % 64) & 1 == 1 {
            result = times(&result, base);
        }
    }
    (result, overflowed)
}

/// The word that leaves the top of `word` when it is shifted left by fewer than 64 bits.
#[inline]
fn spill(word: u64, shift: usize) -> u64 {
    word >> 1 >> (63 - shift)
}

pub fn shift_left<const N: usize>(words: &[u64; N], shift: usize) -> [u64; N] {
    let (mut result, mut carry) = ([0; N], 0);
    for (target, word) in result[N.min(shift / 64)..].iter_mut().zip(words) {
        *target = *word << (shift % 64) | carry;
        carry = spill(*word, shift % 64);
    }
    result
}

pub fn shift_right<const N: usize>(words: &[u64; N], shift: usize) -> [u64; N] {
    let (mut result, mut carry) = ([0; N], 0);
    for i in (shift / 64..N).rev() {
        result[i - shift / 64] = words[i] >> (shift % 64) | carry;
        carry = words[i] << 1 << (63 - shift % 64);
    }
    result
}

/// Long division, a word at a time. With the divisor's top bit set, a digit guessed from the top words is never too
/// small, and at most two too large.
#[track_caller]
pub fn divide<const N: usize>(dividend: &[u64; N], divisor: &[u64; N]) -> ([u64; N], [u64; N]) {
    let (size, width) = (length(dividend), length(divisor));
    assert!(width > 0, "division by zero");
    let mut quotient = [0; N];
    if size < width {
        return (quotient, *dividend);
    }
    let shift = divisor[width - 1].leading_zeros() as usize;
    let (mut rest, divisor) = (shift_left(dividend, shift), shift_left(divisor, shift));
    let leading = divisor[width - 1];
    for at in (0..=size - width).rev() {
        let top = match rest.get_mut(at + width) {
            Some(word) => core::mem::take(word),
            None => spill(dividend[N - 1], shift),
        };
        let window = &mut rest[at..at + width];
        let mut digit = match top < leading {
            true => (low_u128(&[window[width - 1], top]) / leading as u128) as u64,
            false => u64::MAX,
        };
        let mut deficit = ripple_multiple(window, &divisor, digit, u64::overflowing_sub) - top;
        while deficit > 0 {
            digit -= 1;
            deficit -= ripple(window, &divisor, u64::overflowing_add) as u64;
        }
        quotient[at] = digit;
    }
    (quotient, shift_right(&rest, shift))
}

/// Newton's method, from a power of two above the root.
pub fn square_root<const N: usize>(words: &[u64; N]) -> [u64; N] {
    if length(words) == 0 {
        return *words;
    }
    let mut root = shift_left(&from_u128(1), bits(words).div_ceil(2));
    loop {
        let next = shift_right(&add(divide(words, &root).0, &root).0, 1);
        if compare(&next, &root).is_ge() {
            return root;
        }
        root = next;
    }
}

#[track_caller]
pub fn from_bytes<'a, const N: usize>(lowest_first: impl ExactSizeIterator<Item = &'a u8>) -> [u64; N] {
    assert!(lowest_first.len() <= 8 * N, "too many bytes for the type");
    let mut words = [0; N];
    for (i, byte) in lowest_first.enumerate() {
        words[i / 8] |= (*byte as u64) << (i % 8 * 8);
    }
    words
}

#[track_caller]
pub fn write_bytes(words: &[u64], bytes: &mut [u8], is_big_endian: bool) {
    let bytes = &mut bytes[..8 * words.len()];
    for (chunk, word) in bytes.chunks_exact_mut(8).zip(words) {
        chunk.copy_from_slice(&word.to_le_bytes());
    }
    if is_big_endian {
        bytes.reverse();
    }
}
