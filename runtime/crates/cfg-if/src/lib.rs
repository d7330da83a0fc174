//! Chooses between pieces of code by `cfg` conditions.

#![no_std]

/// Keeps the first branch of `if #[cfg(..)] { .. } else if #[cfg(..)] { .. } else { .. }` whose condition holds.
#[macro_export]
macro_rules! cfg_if {
    (if #[cfg $condition:tt] $chosen:tt else $($rest:tt)+) => {
        #[cfg $condition]
        $crate::cfg_if! { $chosen }
        #[cfg(not $condition)]
        $crate::cfg_if! { $($rest)+ }
    };
    (if #[cfg $condition:tt] $chosen:tt) => {
        #[cfg $condition]
        $crate::cfg_if! { $chosen }
    };
    ({ $($code:tt)* }) => { $($code)* };
}
