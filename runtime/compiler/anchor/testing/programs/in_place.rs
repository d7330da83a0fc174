use anchor_lang::prelude::*;

declare_id!("Large11111111111111111111111111111111111111");

#[program]
pub mod in_place {
    use super::*;

    pub fn start(ctx: Context<Start>) -> Result<()> {
        ctx.accounts.book.load_init()?.keeper = ctx.accounts.keeper.key();
        Ok(())
    }

    pub fn write(ctx: Context<Write>, index: u16, price: u64) -> Result<()> {
        ctx.accounts.book.load_mut()?.orders[index as usize].price = price;
        Ok(())
    }

    pub fn misuse(ctx: Context<Misuse>, again: bool) -> Result<()> {
        if again {
            ctx.accounts.book.load_init()?;
        }
        ctx.accounts.book.load_mut()?;
        Ok(())
    }
}

#[account(zero_copy)]
pub struct Book {
    pub keeper: Pubkey,
    pub orders: [Order; 1000],
}

#[zero_copy]
pub struct Order {
    pub price: u64,
    pub total: [u64; 2],
}

#[account(zero_copy(unsafe))]
pub struct Tight {
    pub flag: bool,
    pub amount: u64,
}

#[derive(Accounts)]
pub struct Start<'info> {
    #[account(zero)]
    pub book: AccountLoader<'info, Book>,
    pub keeper: Signer<'info>,
}

#[derive(Accounts)]
pub struct Write<'info> {
    #[account(mut, has_one = keeper)]
    pub book: AccountLoader<'info, Book>,
    pub keeper: Signer<'info>,
}

#[derive(Accounts)]
pub struct Misuse<'info> {
    pub book: AccountLoader<'info, Book>,
    pub tight: Option<AccountLoader<'info, Tight>>,
}
