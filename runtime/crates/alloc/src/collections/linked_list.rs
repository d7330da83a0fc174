//! A list with two ends, kept as a `VecDeque`.

use super::VecDeque;
use crate::vec::Vec;

pub use crate::vec::IntoIter;
pub use core::slice::{Iter, IterMut};

#[derive(Clone, PartialEq)]
pub struct LinkedList<T>(VecDeque<T>);

impl<T> LinkedList<T> {
    #[must_use]
    pub const fn new() -> Self {
        LinkedList(VecDeque::new())
    }

    fn from_vec(vec: Vec<T>) -> Self {
        LinkedList(VecDeque::from_vec(vec))
    }
    fn into_vec(self) -> Vec<T> {
        self.0.into_vec()
    }
    fn as_slice(&self) -> &[T] {
        self.0.as_slice()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
    pub fn clear(&mut self) {
        self.0.clear()
    }
    pub fn contains(&self, x: &T) -> bool
    where
        T: PartialEq,
    {
        self.0.contains(x)
    }
    pub fn iter(&self) -> Iter<'_, T> {
        self.0.iter()
    }
    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        self.0.iter_mut()
    }
    pub fn front(&self) -> Option<&T> {
        self.0.front()
    }
    pub fn front_mut(&mut self) -> Option<&mut T> {
        self.0.front_mut()
    }
    pub fn back(&self) -> Option<&T> {
        self.0.back()
    }
    pub fn back_mut(&mut self) -> Option<&mut T> {
        self.0.back_mut()
    }
    pub fn push_front(&mut self, elt: T) {
        self.0.push_front(elt)
    }
    pub fn push_back(&mut self, elt: T) {
        self.0.push_back(elt)
    }
    pub fn pop_front(&mut self) -> Option<T> {
        self.0.pop_front()
    }
    pub fn pop_back(&mut self) -> Option<T> {
        self.0.pop_back()
    }
    pub fn append(&mut self, other: &mut Self) {
        self.0.append(&mut other.0)
    }
    #[track_caller]
    pub fn split_off(&mut self, at: usize) -> Self {
        LinkedList(self.0.split_off(at))
    }
}

sequence_traits!(LinkedList<T>, push_back);
ordered_as_slice!(LinkedList<T>);

impl<'a, T> IntoIterator for &'a mut LinkedList<T> {
    type Item = &'a mut T;
    type IntoIter = IterMut<'a, T>;
    fn into_iter(self) -> IterMut<'a, T> {
        self.iter_mut()
    }
}
