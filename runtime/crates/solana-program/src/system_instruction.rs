//! The System Program's instructions.

use crate::instruction::{AccountMeta, Instruction};
use crate::pubkey::Pubkey;
use crate::sdk_ids::system_program::ID;
use crate::sdk_ids::sysvar::{recent_blockhashes, rent};

/// The most data that an account can hold.
pub const MAX_PERMITTED_DATA_LENGTH: u64 = 10 * 1024 * 1024;
const NONCE_ACCOUNT_LENGTH: u64 = 80;

/// Instruction data in the making: a tag, then fields.
struct Data(Vec<u8>);

impl Data {
    fn new(tag: u32) -> Self {
        Self(Vec::with_capacity(52)).bytes(&tag.to_le_bytes())
    }

    #[inline(never)]
    fn bytes(mut self, bytes: &[u8]) -> Self {
        self.0.extend_from_slice(bytes);
        self
    }

    fn number(self, number: u64) -> Self {
        self.bytes(&number.to_le_bytes())
    }

    fn key(self, key: &Pubkey) -> Self {
        self.bytes(key.as_ref())
    }

    fn seed(self, seed: &str) -> Self {
        self.number(seed.len() as u64).bytes(seed.as_bytes())
    }

    fn with(self, accounts: Vec<AccountMeta>) -> Instruction {
        Instruction { program_id: ID, accounts, data: self.0 }
    }
}

fn writable(key: &Pubkey) -> AccountMeta {
    AccountMeta::new(*key, false)
}

fn writable_signer(key: &Pubkey) -> AccountMeta {
    AccountMeta::new(*key, true)
}

fn signer(key: &Pubkey) -> AccountMeta {
    AccountMeta::new_readonly(*key, true)
}

fn readonly(key: &Pubkey) -> AccountMeta {
    AccountMeta::new_readonly(*key, false)
}

#[doc(hidden)]
#[inline]
pub fn create_account_data(lamports: u64, space: u64, owner: &Pubkey) -> [u8; 52] {
    let mut data = [0; 52];
    data[4..12].copy_from_slice(&lamports.to_le_bytes());
    data[12..20].copy_from_slice(&space.to_le_bytes());
    data[20..].copy_from_slice(owner.as_array());
    data
}

#[doc(hidden)]
#[inline]
pub fn assign_data(owner: &Pubkey) -> [u8; 36] {
    let mut data = [0; 36];
    data[0] = 1;
    data[4..].copy_from_slice(owner.as_array());
    data
}

#[inline]
fn tagged_number(tag: u8, number: u64) -> [u8; 12] {
    let mut data = [0; 12];
    data[0] = tag;
    data[4..].copy_from_slice(&number.to_le_bytes());
    data
}

#[doc(hidden)]
#[inline]
pub fn transfer_data(lamports: u64) -> [u8; 12] {
    tagged_number(2, lamports)
}

#[doc(hidden)]
#[inline]
pub fn allocate_data(space: u64) -> [u8; 12] {
    tagged_number(8, space)
}

/// Funds `to` from `from`, gives it `space` zeroed bytes and hands it to `owner`. Both accounts sign.
pub fn create_account(from: &Pubkey, to: &Pubkey, lamports: u64, space: u64, owner: &Pubkey) -> Instruction {
    let accounts = vec![writable_signer(from), writable_signer(to)];
    Instruction::new_with_bytes(ID, &create_account_data(lamports, space, owner), accounts)
}

/// Hands a system account to `owner`.
pub fn assign(account: &Pubkey, owner: &Pubkey) -> Instruction {
    Instruction::new_with_bytes(ID, &assign_data(owner), vec![writable_signer(account)])
}

/// Moves lamports out of a system account that holds no data.
pub fn transfer(from: &Pubkey, to: &Pubkey, lamports: u64) -> Instruction {
    Instruction::new_with_bytes(ID, &transfer_data(lamports), vec![writable_signer(from), writable(to)])
}

/// Gives a system account `space` zeroed bytes.
pub fn allocate(account: &Pubkey, space: u64) -> Instruction {
    Instruction::new_with_bytes(ID, &allocate_data(space), vec![writable_signer(account)])
}

pub fn transfer_many(from: &Pubkey, transfers: &[(Pubkey, u64)]) -> Vec<Instruction> {
    transfers.iter().map(|(to, lamports)| transfer(from, to, *lamports)).collect()
}

pub fn create_account_with_seed(
    from: &Pubkey,
    to: &Pubkey,
    base: &Pubkey,
    seed: &str,
    lamports: u64,
    space: u64,
    owner: &Pubkey,
) -> Instruction {
    let data = Data::new(3).key(base).seed(seed).number(lamports).number(space).key(owner);
    data.with(vec![writable_signer(from), writable(to), signer(base)])
}

pub fn allocate_with_seed(account: &Pubkey, base: &Pubkey, seed: &str, space: u64, owner: &Pubkey) -> Instruction {
    Data::new(9).key(base).seed(seed).number(space).key(owner).with(vec![writable(account), signer(base)])
}

pub fn assign_with_seed(account: &Pubkey, base: &Pubkey, seed: &str, owner: &Pubkey) -> Instruction {
    Data::new(10).key(base).seed(seed).key(owner).with(vec![writable(account), signer(base)])
}

pub fn transfer_with_seed(
    from: &Pubkey,
    from_base: &Pubkey,
    from_seed: String,
    from_owner: &Pubkey,
    to: &Pubkey,
    lamports: u64,
) -> Instruction {
    let data = Data::new(11).number(lamports).seed(&from_seed).key(from_owner);
    data.with(vec![writable(from), signer(from_base), writable(to)])
}

fn initialize_nonce_account(nonce: &Pubkey, authority: &Pubkey) -> Instruction {
    Data::new(6).key(authority).with(vec![writable(nonce), readonly(&recent_blockhashes::ID), readonly(&rent::ID)])
}

pub fn create_nonce_account(from: &Pubkey, nonce: &Pubkey, authority: &Pubkey, lamports: u64) -> Vec<Instruction> {
    vec![create_account(from, nonce, lamports, NONCE_ACCOUNT_LENGTH, &ID), initialize_nonce_account(nonce, authority)]
}

pub fn create_nonce_account_with_seed(
    from: &Pubkey,
    nonce: &Pubkey,
    base: &Pubkey,
    seed: &str,
    authority: &Pubkey,
    lamports: u64,
) -> Vec<Instruction> {
    let create = create_account_with_seed(from, nonce, base, seed, lamports, NONCE_ACCOUNT_LENGTH, &ID);
    vec![create, initialize_nonce_account(nonce, authority)]
}

pub fn advance_nonce_account(nonce: &Pubkey, authority: &Pubkey) -> Instruction {
    Data::new(4).with(vec![writable(nonce), readonly(&recent_blockhashes::ID), signer(authority)])
}

pub fn withdraw_nonce_account(nonce: &Pubkey, authority: &Pubkey, to: &Pubkey, lamports: u64) -> Instruction {
    let sysvars = (readonly(&recent_blockhashes::ID), readonly(&rent::ID));
    Data::new(5).number(lamports).with(vec![writable(nonce), writable(to), sysvars.0, sysvars.1, signer(authority)])
}

pub fn authorize_nonce_account(nonce: &Pubkey, authority: &Pubkey, new_authority: &Pubkey) -> Instruction {
    Data::new(7).key(new_authority).with(vec![writable(nonce), signer(authority)])
}

pub fn upgrade_nonce_account(nonce: Pubkey) -> Instruction {
    Data::new(12).with(vec![writable(&nonce)])
}
