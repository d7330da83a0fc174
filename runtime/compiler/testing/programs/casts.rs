use std::hint::black_box;
fn main() {
    for n in black_box([-1i64, 200, -129, 0x1_8000_00ff, i64::MIN]) {
        println!(
            "{} {} {} {} {} {} {}",
            n as u8, n as i8, n as i16, n as u32, n as i32 as u64, n as u128, n as i8 as i128
        );
    }
    for x in black_box([-1.9f64, 255.9, 3e10, -3e40, f64::NAN, f64::INFINITY]) {
        println!("{} {} {} {} {}", x as u8, x as i8, x as i32, x as u64, x as f32 as i128);
    }
    println!("{} {} {}", black_box(u64::MAX) as f32, black_box(-16_777_217i32) as f32, black_box(u128::MAX) as f64);
    println!("{} {} {} {}", true as i8, 'é' as u32, '€' as u8, 97u8 as char);
    println!("{:?} {:?} {}", u8::try_from(256i32).is_err(), i8::try_from(-128i64), u64::from(u32::MAX));
}
