fn main() {
    let words = ["ebb", "current", "tide", "estuary"];
    println!("{:?} {:?}", words.iter().max_by_key(|word| word.len()), words.iter().min_by(|a, b| b.cmp(a)));
    println!(
        "{:?} {:?} {:?}",
        words.iter().position(|&word| word == "tide"),
        words.iter().rfind(|word| word.len() < 5),
        words.iter().nth(3)
    );
    println!(
        "{} {} {}",
        words.iter().all(|word| word.contains('e')),
        words.iter().any(|word| word.is_empty()),
        (1..4).lt([1, 3])
    );
    let (short, long): (Vec<&str>, Vec<&str>) = words.iter().partition(|word| word.len() < 5);
    let (initials, lengths): (String, Vec<_>) =
        words.iter().map(|word| (word.as_bytes()[0] as char, word.len())).unzip();
    println!("{short:?} {long:?} {initials} {lengths:?}");
    println!("{:?} {:?}", (1..=6u8).try_fold(1u8, u8::checked_mul), (1..5).reduce(|a, b| a * 10 + b));
    println!("{:?}", ["1", "2"].iter().map(|text| text.parse()).collect::<Result<Vec<u8>, _>>());
    println!("{:?} {:?}", [Some(2), None].into_iter().sum::<Option<i32>>(), (0..9).filter(|n| n % 2 == 0).size_hint());
}
