use std::fmt::{self, Debug, Display, Formatter, LowerHex, Write};
struct Lamports(u64);
impl Display for Lamports {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if f.alternate() {
            return write!(f, "{} lamports", self.0);
        }
        f.pad(&format!("{}.{:09}", self.0 / 1_000_000_000, self.0 % 1_000_000_000))
    }
}
impl LowerHex for Lamports {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        LowerHex::fmt(&self.0, f)
    }
}
struct Ledger(Vec<(&'static str, u8)>);
impl Debug for Ledger {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.debug_struct("Ledger").field("size", &format_args!("{}B", self.0.len())).finish_non_exhaustive()?;
        f.write_char(' ')?;
        f.debug_map().entries(self.0.iter().copied()).finish()?;
        f.debug_set().entry(&f32::NAN).finish()
    }
}
struct Counter(usize);
impl Write for Counter {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.len();
        Ok(())
    }
}
fn main() {
    let amount = Lamports(1_500_000_000);
    println!("[{amount:>14}] [{amount:.3}] [{amount:#}] [{amount:#x}]");
    let ledger = Ledger(vec![("a", 1), ("b", 2)]);
    println!("{ledger:?}\n{ledger:#?}");
    let mut counter = Counter(0);
    writeln!(counter, "{amount} {:?}", ledger).unwrap();
    println!("{}", counter.0);
}
