use std::panic::Location;
#[track_caller]
fn line_of_caller() -> u32 {
    Location::caller().line()
}
#[track_caller]
fn passes_it_on() -> u32 {
    line_of_caller()
}
fn keeps_it() -> u32 {
    line_of_caller()
}
fn main() {
    println!("{} {} {}", line_of_caller(), passes_it_on(), keeps_it());
    println!("{} {}", Location::caller().file(), file!());
    assert_eq!(1 + 1, 2, "sums {}", "work");
    assert_ne!("a", "b");
    debug_assert!(false);
}
