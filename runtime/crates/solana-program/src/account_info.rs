//! The accounts that a program is given.

use crate::clock::Epoch;
use crate::program_error::ProgramError;
use crate::pubkey::Pubkey;
use std::cell::{Ref, RefCell, RefMut};
use std::fmt;
use std::rc::Rc;

/// How much an account may grow in one instruction.
pub const MAX_PERMITTED_DATA_INCREASE: usize = 10 * 1024;

/// An account as the runtime passed it in. Clones share the balance and the data.
#[derive(Clone)]
#[repr(C)]
pub struct AccountInfo<'a> {
    /// The account's address.
    pub key: &'a Pubkey,
    /// The balance. Only the owning program may lower it.
    pub lamports: Rc<RefCell<&'a mut u64>>,
    /// The stored bytes. Only the owning program may change them.
    pub data: Rc<RefCell<&'a mut [u8]>>,
    /// The program that owns the account.
    pub owner: &'a Pubkey,
    pub rent_epoch: Epoch,
    /// Whether the account signed the transaction, or the calling program signed for it.
    pub is_signer: bool,
    /// Whether this instruction may change the account.
    pub is_writable: bool,
    /// Whether the account is a program.
    pub executable: bool,
}

impl<'a> AccountInfo<'a> {
    pub fn new(
        key: &'a Pubkey,
        is_signer: bool,
        is_writable: bool,
        lamports: &'a mut u64,
        data: &'a mut [u8],
        owner: &'a Pubkey,
        executable: bool,
        #[cfg(not(solana_v3))] rent_epoch: Epoch,
    ) -> Self {
        #[cfg(solana_v3)]
        let rent_epoch = 0;
        let (lamports, data) = (Rc::new(RefCell::new(lamports)), Rc::new(RefCell::new(data)));
        Self { key, lamports, data, owner, rent_epoch, is_signer, is_writable, executable }
    }

    /// The address, if the account signed.
    pub fn signer_key(&self) -> Option<&Pubkey> {
        self.is_signer.then_some(self.key)
    }

    pub fn unsigned_key(&self) -> &Pubkey {
        self.key
    }

    /// The balance. Panics while it is mutably borrowed.
    pub fn lamports(&self) -> u64 {
        **peek(&self.lamports)
    }

    pub fn try_lamports(&self) -> Result<u64, ProgramError> {
        Ok(**self.try_borrow_lamports()?)
    }

    /// The length of the data. Panics while it is mutably borrowed.
    pub fn data_len(&self) -> usize {
        peek(&self.data).len()
    }

    pub fn try_data_len(&self) -> Result<usize, ProgramError> {
        Ok(self.try_borrow_data()?.len())
    }

    pub fn data_is_empty(&self) -> bool {
        self.data_len() == 0
    }

    pub fn try_data_is_empty(&self) -> Result<bool, ProgramError> {
        Ok(self.try_data_len()? == 0)
    }

    #[inline]
    pub fn try_borrow_lamports(&self) -> Result<Ref<'_, &mut u64>, ProgramError> {
        borrowed(self.lamports.try_borrow())
    }

    #[inline]
    pub fn try_borrow_mut_lamports(&self) -> Result<RefMut<'_, &'a mut u64>, ProgramError> {
        borrowed(self.lamports.try_borrow_mut())
    }

    #[inline]
    pub fn try_borrow_data(&self) -> Result<Ref<'_, &mut [u8]>, ProgramError> {
        borrowed(self.data.try_borrow())
    }

    #[inline]
    pub fn try_borrow_mut_data(&self) -> Result<RefMut<'_, &'a mut [u8]>, ProgramError> {
        borrowed(self.data.try_borrow_mut())
    }

    /// The data's length when the instruction began. The account must have come from the runtime.
    pub unsafe fn original_data_len(&self) -> usize {
        *(self.key as *const Pubkey as *const u32).sub(1) as usize
    }

    /// Changes the data's length, and zeroes any new bytes.
    pub fn resize(&self, new_len: usize) -> Result<(), ProgramError> {
        self.realloc(new_len, true)
    }

    /// Changes the data's length. New bytes can only be non-zero if it shrank earlier in this instruction.
    pub fn realloc(&self, new_len: usize, zero_init: bool) -> Result<(), ProgramError> {
        let mut data = self.try_borrow_mut_data()?;
        let old_len = data.len();
        if new_len == old_len {
            return Ok(());
        }
        unsafe {
            if new_len.saturating_sub(self.original_data_len()) > MAX_PERMITTED_DATA_INCREASE {
                return Err(ProgramError::InvalidRealloc);
            }
            // The runtime reads the length from the word before the data.
            let start = data.as_mut_ptr();
            *(start as *mut u64).sub(1) = new_len as u64;
            *data = std::slice::from_raw_parts_mut(start, new_len);
            if zero_init && new_len > old_len {
                start.add(old_len).write_bytes(0, new_len - old_len);
            }
        }
        Ok(())
    }

    /// Gives the account to another program.
    #[allow(invalid_reference_casting)]
    pub fn assign(&self, new_owner: &Pubkey) {
        // The owner lies in the runtime's input, which is writable and which the runtime reads back.
        unsafe { (self.owner as *const Pubkey as *mut Pubkey).write(*new_owner) }
    }
}

/// For a read that ends at once, and so needs no guard.
#[inline(always)]
#[track_caller]
fn peek<T>(cell: &RefCell<T>) -> &T {
    match unsafe { cell.try_borrow_unguarded() } {
        Ok(value) => value,
        Err(_) => panic!("RefCell already mutably borrowed"),
    }
}

#[inline(always)]
fn borrowed<T, E>(attempt: Result<T, E>) -> Result<T, ProgramError> {
    match attempt {
        Ok(guard) => Ok(guard),
        Err(_) => Err(ProgramError::AccountBorrowFailed),
    }
}

impl<'a> AsRef<AccountInfo<'a>> for AccountInfo<'a> {
    fn as_ref(&self) -> &AccountInfo<'a> {
        self
    }
}

impl fmt::Debug for AccountInfo<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("AccountInfo");
        fields.field("key", self.key).field("owner", self.owner);
        fields.field("is_signer", &self.is_signer).field("is_writable", &self.is_writable);
        fields.field("executable", &self.executable);
        #[cfg(not(solana_v3))]
        fields.field("rent_epoch", &self.rent_epoch);
        let data = self.data.borrow();
        fields.field("lamports", &self.lamports()).field("data.len", &data.len());
        if !data.is_empty() {
            fields.field("data", &Hex(&data[..data.len().min(64)]));
        }
        fields.finish_non_exhaustive()
    }
}

struct Hex<'a>(&'a [u8]);

impl fmt::Debug for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for byte in self.0 {
            write!(f, "{byte:02x}")?;
        }
        Ok(())
    }
}

/// The next account, or `NotEnoughAccountKeys`.
#[inline]
pub fn next_account_info<'a, 'b, I: Iterator<Item = &'a AccountInfo<'b>>>(
    iter: &mut I,
) -> Result<I::Item, ProgramError> {
    match iter.next() {
        Some(account) => Ok(account),
        None => Err(ProgramError::NotEnoughAccountKeys),
    }
}

/// The next `count` accounts, or `NotEnoughAccountKeys`.
pub fn next_account_infos<'a, 'b: 'a>(
    iter: &mut std::slice::Iter<'a, AccountInfo<'b>>,
    count: usize,
) -> Result<&'a [AccountInfo<'b>], ProgramError> {
    let accounts = iter.as_slice();
    if accounts.len() < count {
        return Err(ProgramError::NotEnoughAccountKeys);
    }
    *iter = accounts[count..].iter();
    Ok(&accounts[..count])
}
