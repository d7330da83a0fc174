use crate::error::{failed_read, invalid, invalid_byte, unread_bytes};
use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::hash::Hash;
use std::io::Result;
use std::marker::PhantomData;
use std::mem::{size_of, MaybeUninit};
use std::rc::Rc;

#[cfg(not(borsh_v0_9))]
#[doc(hidden)]
pub use std::io::Read as Source;

/// In 0.9 an impl reads from a slice, so every source has to be one.
#[cfg(borsh_v0_9)]
#[doc(hidden)]
pub trait Source: std::io::Read {
    fn decode<T: BorshDeserialize>(&mut self) -> Result<T>;
}

#[cfg(borsh_v0_9)]
impl Source for &[u8] {
    fn decode<T: BorshDeserialize>(&mut self) -> Result<T> {
        T::deserialize(self)
    }
}

/// The most that a length prefix alone may make a collection allocate, as the prefix is untrusted.
const MAX_UNVERIFIED_BYTES: usize = 16 * 1024;

/// A value that can be read from Borsh.
pub trait BorshDeserialize: Sized {
    /// Whether any `size_of::<Self>()` bytes are both a value and its encoding, so that a run of them is one copy.
    #[doc(hidden)]
    const READS_RAW: bool = false;

    /// Reads a value from the front of `buf`, and moves `buf` past it.
    #[inline]
    fn deserialize(buf: &mut &[u8]) -> Result<Self> {
        Self::deserialize_reader(buf)
    }

    /// Reads a value from `reader`.
    #[cfg(not(borsh_v0_9))]
    fn deserialize_reader<R: Source>(reader: &mut R) -> Result<Self>;

    #[cfg(borsh_v0_9)]
    #[doc(hidden)]
    fn deserialize_reader<R: Source>(reader: &mut R) -> Result<Self> {
        reader.decode()
    }

    /// A shortcut that other crates' collections ask for, and do without.
    #[doc(hidden)]
    fn vec_from_reader<R: Source>(_length: u32, _reader: &mut R) -> Result<Option<Vec<Self>>> {
        Ok(None)
    }

    /// Reads a value that takes up the whole of `bytes`.
    fn try_from_slice(mut bytes: &[u8]) -> Result<Self> {
        let result = Self::deserialize(&mut bytes);
        if result.is_ok() && !bytes.is_empty() {
            return Err(unread_bytes());
        }
        result
    }

    /// Reads a value that takes up all that is left in `reader`.
    fn try_from_reader<R: Source>(reader: &mut R) -> Result<Self> {
        let value = Self::deserialize_reader(reader)?;
        match reader.read(&mut [0])? {
            0 => Ok(value),
            _ => Err(unread_bytes()),
        }
    }
}

/// Reads a value that takes up the whole of `bytes`.
pub fn from_slice<T: BorshDeserialize>(bytes: &[u8]) -> Result<T> {
    T::try_from_slice(bytes)
}

/// Reads a value that takes up all that is left in `reader`.
pub fn from_reader<R: Source, T: BorshDeserialize>(reader: &mut R) -> Result<T> {
    T::try_from_reader(reader)
}

#[inline(always)]
unsafe fn fill<R: Source>(reader: &mut R, target: *mut u8, length: usize) -> Result<()> {
    match reader.read_exact(std::slice::from_raw_parts_mut(target, length)) {
        Ok(()) => Ok(()),
        Err(error) => Err(failed_read(error)),
    }
}

/// `T` must be a type that reads raw.
#[inline(always)]
unsafe fn read_raw<T, R: Source>(reader: &mut R) -> Result<T> {
    let mut value = MaybeUninit::<T>::uninit();
    fill(reader, value.as_mut_ptr() as *mut u8, size_of::<T>())?;
    Ok(value.assume_init())
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl BorshDeserialize for $integer {
            const READS_RAW: bool = true;

            #[inline]
            fn deserialize_reader<R: Source>(reader: &mut R) -> Result<Self> {
                unsafe { read_raw(reader) }
            }
        }
    )*};
}
integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// Types that are read as another value and then converted.
macro_rules! read_as {
    ($([$($generics:tt)*] $type:ty, $value:ident: $encoded:ty => $conversion:expr;)*) => {$(
        impl<$($generics)*> BorshDeserialize for $type {
            fn deserialize_reader<R: Source>(reader: &mut R) -> Result<Self> {
                let $value = <$encoded>::deserialize_reader(reader)?;
                $conversion
            }
        }
    )*};
}
read_as! {
    [] bool, byte: u8 => match byte {
        0 | 1 => Ok(byte == 1),
        _ => Err(invalid_byte("Invalid bool representation: ", byte, "")),
    };
    [] f32, bits: u32 => refuse_nan(f32::from_bits(bits), f32::from_bits(bits).is_nan());
    [] f64, bits: u64 => refuse_nan(f64::from_bits(bits), f64::from_bits(bits).is_nan());
    [] String, bytes: Vec<u8> => String::from_utf8(bytes).map_err(|_| invalid("invalid utf-8 sequence"));
    [] std::num::NonZeroU8, value: u8 => refuse_zero(Self::new(value));
    [] std::num::NonZeroU16, value: u16 => refuse_zero(Self::new(value));
    [] std::num::NonZeroU32, value: u32 => refuse_zero(Self::new(value));
    [] std::num::NonZeroU64, value: u64 => refuse_zero(Self::new(value));
    [] std::num::NonZeroU128, value: u128 => refuse_zero(Self::new(value));
    [] Box<str>, text: String => Ok(text.into_boxed_str());
    [T: BorshDeserialize] Box<[T]>, elements: Vec<T> => Ok(elements.into_boxed_slice());
    [T: BorshDeserialize + Clone] Box<T>, value: T => Ok(Box::new(value));
    [T: BorshDeserialize] Rc<T>, value: T => Ok(Rc::new(value));
    [T: BorshDeserialize] Cell<T>, value: T => Ok(Cell::new(value));
    [T: BorshDeserialize] RefCell<T>, value: T => Ok(RefCell::new(value));
    [T: BorshDeserialize] std::ops::Range<T>, ends: (T, T) => Ok(ends.0..ends.1);
    [T: BorshDeserialize] VecDeque<T>, elements: Vec<T> => Ok(elements.into());
    [T: BorshDeserialize + Ord] BTreeSet<T>, elements: Vec<T> => Ok(elements.into_iter().collect());
    [T: BorshDeserialize + Eq + Hash] HashSet<T>, elements: Vec<T> => Ok(elements.into_iter().collect());
    [K: BorshDeserialize + Ord, V: BorshDeserialize] BTreeMap<K, V>, pairs: Vec<(K, V)> => Ok(pairs.into_iter().collect());
    [K: BorshDeserialize + Eq + Hash, V: BorshDeserialize] HashMap<K, V>, pairs: Vec<(K, V)> => Ok(pairs.into_iter().collect());
}

fn refuse_nan<T>(value: T, is_nan: bool) -> Result<T> {
    if is_nan {
        return Err(invalid("For portability reasons we do not allow to deserialize NaNs."));
    }
    Ok(value)
}

fn refuse_zero<T>(value: Option<T>) -> Result<T> {
    value.ok_or_else(|| invalid("Expected a non-zero value"))
}

impl<T: ToOwned + ?Sized> BorshDeserialize for Cow<'_, T>
where
    T::Owned: BorshDeserialize,
{
    fn deserialize_reader<R: Source>(reader: &mut R) -> Result<Self> {
        Ok(Cow::Owned(BorshDeserialize::deserialize_reader(reader)?))
    }
}

impl<T: ?Sized> BorshDeserialize for PhantomData<T> {
    fn deserialize_reader<R: Source>(_: &mut R) -> Result<Self> {
        Ok(PhantomData)
    }
}

impl BorshDeserialize for () {
    fn deserialize_reader<R: Source>(_: &mut R) -> Result<Self> {
        Ok(())
    }
}

impl<T: BorshDeserialize> BorshDeserialize for Option<T> {
    fn deserialize_reader<R: Source>(reader: &mut R) -> Result<Self> {
        match u8::deserialize_reader(reader)? {
            0 => Ok(None),
            1 => Ok(Some(T::deserialize_reader(reader)?)),
            tag => Err(invalid_byte("Invalid Option representation: ", tag, ". The first byte must be 0 or 1")),
        }
    }
}

impl<T: BorshDeserialize, E: BorshDeserialize> BorshDeserialize for std::result::Result<T, E> {
    fn deserialize_reader<R: Source>(reader: &mut R) -> Result<Self> {
        match u8::deserialize_reader(reader)? {
            0 => Ok(Err(E::deserialize_reader(reader)?)),
            1 => Ok(Ok(T::deserialize_reader(reader)?)),
            tag => Err(invalid_byte("Invalid Result representation: ", tag, ". The first byte must be 0 or 1")),
        }
    }
}

impl<T: BorshDeserialize> BorshDeserialize for Vec<T> {
    fn deserialize_reader<R: Source>(reader: &mut R) -> Result<Self> {
        let length = u32::deserialize_reader(reader)? as usize;
        let step = MAX_UNVERIFIED_BYTES / size_of::<T>().max(1) + 1;
        let mut elements = Vec::<T>::with_capacity(length.min(step));
        while elements.len() < length {
            if T::READS_RAW {
                let done = elements.len();
                let count = step.min(length - done);
                elements.reserve(count);
                unsafe {
                    fill(reader, elements.as_mut_ptr().add(done) as *mut u8, count.wrapping_mul(size_of::<T>()))?;
                    elements.set_len(done + count);
                }
            } else {
                elements.push(T::deserialize_reader(reader)?);
            }
        }
        Ok(elements)
    }
}

impl<T: BorshDeserialize, const N: usize> BorshDeserialize for [T; N] {
    const READS_RAW: bool = T::READS_RAW;

    #[inline]
    fn deserialize_reader<R: Source>(reader: &mut R) -> Result<Self> {
        let mut array = MaybeUninit::<[T; N]>::uninit();
        let first = array.as_mut_ptr() as *mut T;
        if T::READS_RAW {
            unsafe { fill(reader, first as *mut u8, size_of::<Self>())? };
        } else {
            let mut index = 0;
            while index < N {
                unsafe { first.add(index).write(T::deserialize_reader(reader)?) };
                index += 1;
            }
        }
        Ok(unsafe { array.assume_init() })
    }
}

macro_rules! tuples {
    ($(($($element:ident)*))*) => {$(
        impl<$($element: BorshDeserialize),*> BorshDeserialize for ($($element,)*) {
            fn deserialize_reader<R: Source>(reader: &mut R) -> Result<Self> {
                Ok(($($element::deserialize_reader(reader)?,)*))
            }
        }
    )*};
}
tuples!((A)(A B)(A B C)(A B C D)(A B C D E)(A B C D E F)(A B C D E F G)(A B C D E F G H));
