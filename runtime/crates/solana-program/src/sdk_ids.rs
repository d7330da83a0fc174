//! The addresses of built-in programs and system variables.

macro_rules! addresses {
    ($($name:ident $address:literal)*) => {$(
        pub mod $name {
            crate::declare_id!($address);
        }
    )*};
}

addresses! {
    address_lookup_table "AddressLookupTab1e1111111111111111111111111"
    bpf_loader "BPFLoader2111111111111111111111111111111111"
    bpf_loader_deprecated "BPFLoader1111111111111111111111111111111111"
    bpf_loader_upgradeable "BPFLoaderUpgradeab1e11111111111111111111111"
    compute_budget "ComputeBudget111111111111111111111111111111"
    ed25519_program "Ed25519SigVerify111111111111111111111111111"
    feature "Feature111111111111111111111111111111111111"
    incinerator "1nc1nerator11111111111111111111111111111111"
    native_loader "NativeLoader1111111111111111111111111111111"
    secp256k1_program "KeccakSecp256k11111111111111111111111111111"
    secp256r1_program "Secp256r1SigVerify1111111111111111111111111"
    stake "Stake11111111111111111111111111111111111111"
    system_program "11111111111111111111111111111111"
    vote "Vote111111111111111111111111111111111111111"
}

pub mod sysvar {
    crate::declare_id!("Sysvar1111111111111111111111111111111111111");

    addresses! {
        clock "SysvarC1ock11111111111111111111111111111111"
        epoch_rewards "SysvarEpochRewards1111111111111111111111111"
        epoch_schedule "SysvarEpochSchedu1e111111111111111111111111"
        instructions "Sysvar1nstructions1111111111111111111111111"
        last_restart_slot "SysvarLastRestartS1ot1111111111111111111111"
        recent_blockhashes "SysvarRecentB1ockHashes11111111111111111111"
        rent "SysvarRent111111111111111111111111111111111"
        rewards "SysvarRewards111111111111111111111111111111"
        slot_hashes "SysvarS1otHashes111111111111111111111111111"
        slot_history "SysvarS1otHistory11111111111111111111111111"
        stake_history "SysvarStakeHistory1111111111111111111111111"
    }
}
