//! The bits of IEEE 754 floats, so that one routine can serve both sizes.

pub struct Layout {
    pub fraction_bits: u32,
    pub sign: u64,
    pub infinity: u64,
    /// The power of two of the least subnormal.
    pub least_exponent: i32,
}

pub static SINGLE: Layout = Layout { fraction_bits: 23, sign: 1 << 31, infinity: 0xff << 23, least_exponent: -149 };
pub static DOUBLE: Layout = Layout { fraction_bits: 52, sign: 1 << 63, infinity: 0x7ff << 52, least_exponent: -1074 };

/// `mantissa × 2^exponent`.
pub struct Finite {
    pub mantissa: u64,
    pub exponent: i32,
    /// Whether the next float down is half as far as the next one up, as it is at a power of two.
    pub is_lopsided: bool,
}

pub enum Class {
    Nan,
    Infinite,
    Zero,
    Finite(Finite),
}

impl Layout {
    pub fn is_negative(&self, bits: u64) -> bool {
        bits & self.sign != 0
    }

    pub fn classify(&self, bits: u64) -> Class {
        let magnitude = bits & !self.sign;
        if magnitude >= self.infinity {
            return if magnitude == self.infinity { Class::Infinite } else { Class::Nan };
        }
        if magnitude == 0 {
            return Class::Zero;
        }
        let scale = magnitude.wrapping_shr(self.fraction_bits).saturating_sub(1);
        let mantissa = magnitude.wrapping_sub(scale.wrapping_shl(self.fraction_bits));
        let is_lopsided = scale != 0 && mantissa.is_power_of_two();
        Class::Finite(Finite { mantissa, exponent: self.least_exponent.wrapping_add(scale as i32), is_lopsided })
    }

    /// The float nearest to `mantissa × 2^exponent`. The mantissa's top bit is set, and its lowest stands for any
    /// that were lost below it.
    pub fn round(&self, mantissa: u64, exponent: i32) -> u64 {
        let excess = (63 - self.fraction_bits as i32).max(self.least_exponent - exponent);
        if excess > 64 {
            return 0;
        }
        let kept = mantissa >> 1 >> (excess - 1);
        let lost = mantissa << (64 - excess);
        let rounds_up = lost | (kept & 1) > 1 << 63;
        let scale = (exponent + excess - self.least_exponent) as u64;
        if scale >= self.infinity >> self.fraction_bits {
            return self.infinity;
        }
        ((scale << self.fraction_bits) + kept + rounds_up as u64).min(self.infinity)
    }
}
