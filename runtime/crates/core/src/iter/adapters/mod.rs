//! Iterators made from other iterators, each by the `Iterator` method of the same name.

mod combine;
mod select;
mod transform;

pub use combine::*;
pub use select::*;
pub use transform::*;

type Hint = (usize, Option<usize>);
