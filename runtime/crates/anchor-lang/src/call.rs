//! The path from the entry point to a handler and back.

use crate::context::Context;
use crate::error::Error;
use crate::error_code::descriptions as errors;
use crate::event::EVENT_IX_TAG;
use crate::{Accounts, AccountsExit, AnchorDeserialize, AnchorSerialize, Bumps, Result};
use solana_program::account_info::AccountInfo;
use solana_program::program_error::{ProgramError, ProgramResult};
use solana_program::pubkey::Pubkey;
use std::collections::BTreeSet;
use std::mem::ManuallyDrop;

/// What selects the instructions with which versions before 1 keep an IDL on the chain.
#[cfg(not(anchor_v1))]
const IDL_IX_TAG: u64 = 0x0a69_e9a7_78bc_f440;

#[cfg(anchor_v1)]
type WholeContext<'info, T> = Context<'info, T>;
#[cfg(not(anchor_v1))]
type WholeContext<'info, T> = Context<'info, 'info, 'info, 'info, T>;

/// The instruction being run.
pub struct Call<'info> {
    pub program_id: &'info Pubkey,
    pub accounts: &'info [AccountInfo<'info>],
    pub data: &'info [u8],
}

impl<'info> Call<'info> {
    #[inline]
    pub fn check_program(&self, declared: &Pubkey) -> Result<()> {
        if self.program_id != declared {
            return Err(errors::DeclaredProgramIdMismatch.error());
        }
        Ok(())
    }

    /// The first eight bytes of the data, or zero, which selects nothing.
    #[inline]
    pub fn selector(&self) -> u64 {
        if self.data.len() < 8 {
            return 0;
        }
        unsafe { (self.data.as_ptr() as *const u64).read_unaligned() }
    }

    /// Moves past the discriminator that was just matched.
    #[inline]
    pub fn skip(&mut self, length: usize) {
        self.data = unsafe { std::slice::from_raw_parts(self.data.as_ptr().add(length), self.data.len().wrapping_sub(length)) };
    }

    /// Refuses the selectors that Anchor keeps for itself, which never reach a fallback function.
    #[cold]
    pub fn check_unreserved(&self) -> Result<()> {
        match self.selector() {
            EVENT_IX_TAG => Err(errors::EventInstructionStub.error()),
            #[cfg(not(anchor_v1))]
            IDL_IX_TAG => Err(errors::IdlInstructionStub.error()),
            _ => Ok(()),
        }
    }

    #[cold]
    pub fn unmatched(&self) -> Result<()> {
        self.check_unreserved()?;
        #[cfg(not(anchor_v0_31))]
        if self.data.len() < 8 {
            return Err(errors::InstructionMissing.error());
        }
        Err(errors::InstructionFallbackNotFound.error())
    }

    /// Accepts the call that `emit_cpi!` makes, which only the program itself can sign.
    pub fn receive_event(&self, authority: &Pubkey) -> Result<()> {
        let Some(given) = self.accounts.first() else { return Err(ProgramError::NotEnoughAccountKeys.into()) };
        crate::constraints::signer(given, "event_authority")?;
        crate::constraints::same_keys(given.key, authority, errors::ConstraintSeeds, "event_authority")
    }

    /// Checks the accounts, calls the handler, and writes the accounts back.
    #[inline]
    pub fn run<T, E>(&self, handler: impl FnOnce(WholeContext<'info, T>) -> std::result::Result<(), E>) -> Result<()>
    where
        T: 'info + Bumps + Accounts<'info, T::Bumps> + AccountsExit<'info>,
        T::Bumps: Default,
        Error: From<E>,
    {
        let program_id = self.program_id;
        let mut remaining_accounts = self.accounts;
        let mut bumps: T::Bumps = Default::default();
        let mut reallocs = ManuallyDrop::new(BTreeSet::new());
        // The accounts can fill much of a frame, so they stay in the result that brought them.
        let mut loaded = T::try_accounts(program_id, &mut remaining_accounts, self.data, &mut bumps, &mut reallocs);
        let accounts: *mut T = match loaded {
            Ok(ref mut accounts) => accounts,
            Err(error) => return Err(error),
        };
        handler(Context { program_id, accounts: unsafe { &mut *accounts }, remaining_accounts, bumps })?;
        unsafe { (*accounts).exit(program_id) }
    }
}

/// Reads an instruction's arguments, or the first few of them.
#[inline]
pub fn arguments<T: AnchorDeserialize>(mut data: &[u8]) -> Result<T> {
    match T::deserialize(&mut data) {
        Ok(arguments) => Ok(arguments),
        Err(_) => Err(errors::InstructionDidNotDeserialize.error()),
    }
}

/// Reads the next argument that `#[instruction(...)]` names.
#[inline]
pub fn next_argument<T: AnchorDeserialize>(data: &mut &[u8]) -> Result<T> {
    match T::deserialize(data) {
        Ok(argument) => Ok(argument),
        Err(_) => Err(errors::InstructionDidNotDeserialize.error()),
    }
}

/// Sets what a handler returned as the instruction's return data.
pub fn returning<T: AnchorSerialize, E>(result: std::result::Result<T, E>) -> Result<()>
where
    Error: From<E>,
{
    solana_program::program::set_return_data(&borsh::to_vec(&result?)?);
    Ok(())
}

#[inline]
pub fn finish(result: Result<()>) -> ProgramResult {
    match result {
        Ok(()) => Ok(()),
        Err(error) => {
            error.log();
            Err(ProgramError::from(error))
        }
    }
}
