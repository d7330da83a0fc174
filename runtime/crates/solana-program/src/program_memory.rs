//! Memory operations that the runtime carries out. They are `unsafe` from version 3.

use crate::syscalls;

macro_rules! operations {
    ($($safety:ident)?) => {
        pub $($safety)? fn sol_memcpy(target: &mut [u8], source: &[u8], length: usize) {
            unsafe { syscalls::sol_memcpy_(target.as_mut_ptr(), source.as_ptr(), length as u64) }
        }

        pub $($safety)? fn sol_memcmp(left: &[u8], right: &[u8], length: usize) -> i32 {
            let mut order = 0;
            unsafe { syscalls::sol_memcmp_(left.as_ptr(), right.as_ptr(), length as u64, &mut order) };
            order
        }

        pub $($safety)? fn sol_memset(target: &mut [u8], byte: u8, length: usize) {
            unsafe { syscalls::sol_memset_(target.as_mut_ptr(), byte, length as u64) }
        }
    };
}

#[cfg(solana_v3)]
operations!(unsafe);
#[cfg(not(solana_v3))]
operations!();

pub unsafe fn sol_memmove(target: *mut u8, source: *const u8, length: usize) {
    syscalls::sol_memmove_(target, source, length as u64)
}
