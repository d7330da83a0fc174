//! Reads at a moving offset, for the layouts of system variables.

use crate::pubkey::Pubkey;
use crate::sanitize::SanitizeError;

fn read_array<const N: usize>(current: &mut usize, data: &[u8]) -> Result<[u8; N], SanitizeError> {
    let mut bytes = [0; N];
    bytes.copy_from_slice(take(current, data, N)?);
    Ok(bytes)
}

fn take<'a>(current: &mut usize, data: &'a [u8], length: usize) -> Result<&'a [u8], SanitizeError> {
    let end = current.saturating_add(length);
    let bytes = data.get(*current..end).ok_or(SanitizeError::IndexOutOfBounds)?;
    *current = end;
    Ok(bytes)
}

pub fn read_u8(current: &mut usize, data: &[u8]) -> Result<u8, SanitizeError> {
    read_array(current, data).map(u8::from_le_bytes)
}

pub fn read_u16(current: &mut usize, data: &[u8]) -> Result<u16, SanitizeError> {
    read_array(current, data).map(u16::from_le_bytes)
}

pub fn read_pubkey(current: &mut usize, data: &[u8]) -> Result<Pubkey, SanitizeError> {
    read_array(current, data).map(Pubkey::new_from_array)
}

pub fn read_slice(current: &mut usize, data: &[u8], length: usize) -> Result<Vec<u8>, SanitizeError> {
    Ok(take(current, data, length)?.to_vec())
}

pub fn append_u8(buffer: &mut Vec<u8>, value: u8) {
    buffer.push(value);
}

pub fn append_u16(buffer: &mut Vec<u8>, value: u16) {
    buffer.extend_from_slice(&value.to_le_bytes());
}

pub fn append_slice(buffer: &mut Vec<u8>, bytes: &[u8]) {
    buffer.extend_from_slice(bytes);
}
