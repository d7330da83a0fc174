//! Operations that the compiler supplies. Each is expanded where it is called, and none needs aligned memory.
//!
//! Those that ask about a type give a constant, and the branch of an `if` that such a constant rules out is never
//! instantiated. That is how the libraries specialise.

use crate::panic::Location;

unsafe extern "intrinsic" {
    // Questions about types.

    pub safe fn size_of<T>() -> usize;
    pub safe fn align_of<T>() -> usize;
    /// Reads only the pointer's length or vtable.
    pub safe fn size_of_val<T: ?Sized>(value: *const T) -> usize;
    /// Reads only the pointer's vtable.
    pub safe fn align_of_val<T: ?Sized>(value: *const T) -> usize;
    /// Whether dropping a `T` runs any code. A `Box` or a `Vec` of plain data does not.
    pub safe fn needs_drop<T: ?Sized>() -> bool;
    /// Whether `T` is `Copy`, so that a clone may copy its bytes.
    pub safe fn is_copy<T>() -> bool;
    pub safe fn is_same_type<A: ?Sized, B: ?Sized>() -> bool;
    /// Whether `A == B` is the same as comparing bytes: they are one type, and it is an integer, `bool`, `char`, an
    /// array of such, or a struct marked `#[bytewise_eq]`.
    pub safe fn is_bytewise_eq<A, B>() -> bool;
    pub safe fn type_name<T: ?Sized>() -> &'static str;
    pub safe fn type_id<T: ?Sized>() -> u64;
    /// The discriminant of an enum's current variant, as `as isize` would give it; 0 for any other type.
    pub safe fn discriminant_value<T>(value: &T) -> isize;

    // Values.

    /// The same bytes as another type. Types of different sizes are a compile error.
    pub fn transmute<A, B>(value: A) -> B;
    /// As `transmute`, but the sizes may differ: bytes are dropped from the end, or arbitrary ones added.
    pub fn transmute_unchecked<A, B>(value: A) -> B;
    /// Takes a value and does not drop it.
    pub safe fn forget<T>(value: T);
    /// An arbitrary value, at no cost.
    pub fn uninit<T>() -> T;
    pub fn zeroed<T>() -> T;
    /// Gives the value back, hidden from the optimiser as far as is cheap.
    pub safe fn black_box<T>(value: T) -> T;

    // Memory.

    pub fn drop_in_place<T: ?Sized>(pointer: *mut T);
    pub fn read<T>(source: *const T) -> T;
    /// Does not drop what was there.
    pub fn write<T>(destination: *mut T, value: T);
    /// Moves a pointer by `count` elements, wrapping.
    pub safe fn offset<T>(pointer: *const T, count: isize) -> *mut T;
    /// Copies `count` elements. The ranges may overlap.
    pub fn copy<T>(source: *const T, destination: *mut T, count: usize);
    pub fn copy_nonoverlapping<T>(source: *const T, destination: *mut T, count: usize);
    /// Sets every byte of `count` elements.
    pub fn write_bytes<T>(destination: *mut T, byte: u8, count: usize);
    pub fn bytes_equal(left: *const u8, right: *const u8, size: usize) -> bool;
    /// Negative, zero or positive, as the first differing byte of `left` is below or above that of `right`.
    pub fn compare_bytes(left: *const u8, right: *const u8, size: usize) -> i32;
    /// Joins an address to a length or to a vtable's address. A thin pointer ignores `metadata`.
    pub safe fn make_pointer<T: ?Sized>(address: *const u8, metadata: usize) -> *mut T;
    /// A pointer's length or vtable address; 0 for a thin one. A cast to `*const u8` gives the other half.
    pub safe fn pointer_metadata<T: ?Sized>(pointer: *const T) -> usize;

    // Arithmetic, where `T` is any integer type.

    pub safe fn wrapping_add<T>(left: T, right: T) -> T;
    pub safe fn wrapping_sub<T>(left: T, right: T) -> T;
    pub safe fn wrapping_mul<T>(left: T, right: T) -> T;
    /// The amount is taken modulo the number of bits.
    pub safe fn wrapping_shl<T>(value: T, amount: u32) -> T;
    /// The amount is taken modulo the number of bits. A signed value keeps its sign.
    pub safe fn wrapping_shr<T>(value: T, amount: u32) -> T;
    /// The wrapped result, and whether it differs from the true one.
    pub safe fn overflowing_add<T>(left: T, right: T) -> (T, bool);
    pub safe fn overflowing_sub<T>(left: T, right: T) -> (T, bool);
    pub safe fn overflowing_mul<T>(left: T, right: T) -> (T, bool);
    /// `right` must not be zero. `MIN / -1` wraps.
    pub fn unchecked_div<T>(left: T, right: T) -> T;
    /// `right` must not be zero. `MIN % -1` is 0.
    pub fn unchecked_rem<T>(left: T, right: T) -> T;
    pub safe fn swap_bytes<T>(value: T) -> T;

    // Control.

    /// Where the outermost of the running `#[track_caller]` functions was called; without one, this call.
    pub safe fn caller_location() -> &'static Location<'static>;
    /// Promises that control never gets here.
    pub fn unreachable() -> !;
    /// Ends the program through the `abort` syscall.
    pub safe fn abort() -> !;
}
