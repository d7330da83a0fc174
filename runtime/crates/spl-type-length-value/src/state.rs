use crate::error::TlvError;
use crate::variable_len_pack::VariableLenPack;
use bytemuck::Pod;
use solana_program::program_error::ProgramError;
use spl_discriminator::{ArrayDiscriminator, SplDiscriminate};
use spl_pod::bytemuck::{pod_from_bytes, pod_from_bytes_mut};
use std::ops::Range;

const HEADER_LENGTH: usize = 12;

type Result<T> = std::result::Result<T, ProgramError>;

/// Each entry's type, and where its value lies.
fn entries(data: &[u8]) -> Result<Vec<(ArrayDiscriminator, Range<usize>)>> {
    let mut found = Vec::new();
    let mut start = 0;
    while data[start..].iter().take(ArrayDiscriminator::LENGTH).any(|byte| *byte != 0) {
        let header = data.get(start..start + HEADER_LENGTH).ok_or(ProgramError::InvalidAccountData)?;
        let length = u32::from_le_bytes([header[8], header[9], header[10], header[11]]) as usize;
        let value = start + HEADER_LENGTH..start + HEADER_LENGTH + length;
        if value.end > data.len() {
            return Err(ProgramError::InvalidAccountData);
        }
        start = value.end;
        found.push((ArrayDiscriminator::try_from(&header[..8])?, value));
    }
    Ok(found)
}

fn used_length(data: &[u8]) -> Result<usize> {
    Ok(entries(data)?.last().map_or(0, |entry| entry.1.end))
}

fn find(data: &[u8], wanted: ArrayDiscriminator) -> Result<Range<usize>> {
    match entries(data)?.into_iter().find(|entry| entry.0 == wanted) {
        Some(entry) => Ok(entry.1),
        None if used_length(data)? + HEADER_LENGTH <= data.len() => Err(TlvError::TypeNotFound.into()),
        None => Err(ProgramError::InvalidAccountData),
    }
}

pub trait TlvState {
    fn get_data(&self) -> &[u8];

    fn get_first_bytes<V: SplDiscriminate>(&self) -> Result<&[u8]> {
        Ok(&self.get_data()[find(self.get_data(), V::SPL_DISCRIMINATOR)?])
    }

    fn get_first_value<V: SplDiscriminate + Pod>(&self) -> Result<&V> {
        pod_from_bytes(self.get_first_bytes::<V>()?)
    }

    fn get_first_variable_len_value<V: SplDiscriminate + VariableLenPack>(&self) -> Result<V> {
        V::unpack_from_slice(self.get_first_bytes::<V>()?)
    }

    fn get_discriminators(&self) -> Result<Vec<ArrayDiscriminator>> {
        Ok(entries(self.get_data())?.into_iter().map(|entry| entry.0).collect())
    }

    /// The bytes that an entry takes besides its value.
    fn get_base_len() -> usize {
        HEADER_LENGTH
    }
}

#[derive(Debug, PartialEq)]
pub struct TlvStateBorrowed<'data>(&'data [u8]);

impl<'data> TlvStateBorrowed<'data> {
    pub fn unpack(data: &'data [u8]) -> Result<Self> {
        entries(data)?;
        Ok(Self(data))
    }
}

impl TlvState for TlvStateBorrowed<'_> {
    fn get_data(&self) -> &[u8] {
        self.0
    }
}

#[derive(Debug, PartialEq)]
pub struct TlvStateMut<'data>(&'data mut [u8]);

impl TlvState for TlvStateMut<'_> {
    fn get_data(&self) -> &[u8] {
        self.0
    }
}

impl<'data> TlvStateMut<'data> {
    pub fn unpack(data: &'data mut [u8]) -> Result<Self> {
        entries(data)?;
        Ok(Self(data))
    }

    pub fn get_first_bytes_mut<V: SplDiscriminate>(&mut self) -> Result<&mut [u8]> {
        let value = find(self.0, V::SPL_DISCRIMINATOR)?;
        Ok(&mut self.0[value])
    }

    pub fn get_first_value_mut<V: SplDiscriminate + Pod>(&mut self) -> Result<&mut V> {
        pod_from_bytes_mut(self.get_first_bytes_mut::<V>()?)
    }

    /// Adds an entry, and gives its value with the number of earlier entries of its type.
    pub fn alloc<V: SplDiscriminate>(&mut self, length: usize, allow_repetition: bool) -> Result<(&mut [u8], usize)> {
        let repetitions = entries(self.0)?.iter().filter(|entry| entry.0 == V::SPL_DISCRIMINATOR).count();
        if repetitions > 0 && !allow_repetition {
            return Err(TlvError::TypeAlreadyExists.into());
        }
        let start = used_length(self.0)?;
        let entry = self.0.get_mut(start..start + HEADER_LENGTH + length).ok_or(ProgramError::InvalidAccountData)?;
        entry[..8].copy_from_slice(V::SPL_DISCRIMINATOR.as_slice());
        entry[8..HEADER_LENGTH].copy_from_slice(&(length as u32).to_le_bytes());
        Ok((&mut entry[HEADER_LENGTH..], repetitions))
    }

    pub fn init_value<V: SplDiscriminate + Pod + Default>(&mut self, allow_repetition: bool) -> Result<(&mut V, usize)> {
        let (bytes, repetitions) = self.alloc::<V>(std::mem::size_of::<V>(), allow_repetition)?;
        let value = pod_from_bytes_mut(bytes)?;
        *value = V::default();
        Ok((value, repetitions))
    }

    pub fn pack_first_variable_len_value<V: SplDiscriminate + VariableLenPack>(&mut self, value: &V) -> Result<()> {
        value.pack_into_slice(self.get_first_bytes_mut::<V>()?)
    }

    /// Changes the length of an entry's value, moving the entries after it.
    pub fn realloc_first<V: SplDiscriminate>(&mut self, length: usize) -> Result<&mut [u8]> {
        let value = find(self.0, V::SPL_DISCRIMINATOR)?;
        let used = used_length(self.0)?;
        let end = value.start + length;
        let new_used = used - value.end + end;
        if new_used > self.0.len() {
            return Err(ProgramError::InvalidAccountData);
        }
        self.0.copy_within(value.end..used, end);
        self.0[if end > value.end { value.end..end } else { new_used..used }].fill(0);
        self.0[value.start - 4..value.start].copy_from_slice(&(length as u32).to_le_bytes());
        Ok(&mut self.0[value.start..end])
    }
}
