use std::marker::PhantomData;
struct Open;
struct Sealed;
struct Envelope<State> {
    lines: Vec<String>,
    state: PhantomData<State>,
}
impl Envelope<Open> {
    fn new() -> Self {
        Envelope { lines: vec![], state: PhantomData }
    }
    fn line(mut self, text: impl Into<String>) -> Self {
        self.lines.push(text.into());
        self
    }
    fn seal(self) -> Envelope<Sealed> {
        Envelope { lines: self.lines, state: PhantomData }
    }
}
impl Envelope<Sealed> {
    fn read(&self) -> String {
        self.lines.join("|")
    }
}
struct Zero;
struct Next<N>(PhantomData<N>);
trait Count {
    const VALUE: u32;
}
impl Count for Zero {
    const VALUE: u32 = 0;
}
impl<N: Count> Count for Next<N> {
    const VALUE: u32 = N::VALUE + 1;
}
fn main() {
    println!(
        "{} {} {}",
        Envelope::new().line("a").line('b').seal().read(),
        <Next<Next<Next<Zero>>>>::VALUE,
        size_of::<[Next<Open>; 9]>()
    );
}
