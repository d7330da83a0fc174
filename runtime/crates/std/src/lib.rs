//! Rust's standard library, as far as it makes sense on chain: there are no threads, files, sockets or clocks.

#![no_std]

extern crate alloc as alloc_crate;

#[macro_use]
mod macros;

pub mod io;
pub mod process;
pub mod sync;

pub use alloc_crate::{alloc, borrow, boxed, fmt, format, rc, slice, str, string, vec};
pub use core::{
    any, array, ascii, cell, char, clone, cmp, convert, default, error, ffi, hint, iter, marker, mem, num, ops, option,
    panic, pin, primitive, ptr, result, time,
};
pub use core::{
    assert, assert_eq, assert_ne, cfg, cfg_select, column, compile_error, concat, debug_assert, debug_assert_eq,
    debug_assert_ne, env, file, format_args, include, include_bytes, include_str, line, matches, module_path,
    option_env, r#try, stringify, todo, unimplemented, unreachable, write, writeln,
};
#[doc(hidden)]
pub use core::{console, format_args_nl, heap};
pub use core::{f32, f64, i128, i16, i32, i64, i8, isize, u128, u16, u32, u64, u8, usize};

/// Maps, sets and queues.
pub mod collections {
    pub use alloc_crate::collections::hash::{map as hash_map, set as hash_set};
    pub use alloc_crate::collections::{binary_heap, btree_map, btree_set, linked_list, vec_deque};
    pub use alloc_crate::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, TryReserveError, VecDeque};
    pub use core::ops::Bound;
    pub use hash_map::HashMap;
    pub use hash_set::HashSet;
}

/// Hashing, for hash maps.
pub mod hash {
    pub use alloc_crate::collections::hash::{DefaultHasher, RandomState};
    pub use core::hash::{BuildHasher, BuildHasherDefault, Hash, Hasher};
}

pub mod os {
    /// C's types.
    pub mod raw {
        pub use core::ffi::*;
    }
}

/// What every module sees without a `use`.
pub mod prelude {
    pub mod v1 {
        pub use alloc_crate::borrow::ToOwned;
        pub use alloc_crate::boxed::Box;
        pub use alloc_crate::string::{String, ToString};
        pub use alloc_crate::vec::Vec;
        pub use core::prelude::v1::*;
    }

    pub use self::{v1 as rust_2015, v1 as rust_2018, v1 as rust_2021, v1 as rust_2024};
}
