//! Just enough of a big natural number to convert exactly between binary and decimal.

use crate::intrinsics::{self, wrapping_add, wrapping_mul, wrapping_sub};

/// Up to `N` limbs of 32 bits, least significant first. Callers choose an `N` that they cannot exceed.
/// Invariant: the last of the `len` limbs in use is not zero.
pub struct Big<const N: usize> {
    len: usize,
    limbs: [u32; N],
}

impl<const N: usize> Big<N> {
    #[inline(always)]
    pub fn new(value: u64) -> Self {
        let mut big =
            Big { len: (value != 0) as usize + (value >> 32 != 0) as usize, limbs: unsafe { intrinsics::uninit() } };
        big.limbs[0] = value as u32;
        big.limbs[1] = (value >> 32) as u32;
        big
    }

    fn used(&mut self) -> &mut [u32] {
        unsafe { self.limbs.get_unchecked_mut(..self.len) }
    }

    fn limb(&self, index: usize) -> u64 {
        if index < self.len {
            unsafe { *self.limbs.as_ptr().add(index) as u64 }
        } else {
            0
        }
    }

    pub fn is_zero(&self) -> bool {
        self.len == 0
    }

    /// The number of bits in it.
    pub fn width(&self) -> i32 {
        if self.len == 0 {
            0
        } else {
            (self.len as i32 - 1) * 32 + super::bits::width(self.limb(self.len - 1)) as i32
        }
    }

    /// `self * factor + carry`, where both fit in 32 bits and `factor` is not zero.
    #[inline(never)]
    pub fn multiply_add(&mut self, factor: u64, mut carry: u64) {
        for limb in self.used() {
            carry = wrapping_add(carry, wrapping_mul(*limb as u64, factor));
            *limb = carry as u32;
            carry >>= 32;
        }
        if carry != 0 {
            self.limbs[self.len] = carry as u32;
            self.len = wrapping_add(self.len, 1);
        }
    }

    #[inline(never)]
    pub fn multiply_by_power_of_two(&mut self, exponent: u32) {
        self.multiply_add(1u64.wrapping_shl(exponent % 32), 0);
        let words = exponent as usize / 32;
        if words != 0 && self.len != 0 {
            self.limbs.copy_within(..self.len, words);
            self.limbs[..words].fill(0);
            self.len += words;
        }
    }

    #[inline(never)]
    pub fn multiply_by_power_of_ten(&mut self, exponent: u32) {
        for _ in 0..exponent / 9 {
            self.multiply_add(1_000_000_000, 0);
        }
        self.multiply_add(10u64.wrapping_pow(exponent % 9), 0);
    }

    /// The sign of `self + addend - other`.
    #[inline(never)]
    pub fn compare_sum(&self, addend: &Self, other: &Self) -> i64 {
        let mut index = self.len.max(addend.len).max(other.len);
        let mut difference = 0i64;
        // Lower limbs can change a difference by less than two.
        while index != 0 && difference >= -1 && difference <= 0 {
            index = wrapping_sub(index, 1);
            let limbs = wrapping_sub(wrapping_add(self.limb(index), addend.limb(index)), other.limb(index));
            difference = wrapping_add(difference << 32, limbs as i64);
        }
        difference
    }

    /// The sign of `self - other`.
    pub fn compare(&self, other: &Self) -> i64 {
        let mut difference = wrapping_sub(self.len, other.len) as i64;
        let mut index = self.len;
        while difference == 0 && index != 0 {
            index = wrapping_sub(index, 1);
            difference = wrapping_sub(self.limb(index), other.limb(index)) as i64;
        }
        difference
    }

    /// Divides by `divisor`, keeping the remainder. The quotient must be small.
    #[inline(never)]
    pub fn reduce(&mut self, divisor: &Self) -> u8 {
        let mut quotient = 0u64;
        while self.compare(divisor) >= 0 {
            // The leading limbs give a guess that is never too high.
            let top = wrapping_sub(divisor.len, 1);
            let leading = self.limb(wrapping_add(top, 1)) << 32 | self.limb(top);
            let guess = (leading / wrapping_add(divisor.limb(top), 1)).max(1);
            self.subtract_multiple(divisor, guess);
            quotient = wrapping_add(quotient, guess);
        }
        quotient as u8
    }

    fn subtract_multiple(&mut self, other: &Self, factor: u64) {
        let mut carry = 0i64;
        let mut index = 0;
        for limb in self.used() {
            carry = wrapping_add(carry, wrapping_sub(*limb as u64, wrapping_mul(other.limb(index), factor)) as i64);
            *limb = carry as u32;
            carry >>= 32;
            index = wrapping_add(index, 1);
        }
        while self.len != 0 && self.limb(wrapping_sub(self.len, 1)) == 0 {
            self.len = wrapping_sub(self.len, 1);
        }
    }
}
