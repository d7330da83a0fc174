fn main() {
    println!("{} {} {} {}", 3u32.pow(7), (-2i64).pow(9), 1000u64.isqrt(), 99_999u32.ilog10());
    println!(
        "{} {} {} {}",
        0xf0u8.leading_zeros(),
        40u64.trailing_zeros(),
        (-1i16).count_ones(),
        1u128.leading_zeros()
    );
    println!("{:x} {:x} {:x}", 0x1234_5678u32.rotate_left(12), 0x1234u16.swap_bytes(), 0x0bu8.reverse_bits());
    println!("{} {} {} {}", (-7i32).rem_euclid(3), (-7i32).div_euclid(3), 7u8.div_ceil(2), 3u8.abs_diff(250));
    println!("{:?} {:?} {:?}", 250u8.overflowing_add(10), 2u8.checked_pow(8), i8::MIN.checked_abs());
    println!("{} {} {}", 100u32.next_power_of_two(), 13u64.next_multiple_of(8), 300.clamp(0, 255));
    println!("{:?} {:?} {}", 258u32.to_le_bytes(), (-2i16).to_be_bytes(), u64::from_le_bytes(*b"tidepool"));
    println!("{:?} {:?} {:?}", i32::from_str_radix("-ff", 16), "256".parse::<u8>(), "+5".parse::<u64>());
    println!("{:?} {}", 5u64.checked_add_signed(-6), i64::MIN.unsigned_abs());
}
