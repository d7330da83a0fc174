//! The methods of `f32` and `f64`.

use super::{math, FpCategory};
use crate::cmp::Ordering;
use crate::intrinsics::transmute;

/// Methods that work in `f64`, whose result an `f32` is rounded from.
macro_rules! through_f64 {
    ($($(#[$doc:meta])* $name:ident($($other:ident)?))*) => {$(
        $(#[$doc])*
        #[must_use]
        pub fn $name(self $(, $other: Self)?) -> Self { math::$name(self as f64 $(, $other as f64)?) as Self }
    )*};
}

macro_rules! float_methods {
    ($T:ident $Bits:ident $Signed:ident $bytes:literal) => {
        pub const RADIX: u32 = 2;
        pub const MIN: Self = -Self::MAX;
        pub const INFINITY: Self = Self::from_bits(Self::EXPONENT);
        pub const NEG_INFINITY: Self = Self::from_bits(Self::EXPONENT | Self::SIGN);
        pub const NAN: Self = Self::from_bits(Self::EXPONENT | Self::EXPONENT >> 1);
        const SIGN: $Bits = !(<$Bits>::MAX >> 1);
        const EXPONENT: $Bits = <$Bits>::MAX << Self::MANTISSA_DIGITS >> 1;

        pub const fn to_bits(self) -> $Bits {
            unsafe { transmute(self) }
        }
        pub const fn from_bits(v: $Bits) -> Self {
            unsafe { transmute(v) }
        }
        pub const fn to_le_bytes(self) -> [u8; $bytes] {
            self.to_bits().to_le_bytes()
        }
        pub const fn to_be_bytes(self) -> [u8; $bytes] {
            self.to_bits().to_be_bytes()
        }
        pub const fn to_ne_bytes(self) -> [u8; $bytes] {
            self.to_bits().to_le_bytes()
        }
        pub const fn from_le_bytes(bytes: [u8; $bytes]) -> Self {
            Self::from_bits(<$Bits>::from_le_bytes(bytes))
        }
        pub const fn from_be_bytes(bytes: [u8; $bytes]) -> Self {
            Self::from_bits(<$Bits>::from_be_bytes(bytes))
        }
        pub const fn from_ne_bytes(bytes: [u8; $bytes]) -> Self {
            Self::from_le_bytes(bytes)
        }

        /// As `as`, for a value that is known to fit.
        pub unsafe fn to_int_unchecked<Int: super::Integer>(self) -> Int {
            let whole = if self < 0.0 { self as i128 as u128 } else { self as u128 };
            crate::intrinsics::transmute_unchecked(whole)
        }

        const fn magnitude(self) -> $Bits {
            self.to_bits() & !Self::SIGN
        }
        pub const fn is_nan(self) -> bool {
            self.magnitude() > Self::EXPONENT
        }
        pub const fn is_infinite(self) -> bool {
            self.magnitude() == Self::EXPONENT
        }
        pub const fn is_finite(self) -> bool {
            self.magnitude() < Self::EXPONENT
        }
        pub const fn is_normal(self) -> bool {
            matches!(self.classify(), FpCategory::Normal)
        }
        pub const fn is_subnormal(self) -> bool {
            matches!(self.classify(), FpCategory::Subnormal)
        }
        pub const fn is_sign_positive(self) -> bool {
            self.to_bits() & Self::SIGN == 0
        }
        pub const fn is_sign_negative(self) -> bool {
            self.to_bits() & Self::SIGN != 0
        }
        pub const fn classify(self) -> FpCategory {
            match self.magnitude() {
                0 => FpCategory::Zero,
                bits if bits & Self::EXPONENT == 0 => FpCategory::Subnormal,
                bits if bits < Self::EXPONENT => FpCategory::Normal,
                bits if bits == Self::EXPONENT => FpCategory::Infinite,
                _ => FpCategory::Nan,
            }
        }

        #[must_use]
        pub const fn abs(self) -> Self {
            Self::from_bits(self.magnitude())
        }
        /// The magnitude of `self` with the sign of `sign`.
        pub const fn copysign(self, sign: Self) -> Self {
            Self::from_bits(self.magnitude() | sign.to_bits() & Self::SIGN)
        }
        /// 1 with the sign of `self`, or NaN.
        pub const fn signum(self) -> Self {
            if self.is_nan() {
                self
            } else {
                Self::copysign(1.0, self)
            }
        }
        pub const fn recip(self) -> Self {
            1.0 / self
        }
        pub const fn to_degrees(self) -> Self {
            self * 57.295779513082320876798154814105
        }
        pub const fn to_radians(self) -> Self {
            self * (crate::$T::consts::PI / 180.0)
        }
        /// The greater of the two, ignoring a NaN.
        pub const fn max(self, other: Self) -> Self {
            if self.is_nan() || self < other {
                other
            } else {
                self
            }
        }
        /// The lesser of the two, ignoring a NaN.
        pub const fn min(self, other: Self) -> Self {
            if self.is_nan() || other < self {
                other
            } else {
                self
            }
        }
        #[track_caller]
        pub const fn clamp(self, min: Self, max: Self) -> Self {
            assert!(min <= max, "min > max, or either was NaN");
            if self < min {
                min
            } else if self > max {
                max
            } else {
                self
            }
        }
        pub const fn midpoint(self, other: Self) -> Self {
            let sum = self + other;
            if sum.is_infinite() {
                self / 2.0 + other / 2.0
            } else {
                sum / 2.0
            }
        }
        /// The least float that is greater.
        pub const fn next_up(self) -> Self {
            if self.is_nan() || self.to_bits() == Self::EXPONENT {
                return self;
            }
            let bits = self.to_bits();
            Self::from_bits(if self.magnitude() == 0 {
                1
            } else if bits & Self::SIGN == 0 {
                bits + 1
            } else {
                bits - 1
            })
        }
        /// The greatest float that is less.
        pub const fn next_down(self) -> Self {
            -(-self).next_up()
        }
        /// An order over all floats, in which -0 is below 0 and NaNs are at the ends.
        pub const fn total_cmp(&self, other: &Self) -> Ordering {
            let key = |value: Self| {
                if value.is_sign_negative() {
                    !(value.magnitude() as $Signed)
                } else {
                    value.to_bits() as $Signed
                }
            };
            key(*self).cmp(&key(*other))
        }

        /// Rounds towards zero.
        #[must_use]
        pub const fn trunc(self) -> Self {
            let exponent = (self.magnitude() >> (Self::MANTISSA_DIGITS - 1)) as i32 - (Self::MAX_EXP - 1);
            let fraction_bits = Self::MANTISSA_DIGITS as i32 - 1 - exponent;
            if fraction_bits <= 0 {
                return self;
            }
            Self::from_bits(self.to_bits() & if exponent < 0 { Self::SIGN } else { <$Bits>::MAX << fraction_bits })
        }
        #[must_use]
        pub const fn floor(self) -> Self {
            let whole = self.trunc();
            if self.is_sign_negative() && whole.to_bits() != self.to_bits() {
                whole - 1.0
            } else {
                whole
            }
        }
        #[must_use]
        pub const fn ceil(self) -> Self {
            -(-self).floor()
        }
        /// Rounds to the nearest integer, and a half away from zero.
        #[must_use]
        pub const fn round(self) -> Self {
            let whole = self.trunc();
            if (self - whole).abs() >= 0.5 {
                whole + self.signum()
            } else {
                whole
            }
        }
        pub const fn round_ties_even(self) -> Self {
            if self.fract().abs() == 0.5 {
                (self / 2.0).round() * 2.0
            } else {
                self.round()
            }
        }
        pub const fn fract(self) -> Self {
            self - self.trunc()
        }
        pub fn div_euclid(self, rhs: Self) -> Self {
            let quotient = (self / rhs).trunc();
            if self % rhs < 0.0 {
                quotient - rhs.signum()
            } else {
                quotient
            }
        }
        pub fn rem_euclid(self, rhs: Self) -> Self {
            let remainder = self % rhs;
            if remainder < 0.0 {
                remainder + rhs.abs()
            } else {
                remainder
            }
        }
        /// `self * a + b`, rounded once.
        pub const fn mul_add(self, a: Self, b: Self) -> Self {
            math::mul_add(self as f64, a as f64, b as f64) as Self
        }
        #[must_use]
        pub fn powi(self, n: i32) -> Self {
            let (mut base, mut power, mut rest): (Self, Self, u32) = (self, 1.0, n.unsigned_abs());
            loop {
                if rest & 1 != 0 {
                    power *= base;
                }
                rest >>= 1;
                if rest == 0 {
                    return if n < 0 { 1.0 / power } else { power };
                }
                base *= base;
            }
        }
        pub fn log(self, base: Self) -> Self {
            self.ln() / base.ln()
        }
        /// `self - other`, or 0 if that is negative.
        pub fn abs_sub(self, other: Self) -> Self {
            if self <= other {
                0.0
            } else {
                self - other
            }
        }
        pub fn sin_cos(self) -> (Self, Self) {
            (self.sin(), self.cos())
        }

        through_f64! {
            sqrt() cbrt() powf(n) exp() exp2() ln() log2() log10()
            /// `e^self - 1`, accurate near zero.
            exp_m1()
            /// `ln(1 + self)`, accurate near zero.
            ln_1p()
            /// The length of the vector `(self, other)`.
            hypot(other)
            /// The angle of the point `(other, self)`.
            atan2(other)
            sin() cos() tan() asin() acos() atan() sinh() cosh() tanh() asinh() acosh() atanh()
        }
    };
}

impl f32 {
    pub const MANTISSA_DIGITS: u32 = 24;
    pub const DIGITS: u32 = 6;
    /// The distance from 1 to the next float.
    pub const EPSILON: f32 = 1.1920929e-7;
    pub const MAX: f32 = 3.4028235e38;
    pub const MIN_POSITIVE: f32 = 1.1754944e-38;
    pub const MIN_EXP: i32 = -125;
    pub const MAX_EXP: i32 = 128;
    pub const MIN_10_EXP: i32 = -37;
    pub const MAX_10_EXP: i32 = 38;
    float_methods!(f32 u32 i32 4);
}

impl f64 {
    pub const MANTISSA_DIGITS: u32 = 53;
    pub const DIGITS: u32 = 15;
    /// The distance from 1 to the next float.
    pub const EPSILON: f64 = 2.220446049250313e-16;
    pub const MAX: f64 = 1.7976931348623157e308;
    pub const MIN_POSITIVE: f64 = 2.2250738585072014e-308;
    pub const MIN_EXP: i32 = -1021;
    pub const MAX_EXP: i32 = 1024;
    pub const MIN_10_EXP: i32 = -307;
    pub const MAX_10_EXP: i32 = 308;
    float_methods!(f64 u64 i64 8);
}
