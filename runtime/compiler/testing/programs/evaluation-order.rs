fn note<T>(label: &str, value: T) -> T {
    print!("{label} ");
    value
}
fn replace_first(pair: &mut (u64, [u64; 6]), with: [u64; 6]) -> u64 {
    pair.1[0] = 100;
    with[0]
}
#[derive(Debug)]
struct Wide {
    a: [u64; 6],
    b: [u64; 6],
}
fn crossed(wide: &Wide) -> Wide {
    Wide { a: wide.b, b: wide.a }
}
fn main() {
    let mut list = [0; 3];
    list[note("index", 1)] = note("value", 5);
    list[note("index", 2)] += note("addend", 1);
    let _ = note("a", false) && note("b", true) || note("c", true) & note("d", false);
    let _ = Wide { b: note("b", [0; 6]), a: note("a", [0; 6]) };
    println!("{list:?}");
    let mut n = 1;
    let sum =
        n + {
            n = 10;
            n
        } + n;
    let mut pair = (0, [1; 6]);
    let before = (pair.1, {
        pair.1[1] = 2;
        pair.1
    });
    let copy = pair.1;
    println!("{sum} {before:?} {}", replace_first(&mut pair, copy));
    let mut wide = Wide { a: [1; 6], b: [2; 6] };
    wide = crossed(&wide);
    wide = Wide { a: wide.b, b: wide.a.map(|n| n + 1) };
    println!("{wide:?}");
}
