//! Account data as a run of entries: an eight-byte type, a four-byte length, then the value.

pub mod error {
    solana_program::__custom_errors!(TlvError = 1_202_666_432: TypeNotFound TypeAlreadyExists);
}

pub mod variable_len_pack {
    use solana_program::program_error::ProgramError;

    pub trait VariableLenPack {
        fn pack_into_slice(&self, target: &mut [u8]) -> Result<(), ProgramError>;

        fn unpack_from_slice(source: &[u8]) -> Result<Self, ProgramError>
        where
            Self: Sized;

        fn get_packed_len(&self) -> Result<usize, ProgramError>;
    }
}

pub mod state;
