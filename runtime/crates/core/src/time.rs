//! Lengths of time. The time itself comes from the `Clock` sysvar.

use crate::fmt;
use crate::iter::Sum;
use crate::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Sub, SubAssign};

const NANOS: u32 = 1_000_000_000;

/// A length of time, in whole nanoseconds.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Duration {
    secs: u64,
    nanos: u32,
}

/// A float was negative, too large or NaN.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TryFromFloatSecsError {
    is_negative: bool,
}

impl TryFromFloatSecsError {
    fn message(&self) -> &'static str {
        if self.is_negative {
            "cannot convert float seconds to Duration: value is negative"
        } else {
            "cannot convert float seconds to Duration: value is either too big or NaN"
        }
    }
}

__error!(TryFromFloatSecsError, |error| error.message());

impl Duration {
    pub const ZERO: Duration = Duration { secs: 0, nanos: 0 };
    pub const MAX: Duration = Duration { secs: u64::MAX, nanos: NANOS - 1 };

    #[track_caller]
    pub const fn new(secs: u64, nanos: u32) -> Duration {
        Duration {
            secs: secs.checked_add((nanos / NANOS) as u64).expect("overflow in Duration::new"),
            nanos: nanos % NANOS,
        }
    }

    const fn from_parts(count: u64, per_second: u32) -> Duration {
        Duration { secs: count / per_second as u64, nanos: (count % per_second as u64) as u32 * (NANOS / per_second) }
    }

    const fn checked_from_nanos(nanos: u128) -> Option<Duration> {
        Some(Duration { secs: u64::try_from(nanos / NANOS as u128).ok()?, nanos: (nanos % NANOS as u128) as u32 })
    }

    pub const fn from_hours(hours: u64) -> Duration {
        Duration::from_secs(hours * 3600)
    }
    pub const fn from_mins(mins: u64) -> Duration {
        Duration::from_secs(mins * 60)
    }
    pub const fn from_secs(secs: u64) -> Duration {
        Duration { secs, nanos: 0 }
    }
    pub const fn from_millis(millis: u64) -> Duration {
        Duration::from_parts(millis, 1_000)
    }
    pub const fn from_micros(micros: u64) -> Duration {
        Duration::from_parts(micros, 1_000_000)
    }
    pub const fn from_nanos(nanos: u64) -> Duration {
        Duration::from_parts(nanos, NANOS)
    }

    #[track_caller]
    pub const fn from_nanos_u128(nanos: u128) -> Duration {
        Duration::checked_from_nanos(nanos).expect("overflow in `Duration::from_nanos_u128`")
    }

    pub fn try_from_secs_f64(secs: f64) -> Result<Duration, TryFromFloatSecsError> {
        if !(secs >= 0.0 && secs < 18446744073709551616.0) {
            return Err(TryFromFloatSecsError { is_negative: secs < 0.0 });
        }
        Ok(Duration::new(secs as u64, (secs.fract() * 1e9).round_ties_even() as u32))
    }

    pub fn try_from_secs_f32(secs: f32) -> Result<Duration, TryFromFloatSecsError> {
        Duration::try_from_secs_f64(secs as f64)
    }

    #[track_caller]
    pub fn from_secs_f64(secs: f64) -> Duration {
        match Duration::try_from_secs_f64(secs) {
            Ok(duration) => duration,
            Err(error) => crate::panicking::panic(error.message()),
        }
    }

    #[track_caller]
    pub fn from_secs_f32(secs: f32) -> Duration {
        Duration::from_secs_f64(secs as f64)
    }

    pub const fn is_zero(&self) -> bool {
        self.secs == 0 && self.nanos == 0
    }
    pub const fn as_secs(&self) -> u64 {
        self.secs
    }
    pub const fn as_millis(&self) -> u128 {
        self.secs as u128 * 1_000 + self.subsec_millis() as u128
    }
    pub const fn as_micros(&self) -> u128 {
        self.secs as u128 * 1_000_000 + self.subsec_micros() as u128
    }
    pub const fn as_nanos(&self) -> u128 {
        self.secs as u128 * NANOS as u128 + self.nanos as u128
    }
    pub const fn as_secs_f64(&self) -> f64 {
        self.secs as f64 + self.nanos as f64 / 1e9
    }
    pub const fn as_secs_f32(&self) -> f32 {
        self.secs as f32 + self.nanos as f32 / 1e9
    }
    pub const fn subsec_millis(&self) -> u32 {
        self.nanos / 1_000_000
    }
    pub const fn subsec_micros(&self) -> u32 {
        self.nanos / 1_000
    }
    pub const fn subsec_nanos(&self) -> u32 {
        self.nanos
    }

    pub const fn checked_add(self, rhs: Duration) -> Option<Duration> {
        let nanos = self.nanos + rhs.nanos;
        Some(Duration {
            secs: self.secs.checked_add(rhs.secs)?.checked_add((nanos / NANOS) as u64)?,
            nanos: nanos % NANOS,
        })
    }

    pub const fn checked_sub(self, rhs: Duration) -> Option<Duration> {
        let secs = self.secs.checked_sub(rhs.secs)?.checked_sub((self.nanos < rhs.nanos) as u64)?;
        Some(Duration { secs, nanos: (self.nanos + NANOS - rhs.nanos) % NANOS })
    }

    pub const fn checked_mul(self, rhs: u32) -> Option<Duration> {
        Duration::checked_from_nanos(self.as_nanos() * rhs as u128)
    }
    pub const fn checked_div(self, rhs: u32) -> Option<Duration> {
        Duration::checked_from_nanos(self.as_nanos().checked_div(rhs as u128)?)
    }
    pub const fn saturating_add(self, rhs: Duration) -> Duration {
        self.checked_add(rhs).unwrap_or(Duration::MAX)
    }
    pub const fn saturating_sub(self, rhs: Duration) -> Duration {
        self.checked_sub(rhs).unwrap_or(Duration::ZERO)
    }
    pub const fn saturating_mul(self, rhs: u32) -> Duration {
        self.checked_mul(rhs).unwrap_or(Duration::MAX)
    }
    pub const fn abs_diff(self, other: Duration) -> Duration {
        self.max(other).saturating_sub(self.min(other))
    }
    pub fn mul_f64(self, rhs: f64) -> Duration {
        Duration::from_secs_f64(self.as_secs_f64() * rhs)
    }
    pub fn mul_f32(self, rhs: f32) -> Duration {
        Duration::from_secs_f32(self.as_secs_f32() * rhs)
    }
    pub fn div_f64(self, rhs: f64) -> Duration {
        Duration::from_secs_f64(self.as_secs_f64() / rhs)
    }
    pub fn div_f32(self, rhs: f32) -> Duration {
        Duration::from_secs_f32(self.as_secs_f32() / rhs)
    }
    pub const fn div_duration_f32(self, rhs: Duration) -> f32 {
        self.div_duration_f64(rhs) as f32
    }
    pub const fn div_duration_f64(self, rhs: Duration) -> f64 {
        self.as_nanos() as f64 / rhs.as_nanos() as f64
    }
}

macro_rules! operators {
    ($($Op:ident $op:ident $Assign:ident $assign:ident $Rhs:ident $checked:ident $message:literal;)*) => {$(
        impl $Op<$Rhs> for Duration {
            type Output = Duration;
            #[track_caller]
            fn $op(self, rhs: $Rhs) -> Duration { self.$checked(rhs).expect($message) }
        }
        impl $Assign<$Rhs> for Duration {
            #[track_caller]
            fn $assign(&mut self, rhs: $Rhs) { *self = self.$checked(rhs).expect($message) }
        }
    )*};
}

operators! {
    Add add AddAssign add_assign Duration checked_add "overflow when adding durations";
    Sub sub SubAssign sub_assign Duration checked_sub "overflow when subtracting durations";
    Mul mul MulAssign mul_assign u32 checked_mul "overflow when multiplying duration by scalar";
    Div div DivAssign div_assign u32 checked_div "divide by zero error when dividing duration by scalar";
}

impl Mul<Duration> for u32 {
    type Output = Duration;
    fn mul(self, rhs: Duration) -> Duration {
        rhs * self
    }
}

impl Sum for Duration {
    fn sum<I: Iterator<Item = Duration>>(iter: I) -> Duration {
        iter.fold(Duration::ZERO, Add::add)
    }
}

impl<'a> Sum<&'a Duration> for Duration {
    fn sum<I: Iterator<Item = &'a Duration>>(iter: I) -> Duration {
        iter.copied().fold(Duration::ZERO, Add::add)
    }
}

impl fmt::Debug for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut places, unit) = match (self.secs, self.nanos) {
            (1.., _) => (9usize, "s"),
            (_, 1_000_000..) => (6, "ms"),
            (_, 1_000..) => (3, "µs"),
            _ => (0, "ns"),
        };
        let mut count = self.as_nanos();
        if let Some(excess) = f.precision().and_then(|precision| places.checked_sub(precision)) {
            let step = 10u128.pow(excess as u32);
            let rounds_up = count % step * 2 + count / step % 2 > step;
            (count, places) = (count / step + rounds_up as u128, places - excess);
        }
        while f.precision().is_none() && places > 0 && count % 10 == 0 {
            (count, places) = (count / 10, places - 1);
        }
        let (scale, zeros) = (10u128.pow(places as u32), f.precision().map_or(0, |precision| precision - places));
        write!(f, "{}", count / scale)?;
        match (places, zeros) {
            (0, 0) => f.write_str(unit),
            (0, _) => write!(f, ".{:0<zeros$}{unit}", ""),
            _ => write!(f, ".{:0places$}{:0<zeros$}{unit}", count % scale, ""),
        }
    }
}
