use std::num::ParseIntError;
#[derive(Debug)]
enum Failure {
    Parse(ParseIntError),
    Missing(&'static str),
    TooLarge { value: u64, limit: u8 },
}
impl From<ParseIntError> for Failure {
    fn from(error: ParseIntError) -> Self {
        Failure::Parse(error)
    }
}
fn initials(name: &str) -> Option<String> {
    let mut words = name.split(' ');
    Some([words.next()?.chars().next()?, words.next()?.chars().next()?].iter().collect())
}
fn product(text: &str) -> Result<u64, Failure> {
    let mut parts = text.split('*');
    let left: u64 = parts.next().ok_or(Failure::Missing("left"))?.trim().parse()?;
    let value = left * parts.next().ok_or(Failure::Missing("right"))?.trim().parse::<u64>()?;
    if value > 200 {
        Err(Failure::TooLarge { value, limit: 200 })?
    }
    Ok(value)
}
fn main() -> Result<(), Failure> {
    for text in ["6 * 7", "6", "x * 2", "50 * 50"] {
        println!("{:?}", product(text));
    }
    println!("{:?} {:?} {}", initials("tide pool"), initials("tide"), product("1*1")?);
    Ok(())
}
