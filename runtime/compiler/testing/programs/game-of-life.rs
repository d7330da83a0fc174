const SIZE: usize = 6;
type Board = [[bool; SIZE]; SIZE];
fn step(board: Board) -> Board {
    let mut next = board;
    for (y, row) in next.iter_mut().enumerate() {
        for (x, cell) in row.iter_mut().enumerate() {
            let wrap = |at: usize, by: isize| (at as isize + by).rem_euclid(SIZE as isize) as usize;
            let neighbours = (-1..=1)
                .flat_map(|dy| (-1..=1).map(move |dx| (dx, dy)))
                .filter(|&(dx, dy)| (dx, dy) != (0, 0) && board[wrap(y, dy)][wrap(x, dx)])
                .count();
            *cell = matches!((*cell, neighbours), (true, 2) | (_, 3));
        }
    }
    next
}
fn main() {
    let mut board = Board::default();
    for (x, y) in [(1, 0), (2, 1), (0, 2), (1, 2), (2, 2)] {
        board[y][x] = true;
    }
    for _ in 0..9 {
        board = step(board);
    }
    for row in board {
        println!("{}", row.iter().map(|&alive| if alive { '#' } else { '.' }).collect::<String>());
    }
}
