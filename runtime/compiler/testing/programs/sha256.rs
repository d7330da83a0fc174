const fn is_prime(n: u128) -> bool {
    let mut d = 2;
    while d * d <= n {
        if n % d == 0 {
            return false;
        }
        d += 1;
    }
    true
}
/// The first 32 bits of the fractions of roots of the first primes.
const fn root_fractions<const N: usize>(degree: u32) -> [u32; N] {
    let (mut fractions, mut found, mut candidate) = ([0; N], 0, 2);
    while found < N {
        if is_prime(candidate) {
            let (mut root, mut bit) = (0u128, 1 << 36);
            while bit > 0 {
                if (root | bit).pow(degree) <= candidate << (32 * degree) {
                    root |= bit;
                }
                bit >>= 1;
            }
            fractions[found] = root as u32;
            found += 1;
        }
        candidate += 1;
    }
    fractions
}
fn sha256(message: &[u8]) -> [u32; 8] {
    let constants: [u32; 64] = root_fractions(3);
    let mut state = const { root_fractions::<8>(2) };
    let mut padded = [message, &[0x80]].concat();
    padded.resize((padded.len() + 8).next_multiple_of(64) - 8, 0);
    padded.extend((message.len() as u64 * 8).to_be_bytes());
    for block in padded.chunks(64) {
        let mut w = [0u32; 64];
        for (word, bytes) in w.iter_mut().zip(block.chunks(4)) {
            *word = u32::from_be_bytes(bytes.try_into().unwrap());
        }
        let spread = |x: u32, a, b| x.rotate_right(a) ^ x.rotate_right(b);
        for i in 16..64 {
            w[i] = w[i - 16]
                .wrapping_add(spread(w[i - 15], 7, 18) ^ w[i - 15] >> 3)
                .wrapping_add(w[i - 7])
                .wrapping_add(spread(w[i - 2], 17, 19) ^ w[i - 2] >> 10);
        }
        let [mut a, mut b, mut c, mut d, mut e, mut f, mut g, mut h] = state;
        for (word, constant) in w.iter().zip(constants) {
            let first = h
                .wrapping_add(spread(e, 6, 11) ^ e.rotate_right(25))
                .wrapping_add(e & f ^ !e & g)
                .wrapping_add(constant)
                .wrapping_add(*word);
            let second = (spread(a, 2, 13) ^ a.rotate_right(22)).wrapping_add(a & b ^ a & c ^ b & c);
            (h, g, f, e, d, c, b, a) = (g, f, e, d.wrapping_add(first), c, b, a, first.wrapping_add(second));
        }
        for (word, update) in state.iter_mut().zip([a, b, c, d, e, f, g, h]) {
            *word = word.wrapping_add(update);
        }
    }
    state
}
fn main() {
    for message in ["abc".to_string(), "tide".repeat(40)] {
        println!("{}", sha256(message.as_bytes()).map(|word| format!("{word:08x}")).concat());
    }
}
