//! The part of the standard library that needs no collections: the language's traits and its primitive types.
//!
//! Items marked `#[doc(hidden)]` are not in Rust's own library. They serve macros and Tidepool's other crates.

#![no_std]

#[macro_use]
mod macros;

pub mod alloc;
pub mod any;
pub mod array;
pub mod ascii;
mod boolean;
pub mod borrow;
pub mod cell;
pub mod char;
pub mod clone;
pub mod cmp;
#[doc(hidden)]
pub mod console;
pub mod convert;
pub mod default;
pub mod error;
pub mod ffi;
pub mod fmt;
pub mod hash;
#[doc(hidden)]
pub mod heap;
pub mod hint;
#[doc(hidden)]
pub mod intrinsics;
pub mod iter;
pub mod marker;
pub mod mem;
pub mod num;
pub mod ops;
pub mod option;
pub mod panic;
#[doc(hidden)]
pub mod panicking;
pub mod pin;
pub mod prelude;
pub mod primitive;
pub mod ptr;
pub mod result;
mod rt;
pub mod slice;
pub mod str;
pub mod sync;
pub mod time;
mod tuple;

pub use num::constants::{f32, f64, i128, i16, i32, i64, i8, isize, u128, u16, u32, u64, u8, usize};
