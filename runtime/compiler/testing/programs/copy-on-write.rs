use std::borrow::{Borrow, Cow};
fn without_spaces(text: &str) -> Cow<'_, str> {
    if text.contains(' ') {
        text.replace(' ', "_").into()
    } else {
        text.into()
    }
}
fn clamp_all(values: &mut Cow<[i8]>) {
    for i in 0..values.len() {
        if values[i] < 0 {
            values.to_mut()[i] = 0;
        }
    }
}
fn length(text: impl Borrow<str>) -> usize {
    text.borrow().len()
}
fn main() {
    for text in ["plain", "two words"] {
        let result = without_spaces(text);
        println!("{result} {} {}", matches!(result, Cow::Borrowed(_)), length(result.clone().into_owned()));
    }
    let original = [1, -2, 3];
    let mut values = Cow::from(&original[..]);
    clamp_all(&mut values);
    println!("{original:?} {values:?}");
}
