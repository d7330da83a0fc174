//! Instructions, as one program gives them to another.

use crate::pubkey::Pubkey;
use crate::syscalls;
use borsh::BorshSerialize;

/// The stack height of an instruction that the transaction itself holds.
pub const TRANSACTION_LEVEL_STACK_HEIGHT: usize = 1;

/// A call of a program.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Instruction {
    pub program_id: Pubkey,
    pub accounts: Vec<AccountMeta>,
    pub data: Vec<u8>,
}

impl Instruction {
    pub fn new_with_bytes(program_id: Pubkey, data: &[u8], accounts: Vec<AccountMeta>) -> Self {
        Self { program_id, accounts, data: data.to_vec() }
    }

    pub fn new_with_borsh<T: BorshSerialize>(program_id: Pubkey, data: &T, accounts: Vec<AccountMeta>) -> Self {
        Self { program_id, accounts, data: borsh::to_vec(data).unwrap() }
    }
}

/// An account that an instruction uses, and how.
#[repr(C)]
#[derive(Debug, Default, Clone, PartialEq, Eq)]
pub struct AccountMeta {
    pub pubkey: Pubkey,
    pub is_signer: bool,
    pub is_writable: bool,
}

impl AccountMeta {
    /// A writable account.
    pub const fn new(pubkey: Pubkey, is_signer: bool) -> Self {
        Self { pubkey, is_signer, is_writable: true }
    }

    pub const fn new_readonly(pubkey: Pubkey, is_signer: bool) -> Self {
        Self { pubkey, is_signer, is_writable: false }
    }
}

/// How an instruction that the libraries build uses an account.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub enum Role {
    Readonly,
    Writable,
    Signer,
    WritableSigner,
    /// Signs, unless it is a multisig account, whose signers then follow it.
    Authority,
}

/// The libraries' way to build an instruction, whose data is the `parts` joined.
#[doc(hidden)]
#[inline(never)]
pub fn assemble(program_id: &Pubkey, keys: &[(&Pubkey, Role)], signers: &[&Pubkey], parts: &[&[u8]]) -> Instruction {
    let mut accounts = Vec::with_capacity(keys.len() + signers.len());
    for &(key, role) in keys {
        let is_authority = matches!(role, Role::Authority);
        let is_signer = matches!(role, Role::Signer | Role::WritableSigner) || (is_authority && signers.is_empty());
        accounts.push(AccountMeta { pubkey: *key, is_signer, is_writable: matches!(role, Role::Writable | Role::WritableSigner) });
        if is_authority {
            for signer in signers {
                accounts.push(AccountMeta::new_readonly(**signer, true));
            }
        }
    }
    Instruction { program_id: *program_id, accounts, data: parts.concat() }
}

#[repr(C)]
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct ProcessedSiblingInstruction {
    pub data_len: u64,
    pub accounts_len: u64,
}

/// How deep in calls the running instruction is, from `TRANSACTION_LEVEL_STACK_HEIGHT` up.
pub fn get_stack_height() -> usize {
    unsafe { syscalls::sol_get_stack_height() as usize }
}

/// An earlier instruction of the same caller: 0 is the latest.
pub fn get_processed_sibling_instruction(index: usize) -> Option<Instruction> {
    let mut lengths = ProcessedSiblingInstruction::default();
    let mut program_id = Pubkey::default();
    let mut fetch = |lengths: &mut ProcessedSiblingInstruction, data: *mut u8, accounts: *mut AccountMeta| unsafe {
        syscalls::sol_get_processed_sibling_instruction(index as u64, lengths, &mut program_id, data, accounts) == 1
    };
    // The runtime copies the instruction only once it is offered buffers of the right lengths.
    if !fetch(&mut lengths, &mut 0, &mut AccountMeta::default()) {
        return None;
    }
    let mut data = vec![0; lengths.data_len as usize];
    let mut accounts = vec![AccountMeta::default(); lengths.accounts_len as usize];
    fetch(&mut lengths, data.as_mut_ptr(), accounts.as_mut_ptr());
    Some(Instruction { program_id, accounts, data })
}
