const fn factorial(n: u64) -> u64 {
    if n == 0 {
        1
    } else {
        n * factorial(n - 1)
    }
}
const fn crc_table() -> [u32; 256] {
    let mut table = [0; 256];
    let mut i = 0;
    while i < 256 {
        let mut value = i as u32;
        let mut bit = 0;
        while bit < 8 {
            value = if value & 1 == 1 { 0xedb8_8320 ^ (value >> 1) } else { value >> 1 };
            bit += 1;
        }
        table[i] = value;
        i += 1;
    }
    table
}
static CRC: [u32; 256] = crc_table();
const SIZE: usize = factorial(3) as usize + size_of::<u16>();
const NAMES: &[&str] = &["ebb", "flow"];
const NESTED: Option<&(u8, &[i16])> = Some(&(1, &[-2, 3]));
const EMPTY: Vec<u8> = Vec::new();
const HALF: f64 = 1.0 / 2.0;
const _: () = assert!(SIZE == 8);
struct Ring {
    name: char,
    next: &'static Ring,
}
static FIRST: Ring = Ring { name: 'a', next: &SECOND };
static SECOND: Ring = Ring { name: 'b', next: &FIRST };
fn promoted() -> &'static [u32] {
    &[1 + 1, 3]
}
fn main() {
    let crc = !b"tidepool".iter().fold(!0, |crc: u32, &byte| CRC[(crc as u8 ^ byte) as usize] ^ crc >> 8);
    println!("{crc:08x} {} {NAMES:?} {NESTED:?} {HALF}", [0u8; SIZE].len());
    let mut lists = [EMPTY; 2];
    lists[1].push(const { factorial(5) as u8 });
    println!("{lists:?} {}{} {:?}", FIRST.next.name, FIRST.next.next.name, promoted());
}
