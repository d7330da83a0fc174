trait Named {
    const KIND: &'static str = "thing";
    fn name(&self) -> String;
    fn greet(&self) -> String {
        format!("{} the {}", self.name(), Self::KIND)
    }
}
trait Loud: Named {
    fn shout(&self) -> String {
        self.greet().to_uppercase()
    }
}
trait Make {
    fn make() -> Self;
}
struct Crab;
struct Stone(u8);
impl Named for Crab {
    const KIND: &'static str = "crab";
    fn name(&self) -> String {
        "Ferris".into()
    }
}
impl Named for Stone {
    fn name(&self) -> String {
        format!("No. {}", self.0)
    }
}
impl<T: Named> Loud for T {}
impl Make for Stone {
    fn make() -> Self {
        Stone(7)
    }
}
impl<A: Make, B: Make> Make for (A, B) {
    fn make() -> Self {
        (A::make(), B::make())
    }
}
trait Left {
    fn side(&self) -> &str {
        "left"
    }
}
trait Right {
    fn side(&self) -> &str {
        "right"
    }
}
impl Left for Crab {}
impl Right for Crab {}
impl Crab {
    fn side(&self) -> &str {
        "own"
    }
}
fn main() {
    let (a, b): (Stone, Stone) = Make::make();
    println!("{} / {} / {}", Crab.shout(), a.greet(), <Stone as Loud>::shout(&b));
    println!("{} {} {}", Crab.side(), Left::side(&Crab), <Crab as Right>::side(&Crab));
}
