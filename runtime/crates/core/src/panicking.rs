//! What a panic does: log its message, then end the program through `sol_panic_`, which reports the location.

use crate::console;
use crate::fmt::{Argument, Arguments, Debug};
use crate::intrinsics::{self, wrapping_add};
use crate::mem::MaybeUninit;

extern "C" {
    fn sol_panic_(file: *const u8, len: u64, line: u64, column: u64) -> !;
}

/// Every panic ends here, which is how the evaluator of constants finds the message.
#[lang = "panic"]
#[cold]
#[inline(never)]
#[track_caller]
pub const fn panic(message: &'static str) -> ! {
    console::flush();
    console::log(message);
    let location = intrinsics::caller_location();
    let file = location.file();
    unsafe { sol_panic_(file.as_ptr(), file.len() as u64, location.line() as u64, location.column() as u64) }
}

#[inline(always)]
#[track_caller]
pub const fn panic_str(message: &str) -> ! {
    // The message outlives the program, which ends here.
    panic(unsafe { &*(message as *const str) })
}

#[cold]
#[inline(never)]
#[track_caller]
pub const fn panic_fmt(message: Arguments<'_>) -> ! {
    let (text, _) = crate::heap::Text::format(&message);
    panic(unsafe { &*intrinsics::make_pointer::<str>(text.start, text.len) })
}

/// Panics with `message: value`.
#[cold]
#[inline(never)]
#[track_caller]
pub fn panic_with_value(message: &str, value: Argument<'_>) -> ! {
    panic_fmt(Arguments { __template: "\x7f\x02: \x7f", __values: &[Argument::verbatim(&message), value] })
}

/// Panics with `first` and `second` in place of each `#` in `template`, without the code that `fmt` would bring.
#[cold]
#[inline(never)]
#[track_caller]
pub const fn panic_with_numbers(template: &'static str, first: usize, mut second: usize) -> ! {
    let mut buffer = MaybeUninit::<[u8; 160]>::uninit();
    unsafe {
        // Digits come out last first, so the whole message is written backwards.
        let end = (buffer.as_mut_ptr() as *mut u8).add(160);
        let mut out = end;
        let mut from = template.as_ptr().add(template.len());
        while from != template.as_ptr() {
            from = from.sub(1);
            if *from != b'#' {
                out = out.sub(1);
                *out = *from;
                continue;
            }
            loop {
                out = out.sub(1);
                *out = wrapping_add(second % 10, 48) as u8;
                second /= 10;
                if second == 0 {
                    break;
                }
            }
            second = first;
        }
        panic(&*intrinsics::make_pointer::<str>(out, intrinsics::wrapping_sub(end as usize, out as usize)))
    }
}

#[lang = "panic_bounds_check"]
#[cold]
#[inline(never)]
#[track_caller]
pub const fn panic_bounds_check(index: usize, len: usize) -> ! {
    panic_with_numbers("index out of bounds: the len is # but the index is #", len, index)
}

#[cold]
#[inline(never)]
#[track_caller]
pub fn assert_failed(operator: &str, left: &dyn Debug, right: &dyn Debug) -> ! {
    panic!("assertion `left {operator} right` failed\n  left: {left:?}\n right: {right:?}")
}

#[cold]
#[inline(never)]
#[track_caller]
pub fn assert_failed_with(operator: &str, left: &dyn Debug, right: &dyn Debug, message: Arguments<'_>) -> ! {
    panic!("assertion `left {operator} right` failed: {message}\n  left: {left:?}\n right: {right:?}")
}
