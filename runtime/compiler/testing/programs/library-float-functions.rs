// The elementary functions, to the digits on which every good implementation agrees, and at their special points.
type Unary = fn(f64) -> f64;

const FUNCTIONS: [(&str, Unary); 21] = [
    ("sqrt", f64::sqrt),
    ("cbrt", f64::cbrt),
    ("exp", f64::exp),
    ("exp2", f64::exp2),
    ("exp_m1", f64::exp_m1),
    ("ln", f64::ln),
    ("log2", f64::log2),
    ("log10", f64::log10),
    ("ln_1p", f64::ln_1p),
    ("sin", f64::sin),
    ("cos", f64::cos),
    ("tan", f64::tan),
    ("asin", f64::asin),
    ("acos", f64::acos),
    ("atan", f64::atan),
    ("sinh", f64::sinh),
    ("cosh", f64::cosh),
    ("tanh", f64::tanh),
    ("asinh", f64::asinh),
    ("acosh", f64::acosh),
    ("atanh", f64::atanh),
];

fn main() {
    let special = [0.0, -0.0, 1.0, -1.0, f64::INFINITY, f64::NEG_INFINITY, f64::NAN];
    let ordinary =
        [1e-300, -3e-9, 0.1, -0.49, 0.75, 0.999, 1.001, std::f64::consts::PI, -27.0, 700.5, -745.0, 1e22, 1e300];
    for (name, function) in FUNCTIONS {
        print!("{name}:");
        for x in special.into_iter().chain(ordinary) {
            print!(" {:.12e}", function(x));
        }
        println!();
    }
    for x in special.into_iter().chain([0.5, -2.0, 1.0001, 10.0]) {
        for y in special.into_iter().chain([0.5, -3.0, 365.0]) {
            print!(" {:.12e}/{:.12e}/{:.12e}", x.powf(y), x.atan2(y), x.hypot(y));
        }
        println!();
    }
    // These have exact answers.
    println!(
        "{:?}",
        [1000f64.log10(), 1024f64.log2(), 27f64.cbrt(), 10f64.powf(15.0), 81f64.powf(0.25), 3f64.hypot(4.0)]
    );
    println!("{:?}", [0.1f64.mul_add(10.0, -1.0), 1e200f64.mul_add(1e-200, 1e-40), 3f64.mul_add(-2.0, 6.0)]);
    for x in [-2.5, -0.5, -0.2, 0.49999999999999994, 1.5, 4503599627370497.0, 1e300f64] {
        println!(
            "{:?}",
            [x.floor(), x.ceil(), x.round(), x.round_ties_even(), x.trunc(), x.fract(), x.rem_euclid(2.0)]
        );
    }
}
