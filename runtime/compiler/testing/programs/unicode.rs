fn main() {
    let text = "naïve Ωmega 🦀";
    println!("{} {} {}", text.len(), text.chars().count(), text.chars().rev().collect::<String>());
    println!(
        "{:?}",
        text.char_indices().filter(|(_, c)| !c.is_ascii()).map(|(at, c)| (at, c.len_utf8())).collect::<Vec<_>>()
    );
    println!("{} {:?} {:?}", text.is_char_boundary(3), text.get(0..3), text.get(0..4));
    println!("{} {}", text.to_uppercase(), 'Ω'.is_alphabetic());
    println!("{:?} {:?} {:?}", char::from_u32(0xd800), char::from_digit(11, 16), 'z'.to_digit(36));
    let broken = [b'o', b'k', 0xe2, 0x82, b'!'];
    println!(
        "{:?} {}",
        std::str::from_utf8(&broken).map_err(|error| error.valid_up_to()),
        String::from_utf8_lossy(&broken)
    );
    println!("{:?} {}", "🦀".encode_utf16().collect::<Vec<_>>(), ('a'..='e').collect::<String>());
}
