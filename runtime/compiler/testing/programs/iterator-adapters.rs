fn list<T: std::fmt::Debug>(items: impl Iterator<Item = T>) {
    println!("{:?}", items.collect::<Vec<_>>());
}
fn main() {
    list((1..20).filter(|n| n % 3 == 0).map(|n| n * n).skip(1).take(3));
    list((0..10).rev().step_by(3).chain(std::iter::once(-1)).enumerate());
    list("abc".chars().zip([1, 2].into_iter().cycle()));
    list((1..4).flat_map(|n| 0..n).skip_while(|&n| n == 0).take_while(|&n| n < 2));
    list([Some(1), None, Some(3)].iter().flatten().copied().scan(0, |sum, n| {
        *sum += n;
        Some(*sum)
    }));
    list(["1", "x", "3"].iter().filter_map(|text| text.parse::<u8>().ok()));
    list(std::iter::successors(Some(1u8), |n| n.checked_mul(4)));
    list((250..=255u8).rev().map_while(|n| n.checked_sub(253)));
    let mut digits = "12+3".chars().peekable();
    list(std::iter::from_fn(|| digits.next_if(char::is_ascii_digit)));
    list(digits.by_ref().inspect(|c| println!("saw {c}")).take(1));
    list(digits);
}
