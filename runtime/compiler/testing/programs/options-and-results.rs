fn main() {
    let mut slot: Option<String> = None;
    slot.get_or_insert_with(|| "a".to_string()).push('b');
    println!("{:?} {:?}", slot.as_deref().map(str::len), slot.replace("c".into()));
    println!(
        "{:?} {:?} {slot:?}",
        slot.clone().filter(|text| text.is_empty()).or(Some("d".into())),
        slot.take().zip(Some(1))
    );
    println!(
        "{} {} {:?}",
        slot.is_none_or(|text| text.is_empty()),
        Some(4).map_or(0, |n| n + 1),
        Some(Some(1)).flatten().xor(None)
    );
    let (good, bad): (Result<u8, String>, Result<u8, String>) = (Ok(2), Err("no".into()));
    println!("{:?} {:?}", good.clone().and_then(|n| bad.clone().map(|m| n + m)), bad.as_ref().map_err(String::len));
    println!("{} {} {:?}", bad.clone().unwrap_or_default(), good.as_ref().is_ok_and(|&n| n == 2), bad.clone().err());
    println!("{:?} {}", Some(good).transpose(), None < Some(0));
}
