const ALPHABET: &[u8; 58] = b"123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
fn rebase(digits: &[u8], from: u32, to: u32) -> Vec<u8> {
    let mut result: Vec<u8> = Vec::new();
    for &digit in digits {
        let mut carry = digit as u32;
        for place in &mut result {
            carry += *place as u32 * from;
            *place = (carry % to) as u8;
            carry /= to;
        }
        while carry > 0 {
            result.push((carry % to) as u8);
            carry /= to;
        }
    }
    result.extend(digits.iter().take_while(|&&digit| digit == 0));
    result.reverse();
    result
}
fn main() {
    let key: [u8; 32] = std::array::from_fn(|i| (i * i * i / 2) as u8);
    let text: String = rebase(&key, 256, 58).into_iter().map(|digit| ALPHABET[digit as usize] as char).collect();
    let digits: Option<Vec<u8>> =
        text.bytes().map(|letter| Some(ALPHABET.iter().position(|&known| known == letter)? as u8)).collect();
    println!("{text} {}", rebase(&digits.unwrap(), 58, 256) == key);
}
