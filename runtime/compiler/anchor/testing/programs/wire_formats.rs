//! Prints what the libraries put on the wire. `wire_formats.txt` is what the real crates print.

use anchor_lang::prelude::*;
use anchor_lang::solana_program::instruction::Instruction;
use anchor_lang::solana_program::program_pack::Pack;
use anchor_lang::solana_program::system_instruction as system;
use anchor_spl::associated_token::spl_associated_token_account::instruction as associated;
use anchor_spl::metadata::mpl_token_metadata::{instructions as mpl, types};
use anchor_spl::token_2022::spl_token_2022::extension::{self as ext, ExtensionType};
use anchor_spl::token_2022::spl_token_2022::{instruction as token, state, ID as T};
use anchor_spl::token_interface::spl_token_metadata_interface::{instruction as metadata, state::Field};
use spl_tlv_account_resolution::{account::ExtraAccountMeta, seeds::Seed, state::ExtraAccountMetaList};
use spl_transfer_hook_interface::instruction::ExecuteInstruction;
use std::str::FromStr;

type Outcome = std::result::Result<(), ProgramError>;

const A: &Pubkey = &Pubkey::new_from_array([1; 32]);
const B: &Pubkey = &Pubkey::new_from_array([2; 32]);
const C: &Pubkey = &Pubkey::new_from_array([3; 32]);
const D: &Pubkey = &Pubkey::new_from_array([4; 32]);

fn hex(bytes: &[u8]) {
    let mut at = 0;
    while at < bytes.len() {
        let run = bytes[at..].iter().take_while(|byte| **byte == bytes[at]).count();
        print!(" {:02x}", bytes[at]);
        if run > 1 {
            print!("x{run}");
        }
        at += run;
    }
    println!();
}

#[inline(never)]
fn show(instruction: Instruction) {
    print!("{:02x}:", instruction.program_id.as_ref()[2]);
    for meta in &instruction.accounts {
        print!(
            " {:02x}{}{}",
            meta.pubkey.as_ref()[9],
            ["", "w"][meta.is_writable as usize],
            ["", "s"][meta.is_signer as usize]
        );
    }
    print!(" |");
    hex(&instruction.data);
}

fn system_program() {
    show(system::create_account(A, B, 5, 6, C));
    show(system::create_account_with_seed(A, B, C, "s", 5, 6, D));
    show(system::assign(A, B));
    show(system::assign_with_seed(A, B, "s", C));
    show(system::allocate(A, 6));
    show(system::allocate_with_seed(A, B, "s", 6, C));
    show(system::transfer(A, B, 5));
    show(system::transfer_with_seed(A, B, "s".into(), C, D, 5));
    system::create_nonce_account(A, B, C, 5).into_iter().for_each(show);
    show(system::advance_nonce_account(A, B));
    show(system::withdraw_nonce_account(A, B, C, 5));
    show(system::authorize_nonce_account(A, B, C));
}

fn token_program() -> Outcome {
    show(token::initialize_mint(&T, A, B, Some(C), 7)?);
    show(token::initialize_mint2(&T, A, B, None, 7)?);
    show(token::initialize_account(&T, A, B, C)?);
    show(token::initialize_account2(&T, A, B, C)?);
    show(token::initialize_account3(&T, A, B, C)?);
    show(token::initialize_multisig(&T, A, &[B, C], 1)?);
    show(token::transfer_checked(&T, A, B, C, D, &[A, B], 5, 7)?);
    show(token::approve(&T, A, B, C, &[], 5)?);
    show(token::approve_checked(&T, A, B, C, D, &[], 5, 7)?);
    show(token::revoke(&T, A, B, &[])?);
    show(token::set_authority(&T, A, Some(B), token::AuthorityType::Pause, C, &[])?);
    show(token::mint_to(&T, A, B, C, &[], 5)?);
    show(token::burn_checked(&T, A, B, C, &[], 5, 7)?);
    show(token::close_account(&T, A, B, C, &[])?);
    show(token::freeze_account(&T, A, B, C, &[])?);
    show(token::thaw_account(&T, A, B, C, &[])?);
    show(token::sync_native(&T, A)?);
    show(token::reallocate(&T, A, B, C, &[], &[ExtensionType::MemoTransfer])?);
    show(token::initialize_mint_close_authority(&T, A, None)?);
    show(token::initialize_permanent_delegate(&T, A, B)?);
    show(token::withdraw_excess_lamports(&T, A, B, C, &[])?);
    show(associated::create_associated_token_account_idempotent(A, B, C, &T));
    show(associated::recover_nested(A, B, C, &T));
    println!("{:?}", token::revoke(A, A, B, &[]));
    Ok(())
}

fn extensions() -> Outcome {
    use ext::transfer_fee::instruction as fees;
    show(fees::initialize_transfer_fee_config(&T, A, Some(B), None, 8, 9)?);
    show(fees::transfer_checked_with_fee(&T, A, B, C, D, &[], 5, 7, 9)?);
    show(fees::withdraw_withheld_tokens_from_accounts(&T, A, B, C, &[D], &[A, B])?);
    show(fees::harvest_withheld_tokens_to_mint(&T, A, &[B])?);
    show(fees::set_transfer_fee(&T, A, B, &[], 8, 9)?);
    show(ext::group_pointer::instruction::initialize(&T, A, None, Some(*B))?);
    show(ext::transfer_hook::instruction::update(&T, A, B, &[], Some(*C))?);
    show(ext::interest_bearing_mint::instruction::initialize(&T, A, Some(*B), -3)?);
    show(ext::scaled_ui_amount::instruction::update_multiplier(&T, A, B, &[], 1.5, 9)?);
    show(ext::pausable::instruction::resume(&T, A, B, &[])?);
    show(ext::cpi_guard::instruction::disable_cpi_guard(&T, A, B, &[])?);
    show(metadata::initialize(&T, A, B, C, D, "n".into(), "s".into(), "u".into()));
    show(metadata::update_field(&T, A, B, Field::Key("k".into()), "v".into()));
    show(metadata::remove_key(&T, A, B, "k".into(), true));
    for number in 0..28u16 {
        let extension = ExtensionType::try_from(number).unwrap();
        let length = ExtensionType::try_calculate_account_len::<state::Mint>(&[extension, extension]);
        println!("{:?} {:?} {:?}", extension, extension.get_account_type(), length);
    }
    for points in [0u16, 1, 333, 10_000] {
        let fee = ext::transfer_fee::TransferFee {
            epoch: 0.into(),
            maximum_fee: 5000.into(),
            transfer_fee_basis_points: points.into(),
        };
        for amount in [0, 1, 99_999, u64::MAX] {
            println!("{:?} {:?}", fee.calculate_fee(amount), fee.calculate_pre_fee_amount(amount));
        }
    }
    Ok(())
}

fn stored_state() -> Outcome {
    let mut bytes = [0; 165];
    let account = state::Account {
        mint: *A,
        owner: *B,
        amount: 5,
        delegate: Some(*C).into(),
        state: state::AccountState::Frozen,
        is_native: Some(6u64).into(),
        delegated_amount: 7,
        close_authority: Some(*D).into(),
    };
    state::Account::pack(account, &mut bytes)?;
    hex(&bytes);
    println!("{:?}", state::Account::unpack(&bytes));
    println!("{:?} {:?}", state::Mint::unpack(&bytes[..82]), state::Mint::unpack(&[0; 82]));

    let seeds = [Seed::Literal { bytes: vec![9] }, Seed::AccountData { account_index: 1, data_index: 2, length: 3 }];
    let metas = [
        ExtraAccountMeta::new_with_pubkey(A, false, true)?,
        ExtraAccountMeta::new_external_pda_with_seeds(2, &seeds, true, false)?,
    ];
    let mut list = vec![0; ExtraAccountMetaList::size_of(2)?];
    ExtraAccountMetaList::init::<ExecuteInstruction>(&mut list, &metas)?;
    hex(&list);
    println!("{:?}", ExtraAccountMetaList::init::<ExecuteInstruction>(&mut list, &metas));
    ExtraAccountMetaList::update::<ExecuteInstruction>(&mut list, &metas[1..])?;
    hex(&list);
    Ok(())
}

fn metaplex() {
    let (metadata, mint, payer, system_program) = (*A, *B, *C, *D);
    let data = types::DataV2 {
        name: "n".into(),
        symbol: "s".into(),
        uri: "u".into(),
        seller_fee_basis_points: 8,
        creators: Some(vec![types::Creator { address: *A, verified: true, share: 100 }]),
        collection: None,
        uses: None,
    };
    let accounts = mpl::CreateMetadataAccountV3 {
        metadata,
        mint,
        mint_authority: payer,
        payer,
        update_authority: (*A, true),
        system_program,
        rent: None,
    };
    show(accounts.instruction(mpl::CreateMetadataAccountV3InstructionArgs {
        data,
        is_mutable: true,
        collection_details: None,
    }));
    let accounts = mpl::VerifyCollectionV1 {
        authority: payer,
        delegate_record: None,
        metadata,
        collection_mint: mint,
        collection_metadata: Some(*A),
        collection_master_edition: None,
        system_program,
        sysvar_instructions: *B,
    };
    show(accounts.instruction());
}

fn addresses_and_errors() {
    for zeros in [0, 1, 5, 31, 32] {
        let mut bytes = [0xfe; 32];
        bytes[..zeros].fill(0);
        let text = Pubkey::new_from_array(bytes).to_string();
        println!("{text} {}", Pubkey::from_str(&text) == Ok(bytes.into()));
    }
    for text in ["", "1", "0", &"z".repeat(44), &"1".repeat(33), &"2".repeat(45)] {
        println!("{:?}", Pubkey::from_str(text));
    }
    println!("{:?} {:?}", Pubkey::find_program_address(&[b"a"], A), Pubkey::create_with_seed(A, "s", B));
    for code in (0..=27u64).map(|variant| variant << 32).chain([77]) {
        let error = ProgramError::from(code);
        println!("{error:?} {error} {}", u64::from(error.clone()));
    }
    println!("{:?}", Error::from(ErrorCode::ConstraintMut).with_account_name("vault").with_values((1, 2)));
    println!("{}", Rent::default().minimum_balance(165));
}

pub fn main() {
    system_program();
    token_program().unwrap();
    extensions().unwrap();
    stored_state().unwrap();
    metaplex();
    addresses_and_errors();
}
