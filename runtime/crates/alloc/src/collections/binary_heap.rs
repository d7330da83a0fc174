//! A priority queue.

use crate::vec::{TryReserveError, Vec};
use core::ops::{Deref, DerefMut};

pub use crate::vec::{Drain, IntoIter};
pub use core::slice::Iter;

/// A queue that gives its greatest element first.
#[derive(Clone)]
pub struct BinaryHeap<T> {
    /// Invariant: no element is greater than its parent, which is at `(index - 1) / 2`.
    tree: Vec<T>,
}

impl<T> BinaryHeap<T> {
    #[must_use]
    pub const fn new() -> Self {
        BinaryHeap { tree: Vec::new() }
    }
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        BinaryHeap { tree: Vec::with_capacity(capacity) }
    }
    /// The greatest element.
    pub fn peek(&self) -> Option<&T> {
        self.tree.first()
    }
    pub fn len(&self) -> usize {
        self.tree.len()
    }
    pub fn is_empty(&self) -> bool {
        self.tree.is_empty()
    }
    pub fn capacity(&self) -> usize {
        self.tree.capacity()
    }
    pub fn clear(&mut self) {
        self.tree.clear()
    }
    /// The elements, in no particular order.
    pub fn iter(&self) -> Iter<'_, T> {
        self.tree.iter()
    }
    pub fn drain(&mut self) -> Drain<'_, T> {
        self.tree.drain(..)
    }
    pub fn as_slice(&self) -> &[T] {
        &self.tree
    }
    pub fn into_vec(self) -> Vec<T> {
        self.tree
    }
    pub fn reserve(&mut self, additional: usize) {
        self.tree.reserve(additional)
    }
    pub fn reserve_exact(&mut self, additional: usize) {
        self.tree.reserve_exact(additional)
    }
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.tree.try_reserve(additional)
    }
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.tree.try_reserve_exact(additional)
    }
    pub fn shrink_to_fit(&mut self) {
        self.tree.shrink_to_fit()
    }
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.tree.shrink_to(min_capacity)
    }
}

fn sift_up<T: Ord>(tree: &mut [T], mut index: usize) {
    while index > 0 && tree[index] > tree[(index - 1) / 2] {
        tree.swap(index, (index - 1) / 2);
        index = (index - 1) / 2;
    }
}

/// Moves an element down for as long as `should_sink(it, its greater child)`, and gives where it ends up.
fn sift_down<T: Ord>(tree: &mut [T], mut index: usize, should_sink: impl Fn(&T, &T) -> bool) -> usize {
    loop {
        let mut child = 2 * index + 1;
        if child + 1 < tree.len() && tree[child] <= tree[child + 1] {
            child += 1;
        }
        if child >= tree.len() || !should_sink(&tree[index], &tree[child]) {
            return index;
        }
        tree.swap(index, child);
        index = child;
    }
}

impl<T: Ord> BinaryHeap<T> {
    fn from_vec(mut tree: Vec<T>) -> Self {
        for index in (0..tree.len() / 2).rev() {
            sift_down(&mut tree, index, T::lt);
        }
        BinaryHeap { tree }
    }

    pub fn push(&mut self, item: T) {
        let index = self.len();
        self.tree.push(item);
        sift_up(&mut self.tree, index);
    }

    /// Removes the greatest element.
    pub fn pop(&mut self) -> Option<T> {
        self.peek()?;
        let greatest = self.tree.swap_remove(0);
        // What came from the bottom is likely to belong there, so it goes all the way down before it is compared.
        let leaf = sift_down(&mut self.tree, 0, |_, _| true);
        sift_up(&mut self.tree, leaf);
        Some(greatest)
    }

    /// The greatest element, which finds its new place when the guard is dropped.
    pub fn peek_mut(&mut self) -> Option<PeekMut<'_, T>> {
        if self.is_empty() {
            None
        } else {
            Some(PeekMut(self))
        }
    }

    /// The elements in ascending order.
    pub fn into_sorted_vec(mut self) -> Vec<T> {
        for end in (1..self.len()).rev() {
            self.tree.swap(0, end);
            sift_down(&mut self.tree[..end], 0, T::lt);
        }
        self.tree
    }

    pub fn append(&mut self, other: &mut Self) {
        <Self as Extend<T>>::extend(self, other.drain())
    }

    pub fn retain<F: FnMut(&T) -> bool>(&mut self, f: F) {
        self.tree.retain(f);
        *self = Self::from_vec(core::mem::take(&mut self.tree));
    }
}

sequence_traits!(BinaryHeap<T: Ord>, push);

conversions! {
    [T: Ord] Vec<T> => BinaryHeap<T>, |vec| BinaryHeap::from_vec(vec);
    [T] BinaryHeap<T> => Vec<T>, |heap| heap.tree;
}

pub struct PeekMut<'a, T: Ord + 'a>(&'a mut BinaryHeap<T>);

impl<'a, T: Ord> PeekMut<'a, T> {
    pub fn pop(this: PeekMut<'a, T>) -> T {
        this.0.tree.swap_remove(0)
    }
}

impl<T: Ord> Deref for PeekMut<'_, T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.0.tree[0]
    }
}

impl<T: Ord> DerefMut for PeekMut<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0.tree[0]
    }
}

impl<T: Ord> Drop for PeekMut<'_, T> {
    fn drop(&mut self) {
        sift_down(&mut self.0.tree, 0, T::lt);
    }
}
