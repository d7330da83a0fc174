//! Default values.

/// Implements `Default` field by field, or as the variant marked `#[default]`.
#[builtin_macro]
macro_rules! Default {
    () => {};
}

/// Types with a natural starting value.
pub trait Default: Sized {
    fn default() -> Self;
}

macro_rules! defaults {
    ($($ty:ty = $value:expr),*) => {$(
        impl Default for $ty {
            fn default() -> Self {
                $value
            }
        }
    )*};
}

defaults!(u8 = 0, u16 = 0, u32 = 0, u64 = 0, u128 = 0, usize = 0, f32 = 0.0, f64 = 0.0, char = '\0', &str = "");
defaults!(i8 = 0, i16 = 0, i32 = 0, i64 = 0, i128 = 0, isize = 0, bool = false, () = ());
