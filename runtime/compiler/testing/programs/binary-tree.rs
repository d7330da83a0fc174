use std::cmp::Ordering;
enum Tree<K, V> {
    Leaf,
    Branch { key: K, value: V, left: Box<Tree<K, V>>, right: Box<Tree<K, V>> },
}
impl<K: Ord, V> Tree<K, V> {
    fn insert(&mut self, new_key: K, new_value: V) -> Option<V> {
        match self {
            Tree::Leaf => {
                *self = Tree::Branch {
                    key: new_key,
                    value: new_value,
                    left: Box::new(Tree::Leaf),
                    right: Box::new(Tree::Leaf),
                };
                None
            }
            Tree::Branch { key, value, left, right } => match new_key.cmp(key) {
                Ordering::Less => left.insert(new_key, new_value),
                Ordering::Greater => right.insert(new_key, new_value),
                Ordering::Equal => Some(std::mem::replace(value, new_value)),
            },
        }
    }
    fn height(&self) -> usize {
        match self {
            Tree::Leaf => 0,
            Tree::Branch { left, right, .. } => 1 + left.height().max(right.height()),
        }
    }
    fn drain_into(self, out: &mut Vec<(K, V)>) {
        if let Tree::Branch { key, value, left, right } = self {
            left.drain_into(out);
            out.push((key, value));
            right.drain_into(out);
        }
    }
}
fn main() {
    let mut tree = Tree::Leaf;
    for (index, word) in "the sea and the shore and a pool".split(' ').enumerate() {
        if let Some(old) = tree.insert(word.to_string(), index) {
            println!("{word} was at {old}");
        }
    }
    println!("{}", tree.height());
    let mut entries = Vec::new();
    tree.drain_into(&mut entries);
    println!("{entries:?}");
}
