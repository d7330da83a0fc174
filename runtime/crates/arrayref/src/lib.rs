//! Views of a slice as arrays of fixed length.

#[doc(hidden)]
pub mod __private {
    #[inline]
    pub fn array<T, const N: usize>(elements: &[T]) -> &[T; N] {
        unsafe { &*(elements[..N].as_ptr() as *const [T; N]) }
    }

    #[inline]
    pub fn array_mut<T, const N: usize>(elements: &mut [T]) -> &mut [T; N] {
        unsafe { &mut *(elements[..N].as_mut_ptr() as *mut [T; N]) }
    }

    #[inline]
    pub fn take<'a, T>(rest: &mut &'a [T], length: usize) -> &'a [T] {
        let (head, tail) = rest.split_at(length);
        *rest = tail;
        head
    }

    #[inline]
    pub fn take_mut<'a, T>(rest: &mut &'a mut [T], length: usize) -> &'a mut [T] {
        let (head, tail) = std::mem::take(rest).split_at_mut(length);
        *rest = tail;
        head
    }

    /// The length in the parameter's type makes parts that do not add up a compile error.
    #[inline]
    pub fn whole<T, const N: usize>(array: &[T; N]) -> &[T] {
        array
    }

    #[inline]
    pub fn whole_mut<T, const N: usize>(array: &mut [T; N]) -> &mut [T] {
        array
    }
}

/// `array_ref![slice, offset, length]` is a `&[T; length]`.
#[macro_export]
macro_rules! array_ref {
    ($elements:expr, $offset:expr, $length:expr) => {{
        let offset = $offset;
        $crate::__private::array::<_, { $length }>(&$elements[offset..offset + $length])
    }};
}

/// `array_mut_ref![slice, offset, length]` is a `&mut [T; length]`.
#[macro_export]
macro_rules! array_mut_ref {
    ($elements:expr, $offset:expr, $length:expr) => {{
        let offset = $offset;
        $crate::__private::array_mut::<_, { $length }>(&mut $elements[offset..offset + $length])
    }};
}

/// Splits a reference to an array into references to arrays of the given lengths.
#[macro_export]
macro_rules! array_refs {
    ($elements:expr, $($before:expr),* ; .. ; $($after:expr),*) => {{
        let mut rest: &[_] = $elements;
        let middle = rest.len() - (0 $(+ $before)* $(+ $after)*);
        (
            $($crate::__private::array::<_, { $before }>($crate::__private::take(&mut rest, $before)),)*
            $crate::__private::take(&mut rest, middle),
            $($crate::__private::array::<_, { $after }>($crate::__private::take(&mut rest, $after)),)*
        )
    }};
    ($array:expr, $($length:expr),* $(,)?) => {{
        let mut rest = $crate::__private::whole::<_, { 0 $(+ $length)* }>($array);
        ($($crate::__private::array::<_, { $length }>($crate::__private::take(&mut rest, $length)),)*)
    }};
}

/// Splits a mutable reference to an array into mutable references to arrays of the given lengths.
#[macro_export]
macro_rules! mut_array_refs {
    ($elements:expr, $($before:expr),* ; .. ; $($after:expr),*) => {{
        let mut rest: &mut [_] = $elements;
        let middle = rest.len() - (0 $(+ $before)* $(+ $after)*);
        (
            $($crate::__private::array_mut::<_, { $before }>($crate::__private::take_mut(&mut rest, $before)),)*
            $crate::__private::take_mut(&mut rest, middle),
            $($crate::__private::array_mut::<_, { $after }>($crate::__private::take_mut(&mut rest, $after)),)*
        )
    }};
    ($array:expr, $($length:expr),* $(,)?) => {{
        let mut rest = $crate::__private::whole_mut::<_, { 0 $(+ $length)* }>($array);
        ($($crate::__private::array_mut::<_, { $length }>($crate::__private::take_mut(&mut rest, $length)),)*)
    }};
}
