use anchor_lang::prelude::*;
use spl_discriminator::SplDiscriminate;
use spl_transfer_hook_interface::instruction::ExecuteInstruction;

declare_id!("Choices111111111111111111111111111111111111");

#[program]
pub mod discriminators {
    use super::*;

    #[instruction(discriminator = 1)]
    pub fn short(ctx: Context<Short>, value: u8) -> Result<()> {
        ctx.accounts.tiny.value = value;
        emit!(Changed {});
        Ok(())
    }

    #[instruction(discriminator = ExecuteInstruction::SPL_DISCRIMINATOR_SLICE)]
    pub fn on_transfer(_ctx: Context<Nothing>, amount: u64) -> Result<()> {
        msg!("{}", amount);
        Ok(())
    }

    pub fn usual_name_v2(_ctx: Context<Nothing>) -> Result<()> {
        Ok(())
    }

    pub fn fallback<'info>(_program_id: &Pubkey, _accounts: &'info [AccountInfo<'info>], data: &[u8]) -> Result<()> {
        msg!("unmatched {:?}", data);
        Ok(())
    }
}

#[account(discriminator = [4, 2])]
pub struct Tiny {
    pub value: u8,
}

#[event(discriminator = b"hi")]
pub struct Changed {}

#[derive(Accounts)]
pub struct Short<'info> {
    #[account(mut)]
    pub tiny: Account<'info, Tiny>,
}

#[derive(Accounts)]
pub struct Nothing {}
