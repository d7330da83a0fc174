#[derive(Clone, Copy)]
struct Point {
    x: i32,
    y: i32,
}
struct Rectangle {
    corner: Point,
    width: u32,
    height: u32,
    label: &'static str,
}
struct Meters(u64);
struct Marker;
impl Rectangle {
    const UNIT: Rectangle = Rectangle { corner: Point { x: 0, y: 0 }, width: 1, height: 1, label: "unit" };
    fn area(&self) -> u32 {
        self.width * self.height
    }
    fn shift(&mut self, by: Point) {
        self.corner.x += by.x;
        self.corner.y += by.y;
    }
    fn rotated(self) -> Self {
        Self { width: self.height, height: self.width, ..self }
    }
}
fn main() {
    let mut door = Rectangle { width: 3, height: 7, label: "door", ..Rectangle::UNIT };
    door.shift(Point { x: -4, y: 9 });
    door = door.rotated();
    println!("{} at {},{}: {}x{} = {}", door.label, door.corner.x, door.corner.y, door.width, door.height, door.area());
    let Meters(length) = Meters(12);
    let _marker = Marker;
    let pair = ((1u8, length), door.corner);
    println!("{} {}", pair.0 .1, pair.1.y);
}
