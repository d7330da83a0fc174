use crate::error::invalid;
use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::io::{Result, Write};
use std::marker::PhantomData;
use std::mem::size_of_val;
use std::rc::Rc;

/// A value that can be written as Borsh.
pub trait BorshSerialize {
    /// Whether the value's bytes in memory are its encoding, so that a run of them is one copy.
    #[doc(hidden)]
    const WRITES_RAW: bool = false;

    /// Appends the encoding of `self` to `writer`.
    fn serialize<W: Write>(&self, writer: &mut W) -> Result<()>;

    /// A shortcut that other crates' collections ask for, and do without.
    #[doc(hidden)]
    fn u8_slice(_elements: &[Self]) -> Option<&[u8]>
    where
        Self: Sized,
    {
        None
    }

    /// The encoding of `self`.
    #[cfg(borsh_v0)]
    fn try_to_vec(&self) -> Result<Vec<u8>> {
        to_vec(self)
    }
}

/// The encoding of `value`.
pub fn to_vec<T: BorshSerialize + ?Sized>(value: &T) -> Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(128);
    value.serialize(&mut bytes)?;
    Ok(bytes)
}

/// Writes the encoding of `value` to `writer`.
pub fn to_writer<T: BorshSerialize + ?Sized, W: Write>(mut writer: W, value: &T) -> Result<()> {
    value.serialize(&mut writer)
}

/// The length of the encoding of `value`, found without allocating.
pub fn object_length<T: BorshSerialize + ?Sized>(value: &T) -> Result<usize> {
    let mut counter = ByteCounter(0);
    value.serialize(&mut counter)?;
    Ok(counter.0)
}

struct ByteCounter(usize);

impl Write for ByteCounter {
    fn write(&mut self, bytes: &[u8]) -> Result<usize> {
        self.0 += bytes.len();
        Ok(bytes.len())
    }

    fn write_all(&mut self, bytes: &[u8]) -> Result<()> {
        self.0 += bytes.len();
        Ok(())
    }

    fn flush(&mut self) -> Result<()> {
        Ok(())
    }
}

#[inline]
fn write_elements<T: BorshSerialize, W: Write>(elements: &[T], writer: &mut W) -> Result<()> {
    if T::WRITES_RAW {
        writer.write_all(unsafe { std::slice::from_raw_parts(elements.as_ptr() as *const u8, size_of_val(elements)) })
    } else {
        for element in elements {
            element.serialize(writer)?;
        }
        Ok(())
    }
}

fn write_sequence<I: ExactSizeIterator, W: Write>(elements: I, writer: &mut W) -> Result<()>
where
    I::Item: BorshSerialize,
{
    (elements.len() as u32).serialize(writer)?;
    for element in elements {
        element.serialize(writer)?;
    }
    Ok(())
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl BorshSerialize for $integer {
            const WRITES_RAW: bool = true;

            #[inline]
            fn serialize<W: Write>(&self, writer: &mut W) -> Result<()> {
                writer.write_all(&self.to_le_bytes())
            }
        }
    )*};
}
integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! floats {
    ($($float:ty)*) => {$(
        impl BorshSerialize for $float {
            fn serialize<W: Write>(&self, writer: &mut W) -> Result<()> {
                if self.is_nan() {
                    return Err(invalid("For portability reasons we do not allow to serialize NaNs."));
                }
                self.to_bits().serialize(writer)
            }
        }
    )*};
}
floats!(f32 f64);

/// Types that are written as another value.
macro_rules! written_as {
    ($([$($generics:tt)*] $type:ty, $this:ident => $value:expr;)*) => {$(
        impl<$($generics)*> BorshSerialize for $type {
            #[inline]
            fn serialize<W: Write>(&self, writer: &mut W) -> Result<()> {
                let $this = self;
                BorshSerialize::serialize($value, writer)
            }
        }
    )*};
}
written_as! {
    [] bool, this => &(*this as u8);
    [] str, this => this.as_bytes();
    [] String, this => this.as_bytes();
    [] std::num::NonZeroU8, this => &this.get();
    [] std::num::NonZeroU16, this => &this.get();
    [] std::num::NonZeroU32, this => &this.get();
    [] std::num::NonZeroU64, this => &this.get();
    [] std::num::NonZeroU128, this => &this.get();
    [T: BorshSerialize] Vec<T>, this => this.as_slice();
    [T: BorshSerialize + ?Sized] &T, this => &**this;
    [T: BorshSerialize + ?Sized] Box<T>, this => &**this;
    [T: BorshSerialize + ?Sized] Rc<T>, this => &**this;
    [T: BorshSerialize + ToOwned + ?Sized] Cow<'_, T>, this => &**this;
    [T: BorshSerialize + Copy] Cell<T>, this => &this.get();
    [T: BorshSerialize] RefCell<T>, this => &*this.borrow();
    [T: BorshSerialize] std::ops::Range<T>, this => &(&this.start, &this.end);
}

impl<T: ?Sized> BorshSerialize for PhantomData<T> {
    fn serialize<W: Write>(&self, _: &mut W) -> Result<()> {
        Ok(())
    }
}

impl BorshSerialize for () {
    fn serialize<W: Write>(&self, _: &mut W) -> Result<()> {
        Ok(())
    }
}

impl<T: BorshSerialize> BorshSerialize for Option<T> {
    fn serialize<W: Write>(&self, writer: &mut W) -> Result<()> {
        self.is_some().serialize(writer)?;
        match self {
            Some(value) => value.serialize(writer),
            None => Ok(()),
        }
    }
}

impl<T: BorshSerialize, E: BorshSerialize> BorshSerialize for std::result::Result<T, E> {
    fn serialize<W: Write>(&self, writer: &mut W) -> Result<()> {
        self.is_ok().serialize(writer)?;
        match self {
            Ok(value) => value.serialize(writer),
            Err(error) => error.serialize(writer),
        }
    }
}

impl<T: BorshSerialize> BorshSerialize for [T] {
    fn serialize<W: Write>(&self, writer: &mut W) -> Result<()> {
        (self.len() as u32).serialize(writer)?;
        write_elements(self, writer)
    }
}

impl<T: BorshSerialize, const N: usize> BorshSerialize for [T; N] {
    const WRITES_RAW: bool = T::WRITES_RAW;

    #[inline]
    fn serialize<W: Write>(&self, writer: &mut W) -> Result<()> {
        write_elements(self, writer)
    }
}

impl<T: BorshSerialize> BorshSerialize for VecDeque<T> {
    fn serialize<W: Write>(&self, writer: &mut W) -> Result<()> {
        write_sequence(self.iter(), writer)
    }
}

impl<T: BorshSerialize> BorshSerialize for BTreeSet<T> {
    fn serialize<W: Write>(&self, writer: &mut W) -> Result<()> {
        write_sequence(self.iter(), writer)
    }
}

impl<K: BorshSerialize, V: BorshSerialize> BorshSerialize for BTreeMap<K, V> {
    fn serialize<W: Write>(&self, writer: &mut W) -> Result<()> {
        write_sequence(self.iter(), writer)
    }
}

impl<T: BorshSerialize + Ord> BorshSerialize for HashSet<T> {
    fn serialize<W: Write>(&self, writer: &mut W) -> Result<()> {
        self.iter().collect::<BTreeSet<&T>>().serialize(writer)
    }
}

impl<K: BorshSerialize + Ord, V: BorshSerialize> BorshSerialize for HashMap<K, V> {
    fn serialize<W: Write>(&self, writer: &mut W) -> Result<()> {
        self.iter().collect::<BTreeMap<&K, &V>>().serialize(writer)
    }
}

macro_rules! tuples {
    ($(($($element:ident $index:tt)*))*) => {$(
        impl<$($element: BorshSerialize),*> BorshSerialize for ($($element,)*) {
            fn serialize<W: Write>(&self, writer: &mut W) -> Result<()> {
                $(self.$index.serialize(writer)?;)*
                Ok(())
            }
        }
    )*};
}
tuples! {
    (A 0) (A 0 B 1) (A 0 B 1 C 2) (A 0 B 1 C 2 D 3) (A 0 B 1 C 2 D 3 E 4) (A 0 B 1 C 2 D 3 E 4 F 5)
    (A 0 B 1 C 2 D 3 E 4 F 5 G 6) (A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7)
}
