//! Calls that set up and change Token-2022's extensions. Each names its program among its accounts.

pub use {spl_pod, spl_token_metadata_interface};

/// What the modules below use.
mod common {
    pub(crate) use crate::Cpi;
    pub use anchor_lang::__private::invoke_with;
    pub use anchor_lang::Result;
    pub use solana_program::account_info::AccountInfo;
    pub use solana_program::pubkey::Pubkey;
    pub use spl_pod::optional_keys::OptionalNonZeroPubkey;
    pub use spl_token_2022::state::AccountState;
    pub use spl_token_metadata_interface::state::Field;
    pub use {spl_token_2022::extension as ext, spl_token_2022::instruction as base};
    pub use {spl_token_group_interface::instruction as groups, spl_token_metadata_interface::instruction as metadata_of};
}

/// Declares modules of calls. In a call's instruction, each account's name stands for its address.
macro_rules! extensions {
    ($($module:ident {
        $($name:ident($($parameter:ident: $type:ty),*) $(new $accounts:ident)? $(with $shared:ident)? { $($field:ident),* } => $instruction:expr;)*
    })*) => {$(
        pub use $module::*;

        pub mod $module {
            use super::common::*;

            $(call!($name($($parameter: $type),*) $(new $accounts)? $(with $shared)? { $($field),* } => $instruction);)*
        }
    )*};
}

macro_rules! call {
    ($name:ident $parameters:tt new $accounts:ident $fields:tt => $instruction:expr) => {
        anchor_lang::__cpi_accounts!($accounts $fields);
        call!($name $parameters with $accounts $fields => $instruction);
    };
    ($name:ident($($parameter:ident: $type:ty),*) with $accounts:ident { $($field:ident),* } => $instruction:expr) => {
        #[allow(unused_variables)]
        pub fn $name<'info>(ctx: Cpi<'_, 'info, $accounts<'info>>, $($parameter: $type),*) -> Result<()> {
            $(let $field = ctx.accounts.$field.key;)*
            invoke_with(&ctx, &$instruction)
        }
    };
}

extensions! {
    cpi_guard {
        cpi_guard_enable() new CpiGuard { token_program_id, account, owner }
            => ext::cpi_guard::instruction::enable_cpi_guard(token_program_id, account, owner, &[])?;
        cpi_guard_disable() with CpiGuard { token_program_id, account, owner }
            => ext::cpi_guard::instruction::disable_cpi_guard(token_program_id, account, owner, &[])?;
    }
    default_account_state {
        default_account_state_initialize(state: &AccountState) new DefaultAccountStateInitialize { token_program_id, mint }
            => ext::default_account_state::instruction::initialize_default_account_state(token_program_id, mint, state)?;
        default_account_state_update(state: &AccountState) new DefaultAccountStateUpdate { token_program_id, mint, freeze_authority }
            => ext::default_account_state::instruction::update_default_account_state(
                token_program_id, mint, freeze_authority, &[], state)?;
    }
    group_member_pointer {
        group_member_pointer_initialize(authority: Option<Pubkey>, member_address: Option<Pubkey>)
            new GroupMemberPointerInitialize { token_program_id, mint }
            => ext::group_member_pointer::instruction::initialize(token_program_id, mint, authority, member_address)?;
        group_member_pointer_update(member_address: Option<Pubkey>)
            new GroupMemberPointerUpdate { token_program_id, mint, authority }
            => ext::group_member_pointer::instruction::update(token_program_id, mint, authority, &[], member_address)?;
    }
    group_pointer {
        group_pointer_initialize(authority: Option<Pubkey>, group_address: Option<Pubkey>)
            new GroupPointerInitialize { token_program_id, mint }
            => ext::group_pointer::instruction::initialize(token_program_id, mint, authority, group_address)?;
        group_pointer_update(group_address: Option<Pubkey>) new GroupPointerUpdate { token_program_id, mint, authority }
            => ext::group_pointer::instruction::update(token_program_id, mint, authority, &[], group_address)?;
    }
    immutable_owner {
        immutable_owner_initialize() new ImmutableOwnerInitialize { token_program_id, token_account }
            => base::initialize_immutable_owner(token_program_id, token_account)?;
    }
    interest_bearing_mint {
        interest_bearing_mint_initialize(rate_authority: Option<Pubkey>, rate: i16)
            new InterestBearingMintInitialize { token_program_id, mint }
            => ext::interest_bearing_mint::instruction::initialize(token_program_id, mint, rate_authority, rate)?;
        interest_bearing_mint_update_rate(rate: i16)
            new InterestBearingMintUpdateRate { token_program_id, mint, rate_authority }
            => ext::interest_bearing_mint::instruction::update_rate(token_program_id, mint, rate_authority, &[], rate)?;
    }
    memo_transfer {
        memo_transfer_initialize() new MemoTransfer { token_program_id, account, owner }
            => ext::memo_transfer::instruction::enable_required_transfer_memos(token_program_id, account, owner, &[])?;
        memo_transfer_disable() with MemoTransfer { token_program_id, account, owner }
            => ext::memo_transfer::instruction::disable_required_transfer_memos(token_program_id, account, owner, &[])?;
    }
    metadata_pointer {
        metadata_pointer_initialize(authority: Option<Pubkey>, metadata_address: Option<Pubkey>)
            new MetadataPointerInitialize { token_program_id, mint }
            => ext::metadata_pointer::instruction::initialize(token_program_id, mint, authority, metadata_address)?;
    }
    mint_close_authority {
        mint_close_authority_initialize(authority: Option<&Pubkey>) new MintCloseAuthorityInitialize { token_program_id, mint }
            => base::initialize_mint_close_authority(token_program_id, mint, authority)?;
    }
    non_transferable {
        non_transferable_mint_initialize() new NonTransferableMintInitialize { token_program_id, mint }
            => base::initialize_non_transferable_mint(token_program_id, mint)?;
    }
    pausable {
        pausable_initialize(authority: Pubkey) new PausableInitialize { token_program_id, mint }
            => ext::pausable::instruction::initialize(token_program_id, mint, &authority)?;
        pausable_pause() new PausableToggle { token_program_id, mint, authority }
            => ext::pausable::instruction::pause(token_program_id, mint, authority, &[])?;
        pausable_resume() with PausableToggle { token_program_id, mint, authority }
            => ext::pausable::instruction::resume(token_program_id, mint, authority, &[])?;
    }
    permanent_delegate {
        permanent_delegate_initialize(delegate: &Pubkey) new PermanentDelegateInitialize { token_program_id, mint }
            => base::initialize_permanent_delegate(token_program_id, mint, delegate)?;
    }
    transfer_hook {
        transfer_hook_initialize(authority: Option<Pubkey>, hook_program_id: Option<Pubkey>)
            new TransferHookInitialize { token_program_id, mint }
            => ext::transfer_hook::instruction::initialize(token_program_id, mint, authority, hook_program_id)?;
        transfer_hook_update(hook_program_id: Option<Pubkey>) new TransferHookUpdate { token_program_id, mint, authority }
            => ext::transfer_hook::instruction::update(token_program_id, mint, authority, &[], hook_program_id)?;
    }
    transfer_fee {
        transfer_fee_initialize(config_authority: Option<&Pubkey>, withdraw_authority: Option<&Pubkey>, basis_points: u16, maximum_fee: u64)
            new TransferFeeInitialize { token_program_id, mint }
            => ext::transfer_fee::instruction::initialize_transfer_fee_config(
                token_program_id, mint, config_authority, withdraw_authority, basis_points, maximum_fee)?;
        transfer_fee_set(basis_points: u16, maximum_fee: u64) new TransferFeeSetTransferFee { token_program_id, mint, authority }
            => ext::transfer_fee::instruction::set_transfer_fee(token_program_id, mint, authority, &[], basis_points, maximum_fee)?;
        transfer_checked_with_fee(amount: u64, decimals: u8, fee: u64)
            new TransferCheckedWithFee { token_program_id, source, mint, destination, authority }
            => ext::transfer_fee::instruction::transfer_checked_with_fee(
                token_program_id, source, mint, destination, authority, &[], amount, decimals, fee)?;
        withdraw_withheld_tokens_from_mint()
            new WithdrawWithheldTokensFromMint { token_program_id, mint, destination, authority }
            => ext::transfer_fee::instruction::withdraw_withheld_tokens_from_mint(
                token_program_id, mint, destination, authority, &[])?;
    }
}

pub use withheld::*;

mod withheld {
    use super::common::*;
    use anchor_lang::__private::invoke_with_remaining;
    use ext::transfer_fee::instruction;

    anchor_lang::__cpi_accounts! {
        HarvestWithheldTokensToMint { token_program_id, mint }
        WithdrawWithheldTokensFromAccounts { token_program_id, mint, destination, authority }
    }

    fn keys<'info>(accounts: &[AccountInfo<'info>]) -> Vec<&'info Pubkey> {
        accounts.iter().map(|account| account.key).collect()
    }

    pub fn harvest_withheld_tokens_to_mint<'info>(ctx: Cpi<'_, 'info, HarvestWithheldTokensToMint<'info>>, sources: Vec<AccountInfo<'info>>) -> Result<()> {
        let HarvestWithheldTokensToMint { token_program_id, mint } = &ctx.accounts;
        let harvest = instruction::harvest_withheld_tokens_to_mint(token_program_id.key, mint.key, &keys(&sources))?;
        invoke_with_remaining(&ctx.with_remaining_accounts(sources), &harvest)
    }

    pub fn withdraw_withheld_tokens_from_accounts<'info>(ctx: Cpi<'_, 'info, WithdrawWithheldTokensFromAccounts<'info>>, sources: Vec<AccountInfo<'info>>) -> Result<()> {
        let WithdrawWithheldTokensFromAccounts { token_program_id: program, mint, destination, authority } = &ctx.accounts;
        let withdraw = instruction::withdraw_withheld_tokens_from_accounts(program.key, mint.key, destination.key, authority.key, &[], &keys(&sources))?;
        invoke_with_remaining(&ctx.with_remaining_accounts(sources), &withdraw)
    }
}

/// The two interfaces that programs other than Token-2022 may implement too.
macro_rules! interfaces {
    ($program:ident) => {
        extensions! {
            token_group {
                token_group_initialize(update_authority: Option<Pubkey>, max_size: u64)
                    new TokenGroupInitialize { $program, group, mint, mint_authority }
                    => groups::initialize_group($program, group, mint, mint_authority, update_authority, max_size);
                token_member_initialize()
                    new TokenMemberInitialize { $program, member, member_mint, member_mint_authority, group, group_update_authority }
                    => groups::initialize_member($program, member, member_mint, member_mint_authority, group, group_update_authority);
            }
            token_metadata {
                token_metadata_initialize(name: String, symbol: String, uri: String)
                    new TokenMetadataInitialize { $program, metadata, update_authority, mint_authority, mint }
                    => metadata_of::initialize($program, metadata, update_authority, mint, mint_authority, name, symbol, uri);
                token_metadata_update_authority(authority: OptionalNonZeroPubkey)
                    new TokenMetadataUpdateAuthority { $program, metadata, current_authority, new_authority }
                    => metadata_of::update_authority($program, metadata, current_authority, authority);
                token_metadata_update_field(field: Field, value: String)
                    new TokenMetadataUpdateField { $program, metadata, update_authority }
                    => metadata_of::update_field($program, metadata, update_authority, field, value);
                token_metadata_remove_key(key: String, idempotent: bool)
                    new TokenMetadataRemoveKey { $program, metadata, update_authority }
                    => metadata_of::remove_key($program, metadata, update_authority, key, idempotent);
            }
        }
    };
}

#[cfg(anchor_v0_31)]
interfaces!(program_id);
#[cfg(not(anchor_v0_31))]
interfaces!(token_program_id);
