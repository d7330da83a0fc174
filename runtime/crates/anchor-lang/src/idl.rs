//! Functions that the compiler runs to fill in the IDL. None is ever part of a program.

use crate::{Discriminator, Id, Owner, Owners};
use solana_program::sysvar::SysvarId;
use std::fmt::{self, Debug, Write};

#[repr(C)]
pub struct Buffer<const N: usize> {
    length: u16,
    bytes: [u8; N],
}

pub type Bytes = Buffer<256>;
pub type Text = Buffer<8192>;

impl<const N: usize> Buffer<N> {
    fn new() -> Self {
        Self { length: 0, bytes: [0; N] }
    }

    fn push(&mut self, bytes: &[u8]) {
        let start = self.length as usize;
        self.bytes[start..start + bytes.len()].copy_from_slice(bytes);
        self.length += bytes.len() as u16;
    }
}

impl Write for Text {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push(text.as_bytes());
        Ok(())
    }
}

pub fn bytes(value: &[u8]) -> Bytes {
    let mut buffer = Bytes::new();
    buffer.push(value);
    buffer
}

pub fn debug<T: Debug>(value: &T) -> Text {
    let mut buffer = Text::new();
    let _ = write!(buffer, "{value:?}");
    buffer
}

pub fn idl_program_id<T: Id>() -> Bytes {
    bytes(T::id().as_array())
}

pub fn idl_sysvar_id<T: SysvarId>() -> Bytes {
    bytes(T::id().as_array())
}

pub fn idl_owner<T: Owner>() -> Bytes {
    bytes(T::owner().as_array())
}

pub fn idl_owners<T: Owners>() -> Bytes {
    bytes(bytemuck::cast_slice(T::owners()))
}

pub fn idl_discriminator<T: Discriminator>() -> Bytes {
    bytes(&T::DISCRIMINATOR[..])
}
