use std::{error::Error, fmt};
#[derive(Debug)]
struct ConfigError {
    key: String,
    cause: std::num::ParseIntError,
}
impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "bad value for `{}`", self.key)
    }
}
impl Error for ConfigError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&self.cause)
    }
}
fn read(line: &str) -> Result<u8, Box<dyn Error>> {
    let (key, value) = line.split_once('=').ok_or("no equals sign")?;
    let wide: u32 = value.parse().map_err(|cause| ConfigError { key: key.to_string(), cause })?;
    Ok(u8::try_from(wide)?)
}
fn main() {
    for line in ["a=1", "a", "b=", "c=300"] {
        match read(line) {
            Ok(value) => println!("{value}"),
            Err(error) => println!(
                "{error} / {:?} / {}",
                error.source().map(|cause| cause.to_string()),
                error.is::<ConfigError>()
            ),
        }
    }
}
