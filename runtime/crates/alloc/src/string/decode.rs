//! Strings from bytes and from UTF-16.

use super::String;
use crate::borrow::Cow;
use crate::vec::Vec;
use core::fmt;
use core::str::{self, Utf8Error};

impl String {
    #[inline]
    pub fn from_utf8(vec: Vec<u8>) -> Result<String, FromUtf8Error> {
        match str::from_utf8(&vec) {
            Ok(_) => Ok(String { bytes: vec }),
            Err(error) => Err(FromUtf8Error { bytes: vec, error }),
        }
    }

    /// Puts U+FFFD in place of whatever is not UTF-8.
    pub fn from_utf8_lossy(v: &[u8]) -> Cow<'_, str> {
        let mut text = String::new();
        for chunk in v.utf8_chunks() {
            if chunk.valid().len() == v.len() {
                return Cow::Borrowed(chunk.valid());
            }
            text.push_str(chunk.valid());
            if !chunk.invalid().is_empty() {
                text.push_str("\u{fffd}");
            }
        }
        Cow::Owned(text)
    }

    pub fn from_utf16(v: &[u16]) -> Result<String, FromUtf16Error> {
        char::decode_utf16(v.iter().copied()).map(|c| c.map_err(|_| FromUtf16Error(()))).collect()
    }

    pub fn from_utf16_lossy(v: &[u16]) -> String {
        char::decode_utf16(v.iter().copied()).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    }
}

/// Bytes were not UTF-8. They can be had back.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromUtf8Error {
    bytes: Vec<u8>,
    error: Utf8Error,
}

impl FromUtf8Error {
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
    pub fn utf8_error(&self) -> Utf8Error {
        self.error
    }
}

impl fmt::Display for FromUtf8Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.error, f)
    }
}

impl core::error::Error for FromUtf8Error {}

#[derive(Debug)]
pub struct FromUtf16Error(());

core::__error!(FromUtf16Error, |_| "invalid utf-16: lone surrogate found");

impl TryFrom<Vec<u8>> for String {
    type Error = FromUtf8Error;
    fn try_from(bytes: Vec<u8>) -> Result<String, FromUtf8Error> {
        String::from_utf8(bytes)
    }
}
