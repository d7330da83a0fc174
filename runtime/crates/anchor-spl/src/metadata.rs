//! Metaplex's Token Metadata program.

use crate::Cpi;
use ::mpl_token_metadata::types::{CollectionDetails, DataV2, MintNewEditionFromMasterEditionViaTokenArgs, SetCollectionSizeArgs};
use ::mpl_token_metadata::{accounts, instructions as mpl};
use anchor_lang::__private::invoke_with_remaining;
use anchor_lang::Result;
use solana_program::pubkey::Pubkey;

pub use ::mpl_token_metadata::{self, ID};

crate::program_marker!(Metadata);

crate::foreign_data! {
    /// A token's name, symbol, creators and collection.
    MetadataAccount(accounts::Metadata), accounts::Metadata::safe_deserialize
}

crate::foreign_data! {
    MasterEditionAccount(accounts::MasterEdition), accounts::MasterEdition::safe_deserialize
}

crate::owned_by_id!(MetadataAccount MasterEditionAccount);

const SYSTEM: Pubkey = solana_program::system_program::ID;
const TOKEN: Pubkey = spl_token::ID;

/// In a call's instruction, each account's name stands for its address.
macro_rules! calls {
    ($($name:ident($($parameter:ident: $type:ty),*) $accounts:ident { $($field:ident),* } => $instruction:expr;)*) => {$(
        anchor_lang::__cpi_accounts!($accounts { $($field),* });

        #[allow(unused_variables)]
        pub fn $name<'info>(ctx: Cpi<'_, 'info, $accounts<'info>>, $($parameter: $type),*) -> Result<()> {
            $(let $field = *ctx.accounts.$field.key;)*
            invoke_with_remaining(&ctx, &$instruction)
        }
    )*};
}

calls! {
    create_metadata_accounts_v3(data: DataV2, is_mutable: bool, authority_signs: bool, collection_details: Option<CollectionDetails>)
        CreateMetadataAccountsV3 { metadata, mint, mint_authority, payer, update_authority, system_program, rent }
        => mpl::CreateMetadataAccountV3 {
            metadata, mint, mint_authority, payer,
            update_authority: (update_authority, authority_signs), system_program: SYSTEM, rent: None,
        }.instruction(mpl::CreateMetadataAccountV3InstructionArgs { data, is_mutable, collection_details });

    update_metadata_accounts_v2(
        new_update_authority: Option<Pubkey>, data: Option<DataV2>, primary_sale_happened: Option<bool>, is_mutable: Option<bool>
    ) UpdateMetadataAccountsV2 { metadata, update_authority }
        => mpl::UpdateMetadataAccountV2 { metadata, update_authority }.instruction(
            mpl::UpdateMetadataAccountV2InstructionArgs { data, new_update_authority, primary_sale_happened, is_mutable });

    create_master_edition_v3(max_supply: Option<u64>)
        CreateMasterEditionV3 { edition, mint, update_authority, mint_authority, payer, metadata, token_program, system_program, rent }
        => mpl::CreateMasterEditionV3 {
            edition, mint, update_authority, mint_authority, payer, metadata,
            token_program: TOKEN, system_program: SYSTEM, rent: None,
        }.instruction(mpl::CreateMasterEditionV3InstructionArgs { max_supply });

    mint_new_edition_from_master_edition_via_token(edition: u64) MintNewEditionFromMasterEditionViaToken {
        new_metadata, new_edition, master_edition, new_mint, edition_mark_pda, new_mint_authority, payer,
        token_account_owner, token_account, new_metadata_update_authority, metadata, token_program, system_program, rent,
        metadata_mint
    } => mpl::MintNewEditionFromMasterEditionViaToken {
            new_metadata, new_edition, master_edition, new_mint, edition_mark_pda, new_mint_authority, payer,
            token_account_owner, token_account, new_metadata_update_authority, metadata,
            token_program: TOKEN, system_program: SYSTEM, rent: None,
        }.instruction(mpl::MintNewEditionFromMasterEditionViaTokenInstructionArgs {
            mint_new_edition_from_master_edition_via_token_args: MintNewEditionFromMasterEditionViaTokenArgs { edition },
        });

    burn_nft(collection_metadata: Option<Pubkey>) BurnNft { metadata, owner, mint, token, edition, spl_token }
        => mpl::BurnNft {
            metadata, owner, mint, collection_metadata,
            token_account: token, master_edition_account: edition, spl_token_program: spl_token,
        }.instruction();

    sign_metadata() SignMetadata { creator, metadata } => mpl::SignMetadata { metadata, creator }.instruction();

    remove_creator_verification() RemoveCreatorVerification { creator, metadata }
        => mpl::RemoveCreatorVerification { metadata, creator }.instruction();

    update_primary_sale_happened_via_token() UpdatePrimarySaleHappenedViaToken { metadata, owner, token }
        => mpl::UpdatePrimarySaleHappenedViaToken { metadata, owner, token }.instruction();

    freeze_delegated_account() FreezeDelegatedAccount { metadata, delegate, token_account, edition, mint, token_program }
        => mpl::FreezeDelegatedAccount { delegate, token_account, edition, mint, token_program }.instruction();

    thaw_delegated_account() ThawDelegatedAccount { metadata, delegate, token_account, edition, mint, token_program }
        => mpl::ThawDelegatedAccount { delegate, token_account, edition, mint, token_program }.instruction();

    approve_collection_authority()
        ApproveCollectionAuthority { collection_authority_record, new_collection_authority, update_authority, payer, metadata, mint }
        => mpl::ApproveCollectionAuthority {
            collection_authority_record, new_collection_authority, update_authority, payer, metadata, mint,
            system_program: SYSTEM, rent: None,
        }.instruction();

    revoke_collection_authority()
        RevokeCollectionAuthority { collection_authority_record, delegate_authority, revoke_authority, metadata, mint }
        => mpl::RevokeCollectionAuthority { collection_authority_record, delegate_authority, revoke_authority, metadata, mint }
            .instruction();

    set_collection_size(collection_authority_record: Option<Pubkey>, size: u64)
        SetCollectionSize { metadata, mint, update_authority, system_program }
        => mpl::SetCollectionSize {
            collection_metadata: metadata, collection_authority: update_authority, collection_mint: mint, collection_authority_record,
        }.instruction(mpl::SetCollectionSizeInstructionArgs { set_collection_size_args: SetCollectionSizeArgs { size } });

    unverify_collection(collection_authority_record: Option<Pubkey>)
        UnverifyCollection { metadata, collection_authority, collection_mint, collection, collection_master_edition_account }
        => mpl::UnverifyCollection {
            metadata, collection_authority, collection_mint, collection, collection_master_edition_account, collection_authority_record,
        }.instruction();

    unverify_sized_collection_item(collection_authority_record: Option<Pubkey>) UnverifySizedCollectionItem {
        metadata, collection_authority, payer, collection_mint, collection, collection_master_edition_account
    } => mpl::UnverifySizedCollectionItem {
            metadata, collection_authority, payer, collection_mint, collection, collection_master_edition_account,
            collection_authority_record,
        }.instruction();
}

/// The calls that mark a token as part of a collection.
macro_rules! verifications {
    ($($name:ident $accounts:ident $($update_authority:ident)?;)*) => {
        calls! {$(
            $name(collection_authority_record: Option<Pubkey>) $accounts {
                payer, metadata, collection_authority, collection_mint, collection_metadata, collection_master_edition
                $(, $update_authority)?
            } => mpl::$accounts {
                metadata, collection_authority, payer, collection_mint, collection_authority_record, $($update_authority,)?
                collection: collection_metadata, collection_master_edition_account: collection_master_edition,
            }.instruction();
        )*}
    };
}

verifications! {
    verify_collection VerifyCollection;
    verify_sized_collection_item VerifySizedCollectionItem;
    set_and_verify_collection SetAndVerifyCollection update_authority;
    set_and_verify_sized_collection_item SetAndVerifySizedCollectionItem update_authority;
}
