//! The methods that all integers have.

macro_rules! integer_methods {
    ($T:ident $U:ident $bits:literal $bytes:literal) => {
        pub const BITS: u32 = $bits;

        pub const fn min_value() -> Self {
            Self::MIN
        }
        pub const fn max_value() -> Self {
            Self::MAX
        }

        /// Reads an optional sign and then digits in a base from 2 to 36.
        #[track_caller]
        pub const fn from_str_radix(src: &str, radix: u32) -> Result<Self, ParseIntError> {
            if intrinsics::size_of::<$T>() == 16 {
                parse::parse::<u128>(src, radix, Self::MAX as u128, Self::MIN != 0).map(|value| value as $T)
            } else {
                parse::parse::<u64>(src, radix, Self::MAX as u64, Self::MIN != 0).map(|value| value as $T)
            }
        }

        pub const fn to_le_bytes(self) -> [u8; $bytes] {
            unsafe { intrinsics::transmute(self) }
        }
        pub const fn to_ne_bytes(self) -> [u8; $bytes] {
            unsafe { intrinsics::transmute(self) }
        }
        pub const fn to_be_bytes(self) -> [u8; $bytes] {
            unsafe { intrinsics::transmute(intrinsics::swap_bytes(self)) }
        }
        pub const fn from_le_bytes(bytes: [u8; $bytes]) -> Self {
            unsafe { intrinsics::transmute(bytes) }
        }
        pub const fn from_ne_bytes(bytes: [u8; $bytes]) -> Self {
            unsafe { intrinsics::transmute(bytes) }
        }
        pub const fn from_be_bytes(bytes: [u8; $bytes]) -> Self {
            intrinsics::swap_bytes(Self::from_le_bytes(bytes))
        }
        pub const fn swap_bytes(self) -> Self {
            intrinsics::swap_bytes(self)
        }
        pub const fn to_le(self) -> Self {
            self
        }
        pub const fn to_be(self) -> Self {
            intrinsics::swap_bytes(self)
        }
        pub const fn from_le(x: Self) -> Self {
            x
        }
        pub const fn from_be(x: Self) -> Self {
            intrinsics::swap_bytes(x)
        }

        pub const fn count_ones(self) -> u32 {
            if intrinsics::size_of::<$T>() == 16 {
                intrinsics::wrapping_add(bits::count_ones(self as u64), bits::count_ones((self as u128 >> 64) as u64))
            } else {
                bits::count_ones(self as $U as u64)
            }
        }
        pub const fn count_zeros(self) -> u32 {
            (!self).count_ones()
        }
        pub const fn leading_zeros(self) -> u32 {
            let width = if intrinsics::size_of::<$T>() == 16 {
                bits::width_wide(self as u128)
            } else {
                bits::width(self as $U as u64)
            };
            intrinsics::wrapping_sub($bits, width)
        }
        pub const fn trailing_zeros(self) -> u32 {
            (!self & intrinsics::wrapping_sub(self, 1)).count_ones()
        }
        pub const fn leading_ones(self) -> u32 {
            (!self).leading_zeros()
        }
        pub const fn trailing_ones(self) -> u32 {
            (!self).trailing_zeros()
        }
        pub const fn rotate_left(self, n: u32) -> Self {
            let back = intrinsics::wrapping_sub(0, n);
            intrinsics::wrapping_shl(self, n) | intrinsics::wrapping_shr(self as $U, back) as $T
        }
        pub const fn rotate_right(self, n: u32) -> Self {
            self.rotate_left(intrinsics::wrapping_sub(0, n))
        }
        pub const fn reverse_bits(self) -> Self {
            let mut value = intrinsics::swap_bytes(self as $U);
            const NIBBLES: $U = <$U>::MAX / 17;
            const PAIRS: $U = <$U>::MAX / 5;
            const SINGLES: $U = <$U>::MAX / 3;
            value = (value & NIBBLES) << 4 | value >> 4 & NIBBLES;
            value = (value & PAIRS) << 2 | value >> 2 & PAIRS;
            ((value & SINGLES) << 1 | value >> 1 & SINGLES) as $T
        }

        /// `self + rhs`, or `None` on overflow.
        #[must_use]
        pub const fn checked_add(self, rhs: Self) -> Option<Self> {
            let (value, overflowed) = intrinsics::overflowing_add(self, rhs);
            if overflowed {
                None
            } else {
                Some(value)
            }
        }
        /// `self + rhs`, wrapping around on overflow.
        #[must_use]
        pub const fn wrapping_add(self, rhs: Self) -> Self {
            intrinsics::wrapping_add(self, rhs)
        }
        /// The wrapped `self + rhs`, and whether it overflowed.
        pub const fn overflowing_add(self, rhs: Self) -> (Self, bool) {
            intrinsics::overflowing_add(self, rhs)
        }
        #[track_caller]
        pub const fn strict_add(self, rhs: Self) -> Self {
            self + rhs
        }
        pub const unsafe fn unchecked_add(self, rhs: Self) -> Self {
            intrinsics::wrapping_add(self, rhs)
        }

        /// `self - rhs`, or `None` on overflow.
        #[must_use]
        pub const fn checked_sub(self, rhs: Self) -> Option<Self> {
            let (value, overflowed) = intrinsics::overflowing_sub(self, rhs);
            if overflowed {
                None
            } else {
                Some(value)
            }
        }
        /// `self - rhs`, wrapping around on overflow.
        #[must_use]
        pub const fn wrapping_sub(self, rhs: Self) -> Self {
            intrinsics::wrapping_sub(self, rhs)
        }
        /// The wrapped `self - rhs`, and whether it overflowed.
        pub const fn overflowing_sub(self, rhs: Self) -> (Self, bool) {
            intrinsics::overflowing_sub(self, rhs)
        }
        #[track_caller]
        pub const fn strict_sub(self, rhs: Self) -> Self {
            self - rhs
        }
        pub const unsafe fn unchecked_sub(self, rhs: Self) -> Self {
            intrinsics::wrapping_sub(self, rhs)
        }

        /// `self * rhs`, or `None` on overflow.
        #[must_use]
        pub const fn checked_mul(self, rhs: Self) -> Option<Self> {
            let (value, overflowed) = intrinsics::overflowing_mul(self, rhs);
            if overflowed {
                None
            } else {
                Some(value)
            }
        }
        /// `self * rhs`, wrapping around on overflow.
        #[must_use]
        pub const fn wrapping_mul(self, rhs: Self) -> Self {
            intrinsics::wrapping_mul(self, rhs)
        }
        /// The wrapped `self * rhs`, and whether it overflowed.
        pub const fn overflowing_mul(self, rhs: Self) -> (Self, bool) {
            intrinsics::overflowing_mul(self, rhs)
        }
        #[track_caller]
        pub const fn strict_mul(self, rhs: Self) -> Self {
            self * rhs
        }
        pub const unsafe fn unchecked_mul(self, rhs: Self) -> Self {
            intrinsics::wrapping_mul(self, rhs)
        }

        /// `self / rhs`, or `None` if `rhs` is zero or on overflow.
        #[must_use]
        pub const fn checked_div(self, rhs: Self) -> Option<Self> {
            if rhs == 0 || self.division_overflows(rhs) {
                None
            } else {
                Some(unsafe { intrinsics::unchecked_div(self, rhs) })
            }
        }
        #[track_caller]
        pub const fn overflowing_div(self, rhs: Self) -> (Self, bool) {
            if self.division_overflows(rhs) {
                (self, true)
            } else {
                (self / rhs, false)
            }
        }
        #[track_caller]
        pub const fn wrapping_div(self, rhs: Self) -> Self {
            self.overflowing_div(rhs).0
        }
        #[track_caller]
        pub const fn strict_div(self, rhs: Self) -> Self {
            self / rhs
        }

        pub const fn checked_div_euclid(self, rhs: Self) -> Option<Self> {
            if rhs == 0 || self.division_overflows(rhs) {
                None
            } else {
                Some(self.div_euclid(rhs))
            }
        }
        #[track_caller]
        pub const fn overflowing_div_euclid(self, rhs: Self) -> (Self, bool) {
            if self.division_overflows(rhs) {
                (self, true)
            } else {
                (self.div_euclid(rhs), false)
            }
        }
        #[track_caller]
        pub const fn wrapping_div_euclid(self, rhs: Self) -> Self {
            self.overflowing_div_euclid(rhs).0
        }
        #[track_caller]
        pub const fn strict_div_euclid(self, rhs: Self) -> Self {
            self.div_euclid(rhs)
        }

        /// `self % rhs`, or `None` if `rhs` is zero or on overflow.
        #[must_use]
        pub const fn checked_rem(self, rhs: Self) -> Option<Self> {
            if rhs == 0 || self.division_overflows(rhs) {
                None
            } else {
                Some(unsafe { intrinsics::unchecked_rem(self, rhs) })
            }
        }
        #[track_caller]
        pub const fn overflowing_rem(self, rhs: Self) -> (Self, bool) {
            if self.division_overflows(rhs) {
                (0, true)
            } else {
                (self % rhs, false)
            }
        }
        #[track_caller]
        pub const fn wrapping_rem(self, rhs: Self) -> Self {
            self.overflowing_rem(rhs).0
        }
        #[track_caller]
        pub const fn strict_rem(self, rhs: Self) -> Self {
            self % rhs
        }

        pub const fn checked_rem_euclid(self, rhs: Self) -> Option<Self> {
            if rhs == 0 || self.division_overflows(rhs) {
                None
            } else {
                Some(self.rem_euclid(rhs))
            }
        }
        #[track_caller]
        pub const fn overflowing_rem_euclid(self, rhs: Self) -> (Self, bool) {
            if self.division_overflows(rhs) {
                (0, true)
            } else {
                (self.rem_euclid(rhs), false)
            }
        }
        #[track_caller]
        pub const fn wrapping_rem_euclid(self, rhs: Self) -> Self {
            self.overflowing_rem_euclid(rhs).0
        }
        #[track_caller]
        pub const fn strict_rem_euclid(self, rhs: Self) -> Self {
            self.rem_euclid(rhs)
        }
        #[track_caller]
        pub const fn saturating_div(self, rhs: Self) -> Self {
            if self.division_overflows(rhs) {
                Self::MAX
            } else {
                self / rhs
            }
        }
        /// `self / rhs`, rounded so that the remainder is never negative.
        #[track_caller]
        pub const fn div_euclid(self, rhs: Self) -> Self {
            let quotient = self / rhs;
            if self % rhs >= 0 {
                quotient
            } else if rhs > 0 {
                quotient - 1
            } else {
                quotient + 1
            }
        }
        /// The remainder that is never negative.
        #[track_caller]
        pub const fn rem_euclid(self, rhs: Self) -> Self {
            let remainder = self % rhs;
            if remainder >= 0 {
                remainder
            } else if rhs > 0 {
                remainder + rhs
            } else {
                remainder - rhs
            }
        }

        pub const fn overflowing_neg(self) -> (Self, bool) {
            intrinsics::overflowing_sub(0, self)
        }
        pub const fn wrapping_neg(self) -> Self {
            intrinsics::wrapping_sub(0, self)
        }
        pub const fn checked_neg(self) -> Option<Self> {
            Self::checked_sub(0, self)
        }
        #[track_caller]
        pub const fn strict_neg(self) -> Self {
            self.checked_neg().expect("attempt to negate with overflow")
        }

        /// `self << rhs`, or `None` unless `rhs` is less than the number of bits.
        pub const fn checked_shl(self, rhs: u32) -> Option<Self> {
            if rhs < $bits {
                Some(intrinsics::wrapping_shl(self, rhs))
            } else {
                None
            }
        }
        /// Shifts by `rhs` modulo the number of bits.
        pub const fn wrapping_shl(self, rhs: u32) -> Self {
            intrinsics::wrapping_shl(self, rhs)
        }
        pub const fn overflowing_shl(self, rhs: u32) -> (Self, bool) {
            (intrinsics::wrapping_shl(self, rhs), rhs >= $bits)
        }
        #[track_caller]
        pub const fn strict_shl(self, rhs: u32) -> Self {
            self << rhs
        }
        pub const unsafe fn unchecked_shl(self, rhs: u32) -> Self {
            intrinsics::wrapping_shl(self, rhs)
        }
        pub const fn unbounded_shl(self, rhs: u32) -> Self {
            if rhs < $bits {
                intrinsics::wrapping_shl(self, rhs)
            } else {
                0
            }
        }

        /// `self >> rhs`, or `None` unless `rhs` is less than the number of bits.
        pub const fn checked_shr(self, rhs: u32) -> Option<Self> {
            if rhs < $bits {
                Some(intrinsics::wrapping_shr(self, rhs))
            } else {
                None
            }
        }
        /// Shifts by `rhs` modulo the number of bits.
        pub const fn wrapping_shr(self, rhs: u32) -> Self {
            intrinsics::wrapping_shr(self, rhs)
        }
        pub const fn overflowing_shr(self, rhs: u32) -> (Self, bool) {
            (intrinsics::wrapping_shr(self, rhs), rhs >= $bits)
        }
        #[track_caller]
        pub const fn strict_shr(self, rhs: u32) -> Self {
            self >> rhs
        }
        pub const unsafe fn unchecked_shr(self, rhs: u32) -> Self {
            intrinsics::wrapping_shr(self, rhs)
        }
        pub const fn unbounded_shr(self, rhs: u32) -> Self {
            if rhs < $bits {
                intrinsics::wrapping_shr(self, rhs)
            } else if self < 0 {
                !0
            } else {
                0
            }
        }

        pub const fn overflowing_pow(self, mut exp: u32) -> (Self, bool) {
            let (mut base, mut power, mut overflowed): (Self, Self, bool) = (self, 1, false);
            loop {
                if exp & 1 != 0 {
                    let product = intrinsics::overflowing_mul(power, base);
                    power = product.0;
                    overflowed |= product.1;
                }
                exp >>= 1;
                if exp == 0 {
                    return (power, overflowed);
                }
                let square = intrinsics::overflowing_mul(base, base);
                base = square.0;
                overflowed |= square.1;
            }
        }
        /// `self` to the power `exp`. Panics on overflow.
        #[must_use]
        #[track_caller]
        pub const fn pow(self, exp: u32) -> Self {
            let (power, overflowed) = self.overflowing_pow(exp);
            if overflowed {
                panic!("attempt to multiply with overflow")
            } else {
                power
            }
        }
        /// `self` to the power `exp`, or `None` on overflow.
        pub const fn checked_pow(self, exp: u32) -> Option<Self> {
            let (power, overflowed) = self.overflowing_pow(exp);
            if overflowed {
                None
            } else {
                Some(power)
            }
        }
        pub const fn wrapping_pow(self, exp: u32) -> Self {
            self.overflowing_pow(exp).0
        }
        #[track_caller]
        pub const fn strict_pow(self, exp: u32) -> Self {
            self.pow(exp)
        }
        pub const fn saturating_pow(self, exp: u32) -> Self {
            let (power, overflowed) = self.overflowing_pow(exp);
            if !overflowed {
                power
            } else if self < 0 && exp & 1 != 0 {
                Self::MIN
            } else {
                Self::MAX
            }
        }

        /// `self + rhs`, stopping at the type's bounds.
        #[must_use]
        pub const fn saturating_add(self, rhs: Self) -> Self {
            let (value, overflowed) = intrinsics::overflowing_add(self, rhs);
            if !overflowed {
                value
            } else if rhs < 0 {
                Self::MIN
            } else {
                Self::MAX
            }
        }
        /// `self - rhs`, stopping at the type's bounds.
        #[must_use]
        pub const fn saturating_sub(self, rhs: Self) -> Self {
            let (value, overflowed) = intrinsics::overflowing_sub(self, rhs);
            if !overflowed {
                value
            } else if rhs < 0 {
                Self::MAX
            } else {
                Self::MIN
            }
        }
        /// `self * rhs`, stopping at the type's bounds.
        #[must_use]
        pub const fn saturating_mul(self, rhs: Self) -> Self {
            let (value, overflowed) = intrinsics::overflowing_mul(self, rhs);
            if !overflowed {
                value
            } else if (self ^ rhs) < 0 {
                Self::MIN
            } else {
                Self::MAX
            }
        }

        /// The distance between the two, which never overflows.
        pub const fn abs_diff(self, other: Self) -> $U {
            (if self < other { intrinsics::wrapping_sub(other, self) } else { intrinsics::wrapping_sub(self, other) })
                as $U
        }
        /// Halfway between the two, rounded towards zero.
        pub const fn midpoint(self, rhs: Self) -> Self {
            let floor = intrinsics::wrapping_add(self & rhs, (self ^ rhs) >> 1);
            if floor < 0 {
                floor + ((self ^ rhs) & 1)
            } else {
                floor
            }
        }

        pub const fn checked_ilog(mut self, base: Self) -> Option<u32> {
            if self <= 0 || base < 2 {
                return None;
            }
            let mut log = 0;
            while self >= base {
                self = (self as $U / base as $U) as $T;
                log = intrinsics::wrapping_add(log, 1);
            }
            Some(log)
        }
        pub const fn checked_ilog2(self) -> Option<u32> {
            if self > 0 {
                Some($bits - 1 - self.leading_zeros())
            } else {
                None
            }
        }
        pub const fn checked_ilog10(self) -> Option<u32> {
            self.checked_ilog(10)
        }
        /// The logarithm, rounded down.
        #[track_caller]
        pub const fn ilog(self, base: Self) -> u32 {
            assert!(base >= 2, "base of integer logarithm must be at least 2");
            self.checked_ilog(base).expect("argument of integer logarithm must be positive")
        }
        #[track_caller]
        pub const fn ilog2(self) -> u32 {
            self.checked_ilog2().expect("argument of integer logarithm must be positive")
        }
        #[track_caller]
        pub const fn ilog10(self) -> u32 {
            self.ilog(10)
        }
    };
}
