//! Base 58 for 32-byte values.

const ALPHABET: &[u8; 58] = b"123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
const DIGITS_PER_LIMB: usize = 5;
const LIMB_BASE: u64 = 58 * 58 * 58 * 58 * 58;
pub const MAX_LENGTH: usize = 44;

/// Divides by 58⁵ four bytes at a time, which takes about a tenth of the instructions of a digit at a time.
pub fn encode<'a>(bytes: &[u8; 32], buffer: &'a mut [u8; 45]) -> &'a str {
    let mut words = [0u32; 8];
    for index in 0..8 {
        words[index] = u32::from_be(unsafe { (bytes.as_ptr() as *const u32).add(index).read_unaligned() });
    }
    let end = words.as_mut_ptr().wrapping_add(8);
    let mut first = words.as_mut_ptr();
    let mut start = buffer.len();
    unsafe {
        loop {
            while first != end && *first == 0 {
                first = first.add(1);
            }
            if first == end {
                break;
            }
            let mut remainder = 0u64;
            let mut word = first;
            while word != end {
                let dividend = remainder.wrapping_shl(32) | *word as u64;
                *word = (dividend / LIMB_BASE) as u32;
                remainder = dividend % LIMB_BASE;
                word = word.add(1);
            }
            let limb_start = start.wrapping_sub(DIGITS_PER_LIMB);
            while start != limb_start {
                start = start.wrapping_sub(1);
                *buffer.as_mut_ptr().add(start) = *ALPHABET.as_ptr().add((remainder % 58) as usize);
                remainder /= 58;
            }
        }
    }
    while start < buffer.len() && buffer[start] == b'1' {
        start += 1;
    }
    let mut zeros = 0;
    while zeros < 32 && bytes[zeros] == 0 {
        zeros += 1;
        start -= 1;
        buffer[start] = b'1';
    }
    unsafe { std::str::from_utf8_unchecked(&buffer[start..]) }
}

pub enum DecodeError {
    WrongSize,
    Invalid,
}

const fn digit_value(digit: u8) -> Option<u8> {
    Some(match digit {
        b'1'..=b'9' => digit - b'1',
        b'A'..=b'H' => digit - b'A' + 9,
        b'J'..=b'N' => digit - b'J' + 17,
        b'P'..=b'Z' => digit - b'P' + 22,
        b'a'..=b'k' => digit - b'a' + 33,
        b'm'..=b'z' => digit - b'm' + 44,
        _ => return None,
    })
}

pub const fn decode(text: &str) -> Result<[u8; 32], DecodeError> {
    let digits = text.as_bytes();
    if digits.len() > MAX_LENGTH {
        return Err(DecodeError::WrongSize);
    }
    // Least significant first. 44 digits can need 258 bits, which the ninth word catches.
    let mut words = [0u32; 9];
    let mut position = 0;
    while position < digits.len() {
        let Some(digit) = digit_value(digits[position]) else { return Err(DecodeError::Invalid) };
        let mut carry = digit as u64;
        let mut index = 0;
        while index < words.len() {
            carry = carry.wrapping_add((words[index] as u64).wrapping_mul(58));
            words[index] = carry as u32;
            carry >>= 32;
            index += 1;
        }
        position += 1;
    }
    let mut bytes = [0u8; 32];
    let mut index = 0;
    while index < 32 {
        bytes[31 - index] = (words[index / 4] >> (index % 4 * 8)) as u8;
        index += 1;
    }
    // Each leading `1` stands for one leading zero byte, so the counts must agree.
    let mut zeros = 0;
    while zeros < 32 && bytes[zeros] == 0 {
        zeros += 1;
    }
    let mut ones = 0;
    while ones < digits.len() && digits[ones] == b'1' {
        ones += 1;
    }
    if words[8] != 0 || ones != zeros {
        return Err(DecodeError::WrongSize);
    }
    Ok(bytes)
}
