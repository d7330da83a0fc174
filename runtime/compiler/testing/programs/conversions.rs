use std::str::FromStr;
#[derive(Debug, PartialEq)]
struct Key([u8; 4]);
impl From<u32> for Key {
    fn from(n: u32) -> Self {
        Key(n.to_be_bytes())
    }
}
impl TryFrom<&[u8]> for Key {
    type Error = usize;
    fn try_from(bytes: &[u8]) -> Result<Self, usize> {
        bytes.try_into().map(Key).map_err(|_| bytes.len())
    }
}
impl FromStr for Key {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        u32::from_str_radix(text, 16).map(Key::from).map_err(|error| error.to_string())
    }
}
impl AsRef<[u8]> for Key {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}
fn checksum(seeds: &[&dyn AsRef<[u8]>]) -> u32 {
    seeds.iter().flat_map(|seed| seed.as_ref()).map(|&byte| u32::from(byte)).sum()
}
fn main() {
    let key: Key = 0x0102_0304.into();
    println!(
        "{:?} {:?} {}",
        Key::try_from(&[1u8, 2][..]),
        "zz".parse::<Key>(),
        "1020304".parse() == Ok(Key([1, 2, 3, 4]))
    );
    println!("{}", checksum(&[&key, &"ab", b"c", &vec![1u8]]));
    let bytes: Vec<u8> = String::from("hi").into();
    let boxed: Box<[u8]> = bytes.into();
    println!("{:?}", String::from_utf8(boxed.into_vec()));
}
