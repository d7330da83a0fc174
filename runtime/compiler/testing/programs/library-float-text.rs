// Prints and parses seeded floats of every size, and checks that the shortest form reads back.
use std::fmt::Write;

const ROUNDS: usize = 20;

/// Keeps the last piece of text, in a buffer that is reused.
struct Line(String, u64);

impl Line {
    fn show(&mut self, text: std::fmt::Arguments) -> &str {
        self.0.clear();
        self.0.write_fmt(text).unwrap();
        self.1 = self.0.bytes().fold(self.1, |hash, byte| (hash ^ byte as u64).wrapping_mul(0x100000001b3));
        &self.0
    }
}

fn main() {
    let mut state = 0x2545f4914f6cdd1du64;
    let mut random = || {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        state
    };
    let mut line = Line(String::with_capacity(1200), 0);
    for round in 0..ROUNDS {
        let bits = random();
        let ordinary = (bits % 2_000_000) as f64 / [1.0, 8.0, 1000.0, 3e7][round % 4];
        for double in [f64::from_bits(bits), f64::from_bits(bits >> (round % 64)), f64::from_bits(bits << 52), ordinary]
        {
            let back: f64 = line.show(format_args!("{double:?}")).parse().unwrap();
            assert!(back.to_bits() == double.to_bits() || double.is_nan(), "{double:?}");
            let places = round % 25;
            let rounded: f64 = line.show(format_args!("{double:.places$e}")).parse().unwrap();
            let narrowed: f32 = line.0.parse().unwrap();
            line.show(format_args!(
                "{:x} {:x} {double:.places$} {double:+012.1}",
                rounded.abs().to_bits(),
                narrowed.abs().to_bits()
            ));
        }
        for single in [f32::from_bits(bits as u32), f32::from_bits((bits as u32) << 23), ordinary as f32] {
            let back: f32 = line.show(format_args!("{single}")).parse().unwrap();
            assert!(back.to_bits() == single.to_bits() || single.is_nan(), "{single:?}");
            line.show(format_args!("{single:?} {single:E} {single:.3}"));
        }
        if round % 10 == 9 {
            println!("{:016x}", line.1);
        }
    }
    for edge in
        [0.0, -0.0, 0.5, 1.5, 2.5, 0.05, 0.95, 9.995, 1e-4, 9.9e-5, 1e16, 1e23, 5e-324, f64::MIN_POSITIVE, f64::MAX]
    {
        println!("{edge:?} {edge:e} {edge:.0e} {:.0} {:.1} {:.2}", edge.min(1e23), edge.min(1e23), edge.min(1e23));
    }
    println!("{:>6} {:+} {:06} {:<5}|", f64::NAN, f64::NAN, f64::NEG_INFINITY, f32::INFINITY);
    println!("{}", line.show(format_args!("{:.1080}", 5e-324)).trim_matches(['0', '.']).len());
    let halfway = "1.00000000000000011102230246251565404236316680908203125";
    let above = format!("{halfway}{}1", "0".repeat(900));
    for text in [
        "",
        ".",
        "1.",
        ".5",
        "-.5e1",
        "1e",
        "1e+2",
        "1_0",
        "+inf",
        "-Infinity",
        "nan",
        "1e400",
        "1e-400",
        halfway,
        &above,
    ] {
        println!("{:?}", text.parse::<f64>().map_err(|error| error.to_string()));
    }
    for text in
        ["2.4703282292062327e-324", "2.4703282292062328e-324", "1.7976931348623158e308", "1.797693134862315808e308"]
    {
        println!("{:?}", text.parse::<f64>());
    }
}
