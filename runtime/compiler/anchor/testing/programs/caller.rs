use anchor_lang::prelude::*;
use anchor_lang::system_program::{transfer, Transfer};

declare_id!("Sender1111111111111111111111111111111111111");
declare_program!(account_types);
declare_program!(reports);

#[program]
pub mod caller {
    use super::*;

    pub fn relay(ctx: Context<Relay>) -> Result<()> {
        let counter = account_types::cpi::accounts::Count { counter: ctx.accounts.counter.to_account_info() };
        account_types::cpi::count(CpiContext::new(ctx.accounts.counting.key(), counter))?;
        ctx.accounts.counter.reload()?;
        let context = CpiContext::new(ctx.accounts.halving.key(), reports::cpi::accounts::Halve {});
        let half = reports::cpi::halve(context, ctx.accounts.counter.count as u16)?.get();
        msg!("half is {}", half);
        Ok(())
    }

    pub fn pay(ctx: Context<Pay>, while_borrowed: bool) -> Result<()> {
        let Pay { vault, to, system_program } = ctx.accounts;
        let _borrow = if while_borrowed { Some(to.try_borrow_lamports()?) } else { None };
        let accounts = Transfer { from: vault.to_account_info(), to: to.to_account_info() };
        transfer(
            CpiContext::new(system_program.key(), accounts).with_signer(&[&[b"vault", &[ctx.bumps.vault]]]),
            1_000_000,
        )
    }
}

#[derive(Accounts)]
pub struct Relay<'info> {
    #[account(mut)]
    pub counter: Account<'info, account_types::accounts::Counter>,
    pub counting: Program<'info, account_types::program::AccountTypes>,
    pub halving: Program<'info, reports::program::Reports>,
}

#[derive(Accounts)]
pub struct Pay<'info> {
    #[account(mut, seeds = [b"vault"], bump)]
    pub vault: SystemAccount<'info>,
    #[account(mut)]
    pub to: SystemAccount<'info>,
    pub system_program: Program<'info, System>,
}
