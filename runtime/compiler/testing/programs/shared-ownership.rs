use std::cell::RefCell;
use std::rc::{Rc, Weak};
struct Folder {
    name: &'static str,
    parent: Weak<Folder>,
    children: RefCell<Vec<Rc<Folder>>>,
}
impl Drop for Folder {
    fn drop(&mut self) {
        println!("drop {}", self.name);
    }
}
impl Folder {
    fn add(self: &Rc<Self>, name: &'static str) -> Rc<Folder> {
        let child = Rc::new(Folder { name, parent: Rc::downgrade(self), children: RefCell::default() });
        self.children.borrow_mut().push(child.clone());
        child
    }
    fn path(&self) -> String {
        self.parent.upgrade().map_or(String::new(), |parent| parent.path() + "/") + self.name
    }
}
fn main() {
    let root = Rc::new(Folder { name: "root", parent: Weak::new(), children: RefCell::new(vec![]) });
    let leaf = root.add("a").add("b");
    println!("{} {} {}", leaf.path(), Rc::strong_count(&leaf), Rc::weak_count(&root));
    drop(root);
    println!("{}", leaf.path());
    let mut first = Rc::new(vec![1]);
    let second = Rc::clone(&first);
    Rc::make_mut(&mut first).push(2);
    let (text, shown): (Rc<str>, Rc<dyn std::fmt::Debug>) = (Rc::from("text"), second);
    println!("{:?} {text} {shown:?}", Rc::try_unwrap(first));
}
