//! The methods that only unsigned integers have.

macro_rules! unsigned_methods {
    ($T:ident $Twin:ident $bits:literal) => {
        pub const MIN: Self = 0;
        pub const MAX: Self = !0;

        const fn division_overflows(self, _: Self) -> bool {
            false
        }

        pub const fn cast_signed(self) -> $Twin {
            self as $Twin
        }
        pub const fn is_power_of_two(self) -> bool {
            self != 0 && self & intrinsics::wrapping_sub(self, 1) == 0
        }
        pub const fn checked_next_power_of_two(self) -> Option<Self> {
            if self <= 1 {
                Some(1)
            } else {
                Self::checked_shl(1, $bits - (self - 1).leading_zeros())
            }
        }
        /// The least power of two that is at least `self`.
        #[track_caller]
        pub const fn next_power_of_two(self) -> Self {
            self.checked_next_power_of_two().expect("attempt to add with overflow")
        }

        /// `self / rhs`, rounded up.
        #[must_use]
        #[track_caller]
        pub const fn div_ceil(self, rhs: Self) -> Self {
            intrinsics::wrapping_add(self / rhs, (self % rhs != 0) as $T)
        }
        pub const fn is_multiple_of(self, rhs: Self) -> bool {
            if rhs == 0 {
                self == 0
            } else {
                self % rhs == 0
            }
        }
        /// The least multiple of `rhs` that is at least `self`.
        #[track_caller]
        pub const fn next_multiple_of(self, rhs: Self) -> Self {
            let remainder = self % rhs;
            if remainder == 0 {
                self
            } else {
                self + intrinsics::wrapping_sub(rhs, remainder)
            }
        }
        pub const fn checked_next_multiple_of(self, rhs: Self) -> Option<Self> {
            let remainder = self.checked_rem(rhs)?;
            if remainder == 0 {
                Some(self)
            } else {
                self.checked_add(rhs - remainder)
            }
        }

        /// The square root, rounded down.
        pub const fn isqrt(self) -> Self {
            if self < 2 {
                return self;
            }
            // Newton's method falls steadily from any start that is too high.
            let mut root: Self = intrinsics::wrapping_shl(1, ($bits + 1 - self.leading_zeros()) / 2);
            loop {
                let next = intrinsics::wrapping_add(root, unsafe { intrinsics::unchecked_div(self, root) }) >> 1;
                if next >= root {
                    return root;
                }
                root = next;
            }
        }

        pub const fn checked_signed_diff(self, rhs: Self) -> Option<$Twin> {
            let difference = intrinsics::wrapping_sub(self, rhs) as $Twin;
            if (self < rhs) == (difference < 0) {
                Some(difference)
            } else {
                None
            }
        }
        /// `self + rhs + carry`, and the carry out.
        pub const fn carrying_add(self, rhs: Self, carry: bool) -> (Self, bool) {
            let (sum, first) = intrinsics::overflowing_add(self, rhs);
            let (sum, second) = intrinsics::overflowing_add(sum, carry as $T);
            (sum, first | second)
        }
        /// `self - rhs - borrow`, and the borrow out.
        pub const fn borrowing_sub(self, rhs: Self, borrow: bool) -> (Self, bool) {
            let (difference, first) = intrinsics::overflowing_sub(self, rhs);
            let (difference, second) = intrinsics::overflowing_sub(difference, borrow as $T);
            (difference, first | second)
        }
        /// The low and high halves of `self * rhs + carry`.
        pub const fn carrying_mul(self, rhs: Self, carry: Self) -> (Self, Self) {
            self.carrying_mul_add(rhs, carry, 0)
        }
        /// The low and high halves of `self * rhs + carry + add`.
        pub const fn carrying_mul_add(self, rhs: Self, carry: Self, add: Self) -> (Self, Self) {
            const HALF: u32 = $bits / 2;
            const MASK: $T = <$T>::MAX >> HALF;
            let low = (self & MASK) * (rhs & MASK) + (carry & MASK) + (add & MASK);
            let first = (self >> HALF) * (rhs & MASK) + (low >> HALF) + (carry >> HALF);
            let second = (self & MASK) * (rhs >> HALF) + (first & MASK) + (add >> HALF);
            (second << HALF | low & MASK, (self >> HALF) * (rhs >> HALF) + (first >> HALF) + (second >> HALF))
        }

        pub const fn overflowing_add_signed(self, rhs: $Twin) -> (Self, bool) {
            let (value, overflowed) = intrinsics::overflowing_add(self, rhs as $T);
            (value, overflowed != (rhs < 0))
        }
        pub const fn checked_add_signed(self, rhs: $Twin) -> Option<Self> {
            let (value, overflowed) = self.overflowing_add_signed(rhs);
            if overflowed {
                None
            } else {
                Some(value)
            }
        }
        pub const fn wrapping_add_signed(self, rhs: $Twin) -> Self {
            intrinsics::wrapping_add(self, rhs as $T)
        }
        pub const fn saturating_add_signed(self, rhs: $Twin) -> Self {
            self.checked_add_signed(rhs).unwrap_or(if rhs < 0 { 0 } else { Self::MAX })
        }
        #[track_caller]
        pub const fn strict_add_signed(self, rhs: $Twin) -> Self {
            self.checked_add_signed(rhs).expect("attempt to add with overflow")
        }

        pub const fn overflowing_sub_signed(self, rhs: $Twin) -> (Self, bool) {
            let (value, overflowed) = intrinsics::overflowing_sub(self, rhs as $T);
            (value, overflowed != (rhs < 0))
        }
        pub const fn checked_sub_signed(self, rhs: $Twin) -> Option<Self> {
            let (value, overflowed) = self.overflowing_sub_signed(rhs);
            if overflowed {
                None
            } else {
                Some(value)
            }
        }
        pub const fn wrapping_sub_signed(self, rhs: $Twin) -> Self {
            intrinsics::wrapping_sub(self, rhs as $T)
        }
        pub const fn saturating_sub_signed(self, rhs: $Twin) -> Self {
            self.checked_sub_signed(rhs).unwrap_or(if rhs < 0 { Self::MAX } else { 0 })
        }
        #[track_caller]
        pub const fn strict_sub_signed(self, rhs: $Twin) -> Self {
            self.checked_sub_signed(rhs).expect("attempt to subtract with overflow")
        }
    };
}
