use anchor_lang::prelude::*;

declare_id!("Creation11111111111111111111111111111111111");

#[program]
pub mod creation {
    use super::*;

    pub fn create(ctx: Context<Create>, value: u64) -> Result<()> {
        ctx.accounts.note.value = value;
        msg!("Changed data to: {}!", value);
        Ok(())
    }

    pub fn create_derived(ctx: Context<CreateDerived>, _title: String) -> Result<()> {
        ctx.accounts.note.value = ctx.bumps.note.into();
        Ok(())
    }

    pub fn create_if_needed(ctx: Context<CreateIfNeeded>) -> Result<()> {
        ctx.accounts.note.value += 1;
        Ok(())
    }

    pub fn create_for_another(_ctx: Context<CreateForAnother>) -> Result<()> {
        Ok(())
    }
}

#[account]
#[derive(InitSpace)]
pub struct Note {
    pub value: u64,
}

#[derive(Accounts)]
pub struct Create<'info> {
    #[account(init, payer = payer, space = 8 + Note::INIT_SPACE)]
    pub note: Account<'info, Note>,
    #[account(mut)]
    pub payer: Signer<'info>,
    pub system_program: Program<'info, System>,
}

#[derive(Accounts)]
#[instruction(title: String)]
pub struct CreateDerived<'info> {
    #[account(init, payer = payer, space = 16, seeds = [title.as_bytes(), payer.key.as_ref()], bump)]
    pub note: Box<Account<'info, Note>>,
    #[account(mut)]
    pub payer: Signer<'info>,
    pub system_program: Program<'info, System>,
}

#[derive(Accounts)]
pub struct CreateIfNeeded<'info> {
    #[account(init_if_needed, payer = payer, space = 16)]
    pub note: Account<'info, Note>,
    #[account(mut)]
    pub payer: Signer<'info>,
    pub system_program: Program<'info, System>,
}

#[derive(Accounts)]
pub struct CreateForAnother<'info> {
    /// CHECK: It is new.
    #[account(init_if_needed, payer = payer, space = 3, owner = other.key())]
    pub blank: Option<UncheckedAccount<'info>>,
    /// CHECK: Any program may be given the account.
    pub other: UncheckedAccount<'info>,
    #[account(mut)]
    pub payer: Signer<'info>,
    pub system_program: Program<'info, System>,
}
