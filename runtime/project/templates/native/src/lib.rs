use borsh::{BorshDeserialize, BorshSerialize};
use solana_program::{
    account_info::{next_account_info, AccountInfo},
    entrypoint,
    entrypoint::ProgramResult,
    msg,
    program_error::ProgramError,
    pubkey::Pubkey,
};

/// What a counter account holds.
#[derive(BorshSerialize, BorshDeserialize)]
pub struct Counter {
    pub count: u32,
}

entrypoint!(process_instruction);

/// Adds the instruction's one byte to the counter.
pub fn process_instruction(program_id: &Pubkey, accounts: &[AccountInfo], data: &[u8]) -> ProgramResult {
    let account = next_account_info(&mut accounts.iter())?;
    if account.owner != program_id {
        return Err(ProgramError::IncorrectProgramId);
    }
    let &[amount] = data else {
        return Err(ProgramError::InvalidInstructionData);
    };

    let mut counter = Counter::try_from_slice(&account.data.borrow())?;
    counter.count += u32::from(amount);
    counter.serialize(&mut &mut account.data.borrow_mut()[..])?;

    msg!("The count is now {}", counter.count);
    Ok(())
}
