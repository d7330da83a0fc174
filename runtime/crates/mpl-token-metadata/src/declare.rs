//! Declares the four types through which each instruction is used: addresses that make an `Instruction`, accounts for
//! a call, the call, and its builder.
//!
//! An account is `fixed`, `omitted` if absent, `replaced` by the program's address if absent, or `signing` as the
//! caller chooses. An argument is `needed`, `optional`, or has a `default`.

use solana_program::account_info::AccountInfo;
use solana_program::instruction::{AccountMeta, Instruction};
use solana_program::program_error::ProgramResult;
use solana_program::pubkey::Pubkey;

/// Whether an account is writable, and whether it signs.
pub(crate) type Access = (bool, bool);
pub(crate) const READ: Access = (false, false);
pub(crate) const WRITE: Access = (true, false);
pub(crate) const SIGN: Access = (false, true);
pub(crate) const PAY: Access = (true, true);

pub(crate) fn fixed(metas: &mut Vec<AccountMeta>, key: &Pubkey, (is_writable, is_signer): Access) {
    metas.push(AccountMeta { pubkey: *key, is_signer, is_writable });
}

pub(crate) fn omitted(metas: &mut Vec<AccountMeta>, key: &Option<Pubkey>, access: Access) {
    if let Some(key) = key {
        fixed(metas, key, access);
    }
}

pub(crate) fn replaced(metas: &mut Vec<AccountMeta>, key: &Option<Pubkey>, access: Access) {
    match key {
        Some(key) => fixed(metas, key, access),
        None => fixed(metas, &crate::ID, READ),
    }
}

pub(crate) fn signing(metas: &mut Vec<AccountMeta>, (key, is_signer): &(Pubkey, bool), access: Access) {
    fixed(metas, key, (access.0, *is_signer));
}

pub(crate) fn encode<T: borsh::BorshSerialize>(tag: &[u8], arguments: &T) -> Vec<u8> {
    let mut data = tag.to_vec();
    match arguments.serialize(&mut data) {
        Ok(()) => data,
        Err(_) => unreachable!(),
    }
}

/// An account after the instruction's own, with whether it signs and whether it is writable.
pub(crate) type Remaining<'a, 'b> = (&'b AccountInfo<'a>, bool, bool);

pub(crate) fn send<'a>(
    mut instruction: Instruction,
    accounts: &[Option<&AccountInfo<'a>>],
    remaining: &[Remaining<'a, '_>],
    signers: &[&[&[u8]]],
) -> ProgramResult {
    let mut infos: Vec<AccountInfo<'a>> = accounts.iter().filter_map(|account| account.cloned()).collect();
    for &(account, is_signer, is_writable) in remaining {
        instruction.accounts.push(AccountMeta { pubkey: *account.key, is_signer, is_writable });
        infos.push(account.clone());
    }
    solana_program::program::invoke_signed(&instruction, &infos, signers)
}

/// What differs between the kinds of account and of argument.
macro_rules! by_kind {
    (type fixed $type:ty) => { $type };
    (type needed $type:ty) => { $type };
    (type default $type:ty) => { $type };
    (type signing $type:ty) => { ($type, bool) };
    (type $optional:ident $type:ty) => { Option<$type> };

    (key fixed $account:expr) => { *$account.key };
    (key signing $account:expr) => { (*$account.0.key, $account.1) };
    (key $optional:ident $account:expr) => { $account.map(|account| *account.key) };

    (info fixed $account:expr) => { Some($account) };
    (info signing $account:expr) => { Some($account.0) };
    (info $optional:ident $account:expr) => { $account };

    (setter signing $name:ident $type:ty) => {
        pub fn $name(&mut self, account: $type, as_signer: bool) -> &mut Self {
            self.$name = Some((account, as_signer));
            self
        }
    };
    (setter optional $name:ident $type:ty) => {
        pub fn $name(&mut self, value: $type) -> &mut Self {
            self.$name = Some(Some(value));
            self
        }
    };
    (setter $kind:ident $name:ident $type:ty) => {
        pub fn $name(&mut self, value: by_kind!(type $kind $type)) -> &mut Self {
            self.$name = Some(value);
            self
        }
    };

    (value default $name:ident $set:expr, $default:expr) => { $set.unwrap_or($default) };
    (value omitted $name:ident $set:expr) => { $set.flatten() };
    (value replaced $name:ident $set:expr) => { $set.flatten() };
    (value optional $name:ident $set:expr) => { $set.flatten() };
    (value $kind:ident $name:ident $set:expr) => { $set.expect(concat!(stringify!($name), " is not set")) };
}
pub(crate) use by_kind;

macro_rules! instruction {
    (
        $tag:tt $name:ident $accounts:ident $cpi:ident $builder:ident { $($field:ident $kind:ident $access:ident),* }
        $($arguments:ident($args:ident) { $($argument:ident: $how:ident $type:ty $(= $default:expr)?),* })?
    ) => {
        $(
            #[derive(Debug, Clone, PartialEq, Eq, borsh::BorshSerialize, borsh::BorshDeserialize)]
            pub struct $arguments {
                $(pub $argument: by_kind!(type $how $type),)*
            }
        )?

        pub struct $name {
            $(pub $field: by_kind!(type $kind Pubkey),)*
        }

        impl $name {
            pub fn instruction(&self $(, $args: $arguments)?) -> Instruction {
                let mut accounts = Vec::with_capacity(16);
                $($kind(&mut accounts, &self.$field, $access);)*
                Instruction { program_id: crate::ID, accounts, data: encode(&$tag, &($($args)?)) }
            }

            pub fn instruction_with_remaining_accounts(&self, $($args: $arguments,)? remaining: &[AccountMeta]) -> Instruction {
                let mut instruction = self.instruction($($args)?);
                instruction.accounts.extend_from_slice(remaining);
                instruction
            }
        }

        pub struct $accounts<'a, 'b> {
            $(pub $field: by_kind!(type $kind &'b AccountInfo<'a>),)*
        }

        pub struct $cpi<'a, 'b> {
            pub __program: &'b AccountInfo<'a>,
            $(pub $field: by_kind!(type $kind &'b AccountInfo<'a>),)*
            $(pub $args: $arguments,)?
        }

        impl<'a, 'b> $cpi<'a, 'b> {
            pub fn new(program: &'b AccountInfo<'a>, accounts: $accounts<'a, 'b> $(, $args: $arguments)?) -> Self {
                Self { __program: program, $($field: accounts.$field,)* $($args)? }
            }

            pub fn invoke(&self) -> ProgramResult {
                self.invoke_signed(&[])
            }

            pub fn invoke_signed(&self, signers: &[&[&[u8]]]) -> ProgramResult {
                self.invoke_signed_with_remaining_accounts(signers, &[])
            }

            #[inline(never)]
            pub fn invoke_signed_with_remaining_accounts(&self, signers: &[&[&[u8]]], remaining: &[Remaining<'a, 'b>]) -> ProgramResult {
                let instruction = $name { $($field: by_kind!(key $kind self.$field)),* }.instruction($(self.$args.clone())?);
                send(instruction, &[Some(self.__program), $(by_kind!(info $kind self.$field)),*], remaining, signers)
            }
        }

        pub struct $builder<'a, 'b> {
            program: &'b AccountInfo<'a>,
            $($field: Option<by_kind!(type $kind &'b AccountInfo<'a>)>,)*
            $($($argument: Option<by_kind!(type $how $type)>,)*)?
        }

        impl<'a, 'b> $builder<'a, 'b> {
            pub fn new(program: &'b AccountInfo<'a>) -> Self {
                Self { program, $($field: None,)* $($($argument: None,)*)? }
            }

            $(by_kind!(setter $kind $field &'b AccountInfo<'a>);)*
            $($(by_kind!(setter $how $argument $type);)*)?

            pub fn invoke(&self) -> ProgramResult {
                self.invoke_signed(&[])
            }

            #[inline(never)]
            pub fn invoke_signed(&self, signers: &[&[&[u8]]]) -> ProgramResult {
                let call = $cpi {
                    __program: self.program,
                    $($field: by_kind!(value $kind $field self.$field),)*
                    $($args: $arguments { $($argument: by_kind!(value $how $argument self.$argument.clone() $(, $default)?)),* })?
                };
                call.invoke_signed(signers)
            }
        }
    };
}
pub(crate) use instruction;
