use std::fmt::Debug;
use std::marker::PhantomData;
use std::ops::{Add, Index, Mul};

trait Codec: Sized {
    type Wire: Debug + Default;
    const WIDTH: usize = 1;
    fn encode(self) -> Self::Wire;
    fn twice(self) -> (Self::Wire, Self::Wire)
    where
        Self: Copy,
    {
        (self.encode(), Default::default())
    }
}

impl Codec for u8 {
    type Wire = char;
    fn encode(self) -> char {
        self as char
    }
}

impl<A: Codec, B: Codec> Codec for (A, B) {
    type Wire = (B::Wire, A::Wire);
    const WIDTH: usize = A::WIDTH + B::WIDTH;
    fn encode(self) -> Self::Wire {
        (self.1.encode(), self.0.encode())
    }
}

trait Lender {
    type Loan<'a>: Debug
    where
        Self: 'a;
    fn lend(&self) -> Self::Loan<'_>;
    fn digits(&self) -> impl Iterator<Item = u32>;
}

impl Lender for String {
    type Loan<'a> = &'a str;
    fn lend(&self) -> &str {
        &self[1..]
    }
    fn digits(&self) -> impl Iterator<Item = u32> {
        self.chars().filter_map(|c| c.to_digit(10))
    }
}

fn show_lender<L: Lender>(lender: &L) {
    println!("{:?} {}", lender.lend(), lender.digits().sum::<u32>());
}

#[derive(Debug, Clone, Copy)]
struct Row<T, const N: usize>([T; N]);

impl<T: Copy + Add<Output = T>, const N: usize> Add for Row<T, N> {
    type Output = Self;
    fn add(mut self, other: Self) -> Self {
        for i in 0..N {
            self.0[i] = self.0[i] + other[i];
        }
        self
    }
}

impl<const N: usize> Mul<Row<u32, N>> for u32 {
    type Output = Row<u32, N>;
    fn mul(self, row: Row<u32, N>) -> Self::Output {
        Row(row.0.map(|n| n * self))
    }
}

impl<T, const N: usize> Index<usize> for Row<T, N> {
    type Output = T;
    fn index(&self, i: usize) -> &T {
        &self.0[i]
    }
}

struct Zero;
struct Next<N>(PhantomData<N>);

trait Count {
    const VALUE: u8;
    type Plus<M: Count>: Count;
}

impl Count for Zero {
    const VALUE: u8 = 0;
    type Plus<M: Count> = M;
}

impl<N: Count> Count for Next<N> {
    const VALUE: u8 = N::VALUE + 1;
    type Plus<M: Count> = Next<N::Plus<M>>;
}

fn flatten_all<I>(nested: I) -> Vec<<I::Item as IntoIterator>::Item>
where
    I: IntoIterator,
    I::Item: IntoIterator<Item: Ord>,
{
    let mut all: Vec<_> = nested.into_iter().flatten().collect();
    all.sort();
    all
}

trait Named {
    fn name(&self) -> &'static str {
        "trait"
    }
}

struct Both;
impl Named for Both {}
impl Named for &Both {
    fn name(&self) -> &'static str {
        "reference"
    }
}

const LEN: usize = <(u8, (u8, u8))>::WIDTH * 2;

fn main() {
    println!("{:?} {:?}", (65u8, (66u8, 67u8)).encode(), 68u8.twice());
    println!("{}", [0u8; LEN].len());
    show_lender(&"a1b22".to_string());
    println!("{:?}", 2 * (Row([1, 2]) + Row([10, 20])));
    println!("{}", <Next<Next<Zero>> as Count>::Plus::<Next<Zero>>::VALUE);
    println!("{:?}", flatten_all([vec![3, 1], vec![2]]));
    println!("{} {} {}", Both.name(), (&Both).name(), (&&Both).name());
}
