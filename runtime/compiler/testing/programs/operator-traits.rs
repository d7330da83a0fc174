use std::ops::*;
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
struct Vector(i64, i64);
impl Add for Vector {
    type Output = Self;
    fn add(self, o: Self) -> Self {
        Vector(self.0 + o.0, self.1 + o.1)
    }
}
impl Sub<&Vector> for &Vector {
    type Output = Vector;
    fn sub(self, o: &Vector) -> Vector {
        *self + -*o
    }
}
impl Neg for Vector {
    type Output = Self;
    fn neg(self) -> Self {
        -1 * self
    }
}
impl Mul<Vector> for i64 {
    type Output = Vector;
    fn mul(self, v: Vector) -> Vector {
        Vector(self * v.0, self * v.1)
    }
}
impl Not for Vector {
    type Output = bool;
    fn not(self) -> bool {
        self == Vector(0, 0)
    }
}
impl ShlAssign<u8> for Vector {
    fn shl_assign(&mut self, by: u8) {
        self.0 <<= by;
        self.1 <<= by;
    }
}
impl Index<char> for Vector {
    type Output = i64;
    fn index(&self, axis: char) -> &i64 {
        if axis == 'x' {
            &self.0
        } else {
            &self.1
        }
    }
}
impl IndexMut<char> for Vector {
    fn index_mut(&mut self, axis: char) -> &mut i64 {
        if axis == 'x' {
            &mut self.0
        } else {
            &mut self.1
        }
    }
}
impl PartialEq<i64> for Vector {
    fn eq(&self, length: &i64) -> bool {
        self.0.abs() + self.1.abs() == *length
    }
}
fn main() {
    let mut v = Vector(1, -2) + 3 * Vector(2, 2);
    v <<= 2;
    v['y'] %= 5;
    println!("{v:?} {:?} {} {} {}", &v - &Vector(1, 1), !(&v - &v), v == 29, v > Vector(28, 0));
    println!("{} {}", &3 + &4 * 2, !&5u8 & &0x0f);
}
