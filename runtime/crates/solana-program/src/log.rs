//! The program's log.

use crate::account_info::AccountInfo;
use crate::syscalls;
use std::fmt;
use std::mem::MaybeUninit;

pub use crate::msg;

/// Writes a line to the log. With more than one argument it formats, as `format!` does.
#[macro_export]
macro_rules! msg {
    ($message:expr) => {
        $crate::log::sol_log($message)
    };
    ($($arguments:tt)*) => {
        $crate::log::log_formatted($crate::__private::format_args!($($arguments)*))
    };
}

#[inline]
pub fn sol_log(message: &str) {
    unsafe { syscalls::sol_log_(message.as_ptr(), message.len() as u64) }
}

pub fn sol_log_64(a: u64, b: u64, c: u64, d: u64, e: u64) {
    unsafe { syscalls::sol_log_64_(a, b, c, d, e) }
}

/// Logs each field in base 64.
pub fn sol_log_data(fields: &[&[u8]]) {
    unsafe { syscalls::sol_log_data(fields.as_ptr() as *const u8, fields.len() as u64) }
}

pub fn sol_log_compute_units() {
    unsafe { syscalls::sol_log_compute_units_() }
}

pub fn sol_log_slice(bytes: &[u8]) {
    for (index, byte) in bytes.iter().enumerate() {
        sol_log_64(0, 0, 0, index as u64, *byte as u64);
    }
}

pub fn sol_log_params(accounts: &[AccountInfo], data: &[u8]) {
    for (index, account) in accounts.iter().enumerate() {
        sol_log("AccountInfo");
        sol_log_64(0, 0, 0, 0, index as u64);
        sol_log("- Is signer");
        sol_log_64(0, 0, 0, 0, account.is_signer as u64);
        sol_log("- Key");
        account.key.log();
        sol_log("- Lamports");
        sol_log_64(0, 0, 0, 0, account.lamports());
        sol_log("- Account data length");
        sol_log_64(0, 0, 0, 0, account.data_len() as u64);
        sol_log("- Owner");
        account.owner.log();
    }
    sol_log("Instruction data");
    sol_log_slice(data);
}

/// Formats on the stack, as the heap is small and never freed.
#[doc(hidden)]
#[inline(never)]
pub fn log_formatted(arguments: fmt::Arguments<'_>) {
    let mut space = MaybeUninit::<[u8; 2048]>::uninit();
    let mut line = Line::new(&mut space);
    // Unlike `fmt::write`, this needs no vtable.
    let _ = fmt::Formatter::over(&mut line, Line::write).write_arguments(&arguments);
    line.log();
}

/// Text that starts in the caller's buffer, and moves to the heap if it outgrows that.
#[doc(hidden)]
pub struct Line<'a> {
    space: &'a mut [MaybeUninit<u8>],
    length: usize,
}

impl<'a> Line<'a> {
    #[inline]
    pub fn new<const N: usize>(space: &'a mut MaybeUninit<[u8; N]>) -> Self {
        let space = unsafe { std::slice::from_raw_parts_mut(space.as_mut_ptr() as *mut MaybeUninit<u8>, N) };
        Self { space, length: 0 }
    }

    #[inline(never)]
    pub fn push(&mut self, text: &str) {
        let start = self.length;
        let end = start.wrapping_add(text.len());
        if end > self.space.len() {
            self.grow(end.wrapping_mul(2));
        }
        self.length = end;
        unsafe { std::ptr::copy_nonoverlapping(text.as_ptr(), (self.space.as_mut_ptr() as *mut u8).add(start), text.len()) }
    }

    #[inline(never)]
    pub fn push_number(&mut self, mut number: u64, radix: u64) {
        let mut digits = MaybeUninit::<[u8; 20]>::uninit();
        unsafe {
            let end = (digits.as_mut_ptr() as *mut u8).add(20);
            let mut start = end;
            loop {
                start = start.sub(1);
                *start = *b"0123456789abcdef".as_ptr().add(number.checked_rem(radix).unwrap_or(0) as usize);
                number = number.checked_div(radix).unwrap_or(0);
                if number == 0 {
                    break;
                }
            }
            let length = (end as usize).wrapping_sub(start as usize);
            self.push(std::str::from_utf8_unchecked(std::slice::from_raw_parts(start, length)));
        }
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        unsafe { std::str::from_utf8_unchecked(std::slice::from_raw_parts(self.space.as_ptr() as *const u8, self.length)) }
    }

    /// Logs the text, and starts afresh.
    pub fn log(&mut self) {
        sol_log(self.as_str());
        self.length = 0;
    }

    fn write(&mut self, text: &str) -> fmt::Result {
        self.push(text);
        Ok(())
    }

    #[cold]
    fn grow(&mut self, capacity: usize) {
        let mut larger = std::mem::ManuallyDrop::new(Vec::<MaybeUninit<u8>>::with_capacity(capacity));
        unsafe {
            std::ptr::copy_nonoverlapping(self.space.as_ptr(), larger.as_mut_ptr(), self.length);
            self.space = std::slice::from_raw_parts_mut(larger.as_mut_ptr(), capacity);
        }
    }
}
