use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
fn main() {
    let mut queue = VecDeque::with_capacity(4);
    for n in 0..9 {
        if n % 3 == 0 {
            queue.push_front(n)
        } else {
            queue.push_back(n)
        }
        if n % 4 == 3 {
            queue.pop_front();
        }
    }
    queue.rotate_left(2);
    queue[0] += 100;
    println!("{queue:?} {:?} {:?}", queue.back(), queue.iter().rev().take(2).collect::<Vec<_>>());
    let roads: [&[(usize, u32)]; 5] = [&[(1, 4), (2, 1)], &[(3, 1)], &[(1, 2), (3, 7)], &[], &[(0, 1)]];
    let mut distances = [None; 5];
    let mut frontier = BinaryHeap::from([Reverse((0, 0))]);
    while let Some(Reverse((distance, town))) = frontier.pop() {
        if distances[town].is_some() {
            continue;
        }
        distances[town] = Some(distance);
        frontier.extend(roads[town].iter().map(|&(next, length)| Reverse((distance + length, next))));
    }
    println!("{distances:?}");
}
