use std::hint::black_box;

/// Folds results into a checksum, so that every pair of edge values is covered in a few lines.
struct Sum(u64);

impl Sum {
    #[inline(never)]
    fn add(&mut self, value: u128) {
        self.0 = (self.0.rotate_left(7) ^ value as u64).wrapping_mul(0x100000001b3) ^ (value >> 64) as u64;
    }
}

macro_rules! casts {
    ($sum:ident, $value:ident, $($to:ty)*) => { $($sum.add($value as $to as u128);)* };
}

macro_rules! exercise {
    ($($name:ident: $ty:ty),*) => { $(
        #[inline(never)]
        fn $name() {
            let (min, max) = (<$ty>::MIN, <$ty>::MAX);
            let root = (1 as $ty) << (<$ty>::BITS / 2);
            let values = black_box([min, min + 1, (0 as $ty).wrapping_sub(7), !0, 0, 1, 2, 7, root - 1, root, max / 2 + 1, max]);
            let (mut binary, mut converted) = (Sum(0), Sum(0));
            for a in values {
                for b in values {
                    for (value, overflowed) in [a.overflowing_add(b), a.overflowing_sub(b), a.overflowing_mul(b)] {
                        binary.add(value as u128);
                        binary.add(overflowed as u128);
                    }
                    if a.checked_div(b).is_some() {
                        binary.add((a / b) as u128);
                        binary.add((a % b) as u128);
                    }
                    if a.checked_mul(b).is_some() {
                        binary.add((a * b) as u128);
                    }
                    binary.add((a & b | !a ^ b) as u128);
                    binary.add([a < b, a <= b, a == b, a != b, a > b, a >= b].iter().fold(0, |n, &bit| n * 2 + bit as u128));
                    binary.add(a.wrapping_shl(b as u32) as u128);
                    binary.add(a.wrapping_shr(b as u32) as u128);
                }
                for value in [a << 3, a >> 3, a << (<$ty>::BITS - 1), a >> (<$ty>::BITS / 2), a.swap_bytes(), a.wrapping_neg()] {
                    binary.add(value as u128);
                }
                binary.add(a.checked_mul(10).unwrap_or(3) as u128);
                casts!(converted, a, u8 i8 u16 i16 u32 i32 u64 i64 i128);
                converted.add((a as f32).to_bits() as u128);
                converted.add((a as f64).to_bits() as u128);
            }
            println!("{} {:x} {:x}", stringify!($ty), binary.0, converted.0);
        }
    )* };
}

exercise!(u8s: u8, i8s: i8, u16s: u16, i16s: i16, u32s: u32, i32s: i32, u64s: u64, i64s: i64, u128s: u128, i128s: i128);

fn main() {
    for run in [u8s, i8s, u16s, i16s, u32s, i32s, u64s, i64s, u128s, i128s] {
        run();
    }
    let mut sum = Sum(0);
    for x in black_box([0.0, -0.9, 1.5, 127.5, -129.0, 256.0, 7e4, -3e9, 5e9, 2e19, -1e39, f64::INFINITY, f64::NAN]) {
        casts!(sum, x, u8 i8 u16 i16 u32 i32 u64 i64 u128 i128);
        let narrow = x as f32;
        casts!(sum, narrow, u8 i8 u32 i32 u64 i64);
        sum.add(
            [x < 1.5, x <= 1.5, x == 1.5, x != 1.5, x > 1.5, -narrow >= 0.0]
                .iter()
                .fold(0, |n, &bit| n * 2 + bit as u128),
        );
    }
    println!("floats {:x}", sum.0);
    let ties =
        [1.00000005960464477539062500001f32, 1.000000059604644775390625, 1.00000017881393432617187499999, -0.0, 1e-45];
    println!("{:x?}", ties.map(f32::to_bits));
    println!(
        "{} {} {} {}",
        black_box(true) as i8,
        black_box('é') as u8,
        black_box(200u8) as char,
        black_box(1u8) << black_box(7i128)
    );
}
