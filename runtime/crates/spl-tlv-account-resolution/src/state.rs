use crate::account::ExtraAccountMeta;
use crate::error::AccountResolutionError;
use solana_program::account_info::AccountInfo;
use solana_program::instruction::{AccountMeta, Instruction};
use solana_program::program_error::ProgramError;
use solana_program::pubkey::Pubkey;
use spl_discriminator::SplDiscriminate;
use spl_pod::slice::PodSlice;
use spl_type_length_value::state::{TlvState, TlvStateBorrowed, TlvStateMut};

type Result<T> = std::result::Result<T, ProgramError>;
type List<'data> = PodSlice<'data, ExtraAccountMeta>;

/// Functions over an account that holds one list for each kind of instruction `T`.
pub struct ExtraAccountMetaList;

impl ExtraAccountMetaList {
    /// The account size for one list of `count` accounts.
    pub fn size_of(count: usize) -> Result<usize> {
        Ok(TlvStateBorrowed::get_base_len().saturating_add(List::size_of(count)?))
    }

    pub fn init<T: SplDiscriminate>(data: &mut [u8], metas: &[ExtraAccountMeta]) -> Result<()> {
        write_list(TlvStateMut::unpack(data)?.alloc::<T>(List::size_of(metas.len())?, false)?.0, metas);
        Ok(())
    }

    pub fn update<T: SplDiscriminate>(data: &mut [u8], metas: &[ExtraAccountMeta]) -> Result<()> {
        write_list(TlvStateMut::unpack(data)?.realloc_first::<T>(List::size_of(metas.len())?)?, metas);
        Ok(())
    }

    pub fn unpack_with_tlv_state<'a, T: SplDiscriminate>(state: &'a TlvStateBorrowed) -> Result<List<'a>> {
        List::unpack(state.get_first_bytes::<T>()?)
    }

    /// Checks that `accounts` end with the listed ones.
    pub fn check_account_infos<T: SplDiscriminate>(
        accounts: &[AccountInfo],
        instruction_data: &[u8],
        program_id: &Pubkey,
        data: &[u8],
    ) -> Result<()> {
        let state = TlvStateBorrowed::unpack(data)?;
        let list = Self::unpack_with_tlv_state::<T>(&state)?;
        let first = accounts.len().checked_sub(list.len()).ok_or(AccountResolutionError::NotEnoughAccounts)?;
        for (listed, given) in list.iter().zip(&accounts[first..]) {
            let meta = resolve(listed, instruction_data, program_id, accounts)?;
            if meta != (AccountMeta { pubkey: *given.key, is_signer: given.is_signer, is_writable: given.is_writable }) {
                return Err(AccountResolutionError::IncorrectAccount.into());
            }
        }
        Ok(())
    }

    /// Adds the listed accounts, taken from `available`, to a call. None signs, or gains the right to be written.
    pub fn add_to_cpi_instruction<'a, T: SplDiscriminate>(
        instruction: &mut Instruction,
        accounts: &mut Vec<AccountInfo<'a>>,
        data: &[u8],
        available: &[AccountInfo<'a>],
    ) -> Result<()> {
        let state = TlvStateBorrowed::unpack(data)?;
        for listed in Self::unpack_with_tlv_state::<T>(&state)?.iter() {
            let AccountMeta { pubkey, is_writable, .. } = resolve(listed, &instruction.data, &instruction.program_id, accounts)?;
            let earlier: Vec<&AccountMeta> = instruction.accounts.iter().filter(|meta| meta.pubkey == pubkey).collect();
            let is_writable = is_writable && (earlier.is_empty() || earlier.iter().any(|meta| meta.is_writable));
            let account = available.iter().find(|account| *account.key == pubkey);
            accounts.push(account.ok_or(AccountResolutionError::IncorrectAccount)?.clone());
            instruction.accounts.push(AccountMeta { pubkey, is_signer: false, is_writable });
        }
        Ok(())
    }
}

fn write_list(target: &mut [u8], metas: &[ExtraAccountMeta]) {
    target[..4].copy_from_slice(&(metas.len() as u32).to_le_bytes());
    target[4..].copy_from_slice(bytemuck::cast_slice(metas));
}

fn resolve(listed: &ExtraAccountMeta, instruction_data: &[u8], program_id: &Pubkey, accounts: &[AccountInfo]) -> Result<AccountMeta> {
    let mut borrows = Vec::with_capacity(accounts.len());
    for account in accounts {
        borrows.push(account.try_borrow_data()?);
    }
    listed.resolve(instruction_data, program_id, |index| Some((accounts.get(index)?.key, Some(&borrows[index][..]))))
}
