fn main() {
    let mut data = [5, 3, 8, 1, 9, 2, 7];
    println!("{:?} {:?} {:?} {:?}", &data[1..3], &data[..=1], data.get(7), data.get(5..));
    println!("{:?}", data.windows(3).map(|window| window.iter().sum()).collect::<Vec<i32>>());
    println!("{:?} {:?}", data.chunks(3).collect::<Vec<_>>(), data.chunks_exact(2).remainder());
    let (left, right) = data.split_at_mut(3);
    left.swap_with_slice(&mut right[1..]);
    right.rotate_left(1);
    println!("{data:?} {:?}", data.split_first());
    data.sort_unstable();
    println!("{:?} {:?} {}", data.binary_search(&7), data.binary_search(&4), data.partition_point(|&n| n < 6));
    data.copy_within(0..4, 2);
    data[..2].fill(0);
    data[5..].copy_from_slice(&[0, 4]);
    println!("{:?} {} {}", data.split(|&n| n == 0).collect::<Vec<_>>(), data.contains(&3), data.ends_with(&[4]));
    println!("{:?} {:?}", [[1, 2], [3, 4]].concat(), [&[1u8][..], &[2, 3]].join(&0));
}
