//! Collections of mints, as Token-2022 stores them.

pub mod state {
    use solana_program::pubkey::Pubkey;
    use spl_pod::optional_keys::OptionalNonZeroPubkey;
    use spl_pod::primitives::PodU64;

    spl_pod::__pod_structs! {
        TokenGroup { update_authority: OptionalNonZeroPubkey, mint: Pubkey, size: PodU64, max_size: PodU64 }
        TokenGroupMember { mint: Pubkey, group: Pubkey, member_number: PodU64 }
    }
}

pub mod instruction {
    use solana_program::__private::{assemble, Role::*};
    use solana_program::instruction::Instruction;
    use solana_program::pubkey::Pubkey;
    use spl_discriminator::SplDiscriminate;

    #[derive(SplDiscriminate)]
    #[discriminator_hash_input("spl_token_group_interface:initialize_token_group")]
    pub struct InitializeGroup;

    #[derive(SplDiscriminate)]
    #[discriminator_hash_input("spl_token_group_interface:update_group_max_size")]
    pub struct UpdateGroupMaxSize;

    #[derive(SplDiscriminate)]
    #[discriminator_hash_input("spl_token_group_interface:update_authority")]
    pub struct UpdateGroupAuthority;

    #[derive(SplDiscriminate)]
    #[discriminator_hash_input("spl_token_group_interface:initialize_member")]
    pub struct InitializeMember;

    pub fn initialize_group(
        program_id: &Pubkey,
        group: &Pubkey,
        mint: &Pubkey,
        mint_authority: &Pubkey,
        update_authority: Option<Pubkey>,
        max_size: u64,
    ) -> Instruction {
        let authority = update_authority.unwrap_or_default();
        let data = [InitializeGroup::SPL_DISCRIMINATOR_SLICE, authority.as_ref(), &max_size.to_le_bytes()];
        assemble(program_id, &[(group, Writable), (mint, Readonly), (mint_authority, Signer)], &[], &data)
    }

    pub fn update_group_max_size(program_id: &Pubkey, group: &Pubkey, authority: &Pubkey, max_size: u64) -> Instruction {
        let data = [UpdateGroupMaxSize::SPL_DISCRIMINATOR_SLICE, &max_size.to_le_bytes()];
        assemble(program_id, &[(group, Writable), (authority, Signer)], &[], &data)
    }

    pub fn update_group_authority(program_id: &Pubkey, group: &Pubkey, authority: &Pubkey, new_authority: Option<Pubkey>) -> Instruction {
        let new_authority = new_authority.unwrap_or_default();
        let data = [UpdateGroupAuthority::SPL_DISCRIMINATOR_SLICE, new_authority.as_ref()];
        assemble(program_id, &[(group, Writable), (authority, Signer)], &[], &data)
    }

    pub fn initialize_member(
        program_id: &Pubkey,
        member: &Pubkey,
        member_mint: &Pubkey,
        member_mint_authority: &Pubkey,
        group: &Pubkey,
        group_update_authority: &Pubkey,
    ) -> Instruction {
        let keys = [(member, Writable), (member_mint, Readonly), (member_mint_authority, Signer), (group, Writable), (group_update_authority, Signer)];
        assemble(program_id, &keys, &[], &[InitializeMember::SPL_DISCRIMINATOR_SLICE])
    }
}
