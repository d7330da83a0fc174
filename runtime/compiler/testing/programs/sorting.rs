use std::cmp::Reverse;
fn main() {
    let mut state = 12345u32;
    let mut numbers: Vec<u32> = std::iter::repeat_with(|| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        state >> 20
    })
    .take(300)
    .collect();
    let mut by_digit = numbers.clone();
    numbers.sort_unstable();
    by_digit.sort_by_key(|n| Reverse(n % 10));
    println!("{:?} {} {:?}", &numbers[..5], numbers.is_sorted(), &by_digit[..8]);
    let mut crew = [("Mira", 31), ("Abe", 45), ("Zed", 31), ("Lu", 45)];
    crew.sort_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.len().cmp(&b.0.len())));
    println!("{crew:?}");
}
