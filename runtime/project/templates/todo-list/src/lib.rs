use anchor_lang::prelude::*;

declare_id!("11111111111111111111111111111111");

const MAX_TEXT_BYTES: usize = 120;

#[program]
pub mod todo_list {
    use super::*;

    /// Stores a task at the address derived from its owner and its id.
    pub fn add(ctx: Context<Add>, id: u32, text: String) -> Result<()> {
        require!(text.len() <= MAX_TEXT_BYTES, TodoError::TextTooLong);
        ctx.accounts.task.set_inner(Task { owner: ctx.accounts.owner.key(), id, is_done: false, text });
        Ok(())
    }

    /// Marks a task as done, or as not done after all.
    pub fn toggle(ctx: Context<Toggle>) -> Result<()> {
        let task = &mut ctx.accounts.task;
        task.is_done = !task.is_done;
        Ok(())
    }

    /// Closes a task's account, which gives its rent back to the owner.
    pub fn remove(_ctx: Context<Remove>) -> Result<()> {
        Ok(())
    }
}

#[derive(Accounts)]
#[instruction(id: u32)]
pub struct Add<'info> {
    #[account(
        init,
        payer = owner,
        space = 8 + Task::INIT_SPACE,
        seeds = [b"task", owner.key().as_ref(), id.to_le_bytes().as_ref()],
        bump,
    )]
    pub task: Account<'info, Task>,
    #[account(mut)]
    pub owner: Signer<'info>,
    pub system_program: Program<'info, System>,
}

#[derive(Accounts)]
pub struct Toggle<'info> {
    #[account(mut, has_one = owner)]
    pub task: Account<'info, Task>,
    pub owner: Signer<'info>,
}

#[derive(Accounts)]
pub struct Remove<'info> {
    #[account(mut, has_one = owner, close = owner)]
    pub task: Account<'info, Task>,
    #[account(mut)]
    pub owner: Signer<'info>,
}

#[account]
#[derive(InitSpace)]
pub struct Task {
    pub owner: Pubkey,
    pub id: u32,
    pub is_done: bool,
    #[max_len(MAX_TEXT_BYTES)]
    pub text: String,
}

#[error_code]
pub enum TodoError {
    #[msg("A task's text can have at most 120 bytes")]
    TextTooLong,
}
