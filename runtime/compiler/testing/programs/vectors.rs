fn main() {
    let mut items: Vec<u32> = (1..=8).collect();
    items.insert(2, 40);
    println!("{} {} {:?}", items.remove(0), items.swap_remove(1), items.pop());
    items.extend_from_slice(&[6, 6, 9]);
    items.dedup();
    items.retain(|&n| n != 4);
    println!("{items:?} {:?}", items.clone().drain(1..3).collect::<Vec<_>>());
    let mut tail = items.split_off(3);
    tail.resize(5, 1);
    tail.append(&mut items);
    tail.splice(1..3, [100, 200, 300]);
    tail.truncate(7);
    println!("{tail:?} {}", items.is_empty());
    let mut table = vec![vec![String::new(); 2]; 2];
    table[1][0].push('x');
    println!("{table:?}");
    let mut units = vec![(); 3];
    units.push(());
    println!("{} {}", units.into_iter().count(), Vec::<u8>::with_capacity(10).capacity());
}
