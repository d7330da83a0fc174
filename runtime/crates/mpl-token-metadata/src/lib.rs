//! The commonly used parts of the client for Metaplex's Token Metadata program.

mod declare;
pub mod instructions;

solana_program::declare_id!("metaqbxxUerdq28cj1RbAWkYQm3ybzjb6a8bt518x1s");

pub mod programs {
    pub const MPL_TOKEN_METADATA_ID: solana_program::pubkey::Pubkey = crate::ID;
}

pub const MAX_NAME_LENGTH: usize = 32;
pub const MAX_SYMBOL_LENGTH: usize = 10;
pub const MAX_URI_LENGTH: usize = 200;
pub const MAX_CREATOR_LIMIT: usize = 5;

macro_rules! data {
    ($($item:item)*) => {$(
        #[derive(Debug, Clone, PartialEq, Eq, borsh::BorshSerialize, borsh::BorshDeserialize)]
        $item
    )*};
}

pub mod types {
    use solana_program::pubkey::Pubkey;

    data! {
        pub struct DataV2 {
            pub name: String,
            pub symbol: String,
            pub uri: String,
            pub seller_fee_basis_points: u16,
            pub creators: Option<Vec<Creator>>,
            pub collection: Option<Collection>,
            pub uses: Option<Uses>,
        }
        pub struct Creator { pub address: Pubkey, pub verified: bool, pub share: u8 }
        pub struct Collection { pub verified: bool, pub key: Pubkey }
        pub struct Uses { pub use_method: UseMethod, pub remaining: u64, pub total: u64 }
        pub struct SetCollectionSizeArgs { pub size: u64 }
        pub struct MintNewEditionFromMasterEditionViaTokenArgs { pub edition: u64 }
        pub enum CollectionDetails { V1 { size: u64 }, V2 { padding: [u8; 8] } }
        pub enum ProgrammableConfig { V1 { rule_set: Option<Pubkey> } }
        pub enum PrintSupply { Zero, Limited(u64), Unlimited }
        /// Rule sets' payloads are not supported, so an `Option` of this is always `None`.
        pub enum AuthorizationData {}
        #[derive(Copy)]
        pub enum UseMethod { Burn, Multiple, Single }
        #[derive(Copy)]
        pub enum TokenStandard {
            NonFungible, FungibleAsset, Fungible, NonFungibleEdition, ProgrammableNonFungible, ProgrammableNonFungibleEdition,
        }
        /// The first byte of each of the program's accounts.
        #[derive(Copy)]
        pub enum Key {
            Uninitialized, EditionV1, MasterEditionV1, ReservationListV1, MetadataV1, ReservationListV2, MasterEditionV2,
            EditionMarker, UseAuthorityRecord, CollectionAuthorityRecord, TokenOwnedEscrow, TokenRecord, MetadataDelegate,
            EditionMarkerV2, HolderDelegate,
        }
    }
}

pub mod accounts {
    use crate::types::*;
    use borsh::BorshDeserialize;
    use solana_program::account_info::AccountInfo;
    use solana_program::pubkey::Pubkey;
    use std::io::{Error, ErrorKind, Result};

    data! {
        pub struct Metadata {
            pub key: Key,
            pub update_authority: Pubkey,
            pub mint: Pubkey,
            pub name: String,
            pub symbol: String,
            pub uri: String,
            pub seller_fee_basis_points: u16,
            pub creators: Option<Vec<Creator>>,
            pub primary_sale_happened: bool,
            pub is_mutable: bool,
            pub edition_nonce: Option<u8>,
            pub token_standard: Option<TokenStandard>,
            pub collection: Option<Collection>,
            pub uses: Option<Uses>,
            pub collection_details: Option<CollectionDetails>,
            pub programmable_config: Option<ProgrammableConfig>,
        }
        pub struct MasterEdition { pub key: Key, pub supply: u64, pub max_supply: Option<u64> }
    }

    fn check_key(data: &[u8], key: Key) -> Result<()> {
        match data.first() {
            Some(first) if *first == key as u8 => Ok(()),
            _ => Err(Error::from_static(ErrorKind::Other, "DataTypeMismatch")),
        }
    }

    impl Metadata {
        pub const PREFIX: &'static [u8] = b"metadata";

        pub fn find_pda(mint: &Pubkey) -> (Pubkey, u8) {
            Pubkey::find_program_address(&[Self::PREFIX, crate::ID.as_ref(), mint.as_ref()], &crate::ID)
        }

        /// Old accounts hold arbitrary bytes where the later fields go, which are read as `None`.
        pub fn safe_deserialize(mut data: &[u8]) -> Result<Self> {
            check_key(data, Key::MetadataV1)?;
            let data = &mut data;
            let (key, update_authority, mint, name, symbol, uri) = BorshDeserialize::deserialize(data)?;
            let (seller_fee_basis_points, creators, primary_sale_happened, is_mutable, edition_nonce) = BorshDeserialize::deserialize(data)?;
            let (token_standard, collection, uses) = BorshDeserialize::deserialize(data).unwrap_or((None, None, None));
            Ok(Self {
                key, update_authority, mint, name, symbol, uri, seller_fee_basis_points, creators, primary_sale_happened,
                is_mutable, edition_nonce, token_standard, collection, uses,
                collection_details: BorshDeserialize::deserialize(data).unwrap_or(None),
                programmable_config: BorshDeserialize::deserialize(data).unwrap_or(None),
            })
        }
    }

    impl MasterEdition {
        pub fn find_pda(mint: &Pubkey) -> (Pubkey, u8) {
            Pubkey::find_program_address(&[Metadata::PREFIX, crate::ID.as_ref(), mint.as_ref(), b"edition"], &crate::ID)
        }

        pub fn safe_deserialize(data: &[u8]) -> Result<Self> {
            check_key(data, Key::MasterEditionV2)?;
            Self::from_bytes(data)
        }
    }

    macro_rules! readable {
        ($($name:ident)*) => {$(
            impl $name {
                pub fn from_bytes(mut data: &[u8]) -> Result<Self> {
                    Self::deserialize(&mut data)
                }
            }

            impl TryFrom<&AccountInfo<'_>> for $name {
                type Error = Error;

                fn try_from(account: &AccountInfo) -> Result<Self> {
                    Self::from_bytes(&account.data.borrow())
                }
            }
        )*};
    }
    readable!(Metadata MasterEdition);
}

/// Version 1's name for the types.
pub mod state {
    pub use crate::{accounts::*, types::*};
    pub const PREFIX: &str = "metadata";
    pub const EDITION: &str = "edition";
}

/// Version 1's functions for addresses.
pub mod pda {
    use crate::accounts::{MasterEdition, Metadata};
    use solana_program::pubkey::Pubkey;

    pub fn find_metadata_account(mint: &Pubkey) -> (Pubkey, u8) {
        Metadata::find_pda(mint)
    }

    pub fn find_master_edition_account(mint: &Pubkey) -> (Pubkey, u8) {
        MasterEdition::find_pda(mint)
    }
}

/// Version 1's functions for the two instructions that tutorials use.
pub mod instruction {
    use crate::instructions::*;
    use crate::types::*;
    use solana_program::instruction::Instruction;
    use solana_program::pubkey::Pubkey;
    use solana_program::system_program::ID as SYSTEM_PROGRAM;

    pub fn create_metadata_accounts_v3(
        program_id: Pubkey,
        metadata: Pubkey,
        mint: Pubkey,
        mint_authority: Pubkey,
        payer: Pubkey,
        update_authority: Pubkey,
        name: String,
        symbol: String,
        uri: String,
        creators: Option<Vec<Creator>>,
        seller_fee_basis_points: u16,
        update_authority_is_signer: bool,
        is_mutable: bool,
        collection: Option<Collection>,
        uses: Option<Uses>,
        collection_details: Option<CollectionDetails>,
    ) -> Instruction {
        let data = DataV2 { name, symbol, uri, seller_fee_basis_points, creators, collection, uses };
        let update_authority = (update_authority, update_authority_is_signer);
        let accounts = CreateMetadataAccountV3 { metadata, mint, mint_authority, payer, update_authority, system_program: SYSTEM_PROGRAM, rent: None };
        Instruction { program_id, ..accounts.instruction(CreateMetadataAccountV3InstructionArgs { data, is_mutable, collection_details }) }
    }

    pub fn create_master_edition_v3(
        program_id: Pubkey,
        edition: Pubkey,
        mint: Pubkey,
        update_authority: Pubkey,
        mint_authority: Pubkey,
        metadata: Pubkey,
        payer: Pubkey,
        max_supply: Option<u64>,
    ) -> Instruction {
        let token_program = solana_program::pubkey!("TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA");
        let accounts = CreateMasterEditionV3 { edition, mint, update_authority, mint_authority, payer, metadata, token_program, system_program: SYSTEM_PROGRAM, rent: None };
        Instruction { program_id, ..accounts.instruction(CreateMasterEditionV3InstructionArgs { max_supply }) }
    }
}
