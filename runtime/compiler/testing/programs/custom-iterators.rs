struct Collatz(u64);
impl Iterator for Collatz {
    type Item = u64;
    fn next(&mut self) -> Option<u64> {
        let current = self.0;
        self.0 = match current {
            0 => return None,
            1 => 0,
            n if n % 2 == 0 => n / 2,
            n => 3 * n + 1,
        };
        Some(current)
    }
}
struct Pairs<I: Iterator> {
    inner: I,
}
impl<I: Iterator> Iterator for Pairs<I> {
    type Item = (I::Item, I::Item);
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.inner.next()?, self.inner.next()?))
    }
}
trait PairsExt: Iterator + Sized {
    fn pairs(self) -> Pairs<Self> {
        Pairs { inner: self }
    }
}
impl<I: Iterator> PairsExt for I {}
#[derive(Default)]
struct Bits(u32);
impl FromIterator<u64> for Bits {
    fn from_iter<I: IntoIterator<Item = u64>>(items: I) -> Self {
        let mut bits = Self::default();
        bits.extend(items);
        bits
    }
}
impl Extend<u64> for Bits {
    fn extend<I: IntoIterator<Item = u64>>(&mut self, items: I) {
        items.into_iter().for_each(|n| self.0 |= 1 << (n % 32));
    }
}
impl<'a> IntoIterator for &'a Bits {
    type Item = u32;
    type IntoIter = Box<dyn Iterator<Item = u32> + 'a>;
    fn into_iter(self) -> Self::IntoIter {
        Box::new((0..32).filter(|bit| self.0 >> bit & 1 == 1))
    }
}
fn main() {
    println!("{} {:?}", Collatz(27).count(), Collatz(6).pairs().collect::<Vec<_>>());
    for bit in &Collatz(3).collect::<Bits>() {
        print!("{bit};");
    }
    println!();
}
