//! `HashMap` and `HashSet`, which `std` exports. They live here to share the code of the other map and set.

mod hasher;
pub mod map;
pub mod set;
mod table;

use super::entries;

pub use hasher::{DefaultHasher, RandomState};
