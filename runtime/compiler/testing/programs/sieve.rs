fn main() {
    let mut is_composite = vec![false; 5000];
    let mut primes = Vec::new();
    for n in 2..is_composite.len() {
        if is_composite[n] {
            continue;
        }
        primes.push(n);
        for multiple in (n * n..is_composite.len()).step_by(n) {
            is_composite[multiple] = true;
        }
    }
    let widest = primes.windows(2).max_by_key(|pair| pair[1] - pair[0]);
    println!("{} {:?} {widest:?}", primes.len(), primes.last());
}
