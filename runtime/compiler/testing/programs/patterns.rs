#[derive(Debug, Clone, Copy, PartialEq)]
struct Cell {
    row: i8,
    column: u8,
}
const ORIGIN: Cell = Cell { row: 0, column: 0 };
const LIMIT: i32 = 100;
fn number(n: i32) -> String {
    match n {
        i32::MIN..0 => "below".into(),
        0 | 2 | 4 => "small even".into(),
        odd @ (1 | 3) => format!("odd {odd}"),
        n if n % 10 == 0 && n != LIMIT => "round".into(),
        LIMIT => "limit".into(),
        big @ 101.. => format!("big {big}"),
        _ => "plain".into(),
    }
}
fn cell(cell: &Option<Cell>) -> i32 {
    match cell {
        None => -1,
        Some(ORIGIN) => 0,
        &Some(Cell { row: row @ ..=-1, .. }) => row as i32,
        Some(Cell { row: 1, column } | Cell { row: 2, column }) => *column as i32,
        Some(whole @ Cell { row, .. }) => *row as i32 * whole.column as i32,
    }
}
fn main() {
    for n in [-7, 2, 3, 20, 100, 101, 55] {
        println!("{}", number(n));
    }
    for (row, column) in [(0, 0), (-3, 1), (2, 9), (5, 6)] {
        println!("{}", cell(&Some(Cell { row, column })));
    }
    let mut record = (1, String::from("a"), 'c', (true, 2.5));
    let (ref mut first, ref text, .., (flag, _)) = record;
    *first += text.len();
    println!("{} {flag}", record.0);
    for (word, letter) in [("yes", 'q'), ("no", '7'), ("", 'é')] {
        match (word, letter) {
            ("yes" | "y", 'a'..='z') => println!("agreed"),
            (_, '0'..='9') | ("no", _) => println!("refused"),
            _ => println!("unclear"),
        }
    }
    let mut guards = 0;
    match (1, 1) {
        (a, 1) | (1, a)
            if {
                guards += a;
                false
            } => {}
        _ => println!("{guards} guards ran"),
    }
}
