use anchor_lang::prelude::*;

declare_id!("11111111111111111111111111111111");

#[program]
pub mod voting {
    use super::*;

    /// Opens a poll with two to four choices.
    pub fn open_poll(ctx: Context<OpenPoll>, question: String, choices: Vec<String>) -> Result<()> {
        require!((2..=4).contains(&choices.len()), VotingError::WrongChoiceCount);
        let poll = &mut ctx.accounts.poll;
        poll.question = question;
        poll.choices = choices.into_iter().map(|label| Choice { label, votes: 0 }).collect();
        Ok(())
    }

    /// Counts one vote. A second from the same wallet fails, because its ballot already exists.
    pub fn vote(ctx: Context<Vote>, choice: u8) -> Result<()> {
        let poll = &mut ctx.accounts.poll;
        let chosen = poll.choices.get_mut(usize::from(choice)).ok_or(VotingError::NoSuchChoice)?;
        chosen.votes += 1;
        ctx.accounts.ballot.choice = choice;
        emit!(Voted { poll: poll.key(), voter: ctx.accounts.voter.key(), choice });
        Ok(())
    }
}

#[derive(Accounts)]
pub struct OpenPoll<'info> {
    #[account(init, payer = author, space = 8 + Poll::INIT_SPACE)]
    pub poll: Account<'info, Poll>,
    #[account(mut)]
    pub author: Signer<'info>,
    pub system_program: Program<'info, System>,
}

#[derive(Accounts)]
pub struct Vote<'info> {
    #[account(mut)]
    pub poll: Account<'info, Poll>,
    #[account(
        init,
        payer = voter,
        space = 8 + Ballot::INIT_SPACE,
        seeds = [b"ballot", poll.key().as_ref(), voter.key().as_ref()],
        bump,
    )]
    pub ballot: Account<'info, Ballot>,
    #[account(mut)]
    pub voter: Signer<'info>,
    pub system_program: Program<'info, System>,
}

#[account]
#[derive(InitSpace)]
pub struct Poll {
    #[max_len(120)]
    pub question: String,
    #[max_len(4)]
    pub choices: Vec<Choice>,
}

#[derive(AnchorSerialize, AnchorDeserialize, Clone, InitSpace)]
pub struct Choice {
    #[max_len(40)]
    pub label: String,
    pub votes: u32,
}

#[account]
#[derive(InitSpace)]
pub struct Ballot {
    pub choice: u8,
}

#[event]
pub struct Voted {
    pub poll: Pubkey,
    pub voter: Pubkey,
    pub choice: u8,
}

#[error_code]
pub enum VotingError {
    #[msg("A poll has two to four choices")]
    WrongChoiceCount,
    #[msg("The poll has no such choice")]
    NoSuchChoice,
}
