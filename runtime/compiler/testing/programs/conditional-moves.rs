struct Noisy(u32);
impl Drop for Noisy {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}
enum Parcel {
    Empty,
    Two(Noisy, Noisy),
}
fn run(moves: bool) -> Option<Noisy> {
    let maybe = Noisy(1);
    let late;
    let pair = (Noisy(2), Box::new((Noisy(3), Noisy(4))));
    if moves {
        drop(maybe);
        late = Noisy(5);
        drop(pair.1 .0);
        println!("late {}", late.0);
    }
    let parcel = if moves { Parcel::Empty } else { Parcel::Two(Noisy(6), Noisy(7)) };
    if let Parcel::Two(_, second) = parcel {
        return Some(second);
    }
    None
}
fn fails(first: Noisy) -> Option<(Noisy, Noisy)> {
    Some((first, None?))
}
fn main() {
    run(true);
    println!("--");
    run(false);
    fails(Noisy(8));
    let mut held = Noisy(10);
    for i in 11..14 {
        let next = Noisy(i);
        if i == 12 {
            continue;
        }
        drop(held);
        held = next;
    }
    std::mem::forget(held);
}
