use crate::extension::ExtensionType;
use solana_program::__private::{assemble, Role, Role::*};
use solana_program::pubkey::Pubkey;
use solana_program::system_program;

pub use crate::base_instructions::*;

#[repr(u8)]
#[derive(Debug, Clone, PartialEq)]
pub enum AuthorityType {
    MintTokens,
    FreezeAccount,
    AccountOwner,
    CloseAccount,
    TransferFeeConfig,
    WithheldWithdraw,
    CloseMint,
    InterestRate,
    PermanentDelegate,
    ConfidentialTransferMint,
    TransferHookProgramId,
    ConfidentialTransferFeeConfig,
    MetadataPointer,
    GroupPointer,
    GroupMemberPointer,
    ScaledUiAmount,
    Pause,
}

/// An instruction that the Token program lacks.
pub(crate) fn build_2022(program_id: &Pubkey, keys: &[(&Pubkey, Role)], signers: Signers, data: &[&[u8]]) -> Built {
    crate::check_program_account(program_id)?;
    Ok(assemble(program_id, keys, signers, data))
}

/// Sets up an extension of a mint that is not yet initialised.
pub(crate) fn set_up(program_id: &Pubkey, mint: &Pubkey, data: &[&[u8]]) -> Built {
    build_2022(program_id, &[(mint, Writable)], &[], data)
}

/// Changes an extension of a mint or an account.
pub(crate) fn change(program_id: &Pubkey, account: &Pubkey, authority: &Pubkey, signers: Signers, data: &[&[u8]]) -> Built {
    build_2022(program_id, &[(account, Writable), (authority, Authority)], signers, data)
}

fn type_list(types: &[ExtensionType]) -> Vec<u8> {
    types.iter().flat_map(|each| (*each as u16).to_le_bytes()).collect()
}

pub fn get_account_data_size(program_id: &Pubkey, mint: &Pubkey, extension_types: &[ExtensionType]) -> Built {
    build(program_id, &[(mint, Readonly)], &[], &[&[21], &type_list(extension_types)])
}

pub fn initialize_mint_close_authority(program_id: &Pubkey, mint: &Pubkey, close_authority: Option<&Pubkey>) -> Built {
    set_up(program_id, mint, &[&[25], &optional(close_authority)])
}

/// Grows a token account to make room for more extensions.
pub fn reallocate(program_id: &Pubkey, account: &Pubkey, payer: &Pubkey, owner: &Pubkey, signers: Signers, extension_types: &[ExtensionType]) -> Built {
    let keys = [(account, Writable), (payer, WritableSigner), (&system_program::ID, Readonly), (owner, Authority)];
    build_2022(program_id, &keys, signers, &[&[29], &type_list(extension_types)])
}

pub fn create_native_mint(program_id: &Pubkey, payer: &Pubkey) -> Built {
    let keys = [(payer, WritableSigner), (&crate::native_mint::ID, Writable), (&system_program::ID, Readonly)];
    build_2022(program_id, &keys, &[], &[&[31]])
}

pub fn initialize_non_transferable_mint(program_id: &Pubkey, mint: &Pubkey) -> Built {
    set_up(program_id, mint, &[&[32]])
}

pub fn initialize_permanent_delegate(program_id: &Pubkey, mint: &Pubkey, delegate: &Pubkey) -> Built {
    set_up(program_id, mint, &[&[35], delegate.as_ref()])
}
