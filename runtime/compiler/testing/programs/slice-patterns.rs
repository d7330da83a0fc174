fn describe(items: &[u8]) -> String {
    match items {
        [] => "empty".into(),
        [one] => format!("just {one}"),
        b"hi" => "greeting".into(),
        [0, rest @ ..] => format!("zero then {rest:?}"),
        [first, .., last] if first == last => "same ends".into(),
        [start @ .., a, b] => format!("{} then {a} {b}", start.len()),
    }
}
fn is_palindrome(text: &[char]) -> bool {
    match text {
        [first, middle @ .., last] => first == last && is_palindrome(middle),
        _ => true,
    }
}
fn main() {
    for items in [&[][..], &[5], b"hi", &[0, 1, 2], &[7, 8, 7], &[1, 2, 3, 4]] {
        println!("{}", describe(items));
    }
    println!("{}", is_palindrome(&"racecar".chars().collect::<Vec<_>>()));
    let [a, middle @ .., z] = ["a", "b", "c", "z"].map(String::from);
    println!("{a} {middle:?} {z}");
    let mut grid = [[1, 2], [3, 4]];
    let [[top, _], [_, bottom]] = &mut grid;
    std::mem::swap(top, bottom);
    println!("{grid:?}");
}
