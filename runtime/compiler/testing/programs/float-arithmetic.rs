use std::hint::black_box;
macro_rules! exercise {
    ($($kind:ident)*) => {$({
        let values: [$kind; 12] = black_box([0.0, -0.0, 1.0, -0.1, 3.0, 1e10, -7.25e-9, $kind::MAX, $kind::MIN_POSITIVE, $kind::from_bits(5), $kind::INFINITY, $kind::NAN]);
        let mut digest = 0u64;
        for a in values { for b in values {
            for result in [a + b, a - b, a * b, a / b, a % b, a.sqrt()] { digest = digest.wrapping_mul(31).wrapping_add(if result.is_nan() { 1 } else { result.to_bits() as u64 }); }
            digest ^= (a == b) as u64 | ((a < b) as u64) << 1 | ((a >= b) as u64) << 2;
        } }
        println!("{}: {digest:x}", stringify!($kind));
    })*};
}
fn main() {
    exercise!(f32 f64);
}
