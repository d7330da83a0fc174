//! The methods that only signed integers have.

macro_rules! signed_methods {
    ($T:ident $Twin:ident $bits:literal) => {
        pub const MAX: Self = (<$Twin>::MAX >> 1) as $T;
        pub const MIN: Self = !Self::MAX;

        const fn division_overflows(self, rhs: Self) -> bool {
            rhs == -1 && self == Self::MIN
        }

        pub const fn cast_unsigned(self) -> $Twin {
            self as $Twin
        }
        pub const fn is_positive(self) -> bool {
            self > 0
        }
        pub const fn is_negative(self) -> bool {
            self < 0
        }
        /// -1, 0 or 1.
        pub const fn signum(self) -> Self {
            if self < 0 {
                -1
            } else {
                (self > 0) as $T
            }
        }

        /// The magnitude. Panics on `MIN`, whose magnitude does not fit.
        #[must_use]
        #[track_caller]
        pub const fn abs(self) -> Self {
            if self < 0 {
                -self
            } else {
                self
            }
        }
        #[track_caller]
        pub const fn strict_abs(self) -> Self {
            self.abs()
        }
        pub const fn wrapping_abs(self) -> Self {
            if self < 0 {
                intrinsics::wrapping_sub(0, self)
            } else {
                self
            }
        }
        pub const fn unsigned_abs(self) -> $Twin {
            self.wrapping_abs() as $Twin
        }
        pub const fn checked_abs(self) -> Option<Self> {
            if self < 0 {
                self.checked_neg()
            } else {
                Some(self)
            }
        }
        pub const fn overflowing_abs(self) -> (Self, bool) {
            (self.wrapping_abs(), self == Self::MIN)
        }
        pub const fn saturating_abs(self) -> Self {
            if self < 0 {
                self.saturating_neg()
            } else {
                self
            }
        }
        pub const fn saturating_neg(self) -> Self {
            Self::saturating_sub(0, self)
        }
        pub const unsafe fn unchecked_neg(self) -> Self {
            intrinsics::wrapping_sub(0, self)
        }

        pub const fn checked_isqrt(self) -> Option<Self> {
            if self < 0 {
                None
            } else {
                Some((self as $Twin).isqrt() as $T)
            }
        }
        /// The square root, rounded down.
        #[track_caller]
        pub const fn isqrt(self) -> Self {
            self.checked_isqrt().expect("argument of integer square root cannot be negative")
        }

        pub const fn overflowing_add_unsigned(self, rhs: $Twin) -> (Self, bool) {
            let (value, overflowed) = intrinsics::overflowing_add(self, rhs as $T);
            (value, overflowed != ((rhs as $T) < 0))
        }
        pub const fn checked_add_unsigned(self, rhs: $Twin) -> Option<Self> {
            let (value, overflowed) = self.overflowing_add_unsigned(rhs);
            if overflowed {
                None
            } else {
                Some(value)
            }
        }
        pub const fn wrapping_add_unsigned(self, rhs: $Twin) -> Self {
            intrinsics::wrapping_add(self, rhs as $T)
        }
        pub const fn saturating_add_unsigned(self, rhs: $Twin) -> Self {
            self.checked_add_unsigned(rhs).unwrap_or(Self::MAX)
        }
        #[track_caller]
        pub const fn strict_add_unsigned(self, rhs: $Twin) -> Self {
            self.checked_add_unsigned(rhs).expect("attempt to add with overflow")
        }

        pub const fn overflowing_sub_unsigned(self, rhs: $Twin) -> (Self, bool) {
            let (value, overflowed) = intrinsics::overflowing_sub(self, rhs as $T);
            (value, overflowed != ((rhs as $T) < 0))
        }
        pub const fn checked_sub_unsigned(self, rhs: $Twin) -> Option<Self> {
            let (value, overflowed) = self.overflowing_sub_unsigned(rhs);
            if overflowed {
                None
            } else {
                Some(value)
            }
        }
        pub const fn wrapping_sub_unsigned(self, rhs: $Twin) -> Self {
            intrinsics::wrapping_sub(self, rhs as $T)
        }
        pub const fn saturating_sub_unsigned(self, rhs: $Twin) -> Self {
            self.checked_sub_unsigned(rhs).unwrap_or(Self::MIN)
        }
        #[track_caller]
        pub const fn strict_sub_unsigned(self, rhs: $Twin) -> Self {
            self.checked_sub_unsigned(rhs).expect("attempt to subtract with overflow")
        }
    };
}
