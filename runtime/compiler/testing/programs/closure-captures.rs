struct Noisy(&'static str);
impl Drop for Noisy {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}
struct Both {
    left: Noisy,
    right: Noisy,
    count: u32,
}
fn main() {
    let mut both = Both { left: Noisy("left"), right: Noisy("right"), count: 0 };
    let mut bump = || both.count += 1;
    println!("{}", both.right.0);
    bump();
    {
        let takes_left = move || println!("has {}", both.left.0);
        takes_left();
    }
    let eats = || drop(both.right);
    println!("before eating, count {}", both.count);
    eats();
    let mut copied = 1;
    let mut change_copy = move || {
        copied += 10;
        copied
    };
    let mut twin = change_copy;
    println!("{} {} {} {copied}", change_copy(), change_copy(), twin());
    let kept = Noisy("kept");
    let unused = move || {
        let _held = &kept;
    };
    drop(unused);
    println!("end");
}
