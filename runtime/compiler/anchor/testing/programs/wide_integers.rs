//! Integers of several words: conversions, text, and each operation on operands that are full of carries.

use std::str::FromStr;
use uint::construct_uint;

construct_uint! {
    /// The usual width.
    pub struct U256(4);
}
construct_uint! { struct U192(3); }
construct_uint! { struct U64(1); }

const ROUNDS: usize = 24;

struct Random(u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    fn words<const N: usize>(&mut self) -> [u64; N] {
        let mut words = [0; N];
        let length = 1 + self.next() as usize % N;
        for word in &mut words[..length] {
            let choices = [0, 1, u64::MAX, u64::MAX - 1, 1 << 63, (1 << 63) - 1, self.next(), self.next() >> 40];
            *word = choices[self.next() as usize % choices.len()];
        }
        words
    }
}

macro_rules! print_digests {
    ($($Name:ident)*) => {$({
        let mut random = Random(0x9e37_79b9_7f4a_7c15);
        let mut digests = [0u64; 12];
        for _ in 0..ROUNDS {
            let (a, b, shift) = ($Name(random.words()), $Name(random.words()), random.next() % 300);
            let divided = |result: Option<$Name>| (result.unwrap_or_default(), result.is_none());
            let results = [
                a.overflowing_add(b),
                a.overflowing_sub(b),
                a.overflowing_mul(b),
                a.overflowing_pow($Name::from(shift % 6)),
                a.overflowing_neg(),
                divided(a.checked_div(b)),
                divided(a.checked_rem(b)),
                (a.integer_sqrt(), a < b),
                (a << shift, a.bit(shift as usize % 64)),
                (a >> shift, a.is_zero()),
                (!a & b | a.abs_diff(b) ^ b, a >= b),
                ($Name::from(a.leading_zeros() * 1000 + a.trailing_zeros()), a.bits() % 2 == 0),
            ];
            for (digest, (value, flag)) in digests.iter_mut().zip(results) {
                for word in value.0 {
                    *digest = (digest.rotate_left(23) ^ word).wrapping_mul(0x100_0000_01b3).wrapping_add(flag as u64);
                }
            }
        }
        println!("{digests:x?}");
    })*};
}

fn main() {
    print_digests!(U256 U192 U64);

    let (price, amount) = (U256::from(u128::MAX), U256::from(1_000_000_007u64));
    let mut total = price * amount / 3 + 1u8 - &amount;
    println!("{total} {total:?} {total:#x} {amount:>14} {amount:#012X} {:4} {:4x}", U256::zero(), U256::zero());
    total *= 2;
    total += &amount * 5u64;
    total -= U256::one();
    total <<= 3;
    total >>= amount % 7;
    total /= 11u32;
    total %= U256::exp10(40);
    total |= U256::from("0xff");
    println!("{total} {} {} {}", total.low_u32(), total.low_u128(), total.byte(9));
    println!("{} {} {}", U256::MAX, U192::max_value().saturating_mul(2.into()), U64::MAX.saturating_add(U64::one()));
    println!(
        "{:?} {:?} {}",
        U256::from(2).checked_pow(256.into()),
        U256::from(2).checked_pow(255.into()),
        amount.as_u32()
    );
    println!("{:?} {:?} {:?}", u128::try_from(price), i128::try_from(price), u128::try_from(price + 1));
    println!("{:?} {:?} {:?}", u64::try_from(amount), i8::try_from(U64::from(128)), amount.checked_neg());

    let (big, little) = (total.to_big_endian(), total.to_little_endian());
    println!("{big:?} {} {}", U256::from_little_endian(&little) == total, U256::from_big_endian(&big[29..]));

    for text in ["", "18446744073709551615", "18446744073709551616", "0xfF", "12g", "-1", "é"] {
        let radix = |radix| U64::from_str_radix(text, radix).map_err(|error| (error.kind(), error.to_string()));
        println!("{:?} {:?} {:?} {:?}", U64::from_dec_str(text), U64::from_str(text), radix(10), radix(16));
    }
    println!("{}", U64::from_str_radix("1", 2).unwrap_err());
}
