//! Casts between plain data types that keep the bytes as they are.

use std::fmt;
use std::marker::PhantomData;
use std::mem::{align_of, size_of, size_of_val, MaybeUninit};
use std::slice;

/// Derives `Pod` for a struct with a fixed layout, `Pod` fields and no padding.
#[builtin_macro]
#[macro_export]
macro_rules! Pod { () => {}; }

/// Derives `Zeroable` for a type whose fields are all `Zeroable`.
#[builtin_macro]
#[macro_export]
macro_rules! Zeroable { () => {}; }

pub use {Pod as AnyBitPattern, Pod as NoUninit};

/// A type for which all-zero bytes are a value.
pub unsafe trait Zeroable: Sized {
    #[doc(hidden)]
    fn check_zeroable_fields() {}

    fn zeroed() -> Self {
        unsafe { std::mem::zeroed() }
    }
}

/// A type with no padding, for which any bytes are a value.
pub unsafe trait Pod: Zeroable + Copy + 'static {
    #[doc(hidden)]
    fn check_pod_fields() {}
}

macro_rules! plain {
    ($($type:ty)*) => {$(
        unsafe impl Zeroable for $type {}
        unsafe impl Pod for $type {}
    )*};
}
plain!(() u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);

unsafe impl Zeroable for bool {}
unsafe impl Zeroable for char {}
unsafe impl<T> Zeroable for MaybeUninit<T> {}
unsafe impl<T: ?Sized> Zeroable for PhantomData<T> {}
unsafe impl<T: ?Sized + 'static> Pod for PhantomData<T> {}
unsafe impl<T: Zeroable, const N: usize> Zeroable for [T; N] {}
unsafe impl<T: Pod, const N: usize> Pod for [T; N] {}
unsafe impl<A: Zeroable, B: Zeroable> Zeroable for (A, B) {}

#[doc(hidden)]
pub mod __private {
    use crate::{Pod, Zeroable};
    pub use std::mem::size_of;

    pub fn require_pod<T: Pod>() {}
    pub fn require_zeroable<T: Zeroable>() {}

    pub const fn require_no_padding(whole: usize, fields: usize) {
        assert!(whole == fields, "a `Pod` type must have no padding: reorder its fields, or add explicit padding");
    }
}

/// Why a cast is impossible.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum PodCastError {
    TargetAlignmentGreaterAndInputNotAligned,
    OutputSliceWouldHaveSlop,
    SizeMismatch,
    AlignmentMismatch,
}

impl PodCastError {
    fn name(self) -> &'static str {
        match self {
            Self::TargetAlignmentGreaterAndInputNotAligned => "TargetAlignmentGreaterAndInputNotAligned",
            Self::OutputSliceWouldHaveSlop => "OutputSliceWouldHaveSlop",
            Self::SizeMismatch => "SizeMismatch",
            Self::AlignmentMismatch => "AlignmentMismatch",
        }
    }
}

impl fmt::Display for PodCastError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl std::error::Error for PodCastError {}

#[cold]
#[inline(never)]
fn refuse(function: &str, error: PodCastError) -> ! {
    panic!("{}>{}", function, error.name())
}

#[inline]
fn expect<T>(function: &str, result: Result<T, PodCastError>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => refuse(function, error),
    }
}

#[inline]
fn check_alignment<T>(address: usize) -> Result<(), PodCastError> {
    match address % align_of::<T>() {
        0 => Ok(()),
        _ => Err(PodCastError::TargetAlignmentGreaterAndInputNotAligned),
    }
}

#[inline]
fn check_size<T>(size: usize) -> Result<(), PodCastError> {
    if size == size_of::<T>() {
        Ok(())
    } else {
        Err(PodCastError::SizeMismatch)
    }
}

#[inline]
fn element_count<A, B>(elements: &[A]) -> Result<usize, PodCastError> {
    check_alignment::<B>(elements.as_ptr() as usize)?;
    match (size_of_val(elements), size_of::<B>()) {
        (0, _) => Ok(0),
        (bytes, size) if size != 0 && bytes % size == 0 => Ok(bytes / size),
        _ => Err(PodCastError::OutputSliceWouldHaveSlop),
    }
}

pub fn bytes_of<T: Pod>(value: &T) -> &[u8] {
    unsafe { slice::from_raw_parts(value as *const T as *const u8, size_of::<T>()) }
}

pub fn bytes_of_mut<T: Pod>(value: &mut T) -> &mut [u8] {
    unsafe { slice::from_raw_parts_mut(value as *mut T as *mut u8, size_of::<T>()) }
}

pub fn try_from_bytes<T: Pod>(bytes: &[u8]) -> Result<&T, PodCastError> {
    check_size::<T>(bytes.len())?;
    check_alignment::<T>(bytes.as_ptr() as usize)?;
    Ok(unsafe { &*(bytes.as_ptr() as *const T) })
}

pub fn try_from_bytes_mut<T: Pod>(bytes: &mut [u8]) -> Result<&mut T, PodCastError> {
    try_from_bytes::<T>(bytes)?;
    Ok(unsafe { &mut *(bytes.as_mut_ptr() as *mut T) })
}

pub fn try_pod_read_unaligned<T: Pod>(bytes: &[u8]) -> Result<T, PodCastError> {
    check_size::<T>(bytes.len())?;
    Ok(unsafe { (bytes.as_ptr() as *const T).read_unaligned() })
}

pub fn try_cast<A: Pod, B: Pod>(value: A) -> Result<B, PodCastError> {
    try_pod_read_unaligned(bytes_of(&value))
}

pub fn try_cast_ref<A: Pod, B: Pod>(value: &A) -> Result<&B, PodCastError> {
    try_from_bytes(bytes_of(value))
}

pub fn try_cast_mut<A: Pod, B: Pod>(value: &mut A) -> Result<&mut B, PodCastError> {
    try_from_bytes_mut(bytes_of_mut(value))
}

pub fn try_cast_slice<A: Pod, B: Pod>(elements: &[A]) -> Result<&[B], PodCastError> {
    let count = element_count::<A, B>(elements)?;
    Ok(unsafe { slice::from_raw_parts(elements.as_ptr() as *const B, count) })
}

pub fn try_cast_slice_mut<A: Pod, B: Pod>(elements: &mut [A]) -> Result<&mut [B], PodCastError> {
    let count = element_count::<A, B>(elements)?;
    Ok(unsafe { slice::from_raw_parts_mut(elements.as_mut_ptr() as *mut B, count) })
}

pub fn from_bytes<T: Pod>(bytes: &[u8]) -> &T {
    expect("from_bytes", try_from_bytes(bytes))
}

pub fn from_bytes_mut<T: Pod>(bytes: &mut [u8]) -> &mut T {
    expect("from_bytes_mut", try_from_bytes_mut(bytes))
}

pub fn pod_read_unaligned<T: Pod>(bytes: &[u8]) -> T {
    expect("pod_read_unaligned", try_pod_read_unaligned(bytes))
}

pub fn cast<A: Pod, B: Pod>(value: A) -> B {
    expect("cast", try_cast(value))
}

pub fn cast_ref<A: Pod, B: Pod>(value: &A) -> &B {
    expect("cast_ref", try_cast_ref(value))
}

pub fn cast_mut<A: Pod, B: Pod>(value: &mut A) -> &mut B {
    expect("cast_mut", try_cast_mut(value))
}

pub fn cast_slice<A: Pod, B: Pod>(elements: &[A]) -> &[B] {
    expect("cast_slice", try_cast_slice(elements))
}

pub fn cast_slice_mut<A: Pod, B: Pod>(elements: &mut [A]) -> &mut [B] {
    expect("cast_slice_mut", try_cast_slice_mut(elements))
}

pub fn write_zeroes<T: Zeroable>(target: &mut T) {
    fill_zeroes(slice::from_mut(target))
}

pub fn fill_zeroes<T: Zeroable>(elements: &mut [T]) {
    unsafe {
        std::ptr::drop_in_place(elements);
        std::ptr::write_bytes(elements.as_mut_ptr(), 0, elements.len());
    }
}
