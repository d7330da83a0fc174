//! Hashes that the runtime computes: SHA-256 here, Keccak-256 in `keccak` and BLAKE3 in `blake3`.

use crate::base58::{self, DecodeError};
use borsh::{BorshDeserialize, BorshSerialize};
use std::fmt;

pub const HASH_BYTES: usize = 32;

#[repr(transparent)]
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, BorshSerialize, BorshDeserialize)]
pub struct Hash(pub [u8; HASH_BYTES]);

impl Hash {
    /// Panics unless `bytes` is 32 long.
    pub fn new(bytes: &[u8]) -> Self {
        Self(bytes.try_into().unwrap())
    }

    pub const fn new_from_array(bytes: [u8; HASH_BYTES]) -> Self {
        Self(bytes)
    }

    pub fn new_unique() -> Self {
        Self(crate::pubkey::Pubkey::new_unique().to_bytes())
    }

    pub const fn to_bytes(self) -> [u8; HASH_BYTES] {
        self.0
    }

    pub const fn as_bytes(&self) -> &[u8; HASH_BYTES] {
        &self.0
    }
}

impl From<[u8; HASH_BYTES]> for Hash {
    fn from(bytes: [u8; HASH_BYTES]) -> Self {
        Self(bytes)
    }
}

impl AsRef<[u8]> for Hash {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl fmt::Display for Hash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(base58::encode(&self.0, &mut [0; 45]))
    }
}

impl fmt::Debug for Hash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ParseHashError {
    WrongSize,
    Invalid,
}

impl std::str::FromStr for Hash {
    type Err = ParseHashError;

    fn from_str(text: &str) -> Result<Self, ParseHashError> {
        match base58::decode(text) {
            Ok(bytes) => Ok(Self(bytes)),
            Err(DecodeError::WrongSize) => Err(ParseHashError::WrongSize),
            Err(DecodeError::Invalid) => Err(ParseHashError::Invalid),
        }
    }
}

unsafe impl bytemuck::Zeroable for Hash {}
unsafe impl bytemuck::Pod for Hash {}

macro_rules! hash_functions {
    ($syscall:ident) => {
        /// The hash of the parts, joined.
        pub fn hashv(parts: &[&[u8]]) -> Hash {
            let mut bytes = [0; HASH_BYTES];
            unsafe { crate::syscalls::$syscall(parts.as_ptr() as *const u8, parts.len() as u64, bytes.as_mut_ptr()) };
            Hash(bytes)
        }

        pub fn hash(bytes: &[u8]) -> Hash {
            hashv(&[bytes])
        }

        pub fn extend_and_hash(id: &Hash, bytes: &[u8]) -> Hash {
            hashv(&[&id.0, bytes])
        }

        /// Gathers input, as the runtime hashes only all at once.
        #[derive(Clone, Default)]
        pub struct Hasher(Vec<u8>);

        impl Hasher {
            pub fn hash(&mut self, bytes: &[u8]) {
                self.0.extend_from_slice(bytes);
            }

            pub fn hashv(&mut self, parts: &[&[u8]]) {
                for part in parts {
                    self.hash(part);
                }
            }

            pub fn result(self) -> Hash {
                hash(&self.0)
            }
        }
    };
}

hash_functions!(sol_sha256);

pub mod keccak {
    pub use super::{Hash, HASH_BYTES};
    hash_functions!(sol_keccak256);
}

pub mod blake3 {
    pub use super::{Hash, HASH_BYTES};
    hash_functions!(sol_blake3);
}
