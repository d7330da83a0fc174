fn reversed(mut bytes: [u8; 33]) -> [u8; 33] {
    bytes.reverse();
    bytes
}
fn main() {
    let mut original = [0u8; 33];
    for (i, byte) in original.iter_mut().enumerate() {
        *byte = i as u8 * 3;
    }
    let copy = reversed(original);
    original = reversed(reversed(original));
    println!("{} {} {} {}", original[1], copy[1], original == copy, original < copy);
    let mut board = [['.'; 4]; 3];
    for i in 0..3 {
        board[i][i + 1] = '#';
    }
    board[0] = board[2];
    for row in board {
        println!("{}", String::from_iter(row));
    }
    let head: [u8; 4] = copy[..4].try_into().unwrap();
    println!("{:?} {}", head.map(|byte| byte as u16 * 300), <&[u8; 2]>::try_from(&copy[..3]).is_err());
    let mut order = [2, 0, 1];
    order = [order[1], order[2], order[0]];
    println!("{order:?}");
}
