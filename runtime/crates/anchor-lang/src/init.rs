//! `init` and `init_if_needed`.

use crate::constraints::{find_address, holds, same_keys, with_bump};
use crate::error_code::descriptions as errors;
use crate::load::{blaming, is_system_owned, Load};
use crate::{system_program, Result};
use solana_program::account_info::AccountInfo;
use solana_program::pubkey::Pubkey;
use solana_program::rent::Rent;
use std::mem::MaybeUninit;

/// An account to create. Generated code uses it within one statement, which keeps the seeds' temporaries alive.
pub struct NewAccount<'a, 'info> {
    pub account: &'info AccountInfo<'info>,
    pub payer: &'a AccountInfo<'info>,
    pub name: &'static str,
    rent: &'a Rent,
    derivation: Option<(&'a [&'a [u8]], u8)>,
}

impl<'a, 'info> NewAccount<'a, 'info> {
    #[inline(always)]
    pub fn new(account: &'info AccountInfo<'info>, payer: &'a AccountInfo<'info>, rent: &'a Rent, name: &'static str) -> Self {
        Self { account, payer, name, rent, derivation: None }
    }

    /// Checks that the account is at the address derived from `seeds`, which the program will sign for.
    pub fn at(&mut self, seeds: &'a [&'a [u8]], program_id: &Pubkey, bump: &mut u8) -> Result<&mut Self> {
        *bump = find_address(self.account, seeds, program_id, &self.name)?;
        self.derivation = Some((seeds, *bump));
        Ok(self)
    }

    #[inline(never)]
    pub fn create<T: Load<'info>>(&self, space: usize, owner: &Pubkey) -> Result<T> {
        self.allocate(space, owner)?;
        self.load_new()
    }

    #[inline(never)]
    pub fn create_if_needed<T: Load<'info>>(&self, space: usize, owner: &Pubkey) -> Result<T> {
        let account = if self.is_needed() { self.create(space, owner) } else { blaming(T::load_account(self.account), self.name) };
        if account.is_ok() {
            self.check_existing(space, owner)?;
        }
        account
    }

    pub fn is_needed(&self) -> bool {
        is_system_owned(self.account)
    }

    #[inline]
    pub fn load_new<T: Load<'info>>(&self) -> Result<T> {
        blaming(T::load_new_account(self.account), self.name)
    }

    fn check_existing(&self, space: usize, owner: &Pubkey) -> Result<()> {
        let length = self.account.data_len();
        if length != space {
            return Err(errors::ConstraintSpace.caused_by(self.name).comparing_numbers(space as u64, length as u64));
        }
        same_keys(self.account.owner, owner, errors::ConstraintOwner, self.name)?;
        holds(self.rent.is_exempt(self.account.lamports(), space), errors::ConstraintRentExempt, self.name)
    }

    /// Funds the account, gives it `space` bytes and hands it to `owner`.
    #[inline(never)]
    pub fn allocate(&self, space: usize, owner: &Pubkey) -> Result<()> {
        let (mut seed_space, bump);
        let mut signer: &[&[u8]] = &[];
        if let Some((seeds, found)) = self.derivation {
            (seed_space, bump) = (MaybeUninit::uninit(), [found]);
            signer = with_bump(&mut seed_space, seeds, &bump).unwrap_or(&[]);
        }
        let signers = &[signer];
        let signers: &[&[&[u8]]] = if signer.is_empty() { &[] } else { signers };
        let minimum = self.rent.minimum_balance(space);
        match self.account.lamports() {
            0 => system_program::create(self.payer, self.account, minimum, space as u64, owner, signers),
            balance => self.take_over(minimum.max(1).saturating_sub(balance), space as u64, owner, signers),
        }
    }

    /// The System Program will not create an account that has a balance, and anyone can send it one.
    #[cold]
    fn take_over(&self, shortfall: u64, space: u64, owner: &Pubkey, signers: &[&[&[u8]]]) -> Result<()> {
        if self.payer.key == self.account.key {
            let error = errors::TryingToInitPayerAsProgramAccount.caused_by(self.name);
            return Err(error.comparing_keys(self.payer.key, self.account.key));
        }
        if shortfall > 0 {
            system_program::pay(self.payer, self.account, shortfall, &[])?;
        }
        system_program::give_space(self.account, space, signers)?;
        system_program::give_to(self.account, owner, signers)
    }
}
