type Handler<'a> = Box<dyn FnMut(u32) -> Option<String> + 'a>;
fn run_once(job: Box<dyn FnOnce(u8) -> Vec<u8>>) -> Vec<u8> {
    job(9)
}
fn visit(depth: u32, on_each: &mut dyn FnMut(u32)) {
    on_each(depth);
    if depth > 0 {
        visit(depth - 1, on_each);
    }
}
fn main() {
    let mut seen = 0;
    {
        let prefix = String::from("even");
        let mut handlers: Vec<Handler> = vec![
            Box::new(move |n| (n % 2 == 0).then(|| format!("{prefix} {n}"))),
            Box::new(|n| {
                seen += n;
                None
            }),
        ];
        for n in 1..5 {
            for handler in &mut handlers {
                if let Some(text) = handler(n) {
                    println!("{text}");
                }
            }
        }
    }
    let mut bytes = vec![1, 2];
    println!(
        "{seen} {:?}",
        run_once(Box::new(move |last| {
            bytes.push(last);
            bytes
        }))
    );
    visit(3, &mut |depth| seen *= depth + 1);
    let by_reference: &dyn Fn(&str) -> &str = &|text| &text[1..];
    println!("{seen} {}", by_reference("slice"));
}
