use std::num::NonZeroU32;
#[derive(Debug, Clone, Copy, PartialEq)]
enum Light {
    Red,
    Amber,
    Green,
}
#[derive(Debug, Clone, PartialEq)]
enum Signal {
    Off,
    Lit(Light),
    Broken,
}
#[derive(Debug, Clone)]
enum Message {
    Quit,
    Text(String),
    Pause,
    Code(u8),
}
fn main() {
    println!(
        "{} {} {} {}",
        size_of::<Option<&u8>>(),
        size_of::<Option<Option<bool>>>(),
        size_of::<Option<NonZeroU32>>(),
        size_of::<Option<char>>()
    );
    println!(
        "{} {} {} {}",
        size_of::<Option<Signal>>(),
        size_of::<Option<[u8; 32]>>(),
        size_of::<Option<u64>>(),
        size_of::<(u8, u32, u8)>()
    );
    let signals = std::hint::black_box([
        None,
        Some(Signal::Off),
        Some(Signal::Lit(Light::Red)),
        Some(Signal::Lit(Light::Green)),
        Some(Signal::Broken),
    ]);
    for signal in &signals {
        println!("{signal:?} {}", *signal == Some(Signal::Lit(Light::Amber)));
    }
    println!("{:?}", [None, Some(None), Some(Some(false)), Some(Some(true))].to_vec());
    println!(
        "{:?} {:?}",
        [0, 5].map(NonZeroU32::new),
        vec![Some(Message::Quit), None, Some(Message::Text("hi".into())), Some(Message::Pause), Some(Message::Code(1))]
            .clone()
    );
}
