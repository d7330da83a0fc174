#[macro_use]
extern crate alloc;
use alloc::string::ToString;
#[cfg(feature = "absent")]
fn mode() -> &'static str {
    does_not_exist()
}
#[cfg(not(any(feature = "absent", test)))]
fn mode() -> &'static str {
    "plain"
}
#[cfg_attr(all(), derive(Debug, Clone))]
struct Options {
    #[cfg(any())]
    hidden: Missing,
    shown: u8,
}
fn main() {
    let options = Options {
        #[cfg(any())]
        hidden: 0,
        shown: 1,
    };
    #[cfg(test)]
    println!("never");
    let list = vec![mode().to_string()];
    match options.clone().shown {
        #[cfg(feature = "absent")]
        1 => println!("absent"),
        _ => println!("{options:?} {list:?}"),
    }
    println!("{} {}", cfg!(target_endian = "little"), cfg!(target_pointer_width = "64"));
}
