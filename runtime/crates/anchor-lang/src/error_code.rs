//! Anchor's own errors. Clients match on their numbers, names and messages.

use crate::report::{raise, Error, ErrorEnum};
use std::fmt;

/// One error. The library raises these rather than `ErrorCode`, so a program holds only the messages it can reach.
pub struct Description {
    number: u32,
    name: &'static str,
    message: &'static str,
}

impl Description {
    #[cold]
    #[inline(never)]
    pub fn error(&self) -> Error {
        Error::anchor(self.name, self.message, self.number)
    }

    #[cold]
    #[inline(never)]
    pub fn caused_by(&self, account_name: &'static str) -> Error {
        self.error().caused_by(account_name)
    }
}

impl ErrorEnum for &Description {
    fn number(self) -> u32 {
        self.number
    }

    fn variant_name(self) -> &'static str {
        self.name
    }

    fn message(self) -> &'static str {
        self.message
    }
}

impl ErrorCode {
    pub fn name(&self) -> String {
        self.variant_name().into()
    }
}

impl ErrorEnum for ErrorCode {
    fn number(self) -> u32 {
        self as u32
    }

    fn variant_name(self) -> &'static str {
        self.description().name
    }

    fn message(self) -> &'static str {
        self.description().message
    }
}

impl From<ErrorCode> for u32 {
    fn from(code: ErrorCode) -> u32 {
        code as u32
    }
}

impl From<ErrorCode> for Error {
    fn from(code: ErrorCode) -> Error {
        raise(code)
    }
}

impl fmt::Display for ErrorCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

const fn since_0_31(message: &'static str, before: &'static str) -> &'static str {
    if cfg!(anchor_v0_31) {
        message
    } else {
        before
    }
}

macro_rules! error_codes {
    ($($number:literal $name:ident $message:expr,)*) => {
        /// The errors that Anchor itself raises.
        #[derive(Debug, Clone, Copy)]
        #[repr(u32)]
        pub enum ErrorCode {
            $($name = $number,)*
        }

        impl ErrorCode {
            #[inline(never)]
            fn description(self) -> &'static Description {
                match self {
                    $(Self::$name => descriptions::$name,)*
                }
            }
        }

        #[allow(non_upper_case_globals)]
        pub mod descriptions {
            use super::{since_0_31, Description};

            $(pub const $name: &Description = &Description { number: $number, name: stringify!($name), message: $message };)*
        }
    };
}

error_codes! {
    100 InstructionMissing since_0_31("Instruction discriminator not provided", "8 byte instruction identifier not provided"),
    101 InstructionFallbackNotFound "Fallback functions are not supported",
    102 InstructionDidNotDeserialize "The program could not deserialize the given instruction",
    103 InstructionDidNotSerialize "The program could not serialize the given instruction",
    1000 IdlInstructionStub "The program was compiled without idl instructions",
    1500 EventInstructionStub "The program was compiled without `event-cpi` feature",
    2000 ConstraintMut "A mut constraint was violated",
    2001 ConstraintHasOne "A has one constraint was violated",
    2002 ConstraintSigner "A signer constraint was violated",
    2003 ConstraintRaw "A raw constraint was violated",
    2004 ConstraintOwner "An owner constraint was violated",
    2005 ConstraintRentExempt "A rent exemption constraint was violated",
    2006 ConstraintSeeds "A seeds constraint was violated",
    2007 ConstraintExecutable "An executable constraint was violated",
    2008 ConstraintState "Deprecated Error, feel free to replace with something else",
    2009 ConstraintAssociated "An associated constraint was violated",
    2010 ConstraintAssociatedInit "An associated init constraint was violated",
    2011 ConstraintClose "A close constraint was violated",
    2012 ConstraintAddress "An address constraint was violated",
    2013 ConstraintZero "Expected zero account discriminant",
    2014 ConstraintTokenMint "A token mint constraint was violated",
    2015 ConstraintTokenOwner "A token owner constraint was violated",
    2016 ConstraintMintMintAuthority "A mint mint authority constraint was violated",
    2017 ConstraintMintFreezeAuthority "A mint freeze authority constraint was violated",
    2018 ConstraintMintDecimals "A mint decimals constraint was violated",
    2019 ConstraintSpace "A space constraint was violated",
    2020 ConstraintAccountIsNone "A required account for the constraint is None",
    2021 ConstraintTokenTokenProgram "A token account token program constraint was violated",
    2022 ConstraintMintTokenProgram "A mint token program constraint was violated",
    2023 ConstraintAssociatedTokenTokenProgram "An associated token account token program constraint was violated",
    2024 ConstraintMintGroupPointerExtension "A group pointer extension constraint was violated",
    2025 ConstraintMintGroupPointerExtensionAuthority "A group pointer extension authority constraint was violated",
    2026 ConstraintMintGroupPointerExtensionGroupAddress "A group pointer extension group address constraint was violated",
    2027 ConstraintMintGroupMemberPointerExtension "A group member pointer extension constraint was violated",
    2028 ConstraintMintGroupMemberPointerExtensionAuthority "A group member pointer extension authority constraint was violated",
    2029 ConstraintMintGroupMemberPointerExtensionMemberAddress "A group member pointer extension group address constraint was violated",
    2030 ConstraintMintMetadataPointerExtension "A metadata pointer extension constraint was violated",
    2031 ConstraintMintMetadataPointerExtensionAuthority "A metadata pointer extension authority constraint was violated",
    2032 ConstraintMintMetadataPointerExtensionMetadataAddress "A metadata pointer extension metadata address constraint was violated",
    2033 ConstraintMintCloseAuthorityExtension "A close authority constraint was violated",
    2034 ConstraintMintCloseAuthorityExtensionAuthority "A close authority extension authority constraint was violated",
    2035 ConstraintMintPermanentDelegateExtension "A permanent delegate extension constraint was violated",
    2036 ConstraintMintPermanentDelegateExtensionDelegate "A permanent delegate extension delegate constraint was violated",
    2037 ConstraintMintTransferHookExtension "A transfer hook extension constraint was violated",
    2038 ConstraintMintTransferHookExtensionAuthority "A transfer hook extension authority constraint was violated",
    2039 ConstraintMintTransferHookExtensionProgramId "A transfer hook extension transfer hook program id constraint was violated",
    2040 ConstraintDuplicateMutableAccount "A duplicate mutable account constraint was violated",
    2041 AccountAlreadyMigrated "Account is already migrated",
    2042 AccountNotMigrated "Account must be migrated before exiting",
    2043 ConstraintMintPausableExtension "A pausable extension constraint was violated",
    2044 ConstraintMintPausableAuthority "A pausable extension authority constraint was violated",
    2500 RequireViolated "A require expression was violated",
    2501 RequireEqViolated "A require_eq expression was violated",
    2502 RequireKeysEqViolated "A require_keys_eq expression was violated",
    2503 RequireNeqViolated "A require_neq expression was violated",
    2504 RequireKeysNeqViolated "A require_keys_neq expression was violated",
    2505 RequireGtViolated "A require_gt expression was violated",
    2506 RequireGteViolated "A require_gte expression was violated",
    3000 AccountDiscriminatorAlreadySet "The account discriminator was already set on this account",
    3001 AccountDiscriminatorNotFound since_0_31("No discriminator was found on the account", "No 8 byte discriminator was found on the account"),
    3002 AccountDiscriminatorMismatch since_0_31("Account discriminator did not match what was expected", "8 byte discriminator did not match what was expected"),
    3003 AccountDidNotDeserialize "Failed to deserialize the account",
    3004 AccountDidNotSerialize "Failed to serialize the account",
    3005 AccountNotEnoughKeys "Not enough account keys given to the instruction",
    3006 AccountNotMutable "The given account is not mutable",
    3007 AccountOwnedByWrongProgram "The given account is owned by a different program than expected",
    3008 InvalidProgramId "Program ID was not as expected",
    3009 InvalidProgramExecutable "Program account is not executable",
    3010 AccountNotSigner "The given account did not sign",
    3011 AccountNotSystemOwned "The given account is not owned by the system program",
    3012 AccountNotInitialized "The program expected this account to be already initialized",
    3013 AccountNotProgramData "The given account is not a program data account",
    3014 AccountNotAssociatedTokenAccount "The given account is not the associated token account",
    3015 AccountSysvarMismatch "The given public key does not match the required sysvar",
    3016 AccountReallocExceedsLimit "The account reallocation exceeds the MAX_PERMITTED_DATA_INCREASE limit",
    3017 AccountDuplicateReallocs "The account was duplicated for more than one reallocation",
    4100 DeclaredProgramIdMismatch "The declared program id does not match the actual program id",
    4101 TryingToInitPayerAsProgramAccount "You cannot/should not initialize the payer account as a program account",
    4102 InvalidNumericConversion "Error during numeric conversion",
    5000 Deprecated "The API being used is deprecated and should no longer be used",
}
