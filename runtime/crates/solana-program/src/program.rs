//! Calls from one program to another.

use crate::account_info::AccountInfo;
use crate::instruction::Instruction;
use crate::program_error::{ProgramError, ProgramResult};
use crate::pubkey::Pubkey;
use crate::syscalls;
use std::mem::{ManuallyDrop, MaybeUninit};
use std::slice;

pub const MAX_RETURN_DATA: usize = 1024;

/// Calls with no more accounts than this need no heap.
const STACK_ACCOUNTS: usize = 40;

// The next three are laid out as `sol_invoke_signed_c` reads them.

#[repr(C)]
struct RawInstruction<'a> {
    program_id: &'a Pubkey,
    metas: *const RawMeta,
    meta_count: usize,
    data: *const u8,
    data_len: usize,
}

#[repr(C)]
struct RawMeta {
    key: *const Pubkey,
    is_writable: bool,
    is_signer: bool,
}

#[repr(C)]
struct RawAccount {
    key: *const Pubkey,
    lamports: *mut u64,
    data_len: usize,
    data: *mut u8,
    owner: *const Pubkey,
    /// In the place of the rent epoch, which the runtime ignores, as it does the flags.
    data_len_before: usize,
    flags: u64,
}

impl RawAccount {
    #[inline(always)]
    unsafe fn new(account: &AccountInfo) -> Self {
        let data = &mut **account.data.as_ptr();
        Self {
            key: account.key,
            lamports: &mut **account.lamports.as_ptr(),
            data_len: data.len(),
            data: data.as_mut_ptr(),
            owner: account.owner,
            data_len_before: data.len(),
            flags: 0,
        }
    }

    /// Passes on a change of length that the callee made.
    #[inline(always)]
    unsafe fn update(&self, account: &AccountInfo) {
        if self.data_len != self.data_len_before {
            account.data.as_ptr().write(slice::from_raw_parts_mut(self.data, self.data_len));
        }
    }
}

#[inline(always)]
fn room_for<T>(stack: &mut MaybeUninit<[T; STACK_ACCOUNTS]>, count: usize) -> *mut T {
    if count <= STACK_ACCOUNTS {
        stack.as_mut_ptr() as *mut T
    } else {
        ManuallyDrop::new(Vec::with_capacity(count)).as_mut_ptr()
    }
}

/// Whether the callee may use the account, given what the caller has borrowed of it.
#[inline(always)]
fn is_available(account: &AccountInfo, is_writable: bool) -> bool {
    if is_writable {
        account.lamports.try_borrow_mut().is_ok() && account.data.try_borrow_mut().is_ok()
    } else {
        account.lamports.try_borrow().is_ok() && account.data.try_borrow().is_ok()
    }
}

/// A failed callee ends the whole transaction, so the syscall returns only on success.
#[inline(always)]
unsafe fn enter(instruction: &RawInstruction, accounts: *mut RawAccount, count: usize, signers: &[&[&[u8]]]) {
    syscalls::sol_invoke_signed_c(
        instruction as *const RawInstruction as *const u8,
        accounts as *const u8,
        count as u64,
        signers.as_ptr() as *const u8,
        signers.len() as u64,
    );
}

/// Calls another program. `account_infos` must hold every account that the instruction names.
#[inline]
pub fn invoke(instruction: &Instruction, account_infos: &[AccountInfo]) -> ProgramResult {
    invoke_signed(instruction, account_infos, &[])
}

/// Calls another program, signing for the addresses that this program derives from each list of seeds.
pub fn invoke_signed(
    instruction: &Instruction,
    account_infos: &[AccountInfo],
    signers_seeds: &[&[&[u8]]],
) -> ProgramResult {
    for account in account_infos {
        if !is_available(account, true) && is_borrow_in_the_way(instruction, account) {
            return Err(ProgramError::AccountBorrowFailed);
        }
    }
    invoke_signed_unchecked(instruction, account_infos, signers_seeds)
}

#[cold]
fn is_borrow_in_the_way(instruction: &Instruction, account: &AccountInfo) -> bool {
    for meta in instruction.accounts.as_slice() {
        if meta.pubkey == *account.key && !is_available(account, meta.is_writable) {
            return true;
        }
    }
    false
}

/// Like `invoke`, without checking that the accounts are not borrowed.
pub fn invoke_unchecked(instruction: &Instruction, account_infos: &[AccountInfo]) -> ProgramResult {
    invoke_signed_unchecked(instruction, account_infos, &[])
}

/// Like `invoke_signed`, without checking that the accounts are not borrowed.
#[inline(never)]
pub fn invoke_signed_unchecked(
    instruction: &Instruction,
    account_infos: &[AccountInfo],
    signers_seeds: &[&[&[u8]]],
) -> ProgramResult {
    let (mut meta_space, mut account_space) = (MaybeUninit::uninit(), MaybeUninit::uninit());
    let metas: *mut RawMeta = room_for(&mut meta_space, instruction.accounts.len());
    let accounts: *mut RawAccount = room_for(&mut account_space, account_infos.len());
    let raw = RawInstruction {
        program_id: &instruction.program_id,
        metas,
        meta_count: instruction.accounts.len(),
        data: instruction.data.as_ptr(),
        data_len: instruction.data.len(),
    };
    unsafe {
        let mut next = metas;
        for meta in instruction.accounts.as_slice() {
            next.write(RawMeta { key: &meta.pubkey, is_writable: meta.is_writable, is_signer: meta.is_signer });
            next = next.add(1);
        }
        let mut next = accounts;
        for account in account_infos {
            next.write(RawAccount::new(account));
            next = next.add(1);
        }
        enter(&raw, accounts, account_infos.len(), signers_seeds);
        let mut next = accounts;
        for account in account_infos {
            (*next).update(account);
            next = next.add(1);
        }
    }
    Ok(())
}

/// An account for `call`, with how the callee may use it.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct CallAccount<'a, 'info> {
    pub info: &'a AccountInfo<'info>,
    pub is_writable: bool,
    pub is_signer: bool,
}

/// The libraries' way to call a program, which neither allocates nor clones. It takes up to `STACK_ACCOUNTS`.
#[doc(hidden)]
#[inline(never)]
pub fn call(program_id: &Pubkey, accounts: &[CallAccount], data: &[u8], signers: &[&[&[u8]]]) -> ProgramResult {
    if accounts.len() > STACK_ACCOUNTS {
        return Err(ProgramError::InvalidArgument);
    }
    let mut meta_space = MaybeUninit::<[RawMeta; STACK_ACCOUNTS]>::uninit();
    let mut account_space = MaybeUninit::<[RawAccount; STACK_ACCOUNTS]>::uninit();
    let metas = meta_space.as_mut_ptr() as *mut RawMeta;
    let raw_accounts = account_space.as_mut_ptr() as *mut RawAccount;
    let raw = RawInstruction { program_id, metas, meta_count: accounts.len(), data: data.as_ptr(), data_len: data.len() };
    unsafe {
        let (mut meta, mut next) = (metas, raw_accounts);
        for account in accounts {
            if !is_available(account.info, account.is_writable) {
                return Err(ProgramError::AccountBorrowFailed);
            }
            meta.write(RawMeta { key: account.info.key, is_writable: account.is_writable, is_signer: account.is_signer });
            next.write(RawAccount::new(account.info));
            meta = meta.add(1);
            next = next.add(1);
        }
        enter(&raw, raw_accounts, accounts.len(), signers);
        let mut next = raw_accounts;
        for account in accounts {
            (*next).update(account.info);
            next = next.add(1);
        }
    }
    Ok(())
}

/// Sets the bytes that the caller, or the transaction's result, receives.
pub fn set_return_data(data: &[u8]) {
    unsafe { syscalls::sol_set_return_data(data.as_ptr(), data.len() as u64) }
}

/// The latest return data, with the program that set it.
#[inline(never)]
pub fn get_return_data() -> Option<(Pubkey, Vec<u8>)> {
    let mut space = MaybeUninit::<[u8; MAX_RETURN_DATA]>::uninit();
    let data = space.as_mut_ptr() as *mut u8;
    let mut program_id = Pubkey::default();
    unsafe {
        match syscalls::sol_get_return_data(data, MAX_RETURN_DATA as u64, &mut program_id) as usize {
            0 => None,
            length => Some((program_id, slice::from_raw_parts(data, length.min(MAX_RETURN_DATA)).to_vec())),
        }
    }
}
