use std::{mem::MaybeUninit, ptr, slice};
unsafe fn sum(mut cursor: *const u16, end: *const u16) -> u32 {
    let mut total = 0;
    while cursor < end {
        total += *cursor as u32;
        cursor = cursor.add(1);
    }
    total
}
fn main() {
    let mut words = [1u16, 2, 3, 4, 5];
    let start = words.as_mut_ptr();
    unsafe {
        *start.offset(2) = 0x0a0b;
        ptr::swap(start, start.add(4));
        ptr::copy(start, start.add(1), 3);
        println!("{} {}", sum(start, start.add(5)), start.add(4).offset_from(start));
        println!(
            "{:?} {:#x}",
            slice::from_raw_parts(start.cast::<u8>().add(4), 4),
            start.cast::<u8>().add(5).cast::<u32>().read_unaligned()
        );
        ((start as usize + 2) as *mut u16).write_volatile(77);
    }
    println!("{words:?} {:?}", unsafe { ptr::null::<u8>().as_ref() });
    let mut pair = MaybeUninit::<(u8, String)>::uninit();
    let pair = unsafe {
        (&raw mut (*pair.as_mut_ptr()).0).write(1);
        ptr::addr_of_mut!((*pair.as_mut_ptr()).1).write("late".into());
        pair.assume_init()
    };
    let raw = Box::into_raw(Box::new(pair));
    let copy = words;
    println!("{:?} {}", unsafe { Box::from_raw(raw) }, ptr::eq(&copy, &words));
}
