//! The calls that both token programs take. `token` and `token_2022` each compile this file, and say which program.

use super::{instruction, program};
use crate::Cpi;
use anchor_lang::__private::{call_account, call_program, invoke_with};
use anchor_lang::Result;
use solana_program::pubkey::Pubkey;

/// A tag, an amount and decimals, of which an instruction uses a prefix.
#[inline]
fn data(tag: u8, amount: u64, decimals: u8) -> [u8; 10] {
    let mut data = [tag, 0, 0, 0, 0, 0, 0, 0, 0, decimals];
    data[1..9].copy_from_slice(&amount.to_le_bytes());
    data
}

macro_rules! call_account {
    ($account:expr, writable) => { call_account(&$account, true, false) };
    ($account:expr, readonly) => { call_account(&$account, false, false) };
}

/// The common calls, which allocate nothing. `authority` is the last account of each.
macro_rules! calls {
    ($($(#[$doc:meta])* $tag:literal $name:ident $accounts:ident { $($field:ident $role:ident),* } ($($amount:ident $(, $decimals:ident)?)?);)*) => {$(
        anchor_lang::__cpi_accounts!($accounts { $($field,)* authority });

        $(#[$doc])*
        pub fn $name<'info>(ctx: Cpi<'_, 'info, $accounts<'info>> $(, $amount: u64 $(, $decimals: u8)?)?) -> Result<()> {
            let accounts = [$(call_account!(ctx.accounts.$field, $role),)* call_account(&ctx.accounts.authority, false, true)];
            call_program(program(ctx.callee())?, &accounts, &calls!(@data $tag $($amount $($decimals)?)?), ctx.signer_seeds)
        }
    )*};
    (@data $tag:literal) => { [$tag] };
    (@data $tag:literal $amount:ident) => { data($tag, $amount, 0)[..9] };
    (@data $tag:literal $amount:ident $decimals:ident) => { data($tag, $amount, $decimals) };
}

calls! {
    /// Moves tokens between two accounts of the same mint.
    3 transfer Transfer { from writable, to writable } (amount);
    /// Lets `delegate` spend up to `amount` from `to`.
    4 approve Approve { to writable, delegate readonly } (amount);
    5 revoke Revoke { source writable } ();
    /// Creates new tokens. The authority is the mint's.
    7 mint_to MintTo { mint writable, to writable } (amount);
    8 burn Burn { from writable, mint writable } (amount);
    /// Closes an empty token account, and sends its rent to `destination`.
    9 close_account CloseAccount { account writable, destination writable } ();
    10 freeze_account FreezeAccount { account writable, mint readonly } ();
    11 thaw_account ThawAccount { account writable, mint readonly } ();
    /// Moves tokens, checking the mint and its decimals.
    12 transfer_checked TransferChecked { from writable, mint readonly, to writable } (amount, decimals);
    13 approve_checked ApproveChecked { to writable, mint readonly, delegate readonly } (amount, decimals);
    14 mint_to_checked MintToChecked { mint writable, to writable } (amount, decimals);
    15 burn_checked BurnChecked { from writable, mint writable } (amount, decimals);
}

anchor_lang::__cpi_accounts! {
    InitializeAccount { account, mint, authority, rent }
    InitializeAccount3 { account, mint, authority }
    InitializeMint { mint, rent }
    InitializeMint2 { mint }
    SetAuthority { current_authority, account_or_mint }
    SyncNative { account }
}

pub fn initialize_account<'info>(ctx: Cpi<'_, 'info, InitializeAccount<'info>>) -> Result<()> {
    let InitializeAccount { account, mint, authority, .. } = &ctx.accounts;
    invoke_with(&ctx, &instruction::initialize_account(program(ctx.callee())?, account.key, mint.key, authority.key)?)
}

pub fn initialize_account3<'info>(ctx: Cpi<'_, 'info, InitializeAccount3<'info>>) -> Result<()> {
    let InitializeAccount3 { account, mint, authority } = &ctx.accounts;
    invoke_with(&ctx, &instruction::initialize_account3(program(ctx.callee())?, account.key, mint.key, authority.key)?)
}

pub fn initialize_mint<'info>(ctx: Cpi<'_, 'info, InitializeMint<'info>>, decimals: u8, authority: &Pubkey, freeze_authority: Option<&Pubkey>) -> Result<()> {
    let mint = ctx.accounts.mint.key;
    invoke_with(&ctx, &instruction::initialize_mint(program(ctx.callee())?, mint, authority, freeze_authority, decimals)?)
}

pub fn initialize_mint2<'info>(ctx: Cpi<'_, 'info, InitializeMint2<'info>>, decimals: u8, authority: &Pubkey, freeze_authority: Option<&Pubkey>) -> Result<()> {
    let mint = ctx.accounts.mint.key;
    invoke_with(&ctx, &instruction::initialize_mint2(program(ctx.callee())?, mint, authority, freeze_authority, decimals)?)
}

/// With no new authority, the power is given up for good.
pub fn set_authority<'info>(ctx: Cpi<'_, 'info, SetAuthority<'info>>, authority_type: instruction::AuthorityType, new_authority: Option<Pubkey>) -> Result<()> {
    let (account, authority) = (ctx.accounts.account_or_mint.key, ctx.accounts.current_authority.key);
    let program = program(ctx.callee())?;
    invoke_with(&ctx, &instruction::set_authority(program, account, new_authority.as_ref(), authority_type, authority, &[])?)
}

/// Brings a wrapped SOL account's amount up to its lamports.
pub fn sync_native<'info>(ctx: Cpi<'_, 'info, SyncNative<'info>>) -> Result<()> {
    invoke_with(&ctx, &instruction::sync_native(program(ctx.callee())?, ctx.accounts.account.key)?)
}
