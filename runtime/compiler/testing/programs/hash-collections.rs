use std::collections::{hash_map::Entry, HashMap, HashSet};
#[derive(PartialEq, Eq, Hash, Clone, Copy, Debug)]
struct Cell(i16, i16);
fn main() {
    let mut places: HashMap<String, Vec<usize>> = HashMap::new();
    for (index, word) in "to ebb or not to ebb".split(' ').enumerate() {
        places.entry(word.into()).or_default().push(index);
    }
    if let Entry::Occupied(entry) = places.entry("or".into()) {
        println!("{:?}", entry.remove());
    }
    let mut sorted: Vec<_> = places.iter().collect();
    sorted.sort();
    println!("{sorted:?} {:?} {}", places.get("not"), places.contains_key("or"));
    let mut visited = HashSet::new();
    let repeats = (0..300).filter(|n| !visited.insert(Cell(n * 7 % 13, n % 11))).count();
    for row in 0..13 {
        visited.remove(&Cell(row, 0));
    }
    println!("{repeats} {} {}", visited.len(), visited.contains(&Cell(12, 10)));
}
