//! Each extension's data and instructions, but for transfer fees and confidential transfers.

/// What the modules below use.
mod common {
    pub use crate::extension::{BaseState, BaseStateWithExtensions, Extension, ExtensionType};
    pub(crate) use crate::instruction::{change, set_up, Built, Signers};
    pub use solana_program::pubkey::Pubkey;
    pub use spl_pod::optional_keys::OptionalNonZeroPubkey;
    pub use spl_pod::primitives::{PodBool, PodF64, PodI16, PodI64};

    pub fn key_or_zeros(key: Option<Pubkey>) -> Result<[u8; 32], solana_program::program_error::ProgramError> {
        Ok(OptionalNonZeroPubkey::try_from(key)?.0.to_bytes())
    }
}

/// Declares an extension's struct. Its `ExtensionType` has the same name unless one is given.
macro_rules! extension {
    ($name:ident $fields:tt) => {
        extension!($name as $name $fields);
    };
    ($name:ident as $type:ident $fields:tt) => {
        spl_pod::__pod_structs!($name $fields);

        impl Extension for $name {
            const TYPE: ExtensionType = ExtensionType::$type;
        }
    };
}

/// An extension that holds an address, and the authority that may change it.
macro_rules! pointer {
    ($name:ident, $address:ident, $tag:literal) => {
        use super::common::*;

        extension!($name { authority: OptionalNonZeroPubkey, $address: OptionalNonZeroPubkey });

        pub mod instruction {
            use super::super::common::*;

            pub fn initialize(program_id: &Pubkey, mint: &Pubkey, authority: Option<Pubkey>, address: Option<Pubkey>) -> Built {
                set_up(program_id, mint, &[&[$tag, 0], &key_or_zeros(authority)?, &key_or_zeros(address)?])
            }

            pub fn update(program_id: &Pubkey, mint: &Pubkey, authority: &Pubkey, signers: Signers, address: Option<Pubkey>) -> Built {
                change(program_id, mint, authority, signers, &[&[$tag, 1], &key_or_zeros(address)?])
            }
        }
    };
}

/// Instructions that have no arguments.
macro_rules! switches {
    ($($name:ident $data:tt),*) => {$(
        pub fn $name(program_id: &Pubkey, account: &Pubkey, authority: &Pubkey, signers: Signers) -> Built {
            change(program_id, account, authority, signers, &[&$data])
        }
    )*};
}

pub mod metadata_pointer {
    pointer!(MetadataPointer, metadata_address, 39);
}

pub mod group_pointer {
    pointer!(GroupPointer, group_address, 40);
}

pub mod group_member_pointer {
    pointer!(GroupMemberPointer, member_address, 41);
}

pub mod transfer_hook {
    pointer!(TransferHook, program_id, 36);
    extension!(TransferHookAccount { transferring: PodBool });

    pub fn get_program_id<S: BaseState, T: BaseStateWithExtensions<S>>(mint: &T) -> Option<Pubkey> {
        mint.get_extension::<TransferHook>().ok()?.program_id.into()
    }
}

pub mod mint_close_authority {
    use super::common::*;

    extension!(MintCloseAuthority { close_authority: OptionalNonZeroPubkey });
}

pub mod permanent_delegate {
    use super::common::*;

    extension!(PermanentDelegate { delegate: OptionalNonZeroPubkey });

    pub fn get_permanent_delegate<S: BaseState, T: BaseStateWithExtensions<S>>(mint: &T) -> Option<Pubkey> {
        mint.get_extension::<PermanentDelegate>().ok()?.delegate.into()
    }
}

pub mod immutable_owner {
    use super::common::*;

    extension!(ImmutableOwner {});
}

pub mod non_transferable {
    use super::common::*;

    extension!(NonTransferable {});
    extension!(NonTransferableAccount {});
}

pub mod default_account_state {
    use super::common::*;

    extension!(DefaultAccountState { state: u8 });

    pub mod instruction {
        use super::super::common::*;
        use crate::state::AccountState;

        pub fn initialize_default_account_state(program_id: &Pubkey, mint: &Pubkey, state: &AccountState) -> Built {
            set_up(program_id, mint, &[&[28, 0, *state as u8]])
        }

        pub fn update_default_account_state(program_id: &Pubkey, mint: &Pubkey, freeze_authority: &Pubkey, signers: Signers, state: &AccountState) -> Built {
            change(program_id, mint, freeze_authority, signers, &[&[28, 1, *state as u8]])
        }
    }
}

pub mod memo_transfer {
    use super::common::*;

    extension!(MemoTransfer { require_incoming_transfer_memos: PodBool });

    pub fn memo_required<T: BaseStateWithExtensions<S>, S: BaseState>(account: &T) -> bool {
        account.get_extension::<MemoTransfer>().is_ok_and(|memo| memo.require_incoming_transfer_memos.into())
    }

    pub mod instruction {
        use super::super::common::*;

        switches!(enable_required_transfer_memos [30, 0], disable_required_transfer_memos [30, 1]);
    }
}

pub mod cpi_guard {
    use super::common::*;

    extension!(CpiGuard { lock_cpi: PodBool });

    pub mod instruction {
        use super::super::common::*;

        switches!(enable_cpi_guard [34, 0], disable_cpi_guard [34, 1]);
    }
}

pub mod pausable {
    use super::common::*;

    extension!(PausableConfig as Pausable { authority: OptionalNonZeroPubkey, paused: PodBool });
    extension!(PausableAccount {});

    pub mod instruction {
        use super::super::common::*;

        pub fn initialize(program_id: &Pubkey, mint: &Pubkey, authority: &Pubkey) -> Built {
            set_up(program_id, mint, &[&[44, 0], authority.as_ref()])
        }

        switches!(pause [44, 1], resume [44, 2]);
    }
}

pub mod interest_bearing_mint {
    use super::common::*;

    pub type BasisPoints = PodI16;
    pub type UnixTimestamp = PodI64;

    extension!(InterestBearingConfig {
        rate_authority: OptionalNonZeroPubkey,
        initialization_timestamp: UnixTimestamp,
        pre_update_average_rate: BasisPoints,
        last_update_timestamp: UnixTimestamp,
        current_rate: BasisPoints,
    });

    pub mod instruction {
        use super::super::common::*;

        pub fn initialize(program_id: &Pubkey, mint: &Pubkey, rate_authority: Option<Pubkey>, rate: i16) -> Built {
            set_up(program_id, mint, &[&[33, 0], &key_or_zeros(rate_authority)?, &rate.to_le_bytes()])
        }

        pub fn update_rate(program_id: &Pubkey, mint: &Pubkey, rate_authority: &Pubkey, signers: Signers, rate: i16) -> Built {
            change(program_id, mint, rate_authority, signers, &[&[33, 1], &rate.to_le_bytes()])
        }
    }
}

pub mod scaled_ui_amount {
    use super::common::*;

    extension!(ScaledUiAmountConfig as ScaledUiAmount {
        authority: OptionalNonZeroPubkey,
        multiplier: PodF64,
        new_multiplier_effective_timestamp: PodI64,
        new_multiplier: PodF64,
    });

    pub mod instruction {
        use super::super::common::*;

        pub fn initialize(program_id: &Pubkey, mint: &Pubkey, authority: Option<Pubkey>, multiplier: f64) -> Built {
            set_up(program_id, mint, &[&[43, 0], &key_or_zeros(authority)?, &multiplier.to_le_bytes()])
        }

        pub fn update_multiplier(program_id: &Pubkey, mint: &Pubkey, authority: &Pubkey, signers: Signers, multiplier: f64, effective_timestamp: i64) -> Built {
            change(program_id, mint, authority, signers, &[&[43, 1], &multiplier.to_le_bytes(), &effective_timestamp.to_le_bytes()])
        }
    }
}

mod interfaces {
    use super::common::{Extension, ExtensionType};

    impl Extension for spl_token_metadata_interface::state::TokenMetadata {
        const TYPE: ExtensionType = ExtensionType::TokenMetadata;
    }

    impl Extension for spl_token_group_interface::state::TokenGroup {
        const TYPE: ExtensionType = ExtensionType::TokenGroup;
    }

    impl Extension for spl_token_group_interface::state::TokenGroupMember {
        const TYPE: ExtensionType = ExtensionType::TokenGroupMember;
    }
}
