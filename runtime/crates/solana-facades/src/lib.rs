//! The crates that `solana-program` was split into. The catalogue sets `facade` to the one that is wanted.

macro_rules! facades {
    ($($name:literal: $($paths:tt),+;)*) => {$($(
        #[cfg(facade = $name)]
        pub use solana_program::$paths;
    )+)*};
}

facades! {
    "solana-account-info": {account_info::*};
    "solana-address": {pubkey::{Pubkey as Address, PubkeyError as AddressError, PUBKEY_BYTES as ADDRESS_BYTES}},
        {pubkey::{MAX_SEEDS, MAX_SEED_LEN}, pubkey as address, declare_id};
    "solana-blake3-hasher": {blake3::*};
    "solana-borsh": {borsh1 as v1, borsh0_10 as v0_10};
    "solana-clock": {clock::*};
    "solana-cpi": {program::*};
    "solana-epoch-schedule": {epoch_schedule::*};
    "solana-hash": {hash::{Hash, ParseHashError, HASH_BYTES}};
    "solana-instruction": {instruction::*};
    "solana-instructions-sysvar": {sysvar::instructions::*};
    "solana-invoke": {program::{invoke, invoke_signed, invoke_signed_unchecked, invoke_unchecked}};
    "solana-keccak-hasher": {keccak::*};
    "solana-loader-v3-interface": {bpf_loader_upgradeable::get_program_data_address},
        {bpf_loader_upgradeable as instruction, bpf_loader_upgradeable as state};
    "solana-msg": {msg, log::sol_log};
    "solana-native-token": {native_token::*};
    "solana-program-entrypoint": {entrypoint::*, entrypoint_no_alloc, custom_heap_default, custom_panic_default};
    "solana-program-error": {program_error::*};
    "solana-program-memory": {program_memory::*};
    "solana-program-option": {program_option::*};
    "solana-program-pack": {program_pack::*};
    "solana-pubkey": {pubkey::*};
    "solana-rent": {rent::*};
    "solana-sdk-ids": {sdk_ids::*};
    "solana-secp256k1-recover": {secp256k1_recover::*};
    "solana-serialize-utils": {serialize_utils::*};
    "solana-sha256-hasher": {hash::{extend_and_hash, hash, hashv, Hasher}};
    "solana-system-interface": {system_instruction as instruction, system_program as program},
        {system_instruction::MAX_PERMITTED_DATA_LENGTH};
    "solana-sysvar": {sysvar::*};
    "solana-sysvar-id": {sysvar::{check_id, id, SysvarId, ID}};
}
