// Seeded operations on each collection, checked against a plain model, with every element's drop counted.
use std::cell::Cell;
use std::collections::{BTreeMap, BinaryHeap, HashMap, VecDeque};

const ROUNDS: usize = 600;

struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % limit
    }
}

/// Counts how many of its kind are alive.
struct Counted<'a>(usize, &'a Cell<i64>);

impl<'a> Counted<'a> {
    fn new(value: usize, alive: &'a Cell<i64>) -> Self {
        alive.set(alive.get() + 1);
        Counted(value, alive)
    }
}

impl Clone for Counted<'_> {
    fn clone(&self) -> Self {
        Counted::new(self.0, self.1)
    }
}

impl Drop for Counted<'_> {
    fn drop(&mut self) {
        self.1.set(self.1.get() - 1);
    }
}

fn maps(random: &mut Random, alive: &Cell<i64>) {
    let (mut hashed, mut sorted, mut model) = (HashMap::new(), BTreeMap::new(), [None; 64]);
    for round in 0..ROUNDS {
        let key = random.below(64);
        let old = match random.below(40) {
            0 => {
                hashed.retain(|other, _| other % 7 != key % 7);
                sorted.retain(|other, _| other % 7 != key % 7);
                model.iter_mut().skip(key % 7).step_by(7).for_each(|slot| *slot = None);
                continue;
            }
            1..=14 => (hashed.remove(&key), sorted.remove(&key), model[key].take()),
            _ => {
                let value = Counted::new(round, alive);
                (hashed.insert(key, value.clone()), sorted.insert(key, value), model[key].replace(round))
            }
        };
        assert_eq!((old.0.map(|value| value.0), old.1.map(|value| value.0)), (old.2, old.2));
    }
    assert!(sorted.iter().all(|(key, value)| hashed[key].0 == value.0));
    println!("{} {:?}", hashed.len(), sorted.range(10..=30).map(|(key, value)| (key, value.0)).collect::<Vec<_>>());
}

fn sequences(random: &mut Random, alive: &Cell<i64>) {
    let (mut deque, mut vec) = (VecDeque::new(), Vec::new());
    for round in 0..ROUNDS {
        let (value, at) = (Counted::new(round, alive), random.below(vec.len() + 1));
        match random.below(12) {
            0..=2 => (deque.push_back(value.clone()), vec.push(value)).0,
            3..=5 => (deque.push_front(value.clone()), vec.insert(0, value)).0,
            6 => (deque.insert(at, value.clone()), drop(vec.splice(at..at, [value]))).0,
            7 => drop((deque.pop_back(), vec.pop())),
            8 | 9 => drop((deque.pop_front(), vec.drain(..vec.len().min(1)).next())),
            10 => drop((deque.remove(at), vec.extract_if(at..vec.len().min(at + 1), |_| true).next())),
            _ => (deque.retain(|other| other.0 % 19 != at), vec.retain(|other| other.0 % 19 != at)).0,
        }
        assert!(deque.len() == vec.len() && deque.get(at).map(|value| value.0) == vec.get(at).map(|value| value.0));
    }
    vec.resize(vec.len() + 3, Counted::new(7, alive));
    vec.dedup_by_key(|value| value.0 / 50);
    println!("{:?}", vec.into_iter().rev().take(12).map(|value| value.0).collect::<Vec<_>>());
}

fn orders(random: &mut Random) {
    for len in [0, 1, 2, 8, 9, 17, 21, 33, 100, 257] {
        let mut pairs: Vec<(u16, u16)> = (0..len).map(|index| (random.below(20) as u16, index)).collect();
        let (mut unstable, mut heap) = (pairs.clone(), BinaryHeap::from(pairs.clone()));
        pairs.sort_by_key(|pair| pair.0);
        unstable.sort_unstable();
        assert!(pairs.is_sorted() && pairs == unstable);
        assert!(pairs.iter().rev().all(|pair| heap.pop() == Some(*pair)));
        print!("{:?} ", pairs.binary_search_by_key(&7, |pair| pair.0).map_err(|_| ()).map(|index| pairs[index].0));
    }
    println!();
}

#[derive(Clone, Copy)]
#[repr(align(32))]
struct Aligned(u8);

fn main() {
    let (mut random, alive) = (Random(1), Cell::new(0));
    maps(&mut random, &alive);
    sequences(&mut random, &alive);
    orders(&mut random);
    println!("{} left alive", alive.get());

    let mut units = vec![(); 3];
    units.extend([(), ()]);
    units.sort();
    println!("{:?} {}", units.drain(1..3).rev().collect::<Vec<_>>(), units.iter().skip(1).len());
    let mut aligned = Vec::new();
    for index in 0..9 {
        aligned.push(Aligned(index));
        let shared = std::rc::Rc::new(aligned[0]);
        assert!(aligned.as_ptr() as usize % 32 == 0 && std::rc::Rc::as_ptr(&shared) as usize % 32 == 0);
    }
    println!("{}", aligned.iter().map(|item| item.0).sum::<u8>());
}
