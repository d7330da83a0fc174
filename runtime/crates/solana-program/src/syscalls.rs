//! The runtime's functions. A list of byte strings is passed as a `&[&[u8]]`, whose layout the runtime shares.

use crate::instruction::{AccountMeta, ProcessedSiblingInstruction};
use crate::pubkey::Pubkey;

extern "C" {
    pub fn sol_log_(message: *const u8, length: u64);
    pub fn sol_log_64_(a: u64, b: u64, c: u64, d: u64, e: u64);
    pub fn sol_log_compute_units_();
    pub fn sol_log_pubkey(address: *const u8);
    pub fn sol_log_data(fields: *const u8, count: u64);
    pub fn sol_create_program_address(seeds: *const u8, count: u64, program_id: *const u8, address: *const u8) -> u64;
    pub fn sol_try_find_program_address(
        seeds: *const u8,
        count: u64,
        program_id: *const u8,
        address: *const u8,
        bump: *const u8,
    ) -> u64;
    pub fn sol_sha256(parts: *const u8, count: u64, hash: *mut u8) -> u64;
    pub fn sol_keccak256(parts: *const u8, count: u64, hash: *mut u8) -> u64;
    pub fn sol_blake3(parts: *const u8, count: u64, hash: *mut u8) -> u64;
    pub fn sol_secp256k1_recover(hash: *const u8, recovery_id: u64, signature: *const u8, key: *mut u8) -> u64;
    pub fn sol_curve_validate_point(curve: u64, point: *const u8, result: *mut u8) -> u64;
    pub fn sol_get_clock_sysvar(target: *mut u8) -> u64;
    pub fn sol_get_rent_sysvar(target: *mut u8) -> u64;
    pub fn sol_get_epoch_schedule_sysvar(target: *mut u8) -> u64;
    pub fn sol_get_epoch_rewards_sysvar(target: *mut u8) -> u64;
    pub fn sol_get_last_restart_slot(target: *mut u8) -> u64;
    pub fn sol_get_sysvar(address: *const u8, target: *mut u8, offset: u64, length: u64) -> u64;
    pub fn sol_memcpy_(target: *mut u8, source: *const u8, length: u64);
    pub fn sol_memmove_(target: *mut u8, source: *const u8, length: u64);
    pub fn sol_memcmp_(left: *const u8, right: *const u8, length: u64, result: *mut i32);
    pub fn sol_memset_(target: *mut u8, byte: u8, length: u64);
    pub fn sol_invoke_signed_c(
        instruction: *const u8,
        accounts: *const u8,
        account_count: u64,
        signers: *const u8,
        signer_count: u64,
    ) -> u64;
    pub fn sol_set_return_data(data: *const u8, length: u64);
    pub fn sol_get_return_data(data: *mut u8, length: u64, program_id: *mut Pubkey) -> u64;
    pub fn sol_get_stack_height() -> u64;
    pub fn sol_get_processed_sibling_instruction(
        index: u64,
        lengths: *mut ProcessedSiblingInstruction,
        program_id: *mut Pubkey,
        data: *mut u8,
        accounts: *mut AccountMeta,
    ) -> u64;
    pub fn sol_remaining_compute_units() -> u64;
}
