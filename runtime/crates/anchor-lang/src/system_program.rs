//! Calls to the System Program.

use crate::context::CpiContext;
use crate::cpi::{call_account, call_program, invoke_with};
use crate::Result;
use solana_program::account_info::AccountInfo;
use solana_program::pubkey::Pubkey;
use solana_program::system_instruction as instruction;

pub use solana_program::system_program::ID;

type Cpi<'a, 'info, T> = CpiContext<'a, 'a, 'a, 'info, T>;
type Signers<'a> = &'a [&'a [&'a [u8]]];

/// The System Program, for `Program<'info, System>`.
#[derive(Debug, Clone)]
pub struct System;

impl crate::Id for System {
    fn id() -> Pubkey {
        ID
    }
}

crate::__cpi_accounts! {
    Transfer { from, to }
    CreateAccount { from, to }
    Allocate { account_to_allocate }
    Assign { account_to_assign }
    TransferWithSeed { from, base, to }
    CreateAccountWithSeed { from, to, base }
    AllocateWithSeed { account_to_allocate, base }
    AssignWithSeed { account_to_assign, base }
    CreateNonceAccount { from, nonce, recent_blockhashes, rent }
    CreateNonceAccountWithSeed { from, nonce, base, recent_blockhashes, rent }
    AdvanceNonceAccount { nonce, authorized, recent_blockhashes }
    AuthorizeNonceAccount { nonce, authorized }
    WithdrawNonceAccount { nonce, to, recent_blockhashes, rent, authorized }
}

pub(crate) fn pay<'info>(from: &AccountInfo<'info>, to: &AccountInfo<'info>, lamports: u64, signers: Signers) -> Result<()> {
    let accounts = [call_account(from, true, true), call_account(to, true, false)];
    call_program(&ID, &accounts, &instruction::transfer_data(lamports), signers)
}

#[inline]
pub(crate) fn create<'info>(
    from: &AccountInfo<'info>,
    to: &AccountInfo<'info>,
    lamports: u64,
    space: u64,
    owner: &Pubkey,
    signers: Signers,
) -> Result<()> {
    let accounts = [call_account(from, true, true), call_account(to, true, true)];
    call_program(&ID, &accounts, &instruction::create_account_data(lamports, space, owner), signers)
}

pub(crate) fn give_space(account: &AccountInfo, space: u64, signers: Signers) -> Result<()> {
    call_program(&ID, &[call_account(account, true, true)], &instruction::allocate_data(space), signers)
}

pub(crate) fn give_to(account: &AccountInfo, owner: &Pubkey, signers: Signers) -> Result<()> {
    call_program(&ID, &[call_account(account, true, true)], &instruction::assign_data(owner), signers)
}

/// Moves lamports out of a system account that signs.
pub fn transfer<'info>(ctx: Cpi<'_, 'info, Transfer<'info>>, lamports: u64) -> Result<()> {
    pay(&ctx.accounts.from, &ctx.accounts.to, lamports, ctx.signer_seeds)
}

/// Funds a new account, gives it `space` zeroed bytes and hands it to `owner`.
pub fn create_account<'info>(ctx: Cpi<'_, 'info, CreateAccount<'info>>, lamports: u64, space: u64, owner: &Pubkey) -> Result<()> {
    create(&ctx.accounts.from, &ctx.accounts.to, lamports, space, owner, ctx.signer_seeds)
}

pub fn allocate<'info>(ctx: Cpi<'_, 'info, Allocate<'info>>, space: u64) -> Result<()> {
    give_space(&ctx.accounts.account_to_allocate, space, ctx.signer_seeds)
}

pub fn assign<'info>(ctx: Cpi<'_, 'info, Assign<'info>>, owner: &Pubkey) -> Result<()> {
    give_to(&ctx.accounts.account_to_assign, owner, ctx.signer_seeds)
}

pub fn transfer_with_seed<'info>(
    ctx: Cpi<'_, 'info, TransferWithSeed<'info>>,
    from_seed: String,
    from_owner: &Pubkey,
    lamports: u64,
) -> Result<()> {
    let TransferWithSeed { from, base, to } = &ctx.accounts;
    invoke_with(&ctx, &instruction::transfer_with_seed(from.key, base.key, from_seed, from_owner, to.key, lamports))
}

pub fn create_account_with_seed<'info>(
    ctx: Cpi<'_, 'info, CreateAccountWithSeed<'info>>,
    seed: &str,
    lamports: u64,
    space: u64,
    owner: &Pubkey,
) -> Result<()> {
    let CreateAccountWithSeed { from, to, base } = &ctx.accounts;
    invoke_with(&ctx, &instruction::create_account_with_seed(from.key, to.key, base.key, seed, lamports, space, owner))
}

pub fn allocate_with_seed<'info>(ctx: Cpi<'_, 'info, AllocateWithSeed<'info>>, seed: &str, space: u64, owner: &Pubkey) -> Result<()> {
    let AllocateWithSeed { account_to_allocate, base } = &ctx.accounts;
    invoke_with(&ctx, &instruction::allocate_with_seed(account_to_allocate.key, base.key, seed, space, owner))
}

pub fn assign_with_seed<'info>(ctx: Cpi<'_, 'info, AssignWithSeed<'info>>, seed: &str, owner: &Pubkey) -> Result<()> {
    let AssignWithSeed { account_to_assign, base } = &ctx.accounts;
    invoke_with(&ctx, &instruction::assign_with_seed(account_to_assign.key, base.key, seed, owner))
}

pub fn create_nonce_account<'info>(ctx: Cpi<'_, 'info, CreateNonceAccount<'info>>, lamports: u64, authority: &Pubkey) -> Result<()> {
    let CreateNonceAccount { from, nonce, .. } = &ctx.accounts;
    let steps = instruction::create_nonce_account(from.key, nonce.key, authority, lamports);
    steps.iter().try_for_each(|step| invoke_with(&ctx, step))
}

pub fn create_nonce_account_with_seed<'info>(
    ctx: Cpi<'_, 'info, CreateNonceAccountWithSeed<'info>>,
    lamports: u64,
    seed: &str,
    authority: &Pubkey,
) -> Result<()> {
    let CreateNonceAccountWithSeed { from, nonce, base, .. } = &ctx.accounts;
    let steps = instruction::create_nonce_account_with_seed(from.key, nonce.key, base.key, seed, authority, lamports);
    steps.iter().try_for_each(|step| invoke_with(&ctx, step))
}

pub fn advance_nonce_account<'info>(ctx: Cpi<'_, 'info, AdvanceNonceAccount<'info>>) -> Result<()> {
    invoke_with(&ctx, &instruction::advance_nonce_account(ctx.accounts.nonce.key, ctx.accounts.authorized.key))
}

pub fn authorize_nonce_account<'info>(ctx: Cpi<'_, 'info, AuthorizeNonceAccount<'info>>, new_authority: &Pubkey) -> Result<()> {
    let AuthorizeNonceAccount { nonce, authorized } = &ctx.accounts;
    invoke_with(&ctx, &instruction::authorize_nonce_account(nonce.key, authorized.key, new_authority))
}

pub fn withdraw_nonce_account<'info>(ctx: Cpi<'_, 'info, WithdrawNonceAccount<'info>>, lamports: u64) -> Result<()> {
    let WithdrawNonceAccount { nonce, to, authorized, .. } = &ctx.accounts;
    invoke_with(&ctx, &instruction::withdraw_nonce_account(nonce.key, authorized.key, to.key, lamports))
}
