use crate::error_code::descriptions as errors;
use crate::{AnchorDeserialize, AnchorSerialize, Result};
use solana_program::account_info::AccountInfo;
use solana_program::instruction::AccountMeta;
use solana_program::program_error::ProgramError;
use solana_program::pubkey::Pubkey;
use std::collections::BTreeSet;
use std::fmt::Debug;
use std::io::Write;

/// Accounts that can be taken from an instruction's list, and checked. Usually derived.
pub trait Accounts<'info, B>: ToAccountMetas + ToAccountInfos<'info> + Sized {
    /// Takes what it needs from the front of `accounts`.
    fn try_accounts(
        program_id: &Pubkey,
        accounts: &mut &'info [AccountInfo<'info>],
        ix_data: &[u8],
        bumps: &mut B,
        reallocs: &mut BTreeSet<Pubkey>,
    ) -> Result<Self>;
}

/// Names the struct that holds the bumps found while checking accounts.
pub trait Bumps {
    type Bumps: Sized + Debug;
}

/// What happens to accounts after the handler succeeds.
pub trait AccountsExit<'info>: ToAccountMetas + ToAccountInfos<'info> {
    /// Writes changed data back.
    fn exit(&self, _program_id: &Pubkey) -> Result<()> {
        Ok(())
    }
}

pub trait AccountsClose<'info>: ToAccountInfos<'info> {
    /// Moves the whole balance to `sol_destination`, empties the account and returns it to the System Program.
    fn close(&self, sol_destination: AccountInfo<'info>) -> Result<()>;
}

/// The addresses of the accounts that are written back on exit, of which no two may be the same.
pub trait DuplicateMutableAccountKeys {
    fn duplicate_mutable_account_keys(&self) -> Vec<Pubkey>;
}

pub trait ToAccountMetas {
    /// `is_signer` overrides whether the accounts sign.
    fn to_account_metas(&self, is_signer: Option<bool>) -> Vec<AccountMeta>;
}

pub trait ToAccountInfos<'info> {
    fn to_account_infos(&self) -> Vec<AccountInfo<'info>>;
}

pub trait ToAccountInfo<'info> {
    /// The underlying account, as calls to other programs take it.
    fn to_account_info(&self) -> AccountInfo<'info>;
}

impl<'info, T: AsRef<AccountInfo<'info>>> ToAccountInfo<'info> for T {
    #[inline]
    fn to_account_info(&self) -> AccountInfo<'info> {
        self.as_ref().clone()
    }
}

/// Direct changes of balance. A program may take lamports only from accounts that it owns.
pub trait Lamports<'info>: AsRef<AccountInfo<'info>> {
    fn get_lamports(&self) -> u64 {
        self.as_ref().lamports()
    }

    fn add_lamports(&self, amount: u64) -> Result<&Self> {
        set_lamports(self.as_ref(), self.get_lamports().checked_add(amount))?;
        Ok(self)
    }

    fn sub_lamports(&self, amount: u64) -> Result<&Self> {
        set_lamports(self.as_ref(), self.get_lamports().checked_sub(amount))?;
        Ok(self)
    }
}

impl<'info, T: AsRef<AccountInfo<'info>>> Lamports<'info> for T {}

fn set_lamports(account: &AccountInfo, balance: Option<u64>) -> Result<()> {
    let Some(balance) = balance else { return Err(ProgramError::ArithmeticOverflow.into()) };
    **account.try_borrow_mut_lamports()? = balance;
    Ok(())
}

/// Data that can be written to an account, discriminator included.
pub trait AccountSerialize {
    fn try_serialize<W: Write>(&self, _writer: &mut W) -> Result<()> {
        Ok(())
    }
}

/// Data that can be read from an account.
pub trait AccountDeserialize: Sized {
    /// Checks that the bytes are of this type, then reads them.
    fn try_deserialize(buf: &mut &[u8]) -> Result<Self> {
        Self::try_deserialize_unchecked(buf)
    }

    /// Reads the bytes without checking the discriminator, as for a new account.
    fn try_deserialize_unchecked(buf: &mut &[u8]) -> Result<Self>;
}

/// Account data that is used in place, through an `AccountLoader`.
pub trait ZeroCopy: Discriminator + Copy + bytemuck::Pod {}

/// The bytes that tell one kind of account, instruction or event from another.
pub trait Discriminator {
    #[cfg(anchor_v0_31)]
    const DISCRIMINATOR: &'static [u8];

    #[cfg(not(anchor_v0_31))]
    const DISCRIMINATOR: [u8; 8];

    #[cfg(not(anchor_v0_31))]
    fn discriminator() -> [u8; 8] {
        Self::DISCRIMINATOR
    }
}

/// The arguments of an instruction.
pub trait InstructionData: Discriminator + AnchorSerialize {
    /// The discriminator, then the arguments.
    fn data(&self) -> Vec<u8> {
        crate::cpi::tagged_bytes(self)
    }

    /// Replaces the contents of `data` with `self.data()`.
    fn write_to(&self, data: &mut Vec<u8>) {
        data.clear();
        data.extend_from_slice(&Self::DISCRIMINATOR[..]);
        self.serialize(data).unwrap()
    }
}

pub trait Event: AnchorSerialize + AnchorDeserialize + Discriminator {
    /// The discriminator, then the fields.
    fn data(&self) -> Vec<u8> {
        crate::cpi::tagged_bytes(self)
    }
}

/// A type with a largest encoded size.
pub trait Space {
    /// That size in bytes, without any discriminator.
    const INIT_SPACE: usize;
}

macro_rules! fixed_space {
    ($($type:ty)*) => {$(
        impl Space for $type {
            const INIT_SPACE: usize = std::mem::size_of::<$type>();
        }
    )*};
}
fixed_space!(bool u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 f32 f64 Pubkey);

pub trait Bump {
    fn seed(&self) -> u8;
}

/// Account data that one program owns.
pub trait Owner {
    fn owner() -> Pubkey;
}

/// Account data that any of several programs may own.
pub trait Owners {
    fn owners() -> &'static [Pubkey];
}

pub trait CheckOwner {
    fn check_owner(owner: &Pubkey) -> Result<()>;
}

impl<T: Owners> CheckOwner for T {
    fn check_owner(owner: &Pubkey) -> Result<()> {
        require_one_of(owner, T::owners(), errors::AccountOwnedByWrongProgram)
    }
}

/// A program with one address.
pub trait Id {
    fn id() -> Pubkey;
}

/// An interface that several programs implement.
pub trait Ids {
    fn ids() -> &'static [Pubkey];
}

pub trait CheckId {
    fn check_id(id: &Pubkey) -> Result<()>;
}

impl<T: Ids> CheckId for T {
    fn check_id(id: &Pubkey) -> Result<()> {
        require_one_of(id, T::ids(), errors::InvalidProgramId)
    }
}

fn require_one_of(key: &Pubkey, allowed: &[Pubkey], error: &'static crate::error_code::Description) -> Result<()> {
    for candidate in allowed {
        if candidate == key {
            return Ok(());
        }
    }
    Err(error.error().caused_by_address(key))
}

pub trait Key {
    /// The account's address.
    fn key(&self) -> Pubkey;
}

impl Key for Pubkey {
    fn key(&self) -> Pubkey {
        *self
    }
}
