use std::hint::black_box;
fn mul_div(a: u64, b: u64, c: u64) -> Option<u64> {
    (a as u128).checked_mul(b as u128)?.checked_div(c as u128)?.try_into().ok()
}
fn power_mod(mut base: u128, mut exponent: u64, modulus: u128) -> u128 {
    let mut result = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = result * base % modulus;
        }
        base = base * base % modulus;
        exponent >>= 1;
    }
    result
}
fn main() {
    println!("{:?} {:?} {:?}", mul_div(u64::MAX, 997, 1000), mul_div(u64::MAX, 3, 2), mul_div(1, 1, 0));
    println!("{}", power_mod(3, 1_000_000_007, (1 << 61) - 1));
    let factorial: u128 = (1..=34).product();
    println!("{factorial} {} {}", factorial / black_box(10u128.pow(25)), factorial % black_box(u64::MAX as u128 + 12));
    let negative = black_box(i128::MIN + 12345);
    println!("{} {} {}", negative / 1_000_000_007, negative % -97, negative.signum());
    for shift in black_box([0, 1, 63, 64, 65, 127]) {
        println!("{:x} {:x} {}", factorial << shift, factorial >> shift, negative >> shift);
    }
    println!(
        "{}",
        match black_box(1u128 << 100) {
            0..=0xffff_ffff_ffff_ffff => "narrow",
            0x10_0000_0000_0000_0000_0000_0000 => "exact",
            _ => "wide",
        }
    );
}
