struct Reader<'a> {
    rest: &'a [u8],
}
impl<'a> Reader<'a> {
    fn take(&mut self, count: usize) -> &'a [u8] {
        let (head, tail) = self.rest.split_at(count);
        self.rest = tail;
        head
    }
}
fn longer<'long: 'short, 'short>(a: &'long str, b: &'short str) -> &'short str {
    if a.len() >= b.len() {
        a
    } else {
        b
    }
}
fn on_local<F>(f: F) -> usize
where
    F: for<'x> Fn(&'x str) -> &'x str,
{
    f(&String::from(" padded ")).len()
}
fn advance<'a>(cursor: &mut &'a mut [u8], value: u8) {
    let (first, rest) = std::mem::take(cursor).split_first_mut().unwrap();
    *first = value;
    *cursor = rest;
}
fn main() {
    let mut buffer = [0; 4];
    let mut cursor = &mut buffer[..];
    advance(&mut cursor, 7);
    advance(&mut cursor, 8);
    let mut reader = Reader { rest: &buffer };
    let (a, b) = (reader.take(1), reader.take(2));
    println!("{a:?} {b:?} {} {}", longer("static", &"own".to_owned()), on_local(str::trim));
    let mut list = vec![1];
    list.push(list.len());
    let last = list.last_mut().unwrap();
    *last += 5;
    println!("{list:?}");
}
