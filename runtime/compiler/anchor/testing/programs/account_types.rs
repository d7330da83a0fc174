use anchor_lang::prelude::*;

declare_id!("Types11111111111111111111111111111111111111");

/// Takes one account of each type.
#[program]
pub mod account_types {
    use super::*;

    pub fn signer(_ctx: Context<OneSigner>) -> Result<()> {
        Ok(())
    }

    pub fn wallet(_ctx: Context<OneWallet>) -> Result<()> {
        Ok(())
    }

    pub fn programs(ctx: Context<Programs>) -> Result<()> {
        msg!("{:?}", ctx.accounts.this.programdata_address()?.is_some());
        Ok(())
    }

    pub fn clock(ctx: Context<OneClock>) -> Result<()> {
        msg!("{}", *ctx.accounts.clock == Clock::get()?);
        Ok(())
    }

    /// Adds one to the count.
    pub fn count(ctx: Context<Count>) -> Result<()> {
        ctx.accounts.counter.count += 1;
        Ok(())
    }

    pub fn count_each(ctx: Context<CountEach>) -> Result<()> {
        ctx.accounts.inner.counter.count += 1;
        ctx.accounts.second.count += 1;
        if let Some(third) = &mut ctx.accounts.third {
            third.count += 1;
        }
        Ok(())
    }

    pub fn count_twice(ctx: Context<CountTwice>) -> Result<()> {
        ctx.accounts.first.count += 1;
        ctx.accounts.second.count += 10;
        Ok(())
    }

    pub fn upgrade(ctx: Context<Upgrade>) -> Result<()> {
        let count = ctx.accounts.counter.count;
        ctx.accounts.counter.migrate(Doubled { twice: 2 * count })
    }

    pub fn forget_upgrade(_ctx: Context<Upgrade>) -> Result<()> {
        Ok(())
    }
}

#[account]
pub struct Counter {
    pub count: u64,
}

#[account]
pub struct Doubled {
    pub twice: u64,
}

#[derive(Accounts)]
pub struct OneSigner<'info> {
    /// Anyone at all.
    pub user: Signer<'info>,
}

#[derive(Accounts)]
pub struct OneWallet<'info> {
    pub wallet: SystemAccount<'info>,
}

#[derive(Accounts)]
pub struct Programs<'info> {
    pub this: Program<'info, crate::program::AccountTypes>,
    pub any: Program<'info>,
}

#[derive(Accounts)]
pub struct OneClock<'info> {
    pub clock: Sysvar<'info, Clock>,
}

#[derive(Accounts)]
pub struct Count<'info> {
    #[account(mut)]
    pub counter: Account<'info, Counter>,
}

#[derive(Accounts)]
pub struct CountEach<'info> {
    pub inner: Count<'info>,
    #[account(mut)]
    pub second: Box<Account<'info, Counter>>,
    #[account(mut)]
    pub third: Option<Account<'info, Counter>>,
}

#[derive(Accounts)]
pub struct CountTwice<'info> {
    #[account(mut)]
    pub first: Account<'info, Counter>,
    #[account(mut, dup)]
    pub second: Account<'info, Counter>,
}

#[derive(Accounts)]
pub struct Upgrade<'info> {
    #[account(mut)]
    pub counter: Migration<'info, Counter, Doubled>,
    pub example: Option<Account<'info, Doubled>>,
}
