// Every family of integer methods at the edges of narrow, wide and signed types, folded into a digest for each.
struct Digest(u64);

impl Digest {
    #[inline(never)]
    fn add(&mut self, value: u128) {
        self.0 =
            (self.0.rotate_left(7) ^ value as u64 ^ ((value >> 64) as u64).rotate_left(1)).wrapping_mul(0x100000001b3);
    }
}

macro_rules! sweep {
    ($digest:ident, $($ty:ident $twin:ident $mixed_add:ident $mixed_sub:ident,)*) => {$({
        #[inline(never)]
        fn run($digest: &mut Digest) {
            let values: [$ty; 10] = [0, 1, 2, 7, 100, <$ty>::MAX / 3, <$ty>::MAX, <$ty>::MIN, <$ty>::MIN + 1, !0];
            for a in values {
                for count in [a.count_ones(), a.leading_zeros(), a.trailing_zeros(), a.leading_ones(), a.checked_ilog10().unwrap_or(99)] {
                    $digest.add(count as u128);
                }
                $digest.add(a.reverse_bits() as u128 ^ a.swap_bytes() as u128 ^ a.max(0).isqrt() as u128);
                assert_eq!(a.to_string().parse(), Ok(a));
                for b in values {
                    let n = b as u32 % 140;
                    let checked = [
                        a.checked_add(b), a.checked_sub(b), a.checked_mul(b), a.checked_div(b), a.checked_rem(b), a.checked_pow(n),
                        a.checked_div_euclid(b), a.checked_rem_euclid(b), a.checked_shl(n), a.checked_shr(n), a.checked_neg(),
                        a.$mixed_add(b as $twin), a.$mixed_sub(b as $twin), <$ty>::try_from(b as $twin).ok(),
                    ];
                    checked.iter().for_each(|value| $digest.add(value.map_or(12345, |value| value as u128)));
                    let total = [
                        a.saturating_add(b), a.saturating_sub(b), a.saturating_mul(b), a.saturating_pow(n), a.wrapping_pow(n),
                        a.midpoint(b), a.abs_diff(b) as $ty, a.rotate_left(n), a.rotate_right(n), a.unbounded_shr(n),
                    ];
                    total.iter().for_each(|value| $digest.add(*value as u128));
                }
            }
        }
        run(&mut $digest);
        println!("{} {:016x}", stringify!($ty), $digest.0);
    })*};
}

fn main() {
    let mut digest = Digest(0);
    sweep! { digest,
        u8 i8 checked_add_signed checked_sub_signed,
        i16 u16 checked_add_unsigned checked_sub_unsigned,
        i32 u32 checked_add_unsigned checked_sub_unsigned,
        u64 i64 checked_add_signed checked_sub_signed,
        u128 i128 checked_add_signed checked_sub_signed,
        i128 u128 checked_add_unsigned checked_sub_unsigned,
    }
    for text in ["", "+", "-", "+7", "-0", "-128", "-129", "127", "128", "256", " 1", "1x", "999x", "é"] {
        println!("{:?} {:?}", text.parse::<i8>().map_err(|error| error.to_string()), text.parse::<u8>());
    }
    println!("{:?} {:?}", u32::from_str_radix("zZ", 36), i64::from_str_radix("-8000000000000000", 16));
    println!("{:e} {:.1e} {:.0E} {:.3e} {:e}", 1200, 1250, 95, 7, i128::MIN);
    println!("{:#o} {:#034b} {:#x?} {:02X?}", u128::MAX, -2i32, (255, -1i8), [1u8, 171]);
    println!("{:?}", u64::MAX.carrying_mul_add(u64::MAX, u64::MAX, u64::MAX));
}
