use super::account::{read, read_unchecked, write_back};
use crate::error_code::descriptions as errors;
use crate::load::{is_closed, require_existing_with_owner, Load};
use crate::{AccountDeserialize, AccountSerialize, AccountsExit, Owner, Result};
use solana_program::account_info::AccountInfo;
use solana_program::pubkey::Pubkey;
use std::ops::{Deref, DerefMut};

/// An account that is read as an `Old` and must be given a `New` before the handler ends.
pub struct Migration<'info, Old: AccountDeserialize, New: AccountSerialize> {
    info: &'info AccountInfo<'info>,
    stage: Stage<Old, New>,
}

enum Stage<Old, New> {
    Before(Old),
    After(New),
}

impl<'info, Old: AccountDeserialize + Owner, New: AccountSerialize + Owner> Migration<'info, Old, New> {
    pub fn try_from(info: &'info AccountInfo<'info>) -> Result<Self> {
        require_existing_with_owner(info, &Old::owner())?;
        Ok(Self { info, stage: Stage::Before(read(info)?) })
    }

    pub fn try_from_unchecked(info: &'info AccountInfo<'info>) -> Result<Self> {
        require_existing_with_owner(info, &Old::owner())?;
        Ok(Self { info, stage: Stage::Before(read_unchecked(info)?) })
    }

    pub fn is_migrated(&self) -> bool {
        matches!(self.stage, Stage::After(_))
    }

    pub fn try_as_from(&self) -> Result<&Old> {
        match &self.stage {
            Stage::Before(old) => Ok(old),
            Stage::After(_) => Err(errors::AccountAlreadyMigrated.error()),
        }
    }

    pub fn try_as_from_mut(&mut self) -> Result<&mut Old> {
        match &mut self.stage {
            Stage::Before(old) => Ok(old),
            Stage::After(_) => Err(errors::AccountAlreadyMigrated.error()),
        }
    }

    /// Sets the new data. It is an error to do so twice.
    pub fn migrate(&mut self, new_data: New) -> Result<()> {
        self.try_as_from()?;
        self.stage = Stage::After(new_data);
        Ok(())
    }

    /// Sets the new data unless it is already set, and returns it.
    pub fn into_inner(&mut self, new_data: New) -> &New {
        self.into_inner_mut(new_data)
    }

    pub fn into_inner_mut(&mut self, new_data: New) -> &mut New {
        if !self.is_migrated() {
            self.stage = Stage::After(new_data);
        }
        match &mut self.stage {
            Stage::After(new) => new,
            Stage::Before(_) => unreachable!(),
        }
    }
}

impl<'info, Old: AccountDeserialize + Owner, New: AccountSerialize + Owner> Load<'info> for Migration<'info, Old, New> {
    fn load_account(info: &'info AccountInfo<'info>) -> Result<Self> {
        Self::try_from(info)
    }
}

impl<'info, Old: AccountDeserialize + Owner, New: AccountSerialize + Owner> AccountsExit<'info> for Migration<'info, Old, New> {
    fn exit(&self, program_id: &Pubkey) -> Result<()> {
        match &self.stage {
            _ if is_closed(self.info) => Ok(()),
            Stage::Before(_) => Err(errors::AccountNotMigrated.error()),
            Stage::After(new) => write_back(new, self.info, &New::owner(), program_id),
        }
    }
}

impl<Old: AccountDeserialize, New: AccountSerialize> Deref for Migration<'_, Old, New> {
    type Target = Old;

    fn deref(&self) -> &Old {
        match &self.stage {
            Stage::Before(old) => old,
            Stage::After(_) => panic!("Cannot deref to From: account is already migrated."),
        }
    }
}

impl<Old: AccountDeserialize, New: AccountSerialize> DerefMut for Migration<'_, Old, New> {
    fn deref_mut(&mut self) -> &mut Old {
        match &mut self.stage {
            Stage::Before(old) => old,
            Stage::After(_) => panic!("Cannot deref_mut to From: account is already migrated."),
        }
    }
}

account_type!(['info, Old: AccountDeserialize, New: AccountSerialize] Migration<'info, Old, New>);
