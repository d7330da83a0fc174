//! Creating and checking token accounts and mints for `#[account(...)]`.

use crate::associated_token::{self, get_associated_token_address_with_program_id as associated_address_of};
use crate::token_2022::program;
use anchor_lang::__private::{call_account, call_program, errors, holds, holds_unnamed, same_keys};
use anchor_lang::__private::{Description, Load, NewAccount};
use anchor_lang::Result;
use solana_program::account_info::AccountInfo;
use solana_program::program::invoke;
use solana_program::program_option::COption;
use solana_program::program_pack::Pack;
use solana_program::pubkey::Pubkey;
use spl_token_2022::extension::{self, BaseStateWithExtensions, ExtensionType, StateWithExtensions};
use spl_token_2022::instruction;
use spl_token_2022::state::{Account, Mint};

/// What `init` can make besides the program's own accounts.
pub trait Recipe<'info> {
    fn create(&self, new: &NewAccount<'_, 'info>) -> Result<()>;

    /// Checks that the account is as `create` would have made it.
    fn check(&self, new: &NewAccount<'_, 'info>) -> Result<()>;
}

#[inline(never)]
pub fn create<'info, T: Load<'info>, R: Recipe<'info>>(new: &NewAccount<'_, 'info>, recipe: &R) -> Result<T> {
    recipe.create(new)?;
    new.load_new()
}

#[inline(never)]
pub fn create_if_needed<'info, T: Load<'info>, R: Recipe<'info>>(new: &NewAccount<'_, 'info>, recipe: &R) -> Result<T> {
    if new.is_needed() {
        return create(new, recipe);
    }
    let account = new.load_new();
    if account.is_ok() {
        recipe.check(new)?;
    }
    account
}

pub struct NewTokenAccount<'a, 'info> {
    pub token_program: &'a AccountInfo<'info>,
    pub authority: &'a Pubkey,
    pub mint: &'a AccountInfo<'info>,
}

impl<'info> Recipe<'info> for NewTokenAccount<'_, 'info> {
    #[inline(never)]
    fn create(&self, new: &NewAccount<'_, 'info>) -> Result<()> {
        new.allocate(token_account_length(self.mint)?, self.token_program.key)?;
        let mut data = [18; 33];
        data[1..].copy_from_slice(self.authority.as_array());
        let accounts = [call_account(new.account, true, false), call_account(self.mint, false, false)];
        call_program(program(self.token_program.key)?, &accounts, &data, &[])
    }

    fn check(&self, new: &NewAccount<'_, 'info>) -> Result<()> {
        self.check_fields(new, errors::ConstraintTokenTokenProgram)
    }
}

impl NewTokenAccount<'_, '_> {
    fn check_fields(&self, new: &NewAccount, wrong_program: &'static Description) -> Result<()> {
        let account = StateWithExtensions::<Account>::unpack(&new.account.try_borrow_data()?)?.base;
        same_keys(&account.mint, self.mint.key, errors::ConstraintTokenMint, new.name)?;
        same_keys(&account.owner, self.authority, errors::ConstraintTokenOwner, new.name)?;
        same_keys(new.account.owner, self.token_program.key, wrong_program, new.name)
    }
}

fn token_account_length(mint: &AccountInfo) -> Result<usize> {
    if *mint.owner != spl_token_2022::ID {
        return Ok(Account::LEN);
    }
    let types = StateWithExtensions::<Mint>::unpack(&mint.try_borrow_data()?)?.get_extension_types()?;
    Ok(ExtensionType::try_calculate_account_len::<Account>(&ExtensionType::get_required_init_account_extensions(&types))?)
}

pub struct NewAssociatedAccount<'a, 'info> {
    pub system_program: &'a AccountInfo<'info>,
    pub token_program: &'a AccountInfo<'info>,
    pub associated_token_program: &'a AccountInfo<'info>,
    pub authority: &'a AccountInfo<'info>,
    pub mint: &'a AccountInfo<'info>,
}

impl<'info> Recipe<'info> for NewAssociatedAccount<'_, 'info> {
    fn create(&self, new: &NewAccount<'_, 'info>) -> Result<()> {
        associated_token::send(0, [new.payer, new.account, self.authority, self.mint, self.system_program, self.token_program], &[])
    }

    fn check(&self, new: &NewAccount<'_, 'info>) -> Result<()> {
        let Self { token_program, authority, mint, .. } = *self;
        let expected = NewTokenAccount { token_program, authority: authority.key, mint };
        expected.check_fields(new, errors::ConstraintAssociatedTokenTokenProgram)?;
        let address = associated_address_of(authority.key, mint.key, token_program.key);
        holds(*new.account.key == address, errors::AccountNotAssociatedTokenAccount, new.name)
    }
}

/// `associated_token::` on an account that exists.
#[inline(never)]
pub fn associated_address(account: &AccountInfo, holder: &Pubkey, seeds: [&Pubkey; 3], name: &'static str) -> Result<()> {
    let [wallet, token_program, mint] = seeds;
    same_keys(holder, wallet, errors::ConstraintTokenOwner, name)?;
    same_keys(account.key, &associated_address_of(wallet, mint, token_program), errors::ConstraintAssociated, name)
}

/// An extension, with the one or two addresses that it starts with.
pub struct NewExtension<'a>(pub ExtensionType, pub Option<&'a Pubkey>, pub Option<&'a Pubkey>);

/// `()` or an array, so that a mint without extensions brings in none of their code.
pub trait Extensions {
    fn mint_length(&self) -> Result<usize> {
        Ok(Mint::LEN)
    }

    fn set_up(&self, _program_id: &Pubkey, _mint: &AccountInfo) -> Result<()> {
        Ok(())
    }
}

impl Extensions for () {}

impl<const N: usize> Extensions for [NewExtension<'_>; N] {
    fn mint_length(&self) -> Result<usize> {
        let types: Vec<ExtensionType> = self.iter().map(|extension| extension.0).collect();
        Ok(ExtensionType::try_calculate_account_len::<Mint>(&types)?)
    }

    fn set_up(&self, program_id: &Pubkey, mint: &AccountInfo) -> Result<()> {
        for extension in self {
            set_up_extension(extension, program_id, mint)?;
        }
        Ok(())
    }
}

#[inline(never)]
fn set_up_extension(&NewExtension(kind, first, second): &NewExtension, program_id: &Pubkey, mint: &AccountInfo) -> Result<()> {
    let (authority, address) = (first.copied(), second.copied());
    let required = &authority.unwrap_or_default();
    let instruction = match kind {
        ExtensionType::GroupPointer => extension::group_pointer::instruction::initialize(program_id, mint.key, authority, address),
        ExtensionType::GroupMemberPointer => extension::group_member_pointer::instruction::initialize(program_id, mint.key, authority, address),
        ExtensionType::MetadataPointer => extension::metadata_pointer::instruction::initialize(program_id, mint.key, authority, address),
        ExtensionType::TransferHook => extension::transfer_hook::instruction::initialize(program_id, mint.key, authority, address),
        ExtensionType::MintCloseAuthority => instruction::initialize_mint_close_authority(program_id, mint.key, first),
        ExtensionType::PermanentDelegate => instruction::initialize_permanent_delegate(program_id, mint.key, required),
        ExtensionType::Pausable => extension::pausable::instruction::initialize(program_id, mint.key, required),
        _ => unreachable!(),
    };
    Ok(invoke(&instruction?, std::slice::from_ref(mint))?)
}

pub struct NewMint<'a, 'info, E> {
    pub token_program: &'a AccountInfo<'info>,
    pub decimals: u8,
    pub authority: &'a Pubkey,
    pub freeze_authority: Option<&'a Pubkey>,
    pub extensions: E,
}

impl<'info, E: Extensions> Recipe<'info> for NewMint<'_, 'info, E> {
    #[inline(never)]
    fn create(&self, new: &NewAccount<'_, 'info>) -> Result<()> {
        new.allocate(self.extensions.mint_length()?, self.token_program.key)?;
        self.extensions.set_up(self.token_program.key, new.account)?;
        let mut data = [0; 67];
        data[..2].copy_from_slice(&[20, self.decimals]);
        data[2..34].copy_from_slice(self.authority.as_array());
        let mut length = 35;
        if let Some(key) = self.freeze_authority {
            data[34] = 1;
            data[35..].copy_from_slice(key.as_array());
            length = data.len();
        }
        call_program(program(self.token_program.key)?, &[call_account(new.account, true, false)], &data[..length], &[])
    }

    fn check(&self, new: &NewAccount<'_, 'info>) -> Result<()> {
        let mint = StateWithExtensions::<Mint>::unpack(&new.account.try_borrow_data()?)?.base;
        holds(mint.mint_authority.contains(self.authority), errors::ConstraintMintMintAuthority, new.name)?;
        let freeze_authority: COption<&Pubkey> = self.freeze_authority.into();
        holds(mint.freeze_authority.as_ref() == freeze_authority, errors::ConstraintMintFreezeAuthority, new.name)?;
        if mint.decimals != self.decimals {
            let error = errors::ConstraintMintDecimals.caused_by(new.name);
            return Err(error.comparing_numbers(mint.decimals as u64, self.decimals as u64));
        }
        same_keys(new.account.owner, self.token_program.key, errors::ConstraintMintTokenProgram, new.name)
    }
}

/// `extensions::` on a mint that exists. `place` is the extension, and which of its addresses to check.
pub fn mint_extension_key(
    mint: &AccountInfo,
    place: (ExtensionType, usize),
    expected: &Pubkey,
    missing: &'static Description,
    mismatch: &'static Description,
) -> Result<()> {
    let data = mint.try_borrow_data()?;
    let Ok(state) = StateWithExtensions::<Mint>::unpack(&data) else { return Err(missing.error()) };
    let Ok(bytes) = state.bytes_of_extension(place.0) else { return Err(missing.error()) };
    // All zeros stands for no address, so it can never be the expected one.
    spl_pod::optional_keys::OptionalNonZeroPubkey::try_from(Some(*expected))?;
    holds_unnamed(bytes[32 * place.1..].starts_with(expected.as_ref()), mismatch)
}
