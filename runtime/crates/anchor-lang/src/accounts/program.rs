use crate::error::Error;
use crate::error_code::descriptions as errors;
use crate::load::Load;
use crate::{AccountDeserialize, AccountSerialize, CheckId, Id, Owner, Result};
use solana_program::account_info::AccountInfo;
use solana_program::bpf_loader_upgradeable::{self, UpgradeableLoaderState};
use solana_program::program_error::ProgramError;
use solana_program::pubkey::Pubkey;
use std::fmt;
use std::marker::PhantomData;

/// The program `T`, or without a `T` any program.
#[derive(Clone)]
pub struct Program<'info, T = ()> {
    info: &'info AccountInfo<'info>,
    program: PhantomData<T>,
}

/// One of the programs that implement `T`, such as `TokenInterface`.
#[derive(Clone)]
pub struct Interface<'info, T> {
    info: &'info AccountInfo<'info>,
    program: PhantomData<T>,
}

#[doc(hidden)]
pub trait ExpectedProgram {
    fn check(info: &AccountInfo) -> Result<()>;
}

impl<T: Id> ExpectedProgram for T {
    #[inline]
    fn check(info: &AccountInfo) -> Result<()> {
        require_program(info, &T::id())
    }
}

impl ExpectedProgram for () {
    fn check(info: &AccountInfo) -> Result<()> {
        require_executable(info)
    }
}

#[inline(never)]
fn require_program(info: &AccountInfo, id: &Pubkey) -> Result<()> {
    if info.key != id {
        return Err(errors::InvalidProgramId.error().comparing_keys(info.key, id));
    }
    require_executable(info)
}

#[inline]
fn require_executable(info: &AccountInfo) -> Result<()> {
    if !info.executable {
        return Err(errors::InvalidProgramExecutable.error());
    }
    Ok(())
}

impl<'info, T: ExpectedProgram> Load<'info> for Program<'info, T> {
    #[inline]
    fn load_account(info: &'info AccountInfo<'info>) -> Result<Self> {
        T::check(info)?;
        Ok(Self { info, program: PhantomData })
    }
}

impl<'info, T: CheckId> Load<'info> for Interface<'info, T> {
    #[inline]
    fn load_account(info: &'info AccountInfo<'info>) -> Result<Self> {
        T::check_id(info.key)?;
        require_executable(info)?;
        Ok(Self { info, program: PhantomData })
    }
}

macro_rules! program_type {
    ($name:ident, $bound:ident) => {
        impl<T> $name<'_, T> {
            /// The account that holds the program's code and upgrade authority, if it has one.
            pub fn programdata_address(&self) -> Result<Option<Pubkey>> {
                programdata_address(self.info)
            }
        }

        impl<'info, T: $bound> TryFrom<&'info AccountInfo<'info>> for $name<'info, T> {
            type Error = Error;

            fn try_from(info: &'info AccountInfo<'info>) -> Result<Self> {
                Self::load_account(info)
            }
        }

        impl<T> fmt::Debug for $name<'_, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).field("info", &self.info).finish()
            }
        }

        plain_account_type!(['info, T] $name<'info, T>);
    };
}
program_type!(Program, ExpectedProgram);
program_type!(Interface, CheckId);

fn programdata_address(info: &AccountInfo) -> Result<Option<Pubkey>> {
    if *info.owner != bpf_loader_upgradeable::ID {
        return Ok(None);
    }
    match super::account::read(info)? {
        UpgradeableLoaderState::Program { programdata_address } => Ok(Some(programdata_address)),
        _ => Err(ProgramError::InvalidAccountData.into()),
    }
}

/// The header of the account that holds an upgradeable program's code.
#[derive(Clone)]
pub struct ProgramData {
    /// When the program was last deployed.
    pub slot: u64,
    pub upgrade_authority_address: Option<Pubkey>,
}

impl AccountDeserialize for ProgramData {
    fn try_deserialize_unchecked(buf: &mut &[u8]) -> Result<Self> {
        match UpgradeableLoaderState::try_deserialize_unchecked(buf)? {
            UpgradeableLoaderState::ProgramData { slot, upgrade_authority_address } => {
                Ok(Self { slot, upgrade_authority_address })
            }
            _ => Err(errors::AccountNotProgramData.error()),
        }
    }
}

impl AccountSerialize for ProgramData {}

impl Owner for ProgramData {
    fn owner() -> Pubkey {
        bpf_loader_upgradeable::ID
    }
}

impl AccountDeserialize for UpgradeableLoaderState {
    fn try_deserialize_unchecked(buf: &mut &[u8]) -> Result<Self> {
        Ok(Self::read(buf).ok_or(ProgramError::InvalidAccountData)?)
    }
}

impl AccountSerialize for UpgradeableLoaderState {}

impl Owner for UpgradeableLoaderState {
    fn owner() -> Pubkey {
        bpf_loader_upgradeable::ID
    }
}
