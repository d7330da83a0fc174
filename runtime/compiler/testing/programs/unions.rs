use std::mem::ManuallyDrop;
#[repr(C)]
#[derive(Clone, Copy)]
union Word {
    whole: u32,
    halves: [u16; 2],
    real: f32,
    low: u8,
}
union Either {
    number: u64,
    text: ManuallyDrop<String>,
}
const ONE: u32 = unsafe { Word { real: 1.0 }.whole };
fn main() {
    let mut word = Word { whole: 0x1122_3344 };
    word.low = 0xff;
    unsafe {
        word.halves[1] += 1;
        println!("{:#x} {ONE:#x} {}", word.whole, size_of::<Word>());
        match word {
            Word { low: 0 } => println!("zero"),
            Word { halves: [low, _] } => println!("{low:#x}"),
        }
        let mut either = Either { number: 4 };
        either.text = ManuallyDrop::new(either.number.to_string());
        println!("{}", ManuallyDrop::into_inner(either.text));
    }
}
