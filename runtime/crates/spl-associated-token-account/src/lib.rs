//! The token account at an address derived from its wallet and mint.

use solana_program::instruction::Instruction;
use solana_program::pubkey::Pubkey;

pub use address::{get_associated_token_address, get_associated_token_address_with_program_id};
pub use program::{check_id, id, ID};
pub use solana_program;

/// The form of version 1, for a mint of the Token program.
pub fn create_associated_token_account(payer: &Pubkey, wallet: &Pubkey, mint: &Pubkey) -> Instruction {
    instruction::create_associated_token_account(payer, wallet, mint, &spl_token::ID)
}

pub mod program {
    solana_program::declare_id!("ATokenGPvbdGVxr1b2hvZbsiqW5xWH25efTNsLJA8knL");
}

pub mod address {
    use solana_program::pubkey::Pubkey;

    /// For a mint of the Token program.
    pub fn get_associated_token_address(wallet: &Pubkey, mint: &Pubkey) -> Pubkey {
        get_associated_token_address_with_program_id(wallet, mint, &spl_token::ID)
    }

    pub fn get_associated_token_address_with_program_id(wallet: &Pubkey, mint: &Pubkey, token_program_id: &Pubkey) -> Pubkey {
        Pubkey::find_program_address(&[wallet.as_ref(), token_program_id.as_ref(), mint.as_ref()], &crate::ID).0
    }
}

pub mod instruction {
    use crate::{get_associated_token_address_with_program_id as address, ID};
    use solana_program::__private::{assemble, Role::*};
    use solana_program::instruction::Instruction;
    use solana_program::pubkey::Pubkey;
    use solana_program::system_program;

    fn create(tag: u8, payer: &Pubkey, wallet: &Pubkey, mint: &Pubkey, token_program_id: &Pubkey) -> Instruction {
        let keys = [
            (payer, WritableSigner),
            (&address(wallet, mint, token_program_id), Writable),
            (wallet, Readonly),
            (mint, Readonly),
            (&system_program::ID, Readonly),
            (token_program_id, Readonly),
        ];
        assemble(&ID, &keys, &[], &[&[tag]])
    }

    pub fn create_associated_token_account(payer: &Pubkey, wallet: &Pubkey, mint: &Pubkey, token_program_id: &Pubkey) -> Instruction {
        create(0, payer, wallet, mint, token_program_id)
    }

    /// Succeeds if the account already exists.
    pub fn create_associated_token_account_idempotent(payer: &Pubkey, wallet: &Pubkey, mint: &Pubkey, token_program_id: &Pubkey) -> Instruction {
        create(1, payer, wallet, mint, token_program_id)
    }

    /// Empties and closes an associated account whose wallet is itself one of `wallet`'s associated accounts.
    pub fn recover_nested(wallet: &Pubkey, owner_mint: &Pubkey, nested_mint: &Pubkey, token_program_id: &Pubkey) -> Instruction {
        let owner = address(wallet, owner_mint, token_program_id);
        let keys = [
            (&address(&owner, nested_mint, token_program_id), Writable),
            (nested_mint, Readonly),
            (&address(wallet, nested_mint, token_program_id), Writable),
            (&owner, Readonly),
            (owner_mint, Readonly),
            (wallet, WritableSigner),
            (token_program_id, Readonly),
        ];
        assemble(&ID, &keys, &[], &[&[2]])
    }
}
