use std::mem::{offset_of, transmute};
#[repr(C)]
#[derive(Clone, Copy)]
struct Header {
    kind: u8,
    length: u32,
    flags: u16,
    owner: u64,
}
#[repr(C, packed)]
#[derive(Clone, Copy, Debug)]
struct Packed {
    kind: u8,
    amount: u64,
    fee: u16,
}
#[repr(transparent)]
struct Wrapper(u32);
#[repr(u8)]
#[derive(Debug)]
enum Command {
    Stop = 3,
    Move(u16) = 7,
    Turn { by: i8 },
}
#[repr(i16)]
#[derive(Debug, Clone, Copy)]
enum Code {
    Low = -300,
    High = 300,
}
fn main() {
    println!(
        "{} {} {} {}",
        size_of::<Header>(),
        align_of::<Header>(),
        offset_of!(Header, flags),
        offset_of!(Header, owner)
    );
    let mut packed = Packed { kind: 1, amount: 0x0102_0304_0506, fee: 9 };
    packed.amount += 1;
    println!("{packed:?} {:?} {}", unsafe { transmute::<Packed, [u8; 11]>(packed) }, { packed.fee });
    for command in [Command::Stop, Command::Move(1), Command::Turn { by: -1 }] {
        println!("{}", unsafe { *(&command as *const Command as *const u8) });
    }
    println!("{:?} {} {}", unsafe { transmute::<i16, Code>(-300) }, Code::High as u8, unsafe {
        transmute::<Wrapper, f32>(Wrapper(0x4048_0000))
    });
}
