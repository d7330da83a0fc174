struct Node {
    value: u32,
    next: Option<Box<Node>>,
}
#[derive(Default)]
struct List {
    head: Option<Box<Node>>,
}
impl List {
    fn insert_sorted(&mut self, value: u32) {
        let mut link = &mut self.head;
        while link.as_ref().is_some_and(|node| node.value < value) {
            link = &mut link.as_mut().unwrap().next;
        }
        *link = Some(Box::new(Node { value, next: link.take() }));
    }
    fn reverse(&mut self) {
        let mut rest = self.head.take();
        while let Some(mut node) = rest {
            rest = std::mem::replace(&mut node.next, self.head.take());
            self.head = Some(node);
        }
    }
    fn values(&self) -> Vec<u32> {
        std::iter::successors(self.head.as_deref(), |node| node.next.as_deref()).map(|node| node.value).collect()
    }
}
fn main() {
    let mut list = List::default();
    for value in [5, 1, 9, 3, 7] {
        list.insert_sorted(value);
    }
    println!("{:?}", list.values());
    list.reverse();
    println!("{:?}", list.values());
}
