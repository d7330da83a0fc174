use std::fmt::Debug;
trait Animal: Debug {
    fn legs(&self) -> u32;
    fn feed(&mut self, amount: u32);
    fn describe(&self) -> String {
        format!("{self:?} on {} legs", self.legs())
    }
    fn retire(self: Box<Self>) -> u32;
}
#[derive(Debug)]
struct Crab {
    weight: u32,
}
#[derive(Debug)]
struct Snail;
impl Animal for Crab {
    fn legs(&self) -> u32 {
        10
    }
    fn feed(&mut self, amount: u32) {
        self.weight += amount;
    }
    fn retire(self: Box<Self>) -> u32 {
        self.weight
    }
}
impl Animal for Snail {
    fn legs(&self) -> u32 {
        0
    }
    fn feed(&mut self, _: u32) {}
    fn describe(&self) -> String {
        "slow".to_owned()
    }
    fn retire(self: Box<Self>) -> u32 {
        1
    }
}
impl Drop for Snail {
    fn drop(&mut self) {
        println!("snail leaves");
    }
}
impl dyn Animal {
    fn is_walker(&self) -> bool {
        self.legs() > 0
    }
}
fn main() {
    let mut pool: Vec<Box<dyn Animal>> = vec![Box::new(Crab { weight: 2 }), Box::new(Snail), Box::new(Snail)];
    for animal in pool.iter_mut() {
        animal.feed(3);
        println!("{} {} {}", animal.describe(), animal.is_walker(), size_of_val(&**animal));
    }
    let upcast: &dyn Debug = &*pool[0];
    println!("{upcast:?}");
    pool.pop();
    println!("{}", pool.into_iter().map(|animal| animal.retire()).sum::<u32>());
}
