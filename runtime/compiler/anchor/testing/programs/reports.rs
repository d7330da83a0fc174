use anchor_lang::prelude::*;

declare_id!("Reports111111111111111111111111111111111111");

const LIMIT: u8 = 9;

#[program]
pub mod reports {
    use super::*;

    pub fn fail(ctx: Context<Nothing>, how: u8) -> Result<()> {
        require!(how != 0, Trouble::Plain);
        require_neq!(how, 1);
        require_gte!(LIMIT, how, Trouble::TooLarge);
        match how {
            2 => require_keys_eq!(*ctx.program_id, System::id()),
            3 => return Err(Trouble::Silent.into()),
            4 => return Err(ProgramError::InsufficientFunds.into()),
            5 => return Err(Error::from(ProgramError::Custom(255)).with_account_name("vault")),
            6 => drop(u8::try_from(1000 + how as u32)?.to_string()),
            _ => {}
        }
        Ok(())
    }

    #[access_control(is_even(number))]
    pub fn halve(_ctx: Context<Nothing>, number: u16) -> Result<u16> {
        Ok(number / 2)
    }

    pub fn announce(ctx: Context<Announce>) -> Result<()> {
        emit!(Announced { round: 1 });
        emit_cpi!(Announced { round: 2 });
        Ok(())
    }
}

fn is_even(number: u16) -> Result<()> {
    require_eq!(number % 2, 0, Trouble::Plain);
    Ok(())
}

#[derive(Accounts)]
pub struct Nothing {}

#[event_cpi]
#[derive(Accounts)]
pub struct Announce {}

/// Something happened.
#[event]
pub struct Announced {
    pub round: u8,
}

#[error_code(offset = 7000)]
pub enum Trouble {
    #[msg("Plainly wrong")]
    Plain,
    Silent,
    #[msg("More than {LIMIT}")]
    TooLarge = 10,
}
