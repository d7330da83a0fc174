//! The part of the standard library that uses the heap.
//!
//! The heap is a bump allocator, so dropping a box or a collection drops its contents and frees nothing.

#![no_std]

#[macro_use]
mod macros;

pub mod alloc;
pub mod borrow;
pub mod boxed;
pub mod collections;
mod counted;
pub mod fmt;
pub mod slice;
pub mod str;
pub mod string;
pub mod vec;

pub use counted::{rc, sync};

#[doc(hidden)]
pub use core::format_args as __format_args;
