//! The formatting of built-in types other than numbers.

use super::{integer, style, Argument};
use super::{Binary, Debug, Display, Formatter, LowerExp, LowerHex, Octal, Pointer, Result, UpperExp, UpperHex};
use crate::char::Escape;

macro_rules! through_references {
    ($($Trait:ident)*) => {$(
        impl<T: ?Sized + $Trait> $Trait for &T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result { <T as $Trait>::fmt(*self, f) }
        }
        impl<T: ?Sized + $Trait> $Trait for &mut T {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result { <T as $Trait>::fmt(&**self, f) }
        }
    )*};
}

through_references!(Display Debug Binary Octal LowerHex UpperHex LowerExp UpperExp);

impl Display for str {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad(self)
    }
}

impl Debug for str {
    #[inline(never)]
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write_quoted(f, self, "\"")
    }
}

impl Display for char {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad(unsafe { self.encode_utf8_unchecked(&mut [0; 4]) })
    }
}

impl Debug for char {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write_quoted(f, unsafe { self.encode_utf8_unchecked(&mut [0; 4]) }, "'")
    }
}

fn write_quoted(f: &mut Formatter<'_>, text: &str, quote: &str) -> Result {
    f.write_str(quote)?;
    let quote_char = unsafe { *quote.as_ptr() } as char;
    let mut written = 0;
    let mut chars = text.char_indices();
    while let Some((index, c)) = chars.next() {
        if c == quote_char || c == '\\' || c.needs_debug_escape() {
            f.write_str(unsafe { text.get_unchecked(written..index) })?;
            f.write_str(Escape::always(c).as_str())?;
            written = chars.offset();
        }
    }
    f.write_str(unsafe { text.get_unchecked(written..) })?;
    f.write_str(quote)
}

impl Display for bool {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad(if *self { "true" } else { "false" })
    }
}

impl Debug for bool {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Display::fmt(self, f)
    }
}

impl Debug for () {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.pad("()")
    }
}

impl Debug for ! {
    fn fmt(&self, _: &mut Formatter<'_>) -> Result {
        *self
    }
}

impl Display for ! {
    fn fmt(&self, _: &mut Formatter<'_>) -> Result {
        *self
    }
}

impl<T: Debug> Debug for [T] {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let first = Argument::debug(unsafe { &*self.as_ptr() });
        f.debug_elements(&first, size_of::<T>(), self.len())
    }
}

impl<T: Debug, const N: usize> Debug for [T; N] {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        <[T] as Debug>::fmt(self, f)
    }
}

fn write_address(f: &mut Formatter<'_>, address: usize) -> Result {
    let style = f.style;
    if f.alternate() {
        f.style |= style::ZERO;
        if f.width().is_none() {
            f.style |= style::HAS_WIDTH | 18 << style::WIDTH_SHIFT;
        }
    }
    if style == 0 {
        f.write_str("0x")?;
    } else {
        f.style |= style::ALTERNATE;
    }
    let result = integer::write_radix(f, address as u128, b'x');
    f.style = style;
    result
}

macro_rules! addresses {
    ($($Trait:ident $ty:ty,)*) => {$(
        impl<T: ?Sized> $Trait for $ty {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                write_address(f, unsafe { *(self as *const Self as *const *const T) }.addr())
            }
        }
    )*};
}

addresses!(Pointer *const T, Pointer *mut T, Pointer &T, Pointer &mut T, Debug *const T, Debug *mut T,);

macro_rules! function_pointers {
    ($(($($A:ident)*))*) => {$(
        impl<R, $($A),*> Debug for fn($($A),*) -> R {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result { write_address(f, *self as usize) }
        }
        impl<R, $($A),*> Pointer for fn($($A),*) -> R {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result { write_address(f, *self as usize) }
        }
    )*};
}

function_pointers!(() (A) (A B) (A B C) (A B C D));
