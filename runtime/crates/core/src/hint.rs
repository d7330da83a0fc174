//! Hints to the optimiser.

pub use crate::intrinsics::{black_box, unreachable as unreachable_unchecked};

/// Promises that `cond` is true.
pub const unsafe fn assert_unchecked(cond: bool) {
    if !cond {
        unreachable_unchecked()
    }
}

pub fn spin_loop() {}

/// Marks the branch that calls it as unlikely.
#[cold]
pub const fn cold_path() {}

pub fn select_unpredictable<T>(condition: bool, true_val: T, false_val: T) -> T {
    if condition {
        true_val
    } else {
        false_val
    }
}
