use anchor_lang::prelude::*;

declare_id!("Constraints11111111111111111111111111111111");

const TREASURY: Pubkey = pubkey!("Treasury11111111111111111111111111111111111");
const VAULT_SEED: &str = "vault";

#[program]
pub mod constraints {
    use super::*;

    pub fn flags(_ctx: Context<Flags>) -> Result<()> {
        Ok(())
    }

    pub fn relations(_ctx: Context<Relations>, _least: u64) -> Result<()> {
        Ok(())
    }

    pub fn own_errors(_ctx: Context<OwnErrors>) -> Result<()> {
        Ok(())
    }

    pub fn derived(ctx: Context<Derived>, _index: u8) -> Result<()> {
        msg!("{}", ctx.bumps.found);
        Ok(())
    }

    pub fn close(_ctx: Context<Close>) -> Result<()> {
        Ok(())
    }

    pub fn fill(ctx: Context<Fill>) -> Result<()> {
        ctx.accounts.first.amount = 7;
        Ok(())
    }

    pub fn resize(_ctx: Context<Resize>, _space: u16) -> Result<()> {
        Ok(())
    }
}

#[account]
pub struct Vault {
    pub keeper: Pubkey,
    pub amount: u64,
    pub bump: u8,
}

#[error_code]
pub enum VaultError {
    #[msg("That is not the keeper")]
    NotKeeper,
    Empty,
}

#[derive(Accounts)]
pub struct Flags<'info> {
    /// CHECK: Only its flags are read.
    #[account(mut, signer)]
    pub user: UncheckedAccount<'info>,
    /// CHECK: Only its flags are read.
    #[account(executable)]
    pub code: UncheckedAccount<'info>,
    /// CHECK: Only its balance is read.
    #[account(owner = System::id(), rent_exempt = enforce)]
    pub wallet: UncheckedAccount<'info>,
    /// CHECK: Only its address is read.
    #[account(address = TREASURY)]
    pub treasury: UncheckedAccount<'info>,
}

#[derive(Accounts)]
#[instruction(least: u64)]
pub struct Relations<'info> {
    #[account(has_one = keeper, constraint = vault.amount >= least)]
    pub vault: Account<'info, Vault>,
    pub keeper: Option<Signer<'info>>,
}

#[derive(Accounts)]
pub struct OwnErrors<'info> {
    #[account(has_one = keeper @ VaultError::NotKeeper, constraint = vault.amount > 0 @ VaultError::Empty)]
    pub vault: Account<'info, Vault>,
    pub keeper: Signer<'info>,
}

#[derive(Accounts)]
#[instruction(index: u8)]
pub struct Derived<'info> {
    pub user: Signer<'info>,
    #[account(seeds = [b"found", user.key().as_ref(), &index.to_le_bytes()], bump)]
    pub found: SystemAccount<'info>,
    #[account(seeds = [VAULT_SEED.as_bytes(), vault.keeper.as_ref()], bump = vault.bump)]
    pub vault: Account<'info, Vault>,
    #[account(seeds = [b"foreign"], bump, seeds::program = TREASURY)]
    pub foreign: SystemAccount<'info>,
}

#[derive(Accounts)]
pub struct Close<'info> {
    #[account(mut, close = heir)]
    pub vault: Account<'info, Vault>,
    /// CHECK: It only receives lamports.
    #[account(mut)]
    pub heir: UncheckedAccount<'info>,
}

#[derive(Accounts)]
pub struct Fill<'info> {
    #[account(zero)]
    pub first: Account<'info, Vault>,
    #[account(zero, dup)]
    pub second: Option<Account<'info, Vault>>,
}

#[derive(Accounts)]
#[instruction(space: u16)]
pub struct Resize<'info> {
    #[account(mut, realloc = space as usize, realloc::payer = payer, realloc::zero = true)]
    pub first: Account<'info, Vault>,
    #[account(mut, dup, realloc = space as usize + 1, realloc::payer = payer, realloc::zero = true)]
    pub second: Option<Account<'info, Vault>>,
    #[account(mut)]
    pub payer: Signer<'info>,
    pub system_program: Program<'info, System>,
}
