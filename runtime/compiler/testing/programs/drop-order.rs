struct Noisy(&'static str);
impl Drop for Noisy {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}
struct Owner {
    _first: Noisy,
    _second: Noisy,
}
impl Drop for Owner {
    fn drop(&mut self) {
        println!("drop owner");
    }
}
fn takes(_: Noisy, _named: Noisy) {
    let _local = Noisy("local");
}
fn length(noisy: &Noisy) -> usize {
    noisy.0.len()
}
fn main() {
    let _outer = Noisy("outer");
    {
        let _owner = Owner { _second: Noisy("second"), _first: Noisy("first") };
        let _array = [Noisy("0"), Noisy("1")];
    }
    takes(Noisy("ignored"), Noisy("named"));
    let _ = Noisy("at once");
    let size = length(&Noisy("temporary")) + length(&Noisy("later temporary"));
    let extended = &Noisy("extended");
    let mut slot = Noisy("old");
    slot = Noisy("new");
    match length(&Noisy("scrutinee")) {
        n => println!("matched {n}"),
    }
    if length(&Noisy("condition")) > 0 {
        println!("in the branch");
    }
    println!("{size} {} {}", extended.0, slot.0);
}
