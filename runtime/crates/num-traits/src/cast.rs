//! Conversions between numbers that give `None` when the value does not fit.

macro_rules! narrowing_to {
    ($wide:ident: $($method:ident $integer:ty),*) => {$(
        fn $method(&self) -> Option<$integer> {
            <$integer>::try_from(self.$wide()?).ok()
        }
    )*};
}

macro_rules! widening_from {
    ($wide:ident: $($method:ident $integer:ty),*) => {$(
        fn $method(value: $integer) -> Option<Self> {
            Self::$wide(value.try_into().ok()?)
        }
    )*};
}

pub trait ToPrimitive {
    fn to_i64(&self) -> Option<i64>;
    fn to_u64(&self) -> Option<u64>;
    narrowing_to!(to_i64: to_i8 i8, to_i16 i16, to_i32 i32, to_isize isize, to_i128 i128);
    narrowing_to!(to_u64: to_u8 u8, to_u16 u16, to_u32 u32, to_usize usize, to_u128 u128);

    fn to_f32(&self) -> Option<f32> {
        Some(self.to_f64()? as f32)
    }

    fn to_f64(&self) -> Option<f64> {
        match self.to_i64() {
            Some(value) => Some(value as f64),
            None => Some(self.to_u64()? as f64),
        }
    }
}

pub trait FromPrimitive: Sized {
    fn from_i64(value: i64) -> Option<Self>;
    fn from_u64(value: u64) -> Option<Self>;
    widening_from!(from_i64: from_i8 i8, from_i16 i16, from_i32 i32, from_isize isize, from_i128 i128);
    widening_from!(from_u64: from_u8 u8, from_u16 u16, from_u32 u32, from_usize usize, from_u128 u128);

    fn from_f32(value: f32) -> Option<Self> {
        Self::from_f64(value as f64)
    }

    fn from_f64(value: f64) -> Option<Self> {
        match value.to_i64() {
            Some(whole) => Self::from_i64(whole),
            None => Self::from_u64(value.to_u64()?),
        }
    }
}

macro_rules! integers {
    ($($integer:ident $to_self:ident),*) => {$(
        impl ToPrimitive for $integer {
            fn to_i64(&self) -> Option<i64> { i64::try_from(*self).ok() }
            fn to_u64(&self) -> Option<u64> { u64::try_from(*self).ok() }
            fn to_i128(&self) -> Option<i128> { i128::try_from(*self).ok() }
            fn to_u128(&self) -> Option<u128> { u128::try_from(*self).ok() }
            fn to_f32(&self) -> Option<f32> { Some(*self as f32) }
            fn to_f64(&self) -> Option<f64> { Some(*self as f64) }
        }
        from_any!($integer $to_self);
    )*};
}

macro_rules! floats {
    ($($float:ident $to_self:ident),*) => {$(
        impl ToPrimitive for $float {
            fn to_i64(&self) -> Option<i64> { self.to_i128()?.to_i64() }
            fn to_u64(&self) -> Option<u64> { self.to_u128()?.to_u64() }
            fn to_i128(&self) -> Option<i128> {
                (*self >= i128::MIN as $float && *self < i128::MAX as $float).then_some(*self as i128)
            }
            fn to_u128(&self) -> Option<u128> {
                (*self > -1.0 && (*self as f64) < u128::MAX as f64).then_some(*self as u128)
            }
            fn to_f64(&self) -> Option<f64> { Some(*self as f64) }
        }
        from_any!($float $to_self);
    )*};
}

macro_rules! from_any {
    ($number:ident $to_self:ident) => {
        impl FromPrimitive for $number {
            fn from_i64(value: i64) -> Option<Self> { value.$to_self() }
            fn from_u64(value: u64) -> Option<Self> { value.$to_self() }
            fn from_i128(value: i128) -> Option<Self> { value.$to_self() }
            fn from_u128(value: u128) -> Option<Self> { value.$to_self() }
            fn from_f64(value: f64) -> Option<Self> { value.$to_self() }
        }
    };
}

integers!(u8 to_u8, u16 to_u16, u32 to_u32, u64 to_u64, u128 to_u128, usize to_usize);
integers!(i8 to_i8, i16 to_i16, i32 to_i32, i64 to_i64, i128 to_i128, isize to_isize);
floats!(f32 to_f32, f64 to_f64);
