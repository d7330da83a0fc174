//! Recovery of the key that made an Ethereum-style signature.

use std::fmt;

pub const SECP256K1_SIGNATURE_LENGTH: usize = 64;
pub const SECP256K1_PUBLIC_KEY_LENGTH: usize = 64;

#[repr(transparent)]
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Secp256k1Pubkey(pub [u8; SECP256K1_PUBLIC_KEY_LENGTH]);

impl Secp256k1Pubkey {
    pub fn new(bytes: &[u8]) -> Self {
        Self(bytes.try_into().expect("Slice must be the same length as a Pubkey"))
    }

    pub fn to_bytes(self) -> [u8; SECP256K1_PUBLIC_KEY_LENGTH] {
        self.0
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Secp256k1RecoverError {
    InvalidHash,
    InvalidRecoveryId,
    InvalidSignature,
}

impl fmt::Display for Secp256k1RecoverError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::InvalidHash => "The hash provided to a secp256k1_recover is invalid",
            Self::InvalidRecoveryId => "The recovery_id provided to a secp256k1_recover is invalid",
            Self::InvalidSignature => "The signature provided to a secp256k1_recover is invalid",
        })
    }
}

impl std::error::Error for Secp256k1RecoverError {}

impl From<Secp256k1RecoverError> for u64 {
    fn from(error: Secp256k1RecoverError) -> u64 {
        error as u64 + 1
    }
}

pub fn secp256k1_recover(hash: &[u8], recovery_id: u8, signature: &[u8]) -> Result<Secp256k1Pubkey, Secp256k1RecoverError> {
    if hash.len() < 32 {
        return Err(Secp256k1RecoverError::InvalidHash);
    }
    if signature.len() < SECP256K1_SIGNATURE_LENGTH {
        return Err(Secp256k1RecoverError::InvalidSignature);
    }
    let mut key = [0; SECP256K1_PUBLIC_KEY_LENGTH];
    let status = unsafe {
        crate::syscalls::sol_secp256k1_recover(hash.as_ptr(), recovery_id as u64, signature.as_ptr(), key.as_mut_ptr())
    };
    match status {
        0 => Ok(Secp256k1Pubkey(key)),
        1 => Err(Secp256k1RecoverError::InvalidHash),
        2 => Err(Secp256k1RecoverError::InvalidRecoveryId),
        _ => Err(Secp256k1RecoverError::InvalidSignature),
    }
}
