//! The eight bytes by which SPL's interfaces tell instructions and data apart.

use solana_program::program_error::ProgramError;

/// Derives `SplDiscriminate` from the hash of `#[discriminator_hash_input("...")]`.
#[builtin_macro]
#[macro_export]
macro_rules! SplDiscriminate { () => {}; }

pub mod discriminator {
    pub use super::{ArrayDiscriminator, SplDiscriminate};
}

pub trait SplDiscriminate {
    const SPL_DISCRIMINATOR: ArrayDiscriminator;
    const SPL_DISCRIMINATOR_SLICE: &'static [u8] = Self::SPL_DISCRIMINATOR.as_slice();
}

#[repr(transparent)]
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ArrayDiscriminator([u8; 8]);

unsafe impl bytemuck::Zeroable for ArrayDiscriminator {}
unsafe impl bytemuck::Pod for ArrayDiscriminator {}

impl ArrayDiscriminator {
    pub const LENGTH: usize = 8;
    pub const UNINITIALIZED: Self = Self([0; 8]);

    pub const fn new(bytes: [u8; 8]) -> Self {
        Self(bytes)
    }

    pub const fn as_slice(&self) -> &[u8] {
        &self.0
    }

    pub fn new_with_hash_input(text: &str) -> Self {
        let [a, b, c, d, e, f, g, h, ..] = solana_program::hash::hash(text.as_bytes()).to_bytes();
        Self([a, b, c, d, e, f, g, h])
    }
}

impl AsRef<[u8]> for ArrayDiscriminator {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl From<[u8; 8]> for ArrayDiscriminator {
    fn from(bytes: [u8; 8]) -> Self {
        Self(bytes)
    }
}

impl From<ArrayDiscriminator> for [u8; 8] {
    fn from(discriminator: ArrayDiscriminator) -> Self {
        discriminator.0
    }
}

impl From<u64> for ArrayDiscriminator {
    fn from(number: u64) -> Self {
        Self(number.to_le_bytes())
    }
}

impl From<ArrayDiscriminator> for u64 {
    fn from(discriminator: ArrayDiscriminator) -> Self {
        u64::from_le_bytes(discriminator.0)
    }
}

impl TryFrom<&[u8]> for ArrayDiscriminator {
    type Error = ProgramError;

    fn try_from(bytes: &[u8]) -> Result<Self, ProgramError> {
        bytes.try_into().map(Self).map_err(|_| ProgramError::InvalidAccountData)
    }
}
