fn main() {
    for x in [2.5f64, -2.5, 0.49, 1e15 + 0.5] {
        println!("{} {} {} {} {} {}", x.floor(), x.ceil(), x.round(), x.trunc(), x.fract(), x.abs());
    }
    println!("{} {} {} {}", 2f64.sqrt(), 1.05f64.powi(2), f64::NAN.max(1.0), 7.5f32.clamp(0.0, 1.0));
    println!("{:.9} {:.9} {:.9} {:.9}", 1f64.exp(), 10f64.ln(), 2f64.powf(0.3), 1000f64.log10());
    println!("{:.9} {:.9} {:.9}", 1f64.sin(), std::f64::consts::PI.cos(), 1f64.atan2(2.0));
    let mut samples = vec![2.5, -1.0, f64::INFINITY, 0.0];
    samples.sort_by(f64::total_cmp);
    println!("{samples:?} {}", samples[..3].iter().sum::<f64>() / 3.0);
}
