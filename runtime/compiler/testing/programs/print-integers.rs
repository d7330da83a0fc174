fn main() {
    let answer = 6 * 7;
    println!("{}", answer);
    println!("{} and {answer}", -5i64);
    println!("{}", u64::MAX);
}
