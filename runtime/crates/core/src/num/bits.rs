//! Bit counting, for which sBPF has no instructions.

use crate::intrinsics::{wrapping_add, wrapping_mul, wrapping_sub};

pub const fn count_ones(value: u64) -> u32 {
    let pairs = wrapping_sub(value, value >> 1 & 0x5555_5555_5555_5555);
    let nibbles = wrapping_add(pairs & 0x3333_3333_3333_3333, pairs >> 2 & 0x3333_3333_3333_3333);
    let bytes = wrapping_add(nibbles, nibbles >> 4) & 0x0f0f_0f0f_0f0f_0f0f;
    (wrapping_mul(bytes, 0x0101_0101_0101_0101) >> 56) as u32
}

/// How many bits it takes to write the value.
pub const fn width(mut value: u64) -> u32 {
    let mut width = 0u64;
    macro_rules! halve {
        ($($step:literal)*) => {$(
            if value >> $step != 0 {
                value >>= $step;
                width |= $step;
            }
        )*};
    }
    halve!(32 16 8 4 2 1);
    wrapping_add(width, value) as u32
}

pub const fn width_wide(value: u128) -> u32 {
    let high = (value >> 64) as u64;
    if high == 0 {
        width(value as u64)
    } else {
        wrapping_add(width(high), 64)
    }
}
