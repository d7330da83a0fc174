//! A queue with two ends.

use crate::vec::{self, TryReserveError, Vec};
use core::cmp::Ordering;
use core::intrinsics::{self, wrapping_add, wrapping_sub};
use core::marker::PhantomData;
use core::mem::{self, MaybeUninit};
use core::ops::{Index, IndexMut, RangeBounds};
use core::slice;

pub use crate::vec::{IntoIter, IntoIter as Drain};
pub use core::slice::{Iter, IterMut};

/// A queue that grows and shrinks at either end. Its elements always lie side by side.
#[owns_contents]
pub struct VecDeque<T> {
    /// The elements are those from `head` on.
    slots: Vec<MaybeUninit<T>>,
    head: usize,
    owned: PhantomData<T>,
}

impl<T> VecDeque<T> {
    #[must_use]
    pub const fn new() -> Self {
        VecDeque { slots: Vec::new(), head: 0, owned: PhantomData }
    }

    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        Self::from_vec(Vec::with_capacity(capacity))
    }

    pub(super) fn from_vec(vec: Vec<T>) -> Self {
        let (start, len, capacity) = vec.into_raw_parts();
        VecDeque { slots: unsafe { Vec::from_raw_parts(start.cast(), len, capacity) }, head: 0, owned: PhantomData }
    }

    pub(super) fn into_vec(mut self) -> Vec<T> {
        self.move_head(0);
        let (start, len, capacity) = mem::take(&mut self.slots).into_raw_parts();
        unsafe { Vec::from_raw_parts(start.cast(), len, capacity) }
    }

    /// Works on the elements as a `Vec`.
    fn edit<R>(&mut self, f: impl FnOnce(&mut Vec<T>) -> R) -> R {
        let mut vec = mem::take(self).into_vec();
        let result = f(&mut vec);
        *self = Self::from_vec(vec);
        result
    }

    fn move_head(&mut self, head: usize) {
        let len = self.len();
        self.slots.reserve(head.saturating_sub(self.head));
        unsafe {
            intrinsics::copy(self.slots.as_ptr().add(self.head), self.slots.as_mut_ptr().add(head), len);
            self.slots.set_len(wrapping_add(head, len));
        }
        self.head = head;
    }

    pub(super) fn as_slice(&self) -> &[T] {
        unsafe { slice::from_raw_parts(self.slots.as_ptr().add(self.head).cast(), self.len()) }
    }

    /// All the elements as one slice.
    pub fn make_contiguous(&mut self) -> &mut [T] {
        unsafe { slice::from_raw_parts_mut(self.slots.as_mut_ptr().add(self.head).cast(), self.len()) }
    }

    /// The elements in two parts, of which the second is always empty here.
    pub fn as_slices(&self) -> (&[T], &[T]) {
        (self.as_slice(), &[])
    }
    pub fn as_mut_slices(&mut self) -> (&mut [T], &mut [T]) {
        (self.make_contiguous(), &mut [])
    }

    pub fn push_back(&mut self, value: T) {
        if self.slots.len() == self.slots.capacity() && self.head > self.len() / 8 {
            self.move_head(0);
        }
        self.slots.push(MaybeUninit::new(value));
    }

    pub fn push_front(&mut self, value: T) {
        if self.head == 0 {
            self.move_head(self.len() / 4 + 1);
        }
        self.head = wrapping_sub(self.head, 1);
        unsafe { self.slots.as_mut_ptr().add(self.head).write(MaybeUninit::new(value)) };
    }

    pub fn push_back_mut(&mut self, value: T) -> &mut T {
        self.push_back(value);
        unsafe { self.back_mut().unwrap_unchecked() }
    }

    pub fn push_front_mut(&mut self, value: T) -> &mut T {
        self.push_front(value);
        unsafe { self.front_mut().unwrap_unchecked() }
    }

    #[track_caller]
    pub fn insert_mut(&mut self, index: usize, value: T) -> &mut T {
        self.insert(index, value);
        &mut self[index]
    }

    pub fn pop_back(&mut self) -> Option<T> {
        if self.is_empty() {
            None
        } else {
            Some(unsafe { self.slots.pop()?.assume_init() })
        }
    }

    pub fn pop_front(&mut self) -> Option<T> {
        let front = unsafe { intrinsics::read(self.front()?) };
        self.head = wrapping_add(self.head, 1);
        Some(front)
    }

    pub fn pop_back_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if predicate(self.back_mut()?) {
            self.pop_back()
        } else {
            None
        }
    }
    pub fn pop_front_if(&mut self, predicate: impl FnOnce(&mut T) -> bool) -> Option<T> {
        if predicate(self.front_mut()?) {
            self.pop_front()
        } else {
            None
        }
    }

    #[must_use]
    pub fn len(&self) -> usize {
        wrapping_sub(self.slots.len(), self.head)
    }
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.slots.len() == self.head
    }
    pub fn capacity(&self) -> usize {
        self.slots.capacity()
    }
    pub fn front(&self) -> Option<&T> {
        self.as_slice().first()
    }
    pub fn front_mut(&mut self) -> Option<&mut T> {
        self.make_contiguous().first_mut()
    }
    pub fn back(&self) -> Option<&T> {
        self.as_slice().last()
    }
    pub fn back_mut(&mut self) -> Option<&mut T> {
        self.make_contiguous().last_mut()
    }
    pub fn get(&self, index: usize) -> Option<&T> {
        self.as_slice().get(index)
    }
    pub fn get_mut(&mut self, index: usize) -> Option<&mut T> {
        self.make_contiguous().get_mut(index)
    }
    pub fn iter(&self) -> Iter<'_, T> {
        self.as_slice().iter()
    }
    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        self.make_contiguous().iter_mut()
    }
    pub fn contains(&self, x: &T) -> bool
    where
        T: PartialEq,
    {
        self.as_slice().contains(x)
    }
    #[track_caller]
    pub fn swap(&mut self, i: usize, j: usize) {
        self.make_contiguous().swap(i, j)
    }
    #[track_caller]
    pub fn rotate_left(&mut self, n: usize) {
        self.make_contiguous().rotate_left(n)
    }
    #[track_caller]
    pub fn rotate_right(&mut self, n: usize) {
        self.make_contiguous().rotate_right(n)
    }
    #[track_caller]
    pub fn range<R: RangeBounds<usize>>(&self, range: R) -> Iter<'_, T> {
        self.as_slice()[slice::resolve_range(range, self.len())].iter()
    }

    #[track_caller]
    pub fn range_mut<R: RangeBounds<usize>>(&mut self, range: R) -> IterMut<'_, T> {
        let range = slice::resolve_range(range, self.len());
        self.make_contiguous()[range].iter_mut()
    }

    pub fn binary_search(&self, x: &T) -> Result<usize, usize>
    where
        T: Ord,
    {
        self.as_slice().binary_search(x)
    }
    pub fn binary_search_by<'a, F: FnMut(&'a T) -> Ordering>(&'a self, f: F) -> Result<usize, usize> {
        self.as_slice().binary_search_by(f)
    }
    pub fn binary_search_by_key<'a, B: Ord, F: FnMut(&'a T) -> B>(&'a self, b: &B, f: F) -> Result<usize, usize> {
        self.as_slice().binary_search_by_key(b, f)
    }
    pub fn partition_point<P: FnMut(&T) -> bool>(&self, pred: P) -> usize {
        self.as_slice().partition_point(pred)
    }

    pub fn reserve(&mut self, additional: usize) {
        self.slots.reserve(additional)
    }
    pub fn reserve_exact(&mut self, additional: usize) {
        self.slots.reserve_exact(additional)
    }
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.slots.try_reserve(additional)
    }
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.slots.try_reserve_exact(additional)
    }
    pub fn shrink_to_fit(&mut self) {
        self.edit(Vec::shrink_to_fit)
    }
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.edit(|vec| vec.shrink_to(min_capacity))
    }
    pub fn clear(&mut self) {
        self.edit(Vec::clear)
    }
    pub fn truncate(&mut self, len: usize) {
        self.edit(|vec| vec.truncate(len))
    }
    pub fn resize(&mut self, new_len: usize, value: T)
    where
        T: Clone,
    {
        self.edit(|vec| vec.resize(new_len, value))
    }
    pub fn resize_with(&mut self, new_len: usize, generator: impl FnMut() -> T) {
        self.edit(|vec| vec.resize_with(new_len, generator))
    }
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, f: F) {
        self.edit(|vec| vec.retain(f))
    }
    pub fn retain_mut<F: FnMut(&mut T) -> bool>(&mut self, f: F) {
        self.edit(|vec| vec.retain_mut(f))
    }
    pub fn append(&mut self, other: &mut Self) {
        self.edit(|vec| other.edit(|tail| vec.append(tail)))
    }
    pub fn remove(&mut self, index: usize) -> Option<T> {
        (index < self.len()).then(|| self.edit(|vec| vec.remove(index)))
    }

    #[track_caller]
    pub fn insert(&mut self, index: usize, value: T) {
        assert!(index <= self.len(), "index out of bounds");
        self.edit(|vec| vec.insert(index, value))
    }

    #[track_caller]
    pub fn split_off(&mut self, at: usize) -> Self {
        assert!(at <= self.len(), "`at` out of bounds");
        Self::from_vec(self.edit(|vec| vec.split_off(at)))
    }

    /// Removes a range, and gives its elements.
    #[track_caller]
    pub fn drain<R: RangeBounds<usize>>(&mut self, range: R) -> vec::IntoIter<T> {
        let range = slice::resolve_range(range, self.len());
        self.edit(|vec| Vec::from_iter(vec.drain(range))).into_iter()
    }

    pub fn swap_remove_back(&mut self, index: usize) -> Option<T> {
        self.get(index)?;
        self.swap(index, self.len() - 1);
        self.pop_back()
    }

    pub fn swap_remove_front(&mut self, index: usize) -> Option<T> {
        self.get(index)?;
        self.swap(index, 0);
        self.pop_front()
    }
}

sequence_traits!(VecDeque<T>, push_back);
ordered_as_slice!(VecDeque<T>);

conversions! {
    [T] Vec<T> => VecDeque<T>, |vec| VecDeque::from_vec(vec);
    [T] VecDeque<T> => Vec<T>, |deque| deque.into_vec();
}

impl<T: Clone> Clone for VecDeque<T> {
    fn clone(&self) -> Self {
        Self::from_vec(self.as_slice().to_vec())
    }
}

impl<T: PartialEq> PartialEq for VecDeque<T> {
    fn eq(&self, other: &Self) -> bool {
        self.as_slice() == other.as_slice()
    }
}

macro_rules! equal_as_slices {
    ($([$($generics:tt)*] $other:ty;)*) => {$(
        impl<T: PartialEq<U>, U, $($generics)*> PartialEq<$other> for VecDeque<T> {
            fn eq(&self, other: &$other) -> bool { *self.as_slice() == other[..] }
        }
    )*};
}

equal_as_slices!([] Vec<U>; [] &[U]; [const N: usize] [U; N]; [const N: usize] &[U; N];);

impl<T> Index<usize> for VecDeque<T> {
    type Output = T;

    #[track_caller]
    fn index(&self, index: usize) -> &T {
        self.get(index).expect("Out of bounds access")
    }
}

impl<T> IndexMut<usize> for VecDeque<T> {
    #[track_caller]
    fn index_mut(&mut self, index: usize) -> &mut T {
        self.get_mut(index).expect("Out of bounds access")
    }
}

impl<'a, T> IntoIterator for &'a mut VecDeque<T> {
    type Item = &'a mut T;
    type IntoIter = IterMut<'a, T>;
    fn into_iter(self) -> IterMut<'a, T> {
        self.iter_mut()
    }
}

impl<T> Drop for VecDeque<T> {
    fn drop(&mut self) {
        unsafe { intrinsics::drop_in_place(self.make_contiguous()) }
    }
}
