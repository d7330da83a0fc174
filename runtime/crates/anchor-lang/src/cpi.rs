//! What calls to other programs share.

use crate::context::CpiContext;
use crate::error_code::descriptions as errors;
use crate::event::EVENT_IX_TAG_LE;
use crate::{AnchorDeserialize, AnchorSerialize, Discriminator, Event, Result, ToAccountInfos, ToAccountMetas};
use solana_program::__private::{call, CallAccount};
use solana_program::account_info::AccountInfo;
use solana_program::instruction::{AccountMeta, Instruction};
use solana_program::program::{get_return_data, invoke_signed};
use solana_program::pubkey::Pubkey;
use std::marker::PhantomData;

/// Declares the accounts of calls that the libraries make, each an `AccountInfo`.
#[doc(hidden)]
#[macro_export]
macro_rules! __cpi_accounts {
    ($($name:ident { $($field:ident),* $(,)? })*) => {$(
        pub struct $name<'info> {
            $(pub $field: $crate::__private::AccountInfo<'info>,)*
        }

        impl $crate::ToAccountMetas for $name<'_> {
            fn to_account_metas(&self, is_signer: Option<bool>) -> Vec<$crate::__private::AccountMeta> {
                vec![$($crate::__private::meta_of(&self.$field, is_signer)),*]
            }
        }

        impl<'info> $crate::ToAccountInfos<'info> for $name<'info> {
            fn to_account_infos(&self) -> Vec<$crate::__private::AccountInfo<'info>> {
                vec![$(self.$field.clone()),*]
            }
        }
    )*};
}

pub fn meta_of(account: &AccountInfo, is_signer: Option<bool>) -> AccountMeta {
    AccountMeta { pubkey: *account.key, is_signer: is_signer.unwrap_or(account.is_signer), is_writable: account.is_writable }
}

#[inline(never)]
pub fn push_meta(metas: &mut Vec<AccountMeta>, key: &Pubkey, is_signer: bool, is_writable: bool) {
    metas.push(AccountMeta { pubkey: *key, is_signer, is_writable });
}

#[inline(never)]
pub fn push_info<'info>(infos: &mut Vec<AccountInfo<'info>>, account: &AccountInfo<'info>) {
    infos.push(account.clone());
}

#[inline]
pub fn call_account<'a, 'info>(info: &'a AccountInfo<'info>, is_writable: bool, is_signer: bool) -> CallAccount<'a, 'info> {
    CallAccount { info, is_writable, is_signer }
}

#[inline]
pub fn call_program(program_id: &Pubkey, accounts: &[CallAccount], data: &[u8], signers: &[&[&[u8]]]) -> Result<()> {
    Ok(call(program_id, accounts, data, signers)?)
}

/// Sends an instruction whose accounts are all in `ctx.accounts`.
pub fn invoke_with<'info, T>(ctx: &CpiContext<'_, '_, '_, 'info, T>, instruction: &Instruction) -> Result<()>
where
    T: ToAccountMetas + ToAccountInfos<'info>,
{
    Ok(invoke_signed(instruction, &ctx.accounts.to_account_infos(), ctx.signer_seeds)?)
}

/// Sends an instruction that may name `ctx.remaining_accounts` too.
pub fn invoke_with_remaining<'info, T>(ctx: &CpiContext<'_, '_, '_, 'info, T>, instruction: &Instruction) -> Result<()>
where
    T: ToAccountMetas + ToAccountInfos<'info>,
{
    Ok(invoke_signed(instruction, &ctx.to_account_infos(), ctx.signer_seeds)?)
}

fn try_tagged_bytes<T: Discriminator + AnchorSerialize + ?Sized>(value: &T) -> std::io::Result<Vec<u8>> {
    let mut data = Vec::with_capacity(128);
    data.extend_from_slice(&T::DISCRIMINATOR[..]);
    value.serialize(&mut data)?;
    Ok(data)
}

pub(crate) fn tagged_bytes<T: Discriminator + AnchorSerialize + ?Sized>(value: &T) -> Vec<u8> {
    match try_tagged_bytes(value) {
        Ok(data) => data,
        Err(_) => panic!("the value cannot be serialized"),
    }
}

/// Calls an instruction of another Anchor program.
pub fn invoke_anchor<'info, T, I>(ctx: &CpiContext<'_, '_, '_, 'info, T>, arguments: &I) -> Result<()>
where
    T: ToAccountMetas + ToAccountInfos<'info>,
    I: Discriminator + AnchorSerialize,
{
    let Ok(data) = try_tagged_bytes(arguments) else { return Err(errors::InstructionDidNotSerialize.error()) };
    invoke_with_remaining(ctx, &Instruction { program_id: *ctx.callee(), accounts: ctx.to_account_metas(None), data })
}

/// The value that a called program returned.
#[derive(Debug, Clone, Copy)]
pub struct Return<T> {
    program_id: Pubkey,
    value: PhantomData<T>,
}

impl<T: AnchorDeserialize> Return<T> {
    #[doc(hidden)]
    pub fn from_program(program_id: &Pubkey) -> Self {
        Self { program_id: *program_id, value: PhantomData }
    }

    /// Reads the value. Panics if another program has set the return data since.
    pub fn get(&self) -> T {
        let (program_id, data) = get_return_data().unwrap();
        if program_id != self.program_id {
            solana_program::log::sol_log("CPI return data program_id mismatch");
            panic!();
        }
        T::try_from_slice(&data).unwrap()
    }

    /// Reads the value, whichever program set it.
    pub fn get_unchecked(&self) -> T {
        T::try_from_slice(&get_return_data().unwrap().1).unwrap()
    }
}

pub fn read_event<E: Event>(data: &[u8]) -> Result<E> {
    Ok(E::try_from_slice(&data[E::DISCRIMINATOR.len()..])?)
}

pub fn emit_by_call<E: Event>(event: &E, authority: &AccountInfo, program_id: &Pubkey, bump: u8) -> Result<()> {
    let mut data = EVENT_IX_TAG_LE.to_vec();
    data.extend_from_slice(&event.data());
    call_program(program_id, &[call_account(authority, false, true)], &data, &[&[b"__event_authority", &[bump]]])
}
