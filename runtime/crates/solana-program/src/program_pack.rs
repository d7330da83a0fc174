//! State with a fixed length and a hand-written layout.

use crate::program_error::ProgramError;

pub trait IsInitialized {
    fn is_initialized(&self) -> bool;
}

pub trait Sealed: Sized {}

pub trait Pack: Sealed {
    /// The length in bytes.
    const LEN: usize;

    fn pack_into_slice(&self, target: &mut [u8]);

    fn unpack_from_slice(source: &[u8]) -> Result<Self, ProgramError>;

    fn get_packed_len() -> usize {
        Self::LEN
    }

    /// Reads the state, which must be initialised.
    fn unpack(input: &[u8]) -> Result<Self, ProgramError>
    where
        Self: IsInitialized,
    {
        let result = Self::unpack_unchecked(input);
        match &result {
            Ok(state) if !state.is_initialized() => Err(ProgramError::UninitializedAccount),
            _ => result,
        }
    }

    fn unpack_unchecked(input: &[u8]) -> Result<Self, ProgramError> {
        if input.len() != Self::LEN {
            return Err(ProgramError::InvalidAccountData);
        }
        Self::unpack_from_slice(input)
    }

    fn pack(state: Self, target: &mut [u8]) -> Result<(), ProgramError> {
        if target.len() != Self::LEN {
            return Err(ProgramError::InvalidAccountData);
        }
        state.pack_into_slice(target);
        Ok(())
    }
}
