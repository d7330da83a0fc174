use anchor_lang::prelude::*;

declare_id!("11111111111111111111111111111111");

#[program]
pub mod high_score {
    use super::*;

    pub fn greet(_ctx: Context<Greet>) -> Result<()> {
        // Step 1: say hello.
        Ok(())
    }

    // Step 2: the start instruction.

    // Step 3: the submit instruction.

    // Step 4: the reset instruction.
}

#[derive(Accounts)]
pub struct Greet {}

// Step 2: the account.

// Step 3: the accounts and the error.
