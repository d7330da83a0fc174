//! Plain data with an alignment of one, for use in place inside accounts.

pub use ::solana_program;

pub mod error {
    solana_program::__custom_errors!(PodSliceError = 0: CalculationFailure BufferTooSmall BufferTooLarge);
}

pub mod bytemuck {
    use ::bytemuck::Pod;
    use solana_program::program_error::ProgramError;

    pub use ::bytemuck::bytes_of as pod_bytes_of;

    pub const fn pod_get_packed_len<T: Pod>() -> usize {
        std::mem::size_of::<T>()
    }

    pub fn pod_from_bytes<T: Pod>(bytes: &[u8]) -> Result<&T, ProgramError> {
        ::bytemuck::try_from_bytes(bytes).map_err(|_| ProgramError::InvalidArgument)
    }

    pub fn pod_maybe_from_bytes<T: Pod>(bytes: &[u8]) -> Result<Option<&T>, ProgramError> {
        if bytes.is_empty() {
            return Ok(None);
        }
        pod_from_bytes(bytes).map(Some)
    }

    pub fn pod_from_bytes_mut<T: Pod>(bytes: &mut [u8]) -> Result<&mut T, ProgramError> {
        ::bytemuck::try_from_bytes_mut(bytes).map_err(|_| ProgramError::InvalidArgument)
    }

    pub fn pod_slice_from_bytes<T: Pod>(bytes: &[u8]) -> Result<&[T], ProgramError> {
        ::bytemuck::try_cast_slice(bytes).map_err(|_| ProgramError::InvalidArgument)
    }

    pub fn pod_slice_from_bytes_mut<T: Pod>(bytes: &mut [u8]) -> Result<&mut [T], ProgramError> {
        ::bytemuck::try_cast_slice_mut(bytes).map_err(|_| ProgramError::InvalidArgument)
    }

    pub fn pod_slice_to_bytes<T: Pod>(elements: &[T]) -> &[u8] {
        ::bytemuck::cast_slice(elements)
    }
}

/// Declares structs of plain fields whose alignment is one, so that they have no padding.
#[doc(hidden)]
#[macro_export]
macro_rules! __pod_structs {
    ($($(#[$attribute:meta])* $name:ident { $($field:ident: $type:ty),* $(,)? })*) => {$(
        $(#[$attribute])*
        #[repr(C)]
        #[derive(Debug, Clone, Copy, Default, PartialEq)]
        pub struct $name {
            $(pub $field: $type,)*
        }

        unsafe impl ::bytemuck::Zeroable for $name {}
        unsafe impl ::bytemuck::Pod for $name {}
    )*};
}

macro_rules! wrapper {
    ($visibility:vis $name:ident($inner:ty)) => {
        #[repr(transparent)]
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, borsh::BorshSerialize, borsh::BorshDeserialize)]
        pub struct $name($visibility $inner);

        unsafe impl ::bytemuck::Zeroable for $name {}
        unsafe impl ::bytemuck::Pod for $name {}
    };
}

pub mod primitives {
    wrapper!(pub PodBool(u8));

    impl PodBool {
        pub const fn from_bool(value: bool) -> Self {
            Self(value as u8)
        }
    }

    impl From<bool> for PodBool {
        fn from(value: bool) -> Self {
            Self::from_bool(value)
        }
    }

    impl From<&bool> for PodBool {
        fn from(value: &bool) -> Self {
            Self::from_bool(*value)
        }
    }

    impl From<PodBool> for bool {
        fn from(value: PodBool) -> bool {
            value.0 != 0
        }
    }

    impl From<&PodBool> for bool {
        fn from(value: &PodBool) -> bool {
            value.0 != 0
        }
    }

    macro_rules! numbers {
        ($($name:ident $number:ident $size:literal),*) => {$(
            wrapper!(pub $name([u8; $size]));

            impl $name {
                pub const fn from_primitive(number: $number) -> Self {
                    Self(number.to_le_bytes())
                }
            }

            impl From<$number> for $name {
                fn from(number: $number) -> Self {
                    Self::from_primitive(number)
                }
            }

            impl From<$name> for $number {
                fn from(bytes: $name) -> Self {
                    Self::from_le_bytes(bytes.0)
                }
            }
        )*};
    }
    numbers!(PodU16 u16 2, PodI16 i16 2, PodU32 u32 4, PodU64 u64 8, PodI64 i64 8, PodU128 u128 16, PodF64 f64 8);
}

pub mod optional_keys {
    use solana_program::program_error::ProgramError;
    use solana_program::program_option::COption;
    use solana_program::pubkey::Pubkey;

    // An optional address in 32 bytes: all zeros is `None`.
    wrapper!(pub OptionalNonZeroPubkey(Pubkey));

    impl TryFrom<Option<Pubkey>> for OptionalNonZeroPubkey {
        type Error = ProgramError;

        fn try_from(key: Option<Pubkey>) -> Result<Self, ProgramError> {
            match key {
                Some(key) if key == Pubkey::default() => Err(ProgramError::InvalidArgument),
                _ => Ok(Self(key.unwrap_or_default())),
            }
        }
    }

    impl TryFrom<COption<Pubkey>> for OptionalNonZeroPubkey {
        type Error = ProgramError;

        fn try_from(key: COption<Pubkey>) -> Result<Self, ProgramError> {
            Self::try_from(key.map_or(None, Some))
        }
    }

    impl From<OptionalNonZeroPubkey> for Option<Pubkey> {
        fn from(key: OptionalNonZeroPubkey) -> Self {
            (key.0 != Pubkey::default()).then_some(key.0)
        }
    }

    impl From<OptionalNonZeroPubkey> for COption<Pubkey> {
        fn from(key: OptionalNonZeroPubkey) -> Self {
            if key.0 == Pubkey::default() {
                COption::None
            } else {
                COption::Some(key.0)
            }
        }
    }
}

pub mod slice {
    use super::bytemuck::pod_slice_from_bytes;
    use super::error::PodSliceError;
    use ::bytemuck::Pod;
    use solana_program::program_error::ProgramError;

    /// Elements that follow a four-byte count.
    pub struct PodSlice<'data, T: Pod>(&'data [T]);

    impl<'data, T: Pod> PodSlice<'data, T> {
        pub fn unpack(bytes: &'data [u8]) -> Result<Self, ProgramError> {
            let [a, b, c, d, rest @ ..] = bytes else { return Err(PodSliceError::BufferTooSmall.into()) };
            let count = u32::from_le_bytes([*a, *b, *c, *d]) as usize;
            Ok(Self(pod_slice_from_bytes(rest)?.get(..count).ok_or(PodSliceError::BufferTooSmall)?))
        }

        pub fn data(&self) -> &'data [T] {
            self.0
        }

        pub fn size_of(count: usize) -> Result<usize, ProgramError> {
            let size = std::mem::size_of::<T>().checked_mul(count).and_then(|bytes| bytes.checked_add(4));
            Ok(size.ok_or(PodSliceError::CalculationFailure)?)
        }
    }

    impl<T: Pod> std::ops::Deref for PodSlice<'_, T> {
        type Target = [T];

        fn deref(&self) -> &[T] {
            self.0
        }
    }
}
