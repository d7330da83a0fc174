//! Each instruction's tag, type names, accounts and arguments. `declare.rs` explains the notation.

use crate::declare::*;
use crate::types::*;
use solana_program::account_info::AccountInfo;
use solana_program::instruction::{AccountMeta, Instruction};
use solana_program::program_error::ProgramResult;
use solana_program::pubkey::Pubkey;

instruction! {
    [33] CreateMetadataAccountV3 CreateMetadataAccountV3CpiAccounts CreateMetadataAccountV3Cpi
    CreateMetadataAccountV3CpiBuilder {
        metadata fixed WRITE, mint fixed READ, mint_authority fixed SIGN, payer fixed PAY,
        update_authority signing READ, system_program fixed READ, rent omitted READ
    }
    CreateMetadataAccountV3InstructionArgs(__args) {
        data: needed DataV2, is_mutable: needed bool, collection_details: optional CollectionDetails
    }
}

instruction! {
    [15] UpdateMetadataAccountV2 UpdateMetadataAccountV2CpiAccounts UpdateMetadataAccountV2Cpi
    UpdateMetadataAccountV2CpiBuilder {
        metadata fixed WRITE, update_authority fixed SIGN
    }
    UpdateMetadataAccountV2InstructionArgs(__args) {
        data: optional DataV2, new_update_authority: optional Pubkey, primary_sale_happened: optional bool,
        is_mutable: optional bool
    }
}

instruction! {
    [17] CreateMasterEditionV3 CreateMasterEditionV3CpiAccounts CreateMasterEditionV3Cpi
    CreateMasterEditionV3CpiBuilder {
        edition fixed WRITE, mint fixed WRITE, update_authority fixed SIGN, mint_authority fixed SIGN,
        payer fixed PAY, metadata fixed WRITE, token_program fixed READ, system_program fixed READ, rent omitted READ
    }
    CreateMasterEditionV3InstructionArgs(__args) {
        max_supply: optional u64
    }
}

instruction! {
    [11] MintNewEditionFromMasterEditionViaToken MintNewEditionFromMasterEditionViaTokenCpiAccounts
    MintNewEditionFromMasterEditionViaTokenCpi MintNewEditionFromMasterEditionViaTokenCpiBuilder {
        new_metadata fixed WRITE, new_edition fixed WRITE, master_edition fixed WRITE, new_mint fixed WRITE,
        edition_mark_pda fixed WRITE, new_mint_authority fixed SIGN, payer fixed PAY, token_account_owner fixed SIGN,
        token_account fixed READ, new_metadata_update_authority fixed READ, metadata fixed READ,
        token_program fixed READ, system_program fixed READ, rent omitted READ
    }
    MintNewEditionFromMasterEditionViaTokenInstructionArgs(__args) {
        mint_new_edition_from_master_edition_via_token_args: needed MintNewEditionFromMasterEditionViaTokenArgs
    }
}

instruction! {
    [18] VerifyCollection VerifyCollectionCpiAccounts VerifyCollectionCpi VerifyCollectionCpiBuilder {
        metadata fixed WRITE, collection_authority fixed PAY, payer fixed PAY, collection_mint fixed READ,
        collection fixed READ, collection_master_edition_account fixed READ, collection_authority_record omitted READ
    }
}

instruction! {
    [30] VerifySizedCollectionItem VerifySizedCollectionItemCpiAccounts VerifySizedCollectionItemCpi
    VerifySizedCollectionItemCpiBuilder {
        metadata fixed WRITE, collection_authority fixed SIGN, payer fixed PAY, collection_mint fixed READ,
        collection fixed WRITE, collection_master_edition_account fixed READ, collection_authority_record omitted READ
    }
}

instruction! {
    [25] SetAndVerifyCollection SetAndVerifyCollectionCpiAccounts SetAndVerifyCollectionCpi
    SetAndVerifyCollectionCpiBuilder {
        metadata fixed WRITE, collection_authority fixed PAY, payer fixed PAY, update_authority fixed READ,
        collection_mint fixed READ, collection fixed READ, collection_master_edition_account fixed READ,
        collection_authority_record omitted READ
    }
}

instruction! {
    [32] SetAndVerifySizedCollectionItem SetAndVerifySizedCollectionItemCpiAccounts SetAndVerifySizedCollectionItemCpi
    SetAndVerifySizedCollectionItemCpiBuilder {
        metadata fixed WRITE, collection_authority fixed SIGN, payer fixed PAY, update_authority fixed READ,
        collection_mint fixed READ, collection fixed WRITE, collection_master_edition_account fixed READ,
        collection_authority_record omitted READ
    }
}

instruction! {
    [22] UnverifyCollection UnverifyCollectionCpiAccounts UnverifyCollectionCpi UnverifyCollectionCpiBuilder {
        metadata fixed WRITE, collection_authority fixed PAY, collection_mint fixed READ, collection fixed READ,
        collection_master_edition_account fixed READ, collection_authority_record omitted READ
    }
}

instruction! {
    [31] UnverifySizedCollectionItem UnverifySizedCollectionItemCpiAccounts UnverifySizedCollectionItemCpi
    UnverifySizedCollectionItemCpiBuilder {
        metadata fixed WRITE, collection_authority fixed SIGN, payer fixed PAY, collection_mint fixed READ,
        collection fixed WRITE, collection_master_edition_account fixed READ, collection_authority_record omitted READ
    }
}

instruction! {
    [7] SignMetadata SignMetadataCpiAccounts SignMetadataCpi SignMetadataCpiBuilder {
        metadata fixed WRITE, creator fixed SIGN
    }
}

instruction! {
    [28] RemoveCreatorVerification RemoveCreatorVerificationCpiAccounts RemoveCreatorVerificationCpi
    RemoveCreatorVerificationCpiBuilder {
        metadata fixed WRITE, creator fixed SIGN
    }
}

instruction! {
    [26] FreezeDelegatedAccount FreezeDelegatedAccountCpiAccounts FreezeDelegatedAccountCpi
    FreezeDelegatedAccountCpiBuilder {
        delegate fixed PAY, token_account fixed WRITE, edition fixed READ, mint fixed READ, token_program fixed READ
    }
}

instruction! {
    [27] ThawDelegatedAccount ThawDelegatedAccountCpiAccounts ThawDelegatedAccountCpi ThawDelegatedAccountCpiBuilder {
        delegate fixed PAY, token_account fixed WRITE, edition fixed READ, mint fixed READ, token_program fixed READ
    }
}

instruction! {
    [29] BurnNft BurnNftCpiAccounts BurnNftCpi BurnNftCpiBuilder {
        metadata fixed WRITE, owner fixed PAY, mint fixed WRITE, token_account fixed WRITE,
        master_edition_account fixed WRITE, spl_token_program fixed READ, collection_metadata omitted WRITE
    }
}

instruction! {
    [23] ApproveCollectionAuthority ApproveCollectionAuthorityCpiAccounts ApproveCollectionAuthorityCpi
    ApproveCollectionAuthorityCpiBuilder {
        collection_authority_record fixed WRITE, new_collection_authority fixed READ, update_authority fixed PAY,
        payer fixed PAY, metadata fixed READ, mint fixed READ, system_program fixed READ, rent omitted READ
    }
}

instruction! {
    [24] RevokeCollectionAuthority RevokeCollectionAuthorityCpiAccounts RevokeCollectionAuthorityCpi
    RevokeCollectionAuthorityCpiBuilder {
        collection_authority_record fixed WRITE, delegate_authority fixed WRITE, revoke_authority fixed PAY,
        metadata fixed READ, mint fixed READ
    }
}

instruction! {
    [34] SetCollectionSize SetCollectionSizeCpiAccounts SetCollectionSizeCpi SetCollectionSizeCpiBuilder {
        collection_metadata fixed WRITE, collection_authority fixed PAY, collection_mint fixed READ,
        collection_authority_record omitted READ
    }
    SetCollectionSizeInstructionArgs(__args) {
        set_collection_size_args: needed SetCollectionSizeArgs
    }
}

instruction! {
    [4] UpdatePrimarySaleHappenedViaToken UpdatePrimarySaleHappenedViaTokenCpiAccounts
    UpdatePrimarySaleHappenedViaTokenCpi UpdatePrimarySaleHappenedViaTokenCpiBuilder {
        metadata fixed WRITE, owner fixed SIGN, token fixed READ
    }
}

instruction! {
    [52, 1] VerifyCollectionV1 VerifyCollectionV1CpiAccounts VerifyCollectionV1Cpi VerifyCollectionV1CpiBuilder {
        authority fixed SIGN, delegate_record replaced READ, metadata fixed WRITE, collection_mint fixed READ,
        collection_metadata replaced WRITE, collection_master_edition replaced READ, system_program fixed READ,
        sysvar_instructions fixed READ
    }
}

instruction! {
    [52, 0] VerifyCreatorV1 VerifyCreatorV1CpiAccounts VerifyCreatorV1Cpi VerifyCreatorV1CpiBuilder {
        authority fixed SIGN, delegate_record replaced READ, metadata fixed WRITE, collection_mint replaced READ,
        collection_metadata replaced WRITE, collection_master_edition replaced READ, system_program fixed READ,
        sysvar_instructions fixed READ
    }
}

instruction! {
    [42, 0] CreateV1 CreateV1CpiAccounts CreateV1Cpi CreateV1CpiBuilder {
        metadata fixed WRITE, master_edition replaced WRITE, mint signing WRITE, authority fixed SIGN,
        payer fixed PAY, update_authority signing READ, system_program fixed READ, sysvar_instructions fixed READ,
        spl_token_program replaced READ
    }
    CreateV1InstructionArgs(__args) {
        name: needed String, symbol: default String = String::new(), uri: needed String,
        seller_fee_basis_points: needed u16, creators: optional Vec<Creator>,
        primary_sale_happened: default bool = false, is_mutable: default bool = true,
        token_standard: default TokenStandard = TokenStandard::NonFungible, collection: optional Collection,
        uses: optional Uses, collection_details: optional CollectionDetails, rule_set: optional Pubkey,
        decimals: optional u8, print_supply: optional PrintSupply
    }
}

instruction! {
    [43, 0] MintV1 MintV1CpiAccounts MintV1Cpi MintV1CpiBuilder {
        token fixed WRITE, token_owner replaced READ, metadata fixed READ, master_edition replaced WRITE,
        token_record replaced WRITE, mint fixed WRITE, authority fixed SIGN, delegate_record replaced READ,
        payer fixed PAY, system_program fixed READ, sysvar_instructions fixed READ, spl_token_program fixed READ,
        spl_ata_program fixed READ, authorization_rules_program replaced READ, authorization_rules replaced READ
    }
    MintV1InstructionArgs(__args) {
        amount: default u64 = 1, authorization_data: optional AuthorizationData
    }
}
