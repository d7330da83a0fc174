//! The Memo program, which logs a text and checks that the given accounts signed.

use solana_program::instruction::Instruction;
use solana_program::pubkey::Pubkey;

pub use solana_program;
pub use v3::{check_id, id, ID};

pub mod v1 {
    solana_program::declare_id!("Memo1UhkJRfHyvLMcVucJwxXeuD728EqVDDwQDxFMNo");
}

pub mod v3 {
    solana_program::declare_id!("MemoSq4gqABAXKb96qnH8TysNcWxMyWCqXgDLGmfcHr");
}

pub mod instruction {
    use super::{Instruction, Pubkey};
    use solana_program::instruction::AccountMeta;

    pub fn build_memo(program_id: &Pubkey, memo: &[u8], signers: &[&Pubkey]) -> Instruction {
        let accounts = signers.iter().map(|key| AccountMeta::new_readonly(**key, true)).collect();
        Instruction::new_with_bytes(*program_id, memo, accounts)
    }
}

pub fn build_memo(memo: &[u8], signers: &[&Pubkey]) -> Instruction {
    instruction::build_memo(&ID, memo, signers)
}
