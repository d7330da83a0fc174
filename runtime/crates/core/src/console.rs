//! Text output, which goes to the transaction's log.

use crate::fmt::{self, Arguments, Formatter};
use crate::heap::{self, Text};

extern "C" {
    fn sol_log_(message: *const u8, len: u64);
}

const LINE: *mut Text = heap::CONSOLE_LINE as *mut Text;

/// Logs one entry.
#[inline(always)]
pub const fn log(message: &str) {
    unsafe { sol_log_(message.as_ptr(), message.len() as u64) }
}

/// Logs each line that `arguments` completes, and keeps the rest for the next call.
#[inline(never)]
pub fn print(arguments: Arguments<'_>) {
    // Logging cannot fail, and `print!` has nobody to tell of a failing `Display`.
    let _ = Formatter::over(&mut (), |_, text| write(text)).write_arguments(&arguments);
}

pub fn write(mut text: &str) -> fmt::Result {
    let line = unsafe { &mut *LINE };
    while let Some(end) = text.as_bytes().iter().position(|byte| *byte == b'\n') {
        let (head, tail) = unsafe { (text.get_unchecked(..end), text.get_unchecked(end.wrapping_add(1)..)) };
        if line.len == 0 {
            log(head);
        } else {
            line.append(head)?;
            flush();
        }
        text = tail;
    }
    if text.is_empty() {
        Ok(())
    } else {
        line.append(text)
    }
}

/// Logs the unfinished line, if there is one.
#[inline]
pub const fn flush() {
    unsafe {
        let len = (*LINE).len;
        if len != 0 {
            (*LINE).len = 0;
            sol_log_((*LINE).start, len as u64);
        }
    }
}
