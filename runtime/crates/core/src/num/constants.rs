//! The modules named after number types, such as `std::u64` and `std::f64::consts`.

macro_rules! integer_modules {
    ($($ty:ident)*) => {$(
        pub mod $ty {
            pub const MIN: $ty = <$ty>::MIN;
            pub const MAX: $ty = <$ty>::MAX;
        }
    )*};
}

macro_rules! float_modules {
    ($($ty:ident)*) => {$(
        pub mod $ty {
            pub const MIN: $ty = <$ty>::MIN;
            pub const MAX: $ty = <$ty>::MAX;
            pub const MIN_POSITIVE: $ty = <$ty>::MIN_POSITIVE;
            pub const EPSILON: $ty = <$ty>::EPSILON;
            pub const RADIX: u32 = <$ty>::RADIX;
            pub const MANTISSA_DIGITS: u32 = <$ty>::MANTISSA_DIGITS;
            pub const DIGITS: u32 = <$ty>::DIGITS;
            pub const MIN_EXP: i32 = <$ty>::MIN_EXP;
            pub const MAX_EXP: i32 = <$ty>::MAX_EXP;
            pub const MIN_10_EXP: i32 = <$ty>::MIN_10_EXP;
            pub const MAX_10_EXP: i32 = <$ty>::MAX_10_EXP;
            pub const NAN: $ty = <$ty>::NAN;
            pub const INFINITY: $ty = <$ty>::INFINITY;
            pub const NEG_INFINITY: $ty = <$ty>::NEG_INFINITY;

            /// Mathematical constants.
            pub mod consts {
                pub const PI: $ty = 3.141592653589793238462643;
                pub const TAU: $ty = 6.283185307179586476925287;
                pub const E: $ty = 2.718281828459045235360287;
                pub const FRAC_PI_2: $ty = 1.570796326794896619231322;
                pub const FRAC_PI_3: $ty = 1.047197551196597746154214;
                pub const FRAC_PI_4: $ty = 0.785398163397448309615661;
                pub const FRAC_PI_6: $ty = 0.523598775598298873077107;
                pub const FRAC_PI_8: $ty = 0.392699081698724154807830;
                pub const FRAC_1_PI: $ty = 0.318309886183790671537768;
                pub const FRAC_2_PI: $ty = 0.636619772367581343075535;
                pub const FRAC_2_SQRT_PI: $ty = 1.128379167095512573896159;
                pub const SQRT_2: $ty = 1.414213562373095048801689;
                pub const FRAC_1_SQRT_2: $ty = 0.707106781186547524400844;
                pub const LN_2: $ty = 0.693147180559945309417232;
                pub const LN_10: $ty = 2.302585092994045684017991;
                pub const LOG2_E: $ty = 1.442695040888963407359925;
                pub const LOG2_10: $ty = 3.321928094887362347870319;
                pub const LOG10_E: $ty = 0.434294481903251827651129;
                pub const LOG10_2: $ty = 0.301029995663981195213739;
                pub const GOLDEN_RATIO: $ty = 1.618033988749894848204587;
                pub const EULER_GAMMA: $ty = 0.577215664901532860606512;
            }
        }
    )*};
}

integer_modules!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
float_modules!(f32 f64);
