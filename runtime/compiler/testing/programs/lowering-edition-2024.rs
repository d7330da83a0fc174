//@ edition 2024
struct D(&'static str);

impl Drop for D {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}

impl D {
    fn get(&self, value: Option<u8>) -> Option<u8> {
        value
    }
}

fn tail() -> Option<u8> {
    let _local = D("local");
    D("tail").get(None)
}

fn chain(first: Option<D>, second: Option<u8>) {
    if let Some(owned) = first
        && D("middle").get(second).is_some()
        && let Some(n @ 1..) = D("last").get(second)
    {
        println!("matched {} {n}", owned.0);
    } else {
        println!("else");
    }
    println!("done");
}

fn guard(value: Option<D>, n: Option<u8>) {
    match value {
        Some(d) if let Some(k) = D("in guard").get(n) => println!("{} {k}", d.0),
        _ => println!("fell through"),
    }
}

fn main() {
    tail();
    chain(Some(D("a")), Some(1));
    chain(Some(D("b")), Some(0));
    chain(Some(D("c")), None);
    chain(None, None);
    guard(Some(D("d")), Some(2));
    guard(Some(D("e")), None);
    let mut stack = vec![D("x"), D("y")];
    while let Some(top) = stack.pop()
        && top.0 != "x"
    {
        println!("top {}", top.0);
    }
}
