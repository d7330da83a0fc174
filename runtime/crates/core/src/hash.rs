//! Hashing, for hash maps.

use crate::intrinsics;
use crate::marker::PhantomData;

pub use derive::Hash;

pub(crate) mod derive {
    /// Implements `Hash` field by field.
    #[builtin_macro]
    macro_rules! Hash {
        () => {};
    }
}

/// A type that can be fed to a `Hasher`. Values that are equal must feed it the same.
pub trait Hash {
    fn hash<H: Hasher>(&self, state: &mut H);

    fn hash_slice<H: Hasher>(data: &[Self], state: &mut H)
    where
        Self: Sized,
    {
        if intrinsics::is_bytewise_eq::<Self, Self>() {
            state.write(unsafe {
                crate::slice::from_raw_parts(data.as_ptr() as *const u8, intrinsics::size_of_val(data))
            })
        } else {
            data.iter().for_each(|element| element.hash(state))
        }
    }
}

macro_rules! integer_writers {
    ($($method:ident $ty:ident)*) => {$(
        fn $method(&mut self, i: $ty) { self.write(&i.to_le_bytes()) }
    )*};
}

/// A hash function, part way through its input.
pub trait Hasher {
    #[must_use]
    fn finish(&self) -> u64;
    fn write(&mut self, bytes: &[u8]);
    integer_writers!(write_u8 u8 write_u16 u16 write_u32 u32 write_u64 u64 write_u128 u128 write_usize usize);
    integer_writers!(write_i8 i8 write_i16 i16 write_i32 i32 write_i64 i64 write_i128 i128 write_isize isize);
}

impl<H: Hasher + ?Sized> Hasher for &mut H {
    fn finish(&self) -> u64 {
        H::finish(self)
    }
    fn write(&mut self, bytes: &[u8]) {
        H::write(self, bytes)
    }
}

/// Makes a fresh `Hasher` for each value.
pub trait BuildHasher {
    type Hasher: Hasher;
    fn build_hasher(&self) -> Self::Hasher;

    fn hash_one<T: Hash>(&self, x: T) -> u64
    where
        Self: Sized,
    {
        let mut hasher = self.build_hasher();
        x.hash(&mut hasher);
        hasher.finish()
    }
}

/// Makes hashers with `H::default()`.
pub struct BuildHasherDefault<H>(PhantomData<fn() -> H>);

impl<H> BuildHasherDefault<H> {
    pub const fn new() -> Self {
        BuildHasherDefault(PhantomData)
    }
}

impl<H: Default + Hasher> BuildHasher for BuildHasherDefault<H> {
    type Hasher = H;
    fn build_hasher(&self) -> H {
        H::default()
    }
}

impl<H> Default for BuildHasherDefault<H> {
    fn default() -> Self {
        Self::new()
    }
}

impl<H> Clone for BuildHasherDefault<H> {
    fn clone(&self) -> Self {
        Self::new()
    }
}

macro_rules! scalars {
    ($($ty:ident $method:ident)*) => {$(
        impl Hash for $ty {
            fn hash<H: Hasher>(&self, state: &mut H) { state.$method(*self as _) }
        }
    )*};
}

scalars!(u8 write_u8 u16 write_u16 u32 write_u32 u64 write_u64 u128 write_u128 usize write_usize bool write_u8);
scalars!(i8 write_i8 i16 write_i16 i32 write_i32 i64 write_i64 i128 write_i128 isize write_isize char write_u32);

impl Hash for () {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Hash for str {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write(self.as_bytes());
        // No text has this byte, so it marks the end.
        state.write_u8(0xff);
    }
}

impl<T: Hash> Hash for [T] {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.len());
        T::hash_slice(self, state);
    }
}

impl<T: Hash, const N: usize> Hash for [T; N] {
    fn hash<H: Hasher>(&self, state: &mut H) {
        <[T]>::hash(self, state)
    }
}

impl<T: ?Sized + Hash> Hash for &T {
    fn hash<H: Hasher>(&self, state: &mut H) {
        T::hash(self, state)
    }
}

impl<T: ?Sized + Hash> Hash for &mut T {
    fn hash<H: Hasher>(&self, state: &mut H) {
        T::hash(self, state)
    }
}

impl<T: ?Sized> Hash for *const T {
    fn hash<H: Hasher>(&self, state: &mut H) {
        crate::ptr::hash(*self, state)
    }
}

impl<T: ?Sized> Hash for *mut T {
    fn hash<H: Hasher>(&self, state: &mut H) {
        crate::ptr::hash(*self, state)
    }
}
