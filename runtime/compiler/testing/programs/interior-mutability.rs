use std::cell::{Cell, OnceCell, Ref, RefCell, RefMut};
use std::rc::Rc;
fn bump_both(a: &Cell<u32>, b: &Cell<u32>) -> u32 {
    a.set(1);
    b.set(b.get() + 10);
    a.get()
}
fn main() {
    let cell = Cell::new(0);
    println!("{} {} {}", bump_both(&cell, &Cell::new(0)), bump_both(&cell, &cell), cell.replace(2));
    let mut bytes = [1u8, 2, 3];
    let mut lamports = 5u64;
    {
        let data = Rc::new(RefCell::new(&mut bytes[..]));
        let balance = Rc::new(RefCell::new(&mut lamports));
        let alias = data.clone();
        **balance.borrow_mut() -= 2;
        let reading = Ref::map(alias.borrow(), |data| &data[1..]);
        println!("{reading:?} {} {}", data.try_borrow_mut().is_err(), data.try_borrow().is_ok());
        drop(reading);
        *RefMut::map(data.borrow_mut(), |data| &mut data[0]) = 9;
    }
    let once = OnceCell::new();
    println!("{bytes:?} {lamports} {} {}", once.get_or_init(|| 1), once.get_or_init(|| 2));
}
