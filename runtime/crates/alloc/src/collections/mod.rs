//! Maps, sets and queues.
//!
//! Each keeps its elements in one `Vec`. Moving memory is a syscall that costs about as much as ten instructions, so
//! at any size that fits a program's heap this beats nodes and rings, in compute units and in code.

#[macro_use]
#[doc(hidden)]
pub mod entries;
#[macro_use]
mod sets;

pub mod binary_heap;
pub mod btree_map;
pub mod btree_set;
#[doc(hidden)]
pub mod hash;
pub mod linked_list;
pub mod vec_deque;

pub use crate::vec::TryReserveError;
pub use binary_heap::BinaryHeap;
pub use btree_map::BTreeMap;
pub use btree_set::BTreeSet;
pub use linked_list::LinkedList;
pub use vec_deque::VecDeque;
