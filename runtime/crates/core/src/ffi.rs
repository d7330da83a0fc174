//! C's types.

#![allow(non_camel_case_types)]

use crate::fmt;
use crate::str::Utf8Error;

pub type c_char = i8;
pub type c_schar = i8;
pub type c_uchar = u8;
pub type c_short = i16;
pub type c_ushort = u16;
pub type c_int = i32;
pub type c_uint = u32;
pub type c_long = i64;
pub type c_ulong = u64;
pub type c_longlong = i64;
pub type c_ulonglong = u64;
pub type c_float = f32;
pub type c_double = f64;

/// What a `void *` points to.
#[repr(transparent)]
pub struct c_void(u8);

/// Bytes that end with their only zero, as `c"…"` gives.
#[lang = "c_str"]
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct CStr([u8]);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FromBytesWithNulError {
    InteriorNul { position: usize },
    NotNulTerminated,
}

__error!(FromBytesWithNulError, |error| match error {
    FromBytesWithNulError::InteriorNul { .. } => "data provided contains an interior nul byte",
    FromBytesWithNulError::NotNulTerminated => "data provided is not nul terminated",
});

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromBytesUntilNulError(());

__error!(FromBytesUntilNulError, |_| "data provided does not contain a nul");

impl CStr {
    pub const unsafe fn from_bytes_with_nul_unchecked(bytes: &[u8]) -> &CStr {
        &*(bytes as *const [u8] as *const CStr)
    }

    pub const unsafe fn from_ptr<'a>(ptr: *const c_char) -> &'a CStr {
        let mut len = 0;
        while *ptr.add(len) != 0 {
            len += 1;
        }
        CStr::from_bytes_with_nul_unchecked(crate::slice::from_raw_parts(ptr as *const u8, len + 1))
    }

    pub const fn from_bytes_until_nul(bytes: &[u8]) -> Result<&CStr, FromBytesUntilNulError> {
        let end = bytes.iter().position(|byte| *byte == 0).ok_or(FromBytesUntilNulError(()))?;
        Ok(unsafe { CStr::from_bytes_with_nul_unchecked(&bytes[..=end]) })
    }

    pub const fn from_bytes_with_nul(bytes: &[u8]) -> Result<&CStr, FromBytesWithNulError> {
        match CStr::from_bytes_until_nul(bytes) {
            Ok(text) if text.0.len() == bytes.len() => Ok(text),
            Ok(text) => Err(FromBytesWithNulError::InteriorNul { position: text.count_bytes() }),
            Err(_) => Err(FromBytesWithNulError::NotNulTerminated),
        }
    }

    pub const fn as_ptr(&self) -> *const c_char {
        self.0.as_ptr() as *const c_char
    }
    pub const fn count_bytes(&self) -> usize {
        self.0.len() - 1
    }
    pub const fn is_empty(&self) -> bool {
        self.0.len() == 1
    }
    pub const fn to_bytes(&self) -> &[u8] {
        unsafe { self.0.get_unchecked(..self.count_bytes()) }
    }
    pub const fn to_bytes_with_nul(&self) -> &[u8] {
        &self.0
    }
    pub const fn to_str(&self) -> Result<&str, Utf8Error> {
        crate::str::from_utf8(self.to_bytes())
    }
}

impl fmt::Debug for CStr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.to_bytes().escape_ascii())
    }
}

impl AsRef<CStr> for CStr {
    fn as_ref(&self) -> &CStr {
        self
    }
}
