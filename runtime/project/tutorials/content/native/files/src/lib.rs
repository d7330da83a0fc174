use solana_program::{account_info::AccountInfo, entrypoint, entrypoint::ProgramResult, msg, pubkey::Pubkey};

// Step 2: the instructions.

entrypoint!(process);

fn process(program_id: &Pubkey, accounts: &[AccountInfo], data: &[u8]) -> ProgramResult {
    // Step 1: log what arrives.
    // Step 2: dispatch.
    Ok(())
}

// Step 3: the state.
