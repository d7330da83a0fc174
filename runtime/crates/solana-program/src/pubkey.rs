//! Account addresses.

use crate::base58::{self, DecodeError};
use crate::program_error::ProgramError;
use crate::syscalls;
use borsh::de::Source;
use borsh::{BorshDeserialize, BorshSerialize};
use std::fmt;
use std::io;
use std::mem::MaybeUninit;
use std::str::FromStr;

pub use crate::{declare_id, pubkey};

pub const PUBKEY_BYTES: usize = 32;
pub const MAX_SEED_LEN: usize = 32;
pub const MAX_SEEDS: usize = 16;
const PDA_MARKER: &[u8] = b"ProgramDerivedAddress";

/// The address of an account: an Ed25519 public key, or an address derived from a program's.
#[repr(transparent)]
#[derive(Clone, Copy, Default, Eq, PartialOrd, Ord, Hash)]
pub struct Pubkey([u8; 32]);

impl Pubkey {
    pub const fn new_from_array(bytes: [u8; 32]) -> Self {
        Self(bytes)
    }

    /// Panics unless `bytes` is 32 long.
    pub fn new(bytes: &[u8]) -> Self {
        Self::try_from(bytes).expect("Slice must be the same length as a Pubkey")
    }

    /// Decodes base 58, in constants too. Panics on anything but an address.
    pub const fn from_str_const(text: &str) -> Self {
        match base58::decode(text) {
            Ok(bytes) => Self(bytes),
            Err(_) => panic!("the text is not a 32-byte address in base 58"),
        }
    }

    /// A different address on every call, for tests.
    pub fn new_unique() -> Self {
        // There are no writable globals, but the heap never hands out an address twice.
        let serial = Box::leak(Box::new(0u8)) as *mut u8 as u64;
        let mut bytes = crate::hash::hash(&serial.to_le_bytes()).to_bytes();
        bytes[..8].copy_from_slice(&serial.to_be_bytes());
        Self(bytes)
    }

    pub const fn to_bytes(self) -> [u8; 32] {
        self.0
    }

    pub const fn as_array(&self) -> &[u8; 32] {
        &self.0
    }

    /// The address that the System Program's `..._with_seed` instructions derive.
    pub fn create_with_seed(base: &Pubkey, seed: &str, owner: &Pubkey) -> Result<Pubkey, PubkeyError> {
        if seed.len() > MAX_SEED_LEN {
            return Err(PubkeyError::MaxSeedLengthExceeded);
        }
        if owner.0.ends_with(PDA_MARKER) {
            return Err(PubkeyError::IllegalOwner);
        }
        Ok(Self(crate::hash::hashv(&[&base.0, seed.as_bytes(), &owner.0]).to_bytes()))
    }

    /// The program derived address for `seeds`, with the highest bump that puts it off the curve.
    ///
    /// Each bump tried costs 1,500 compute units.
    pub fn find_program_address(seeds: &[&[u8]], program_id: &Pubkey) -> (Pubkey, u8) {
        match Self::try_find_program_address(seeds, program_id) {
            Some(found) => found,
            None => panic!("Unable to find a viable program address bump seed"),
        }
    }

    #[inline]
    pub fn try_find_program_address(seeds: &[&[u8]], program_id: &Pubkey) -> Option<(Pubkey, u8)> {
        let mut address = MaybeUninit::<Pubkey>::uninit();
        let mut bump = u8::MAX;
        unsafe {
            let status = syscalls::sol_try_find_program_address(
                seeds.as_ptr() as *const u8,
                seeds.len() as u64,
                program_id.0.as_ptr(),
                address.as_mut_ptr() as *const u8,
                &mut bump as *mut u8,
            );
            match status {
                0 => Some((address.assume_init(), bump)),
                _ => None,
            }
        }
    }

    /// The program derived address for `seeds`, whose last is usually a stored bump.
    pub fn create_program_address(seeds: &[&[u8]], program_id: &Pubkey) -> Result<Pubkey, PubkeyError> {
        if seeds.len() > MAX_SEEDS {
            return Err(PubkeyError::MaxSeedLengthExceeded);
        }
        for seed in seeds {
            if seed.len() > MAX_SEED_LEN {
                return Err(PubkeyError::MaxSeedLengthExceeded);
            }
        }
        let mut address = MaybeUninit::<Pubkey>::uninit();
        unsafe {
            let status = syscalls::sol_create_program_address(
                seeds.as_ptr() as *const u8,
                seeds.len() as u64,
                program_id.0.as_ptr(),
                address.as_mut_ptr() as *const u8,
            );
            match status {
                0 => Ok(address.assume_init()),
                _ => Err(PubkeyError::InvalidSeeds),
            }
        }
    }

    /// Whether the address is an Ed25519 point, which a program derived address never is.
    pub fn is_on_curve(&self) -> bool {
        unsafe { syscalls::sol_curve_validate_point(0, self.0.as_ptr(), &mut 0) == 0 }
    }

    /// Logs the address in base 58.
    pub fn log(&self) {
        unsafe { syscalls::sol_log_pubkey(self.0.as_ptr()) }
    }

    #[inline(always)]
    fn word(&self, index: usize) -> u64 {
        unsafe { (self as *const Self as *const u64).add(index).read_unaligned() }
    }
}

impl PartialEq for Pubkey {
    fn eq(&self, other: &Self) -> bool {
        self.word(0) == other.word(0)
            && self.word(1) == other.word(1)
            && self.word(2) == other.word(2)
            && self.word(3) == other.word(3)
    }
}

impl AsRef<[u8]> for Pubkey {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl AsMut<[u8]> for Pubkey {
    fn as_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }
}

impl From<[u8; 32]> for Pubkey {
    fn from(bytes: [u8; 32]) -> Self {
        Self(bytes)
    }
}

impl From<&Pubkey> for Pubkey {
    fn from(address: &Pubkey) -> Self {
        *address
    }
}

impl TryFrom<&[u8]> for Pubkey {
    type Error = std::array::TryFromSliceError;

    fn try_from(bytes: &[u8]) -> Result<Self, Self::Error> {
        <[u8; 32]>::try_from(bytes).map(Self)
    }
}

impl TryFrom<Vec<u8>> for Pubkey {
    type Error = Vec<u8>;

    fn try_from(bytes: Vec<u8>) -> Result<Self, Vec<u8>> {
        Self::try_from(bytes.as_slice()).map_err(|_| bytes)
    }
}

impl TryFrom<&str> for Pubkey {
    type Error = ParsePubkeyError;

    fn try_from(text: &str) -> Result<Self, ParsePubkeyError> {
        Self::from_str(text)
    }
}

impl FromStr for Pubkey {
    type Err = ParsePubkeyError;

    fn from_str(text: &str) -> Result<Self, ParsePubkeyError> {
        match base58::decode(text) {
            Ok(bytes) => Ok(Self(bytes)),
            Err(DecodeError::WrongSize) => Err(ParsePubkeyError::WrongSize),
            Err(DecodeError::Invalid) => Err(ParsePubkeyError::Invalid),
        }
    }
}

impl fmt::Display for Pubkey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(base58::encode(&self.0, &mut [0; 45]))
    }
}

impl fmt::Debug for Pubkey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl BorshSerialize for Pubkey {
    const WRITES_RAW: bool = true;

    #[inline]
    fn serialize<W: io::Write>(&self, writer: &mut W) -> io::Result<()> {
        writer.write_all(&self.0)
    }
}

impl BorshDeserialize for Pubkey {
    const READS_RAW: bool = true;

    #[inline]
    fn deserialize_reader<R: Source>(reader: &mut R) -> io::Result<Self> {
        Ok(Self(<[u8; 32]>::deserialize_reader(reader)?))
    }
}

unsafe impl bytemuck::Zeroable for Pubkey {}
unsafe impl bytemuck::Pod for Pubkey {}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum PubkeyError {
    MaxSeedLengthExceeded,
    InvalidSeeds,
    IllegalOwner,
}

impl fmt::Display for PubkeyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&ProgramError::from(self.clone()), f)
    }
}

impl std::error::Error for PubkeyError {}

impl From<PubkeyError> for ProgramError {
    fn from(error: PubkeyError) -> Self {
        match error {
            PubkeyError::MaxSeedLengthExceeded => Self::MaxSeedLengthExceeded,
            PubkeyError::InvalidSeeds => Self::InvalidSeeds,
            PubkeyError::IllegalOwner => Self::IllegalOwner,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ParsePubkeyError {
    WrongSize,
    Invalid,
}

impl fmt::Display for ParsePubkeyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::WrongSize => "String is the wrong size",
            Self::Invalid => "Invalid Base58 string",
        })
    }
}

impl std::error::Error for ParsePubkeyError {}
