use std::convert::Infallible;
use std::ops::ControlFlow;
enum Void {}
fn give_up(reason: &str) -> ! {
    panic!("{reason}")
}
fn always(n: u8) -> Result<u8, Infallible> {
    Ok(n)
}
fn absurd(value: Option<Void>) -> u8 {
    match value {
        None => 0,
        Some(void) => match void {},
    }
}
fn first_over(limit: u8) -> ControlFlow<u8> {
    [1, 5, 9]
        .into_iter()
        .try_for_each(|n| if n > limit { ControlFlow::Break(n) } else { ControlFlow::Continue(()) })?;
    ControlFlow::Continue(())
}
fn main() {
    let Ok(value) = always(3);
    let doubled = if value > 0 { value * 2 } else { give_up("zero") };
    let unit = for _ in 0..doubled {};
    println!("{doubled} {unit:?} {} {:?} {:?}", absurd(None), first_over(4), first_over(9));
}
