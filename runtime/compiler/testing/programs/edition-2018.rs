//@ edition 2018
use std::convert::TryFrom;
struct Noisy(u8);
impl Drop for Noisy {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}
fn main() {
    let pair = (Noisy(1), Noisy(2));
    {
        let takes_all = move || println!("uses {}", pair.0 .0);
        takes_all();
    }
    let kind = match u8::try_from(70u32) {
        Ok(0...9) => "digit",
        _ => "other",
    };
    println!("{}", kind);
}
