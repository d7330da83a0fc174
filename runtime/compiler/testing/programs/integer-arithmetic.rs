use std::hint::black_box;
macro_rules! exercise {
    ($($kind:ty)*) => {$({
        let values: [$kind; 5] = black_box([<$kind>::MIN, <$kind>::MAX, 7, (0 as $kind).wrapping_sub(3), <$kind>::MAX / 3]);
        let mut digest = 0u128;
        let mut note = |value: Option<$kind>| digest = digest.wrapping_mul(1_000_003) ^ value.map_or(77, |value| value as u128);
        for a in values { for b in values {
            note(a.checked_add(b)); note(a.checked_sub(b)); note(a.checked_mul(b)); note(a.checked_div(b)); note(a.checked_rem(b));
            note(Some(a.wrapping_mul(b) ^ a.saturating_add(b) ^ a.saturating_sub(b) ^ a.saturating_mul(b)));
            note(Some(a >> (b & 7) | !a << (b & 3)));
            note((a < b).then_some(a.wrapping_neg()));
        } }
        println!("{}: {digest:x}", stringify!($kind));
    })*};
}
fn main() {
    exercise!(u8 i8 u16 i16 u32 i32);
    exercise!(u64 i64 u128 i128 usize isize);
    println!("{} {} {} {}", -7 / 2, -7 % 2, 7 / -2, -7 >> 1);
}
