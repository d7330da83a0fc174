//! How slots make up epochs.

pub use crate::clock::{Epoch, Slot, DEFAULT_SLOTS_PER_EPOCH};

/// The length of the first epoch under warm-up, after which lengths double.
pub const MINIMUM_SLOTS_PER_EPOCH: u64 = 32;

#[repr(C)]
#[derive(Debug, Clone, PartialEq, Eq, borsh::BorshDeserialize)]
pub struct EpochSchedule {
    pub slots_per_epoch: u64,
    pub leader_schedule_slot_offset: u64,
    pub warmup: bool,
    pub first_normal_epoch: Epoch,
    pub first_normal_slot: Slot,
}

impl Default for EpochSchedule {
    fn default() -> Self {
        Self::custom(DEFAULT_SLOTS_PER_EPOCH, DEFAULT_SLOTS_PER_EPOCH, true)
    }
}

impl EpochSchedule {
    pub fn custom(slots_per_epoch: u64, leader_schedule_slot_offset: u64, warmup: bool) -> Self {
        let first_length = if warmup { slots_per_epoch.next_power_of_two() } else { MINIMUM_SLOTS_PER_EPOCH };
        let first_normal_epoch = (first_length / MINIMUM_SLOTS_PER_EPOCH).trailing_zeros() as u64;
        let first_normal_slot = first_length - MINIMUM_SLOTS_PER_EPOCH;
        Self { slots_per_epoch, leader_schedule_slot_offset, warmup, first_normal_epoch, first_normal_slot }
    }

    pub fn get_slots_in_epoch(&self, epoch: Epoch) -> u64 {
        if epoch < self.first_normal_epoch {
            MINIMUM_SLOTS_PER_EPOCH << epoch
        } else {
            self.slots_per_epoch
        }
    }

    pub fn get_epoch(&self, slot: Slot) -> Epoch {
        if slot < self.first_normal_slot {
            (slot / MINIMUM_SLOTS_PER_EPOCH + 1).ilog2() as u64
        } else {
            self.first_normal_epoch + (slot - self.first_normal_slot) / self.slots_per_epoch
        }
    }

    pub fn get_epoch_and_slot_index(&self, slot: Slot) -> (Epoch, u64) {
        let epoch = self.get_epoch(slot);
        (epoch, slot - self.get_first_slot_in_epoch(epoch))
    }

    pub fn get_first_slot_in_epoch(&self, epoch: Epoch) -> Slot {
        if epoch <= self.first_normal_epoch {
            (MINIMUM_SLOTS_PER_EPOCH << epoch) - MINIMUM_SLOTS_PER_EPOCH
        } else {
            (epoch - self.first_normal_epoch).saturating_mul(self.slots_per_epoch).saturating_add(self.first_normal_slot)
        }
    }

    pub fn get_last_slot_in_epoch(&self, epoch: Epoch) -> Slot {
        self.get_first_slot_in_epoch(epoch).saturating_add(self.get_slots_in_epoch(epoch)) - 1
    }
}
