use anchor_lang::prelude::*;

declare_id!("11111111111111111111111111111111");

#[program]
pub mod profiles {
    use super::*;

    pub fn ping(_ctx: Context<Ping>) -> Result<()> {
        Ok(())
    }

    // Step 2: the create instruction.

    // Step 3: the rename instruction.

    // Step 4: the delete instruction.
}

#[derive(Accounts)]
pub struct Ping {}

// Step 2: the profile.

// Step 3: the accounts.

// Step 4: the accounts.
