//! A token's name, symbol and further fields, as Token-2022 stores them in the mint.

pub use {borsh, solana_program};

pub const NAMESPACE: &str = "spl_token_metadata_interface";

pub mod error {
    solana_program::__custom_errors! {
        TokenMetadataError = 901_952_957:
        IncorrectAccount MintHasNoMintAuthority IncorrectMintAuthority IncorrectUpdateAuthority ImmutableMetadata KeyNotFound
    }
}

pub mod state {
    use borsh::{BorshDeserialize, BorshSerialize};
    use solana_program::program_error::ProgramError;
    use solana_program::pubkey::Pubkey;
    use spl_discriminator::SplDiscriminate;
    use spl_pod::optional_keys::OptionalNonZeroPubkey;
    use spl_type_length_value::state::{TlvState, TlvStateBorrowed};
    use spl_type_length_value::variable_len_pack::VariableLenPack;

    #[derive(Debug, Clone, Default, PartialEq, BorshSerialize, BorshDeserialize, SplDiscriminate)]
    #[discriminator_hash_input("spl_token_metadata_interface:token_metadata")]
    pub struct TokenMetadata {
        pub update_authority: OptionalNonZeroPubkey,
        pub mint: Pubkey,
        pub name: String,
        pub symbol: String,
        pub uri: String,
        pub additional_metadata: Vec<(String, String)>,
    }

    #[derive(Debug, Clone, PartialEq, BorshSerialize, BorshDeserialize)]
    pub enum Field {
        Name,
        Symbol,
        Uri,
        Key(String),
    }

    impl TokenMetadata {
        /// The size with a general type-length-value header, which is eight bytes more than Token-2022's.
        pub fn tlv_size_of(&self) -> Result<usize, ProgramError> {
            Ok(TlvStateBorrowed::get_base_len() + self.get_packed_len()?)
        }

        pub fn update(&mut self, field: Field, value: String) {
            match field {
                Field::Name => self.name = value,
                Field::Symbol => self.symbol = value,
                Field::Uri => self.uri = value,
                Field::Key(key) => self.set_key_value(key, value),
            }
        }

        pub fn set_key_value(&mut self, key: String, value: String) {
            match self.additional_metadata.iter().position(|entry| entry.0 == key) {
                Some(index) => self.additional_metadata[index].1 = value,
                None => self.additional_metadata.push((key, value)),
            }
        }

        /// Whether the key was there.
        pub fn remove_key(&mut self, key: &str) -> bool {
            let count = self.additional_metadata.len();
            self.additional_metadata.retain(|entry| entry.0 != key);
            self.additional_metadata.len() < count
        }
    }

    impl VariableLenPack for TokenMetadata {
        fn pack_into_slice(&self, target: &mut [u8]) -> Result<(), ProgramError> {
            Ok(borsh::to_writer(target, self)?)
        }

        fn unpack_from_slice(mut source: &[u8]) -> Result<Self, ProgramError> {
            Ok(Self::deserialize(&mut source)?)
        }

        fn get_packed_len(&self) -> Result<usize, ProgramError> {
            Ok(borsh::object_length(self)?)
        }
    }
}

pub mod instruction {
    use crate::state::Field;
    use borsh::{BorshDeserialize, BorshSerialize};
    use solana_program::__private::{assemble, Role, Role::*};
    use solana_program::instruction::Instruction;
    use solana_program::pubkey::Pubkey;
    use spl_discriminator::SplDiscriminate;
    use spl_pod::optional_keys::OptionalNonZeroPubkey;

    macro_rules! arguments {
        ($($name:ident $hash_input:literal { $($field:ident: $type:ty),* })*) => {$(
            #[derive(Debug, Clone, PartialEq, BorshSerialize, BorshDeserialize, SplDiscriminate)]
            #[discriminator_hash_input($hash_input)]
            pub struct $name {
                $(pub $field: $type,)*
            }
        )*};
    }

    arguments! {
        Initialize "spl_token_metadata_interface:initialize_account" { name: String, symbol: String, uri: String }
        UpdateField "spl_token_metadata_interface:updating_field" { field: Field, value: String }
        RemoveKey "spl_token_metadata_interface:remove_key_ix" { idempotent: bool, key: String }
        UpdateAuthority "spl_token_metadata_interface:update_the_authority" { new_authority: OptionalNonZeroPubkey }
        Emit "spl_token_metadata_interface:emitter" { start: Option<u64>, end: Option<u64> }
    }

    fn build<T: SplDiscriminate + BorshSerialize>(program_id: &Pubkey, keys: &[(&Pubkey, Role)], arguments: T) -> Instruction {
        let Ok(bytes) = borsh::to_vec(&arguments) else { unreachable!() };
        assemble(program_id, keys, &[], &[T::SPL_DISCRIMINATOR_SLICE, &bytes])
    }

    pub fn initialize(
        program_id: &Pubkey,
        metadata: &Pubkey,
        update_authority: &Pubkey,
        mint: &Pubkey,
        mint_authority: &Pubkey,
        name: String,
        symbol: String,
        uri: String,
    ) -> Instruction {
        let keys = [(metadata, Writable), (update_authority, Readonly), (mint, Readonly), (mint_authority, Signer)];
        build(program_id, &keys, Initialize { name, symbol, uri })
    }

    pub fn update_field(program_id: &Pubkey, metadata: &Pubkey, authority: &Pubkey, field: Field, value: String) -> Instruction {
        build(program_id, &[(metadata, Writable), (authority, Signer)], UpdateField { field, value })
    }

    pub fn remove_key(program_id: &Pubkey, metadata: &Pubkey, authority: &Pubkey, key: String, idempotent: bool) -> Instruction {
        build(program_id, &[(metadata, Writable), (authority, Signer)], RemoveKey { idempotent, key })
    }

    pub fn update_authority(program_id: &Pubkey, metadata: &Pubkey, authority: &Pubkey, new_authority: OptionalNonZeroPubkey) -> Instruction {
        build(program_id, &[(metadata, Writable), (authority, Signer)], UpdateAuthority { new_authority })
    }

    /// Sets the metadata's bytes, or part of them, as return data.
    pub fn emit(program_id: &Pubkey, metadata: &Pubkey, start: Option<u64>, end: Option<u64>) -> Instruction {
        build(program_id, &[(metadata, Readonly)], Emit { start, end })
    }
}
