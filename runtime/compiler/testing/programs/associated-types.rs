trait Container {
    type Item: std::fmt::Debug;
    type View<'a>: Iterator<Item = &'a Self::Item>
    where
        Self: 'a;
    fn view(&self) -> Self::View<'_>;
}
struct Bag<T>(Vec<T>);
impl<T: std::fmt::Debug> Container for Bag<T> {
    type Item = T;
    type View<'a>
        = std::slice::Iter<'a, T>
    where
        T: 'a;
    fn view(&self) -> Self::View<'_> {
        self.0.iter()
    }
}
fn last<C: Container>(container: &C) -> Option<&C::Item> {
    container.view().last()
}
trait Widen {
    type Wider;
    fn widen(self) -> Self::Wider;
}
impl Widen for u8 {
    type Wider = u16;
    fn widen(self) -> u16 {
        self as u16 * 257
    }
}
impl Widen for u16 {
    type Wider = u32;
    fn widen(self) -> u32 {
        self as u32 * 65537
    }
}
fn twice<T>(value: T) -> <T::Wider as Widen>::Wider
where
    T: Widen,
    T::Wider: Widen,
{
    value.widen().widen()
}
fn total(items: impl IntoIterator<Item: Into<u64>>) -> u64 {
    items.into_iter().map(Into::into).sum()
}
fn main() {
    println!("{:?} {:#x} {}", last(&Bag(vec!['a', 'z'])), twice(0xabu8), total([1u8, 2, 250]));
}
