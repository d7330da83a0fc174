//! Turning values into text.

use crate::string::String;
use core::heap::{self, Text};

pub use core::fmt::*;

/// What `format!` calls.
#[must_use]
#[inline(never)]
pub fn format(args: Arguments<'_>) -> String {
    let (text, result) = Text::format(&args);
    if result.is_err() {
        // The location is left out, as the panic's machinery would be most of a small program.
        core::console::log("a formatting trait implementation returned an error when the underlying stream did not");
        core::intrinsics::abort();
    }
    unsafe {
        heap::shrink(text.start, text.capacity, text.len);
        String::from_raw_parts(text.start, text.len, text.len)
    }
}
