fn fibonacci(n: u32) -> u64 {
    if n < 2 {
        n as u64
    } else {
        fibonacci(n - 1) + fibonacci(n - 2)
    }
}
fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 {
        a
    } else {
        gcd(b, a % b)
    }
}
fn is_even(n: u32) -> bool {
    n == 0 || is_odd(n - 1)
}
fn is_odd(n: u32) -> bool {
    n != 0 && is_even(n - 1)
}
fn hanoi(disks: u32, from: char, to: char, via: char, moves: &mut u32) {
    if disks == 0 {
        return;
    }
    hanoi(disks - 1, from, via, to, moves);
    *moves += 1;
    if disks > 3 {
        println!("disk {disks}: {from} -> {to}");
    }
    hanoi(disks - 1, via, to, from, moves);
}
fn main() {
    println!("{} {} {}", fibonacci(18), gcd(1071, 462), is_even(21));
    let mut moves = 0;
    hanoi(5, 'A', 'C', 'B', &mut moves);
    println!("{moves} moves");
}
