//! One value on the heap.

use crate::borrow::Cow;
use crate::string::String;
use crate::vec::{self, Vec};
use core::any::Any;
use core::borrow::BorrowMut;
use core::error::Error;
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};
use core::ptr::NonNull;
use core::{fmt, heap, intrinsics, slice};

/// Owns a value on the heap, which keeps it out of the 4 KiB stack frame.
#[lang = "box"]
#[fundamental]
#[coerce_unsized]
pub struct Box<T: ?Sized>(NonNull<T>);

impl<T> Box<T> {
    #[inline(always)]
    #[must_use]
    pub fn new(x: T) -> Self {
        let pointer = heap::allocate_value::<T>();
        unsafe { intrinsics::write(pointer, x) };
        Box(NonNull { pointer })
    }

    pub fn pin(x: T) -> core::pin::Pin<Self> {
        core::pin::Pin::new(Box::new(x))
    }

    pub fn new_uninit() -> Box<MaybeUninit<T>> {
        Box(NonNull { pointer: heap::allocate_value::<MaybeUninit<T>>() })
    }

    pub fn new_zeroed() -> Box<MaybeUninit<T>> {
        let mut boxed = Self::new_uninit();
        unsafe { boxed.as_mut_ptr().write_bytes(0, 1) };
        boxed
    }
}

impl<T> Box<MaybeUninit<T>> {
    pub unsafe fn assume_init(self) -> Box<T> {
        Box::from_raw(Box::into_raw(self) as *mut T)
    }

    pub fn write(mut boxed: Self, value: T) -> Box<T> {
        MaybeUninit::write(&mut *boxed, value);
        unsafe { boxed.assume_init() }
    }
}

impl<T> Box<[T]> {
    pub fn new_zeroed_slice(len: usize) -> Box<[MaybeUninit<T>]> {
        let mut slots = Self::new_uninit_slice(len);
        unsafe { slots.as_mut_ptr().write_bytes(0, len) };
        slots
    }

    pub fn new_uninit_slice(len: usize) -> Box<[MaybeUninit<T>]> {
        let mut slots = Vec::with_capacity(len);
        unsafe { slots.set_len(len) };
        slots.into_boxed_slice()
    }
}

impl<T> Box<[MaybeUninit<T>]> {
    pub unsafe fn assume_init(self) -> Box<[T]> {
        Box::from_raw(Box::into_raw(self) as *mut [T])
    }
}

impl<T: ?Sized> Box<T> {
    pub unsafe fn from_raw(raw: *mut T) -> Self {
        Box(NonNull { pointer: raw })
    }
    pub fn into_raw(b: Self) -> *mut T {
        unsafe { intrinsics::transmute_unchecked(b) }
    }

    /// Gives up ownership, so that the value is never dropped.
    pub fn leak<'a>(b: Self) -> &'a mut T
    where
        T: 'a,
    {
        unsafe { intrinsics::transmute_unchecked(b) }
    }
}

macro_rules! downcasts {
    ($($Trait:ident)*) => {$(
        impl Box<dyn $Trait> {
            /// Turns the box back into one of the value's own type, if that is `T`.
            pub fn downcast<T: $Trait + 'static>(self) -> Result<Box<T>, Self> {
                if <dyn $Trait>::is::<T>(&*self) {
                    Ok(unsafe { Box::from_raw(Box::into_raw(self) as *mut T) })
                } else {
                    Err(self)
                }
            }
        }
    )*};
}

downcasts!(Any Error);

impl<T: ?Sized> Deref for Box<T> {
    type Target = T;
    fn deref(&self) -> &T {
        unsafe { &*self.0.pointer }
    }
}

impl<T: ?Sized> DerefMut for Box<T> {
    fn deref_mut(&mut self) -> &mut T {
        unsafe { &mut *(self.0.pointer as *mut T) }
    }
}

acts_as_pointee!(Box);

impl<T: ?Sized> AsMut<T> for Box<T> {
    fn as_mut(&mut self) -> &mut T {
        self
    }
}

impl<T: ?Sized> BorrowMut<T> for Box<T> {
    fn borrow_mut(&mut self) -> &mut T {
        self
    }
}

// These two allocate first, so that a value too large for the stack is made where it will lie.
impl<T: Default> Default for Box<T> {
    fn default() -> Self {
        let pointer = heap::allocate_value::<T>();
        unsafe { intrinsics::write(pointer, T::default()) };
        Box(NonNull { pointer })
    }
}

impl<T: Clone> Clone for Box<T> {
    fn clone(&self) -> Self {
        let pointer = heap::allocate_value::<T>();
        unsafe { intrinsics::write(pointer, T::clone(self)) };
        Box(NonNull { pointer })
    }

    fn clone_from(&mut self, source: &Self) {
        T::clone_from(self, source)
    }
}

impl<T: Clone> Clone for Box<[T]> {
    fn clone(&self) -> Self {
        self.to_vec().into_boxed_slice()
    }

    fn clone_from(&mut self, source: &Self) {
        if self.len() == source.len() {
            self.clone_from_slice(source)
        } else {
            *self = source.clone()
        }
    }
}

impl Clone for Box<str> {
    fn clone(&self) -> Self {
        String::from(&**self).into_boxed_str()
    }
}

impl<T> Default for Box<[T]> {
    fn default() -> Self {
        Vec::new().into_boxed_slice()
    }
}

impl Default for Box<str> {
    fn default() -> Self {
        String::new().into_boxed_str()
    }
}

conversions! {
    [T: Clone] &[T] => Box<[T]>, |slice| slice.to_vec().into_boxed_slice();
    [T: Clone] &mut [T] => Box<[T]>, |slice| slice.to_vec().into_boxed_slice();
    [T: Clone] Cow<'_, [T]> => Box<[T]>, |slice| slice.into_owned().into_boxed_slice();
    [] &mut str => Box<str>, |text| String::from(text).into_boxed_str();
    ['a] Cow<'_, str> => Box<dyn Error + 'a>, |text| Box::new(Message(text.into_owned()));
    [T] Vec<T> => Box<[T]>, |vec| vec.into_boxed_slice();
    [T, const N: usize] [T; N] => Box<[T]>, |array| Box::new(array);
    [] &str => Box<str>, |text| String::from(text).into_boxed_str();
    [] String => Box<str>, |text| text.into_boxed_str();
    [] Cow<'_, str> => Box<str>, |text| text.into_owned().into_boxed_str();
    [] Box<str> => Box<[u8]>, |text| text.into_boxed_bytes();
    ['a, E: Error + 'a] E => Box<dyn Error + 'a>, |error| Box::new(error);
    ['a] String => Box<dyn Error + 'a>, |text| Box::new(Message(text));
    ['a] &str => Box<dyn Error + 'a>, |text| Box::new(Message(String::from(text)));
}

/// An error that is only its text.
struct Message(String);

impl fmt::Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

core::__error!(Message, |message| &message.0);

impl<E: Error> Error for Box<E> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        E::source(self)
    }
}

impl<T, const N: usize> TryFrom<Box<[T]>> for Box<[T; N]> {
    type Error = Box<[T]>;
    fn try_from(boxed: Box<[T]>) -> Result<Self, Box<[T]>> {
        if boxed.len() == N {
            Ok(unsafe { Box::from_raw(Box::into_raw(boxed) as *mut [T; N]) })
        } else {
            Err(boxed)
        }
    }
}

impl<T, const N: usize> TryFrom<Vec<T>> for Box<[T; N]> {
    type Error = Vec<T>;
    fn try_from(vec: Vec<T>) -> Result<Self, Vec<T>> {
        Self::try_from(vec.into_boxed_slice()).map_err(<[T]>::into_vec)
    }
}

impl<T> FromIterator<T> for Box<[T]> {
    fn from_iter<I: IntoIterator<Item = T>>(iter: I) -> Self {
        Vec::from_iter(iter).into_boxed_slice()
    }
}

impl<A> FromIterator<A> for Box<str>
where
    String: FromIterator<A>,
{
    fn from_iter<I: IntoIterator<Item = A>>(iter: I) -> Self {
        String::from_iter(iter).into_boxed_str()
    }
}

impl<T> IntoIterator for Box<[T]> {
    type Item = T;
    type IntoIter = vec::IntoIter<T>;
    fn into_iter(self) -> vec::IntoIter<T> {
        self.into_vec().into_iter()
    }
}

impl<'a, T> IntoIterator for &'a Box<[T]> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;
    fn into_iter(self) -> slice::Iter<'a, T> {
        self.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut Box<[T]> {
    type Item = &'a mut T;
    type IntoIter = slice::IterMut<'a, T>;
    fn into_iter(self) -> slice::IterMut<'a, T> {
        self.iter_mut()
    }
}

impl<I: Iterator + ?Sized> Iterator for Box<I> {
    type Item = I::Item;
    fn next(&mut self) -> Option<I::Item> {
        I::next(self)
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        I::size_hint(self)
    }
    fn nth(&mut self, n: usize) -> Option<I::Item> {
        I::nth(self, n)
    }
}

impl<I: DoubleEndedIterator + ?Sized> DoubleEndedIterator for Box<I> {
    fn next_back(&mut self) -> Option<I::Item> {
        I::next_back(self)
    }
}

impl<I: ExactSizeIterator + ?Sized> ExactSizeIterator for Box<I> {}

impl<A, F: FnOnce<A> + ?Sized> FnOnce<A> for Box<F> {
    type Output = F::Output;
    fn call_once(self, args: A) -> F::Output {
        <F as FnOnce<A>>::call_once(*self, args)
    }
}

impl<A, F: FnMut<A> + ?Sized> FnMut<A> for Box<F> {
    fn call_mut(&mut self, args: A) -> F::Output {
        <F as FnMut<A>>::call_mut(&mut **self, args)
    }
}

impl<A, F: Fn<A> + ?Sized> Fn<A> for Box<F> {
    fn call(&self, args: A) -> F::Output {
        <F as Fn<A>>::call(&**self, args)
    }
}
