enum Shape {
    Dot,
    Circle(u32),
    Box { width: u8, height: u64 },
    Pair(u16, [u8; 5]),
}
#[derive(Clone, Copy, PartialEq)]
enum Level {
    Low = -1,
    Middle,
    High = 10,
    Top,
}
impl Shape {
    fn measure(&self) -> u64 {
        match self {
            Shape::Dot => 0,
            Shape::Circle(radius) => 3 * (*radius as u64).pow(2),
            Self::Box { width, height } => *width as u64 * height,
            Shape::Pair(a, bytes) => *a as u64 + bytes[4] as u64,
        }
    }
    fn grow(&mut self) {
        *self = match *self {
            Shape::Dot => Shape::Circle(1),
            Shape::Circle(radius) => Shape::Box { width: radius as u8 + 1, height: 1 << 40 },
            Shape::Box { width, .. } => Shape::Pair(500, [width; 5]),
            Shape::Pair(..) => Shape::Dot,
        };
    }
}
fn main() {
    let mut shape = Shape::Dot;
    for _ in 0..5 {
        println!("{}", shape.measure());
        shape.grow();
    }
    for level in [Level::Low, Level::Middle, Level::High, Level::Top] {
        println!("{} {}", level as i32, level == Level::High);
    }
}
