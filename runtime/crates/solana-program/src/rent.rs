//! The balance that an account needs for its size.

pub use crate::sdk_ids::sysvar::rent::{check_id, id, ID};

pub const DEFAULT_LAMPORTS_PER_BYTE_YEAR: u64 = 3_480;
pub const DEFAULT_LAMPORTS_PER_BYTE: u64 = 6_960;
pub const DEFAULT_EXEMPTION_THRESHOLD: f64 = 2.0;
pub const DEFAULT_BURN_PERCENT: u8 = 50;
/// The bytes charged for besides the data.
pub const ACCOUNT_STORAGE_OVERHEAD: u64 = 128;

/// The cluster's rent settings. `Rent::get()` reads them.
#[repr(C)]
#[derive(Debug, Clone, Copy, PartialEq, borsh::BorshDeserialize)]
pub struct Rent {
    #[cfg(not(solana_v4))]
    pub lamports_per_byte_year: u64,
    #[cfg(not(solana_v4))]
    pub exemption_threshold: f64,
    #[cfg(solana_v4)]
    pub lamports_per_byte: u64,
    #[cfg(solana_v4)]
    pub exemption_threshold: [u8; 8],
    pub burn_percent: u8,
}

#[cfg(not(solana_v4))]
impl Rent {
    fn at_rate(lamports_per_byte: u64) -> Self {
        let lamports_per_byte_year = lamports_per_byte / 2;
        Self { lamports_per_byte_year, exemption_threshold: 2.0, burn_percent: DEFAULT_BURN_PERCENT }
    }

    fn rate_and_threshold_bits(&self) -> (u64, u64) {
        (self.lamports_per_byte_year, self.exemption_threshold.to_bits())
    }
}

#[cfg(solana_v4)]
impl Rent {
    fn at_rate(lamports_per_byte: u64) -> Self {
        Self { lamports_per_byte, exemption_threshold: 1f64.to_le_bytes(), burn_percent: DEFAULT_BURN_PERCENT }
    }

    fn rate_and_threshold_bits(&self) -> (u64, u64) {
        (self.lamports_per_byte, u64::from_le_bytes(self.exemption_threshold))
    }
}

impl Default for Rent {
    fn default() -> Self {
        Self::at_rate(DEFAULT_LAMPORTS_PER_BYTE)
    }
}

impl Rent {
    /// The least balance that an account with `data_len` bytes of data may have.
    pub fn minimum_balance(&self, data_len: usize) -> u64 {
        const ONE: u64 = 0x3ff0 << 48;
        const TWO: u64 = 0x4000 << 48;
        let (rate, threshold) = self.rate_and_threshold_bits();
        let lamports = (ACCOUNT_STORAGE_OVERHEAD + data_len as u64) * rate;
        // Clusters use these two thresholds, which need no floating point.
        match threshold {
            ONE => lamports,
            TWO => lamports.saturating_add(lamports),
            _ => scale(lamports, threshold),
        }
    }

    /// `None` for a length above the largest that an account can have.
    pub fn try_minimum_balance(&self, data_len: usize) -> Option<u64> {
        (data_len as u64 <= crate::system_instruction::MAX_PERMITTED_DATA_LENGTH).then(|| self.minimum_balance(data_len))
    }

    pub fn is_exempt(&self, balance: u64, data_len: usize) -> bool {
        balance >= self.minimum_balance(data_len)
    }

    pub fn free() -> Self {
        Self::at_rate(0)
    }
}

#[cold]
#[inline(never)]
fn scale(lamports: u64, threshold_bits: u64) -> u64 {
    (lamports as f64 * f64::from_bits(threshold_bits)) as u64
}
