//! Where the runtime enters a program.

use crate::account_info::AccountInfo;
use crate::pubkey::Pubkey;
use std::cell::RefCell;
use std::mem::size_of;
use std::rc::Rc;
use std::slice;

pub use crate::account_info::MAX_PERMITTED_DATA_INCREASE;
pub use crate::entrypoint;
pub use crate::program_error::ProgramResult;

pub type ProcessInstruction = fn(&Pubkey, &[AccountInfo], &[u8]) -> ProgramResult;

pub const SUCCESS: u64 = 0;
pub const HEAP_START_ADDRESS: u64 = 0x3_0000_0000;
pub const HEAP_LENGTH: usize = 32 * 1024;
pub const NON_DUP_MARKER: u8 = u8::MAX;
pub const BPF_ALIGN_OF_U128: usize = 8;

/// Makes a `fn(&Pubkey, &[AccountInfo], &[u8]) -> ProgramResult` the program's entry point.
#[macro_export]
macro_rules! entrypoint {
    ($process_instruction:ident) => {
        #[no_mangle]
        pub unsafe extern "C" fn entrypoint(input: *mut u8) -> u64 {
            let (program_id, accounts, instruction_data) = unsafe { $crate::entrypoint::read_input(input) };
            $crate::entrypoint::exit_code($process_instruction(program_id, accounts, instruction_data))
        }
    };
}

/// The same as `entrypoint!`.
#[macro_export]
macro_rules! entrypoint_no_alloc {
    ($process_instruction:ident) => {
        $crate::entrypoint!($process_instruction);
    };
}

/// Adds nothing: the bump allocator is built in.
#[macro_export]
macro_rules! custom_heap_default {
    () => {};
}

/// Adds nothing: the panic handler is built in.
#[macro_export]
macro_rules! custom_panic_default {
    () => {};
}

/// What the runtime writes before an account's data.
#[repr(C)]
struct AccountHeader {
    duplicate_of: u8,
    is_signer: bool,
    is_writable: bool,
    executable: bool,
    original_data_len: u32,
    key: Pubkey,
    owner: Pubkey,
    lamports: u64,
    data_len: usize,
}

#[doc(hidden)]
#[inline]
pub fn exit_code(result: ProgramResult) -> u64 {
    match result {
        Ok(()) => SUCCESS,
        Err(error) => u64::from(error),
    }
}

/// Like `deserialize`, but the accounts are never dropped.
#[doc(hidden)]
#[inline]
pub unsafe fn read_input<'a>(input: *mut u8) -> (&'a Pubkey, &'a [AccountInfo<'a>], &'a [u8]) {
    let count = *(input as *const usize);
    let mut cursor = input.add(8);
    let layout = std::alloc::Layout::from_size_align_unchecked(count.wrapping_mul(size_of::<AccountInfo>()), 8);
    let first = if count == 0 { 8 as *mut AccountInfo } else { std::alloc::alloc(layout) as *mut AccountInfo };
    let end = first.add(count);
    let mut next = first;
    while next != end {
        if *cursor == NON_DUP_MARKER {
            cursor = read_account(cursor as *mut AccountHeader, next);
        } else {
            next.write((*first.add(*cursor as usize)).clone());
            cursor = cursor.add(8);
        }
        next = next.add(1);
    }
    let data_len = *(cursor as *const usize);
    let data = cursor.add(8);
    (&*(data.add(data_len) as *const Pubkey), slice::from_raw_parts(first, count), slice::from_raw_parts(data, data_len))
}

/// Returns where the next account starts.
#[inline(always)]
unsafe fn read_account<'a>(header: *mut AccountHeader, target: *mut AccountInfo<'a>) -> *mut u8 {
    let data_len = (*header).data_len;
    (*header).original_data_len = data_len as u32;
    let data = header.add(1) as *mut u8;
    let data_end = (data as usize).wrapping_add(data_len);
    let rent_epoch = (data_end.wrapping_add(MAX_PERMITTED_DATA_INCREASE + 7) & !7) as *mut u64;
    target.write(AccountInfo {
        key: &(*header).key,
        lamports: Rc::new(RefCell::new(&mut (*header).lamports)),
        data: Rc::new(RefCell::new(slice::from_raw_parts_mut(data, data_len))),
        owner: &(*header).owner,
        rent_epoch: *rent_epoch,
        is_signer: (*header).is_signer,
        is_writable: (*header).is_writable,
        executable: (*header).executable,
    });
    rent_epoch.add(1) as *mut u8
}

/// Reads the runtime's input: the program's address, the accounts and the instruction data.
pub unsafe fn deserialize<'a>(input: *mut u8) -> (&'a Pubkey, Vec<AccountInfo<'a>>, &'a [u8]) {
    let (program_id, accounts, data) = read_input(input);
    (program_id, Vec::from_raw_parts(accounts.as_ptr() as *mut AccountInfo, accounts.len(), accounts.len()), data)
}
