use std::ops::Mul;
#[derive(Debug, Clone, Copy)]
struct Matrix<const R: usize, const C: usize>([[i32; C]; R]);
impl<const R: usize, const C: usize> Matrix<R, C> {
    const CELLS: usize = R * C;
    fn transposed(&self) -> Matrix<C, R> {
        Matrix(std::array::from_fn(|c| std::array::from_fn(|r| self.0[r][c])))
    }
}
impl<const R: usize, const K: usize, const C: usize> Mul<Matrix<K, C>> for Matrix<R, K> {
    type Output = Matrix<R, C>;
    fn mul(self, other: Matrix<K, C>) -> Matrix<R, C> {
        let mut product = [[0; C]; R];
        for r in 0..R {
            for c in 0..C {
                for k in 0..K {
                    product[r][c] += self.0[r][k] * other.0[k][c];
                }
            }
        }
        Matrix(product)
    }
}
fn pad<const N: usize, const FILL: char, const AT_START: bool>(text: &str) -> String {
    let padding: String = (text.len()..N).map(|_| FILL).collect();
    if AT_START {
        padding + text
    } else {
        text.to_owned() + &padding
    }
}
fn main() {
    let matrix = Matrix([[1, 2, 3], [-4, 5, 6]]);
    println!("{:?} {}", matrix * matrix.transposed(), Matrix::<4, { 2 + 3 }>::CELLS);
    println!("{} {}", pad::<6, '.', true>("ab"), pad::<3, '!', false>("a"));
}
