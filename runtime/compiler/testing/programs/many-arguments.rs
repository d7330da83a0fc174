#[inline(never)]
fn weigh(a: u8, b: i16, c: &str, d: u128, e: (u32, u32), f: Option<u64>, g: [u16; 9], h: &[u8], i: f32) -> (u128, i64) {
    (
        a as u128 + d + c.len() as u128 + h[1] as u128,
        b as i64 * (e.0 + e.1) as i64 + f.unwrap_or(0) as i64 + g[8] as i64 + i as i64,
    )
}
#[inline(never)]
fn rotate(depth: u32, a: u64, b: u64, c: u64, d: u64, e: u64, f: u64, g: u64, h: u64) -> u64 {
    if depth == 0 {
        [a, b, c, d, e, f, g, h].iter().fold(0, |digits, n| digits * 10 + n)
    } else {
        rotate(depth - 1, h, a, b, c, d, e, f, g) + a
    }
}
fn main() {
    type Weigh = fn(u8, i16, &str, u128, (u32, u32), Option<u64>, [u16; 9], &[u8], f32) -> (u128, i64);
    let indirect = std::hint::black_box(weigh as Weigh);
    println!("{:?}", weigh(1, -2, "abc", 1 << 90, (4, 5), Some(6), [7; 9], &[8, 9], 10.5));
    println!("{:?}", indirect(9, 8, "", 7, (6, 5), None, [4; 9], &[3, 2], -1.0));
    println!("{}", rotate(3, 1, 2, 3, 4, 5, 6, 7, 8));
}
