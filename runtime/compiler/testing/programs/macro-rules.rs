macro_rules! maximum { ($only:expr) => { $only }; ($first:expr, $($rest:expr),+ $(,)?) => {{ let (a, b) = ($first, maximum!($($rest),+)); if a > b { a } else { b } }}; }
macro_rules! record {
    ($(#[$meta:meta])* $visibility:vis struct $name:ident { $($field:ident: $kind:ty = $default:expr),* }) => {
        $(#[$meta])* $visibility struct $name { $($field: $kind),* }
        impl $name { const FIELDS: &'static [&'static str] = &[$(stringify!($field)),*]; fn new() -> Self { Self { $($field: $default),* } } }
    };
}
macro_rules! count { () => { 0usize }; ($head:tt $($tail:tt)*) => { 1 + count!($($tail)*) }; }
macro_rules! table { ($($row:literal => [$($cell:expr),*]);*) => { $(println!("{}: {}", $row, 0 $(+ $cell)*);)* }; }
macro_rules! times_two {
    ($value:expr) => {
        $value * 2
    };
}
macro_rules! unless { ($pattern:pat = $value:expr => $body:block) => { if !matches!($value, $pattern) $body }; }
record! { #[derive(Debug)] pub struct Settings { depth: u8 = 3, name: &'static str = concat!("v", 1, '.', 5) } }
fn main() {
    let a = 100;
    println!("{} {} {}", maximum!(3, a, 7,), count!(a (b c) + 4), times_two!(1 + 2));
    println!("{:?} {:?}", Settings::new(), Settings::FIELDS);
    table!("odd" => [1, 3, 5]; "none" => []);
    unless!(Some(1 | 2) = Some(a) => { println!("neither"); });
    println!("{} {}", line!(), module_path!());
}
