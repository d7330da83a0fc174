//! Time on the chain.

pub type Slot = u64;
pub type Epoch = u64;
/// Seconds since 1970.
pub type UnixTimestamp = i64;

pub const DEFAULT_TICKS_PER_SECOND: u64 = 160;
pub const DEFAULT_TICKS_PER_SLOT: u64 = 64;
pub const DEFAULT_MS_PER_SLOT: u64 = 400;
pub const DEFAULT_S_PER_SLOT: f64 = 0.4;
pub const SECONDS_PER_DAY: u64 = 24 * 60 * 60;
pub const TICKS_PER_DAY: u64 = DEFAULT_TICKS_PER_SECOND * SECONDS_PER_DAY;
pub const DEFAULT_SLOTS_PER_EPOCH: u64 = 432_000;

/// The current slot, epoch and time. `Clock::get()` reads it.
#[repr(C)]
#[derive(Debug, Clone, Default, PartialEq, Eq, borsh::BorshDeserialize)]
pub struct Clock {
    pub slot: Slot,
    pub epoch_start_timestamp: UnixTimestamp,
    pub epoch: Epoch,
    pub leader_schedule_epoch: Epoch,
    /// The validators' estimate of when this slot began.
    pub unix_timestamp: UnixTimestamp,
}
