//! Errors are built without `core::fmt`, which would cost every program several kilobytes.

use std::io::{Error, ErrorKind};

#[cfg(borsh_v0)]
const BAD_BYTES: ErrorKind = ErrorKind::InvalidInput;
#[cfg(not(borsh_v0))]
const BAD_BYTES: ErrorKind = ErrorKind::InvalidData;

#[cold]
#[inline(never)]
pub(crate) fn invalid(message: &'static str) -> Error {
    Error::from_static(BAD_BYTES, message)
}

#[cold]
#[inline(never)]
pub(crate) fn unread_bytes() -> Error {
    Error::from_static(ErrorKind::InvalidData, "Not all bytes read")
}

#[cold]
#[inline(never)]
pub(crate) fn failed_read(error: Error) -> Error {
    match error.kind() {
        ErrorKind::UnexpectedEof => invalid("Unexpected length of input"),
        _ => error,
    }
}

#[cold]
#[inline(never)]
pub(crate) fn invalid_byte(before: &str, byte: u8, after: &str) -> Error {
    let digits = [b'0' + byte / 100, b'0' + byte / 10 % 10, b'0' + byte % 10];
    let leading_zeros = (byte < 100) as usize + (byte < 10) as usize;
    let mut message = String::from(before);
    message.push_str(unsafe { std::str::from_utf8_unchecked(&digits[leading_zeros..]) });
    message.push_str(after);
    invalid(message.leak())
}

#[cold]
pub fn unknown_variant(tag: u8) -> Error {
    #[cfg(borsh_v0_9)]
    return invalid_byte("Unexpected variant index: ", tag, "");
    #[cfg(not(borsh_v0_9))]
    invalid_byte("Unexpected variant tag: ", tag, "")
}
