#[derive(Clone)]
struct Book {
    owner: [u8; 32],
    orders: [(u64, u32); 24],
    title: String,
}
#[derive(Debug)]
enum Refusal {
    Empty,
    Full(u32),
}
fn open(title: &str) -> Result<Book, Refusal> {
    if title.is_empty() {
        return Err(Refusal::Empty);
    }
    Ok(Book { owner: [title.len() as u8; 32], orders: [(0, 0); 24], title: title.into() })
}
fn place(mut book: Book, price: u64) -> Result<Book, Refusal> {
    *book.orders.iter_mut().find(|order| order.1 == 0).ok_or(Refusal::Full(24))? = (price, 1);
    Ok(book)
}
fn fill(title: &str, count: u64) -> Result<Box<Book>, Refusal> {
    (1..=count).try_fold(open(title)?, place).map(Box::new)
}
fn main() {
    for (title, count) in [("tide", 3), ("", 1), ("flood", 25)] {
        println!(
            "{:?}",
            fill(title, count).map(|book| (
                book.orders.iter().map(|order| order.0).sum::<u64>(),
                book.owner[31],
                book.clone().title
            ))
        );
    }
}
