//! Views of an account as its base and its extensions.

use super::{account_length, AccountType, BaseState, Extension, ExtensionType};
use super::{BASE_LENGTH, HEADER_LENGTH, MULTISIG_LENGTH};
use crate::error::TokenError;
use bytemuck::Pod;
use solana_program::program_error::ProgramError;
use solana_program::program_pack::Pack;
use spl_pod::bytemuck::{pod_from_bytes, pod_from_bytes_mut};
use spl_type_length_value::variable_len_pack::VariableLenPack;
use std::ops::Range;

type Result<T> = std::result::Result<T, ProgramError>;

#[inline]
fn check_length(data: &[u8], base_length: usize) -> Result<()> {
    if data.len() < base_length || data.len() == MULTISIG_LENGTH {
        return Err(ProgramError::InvalidAccountData);
    }
    Ok(())
}

/// Where the extensions start, once the padding and the account's type are checked.
#[inline]
fn extensions_start<S: BaseState>(data: &[u8]) -> Result<usize> {
    if data.len() == S::SIZE_OF {
        return Ok(S::SIZE_OF);
    }
    check_extended(data, S::SIZE_OF, S::ACCOUNT_TYPE)?;
    Ok(BASE_LENGTH + 1)
}

#[inline(never)]
fn check_extended(data: &[u8], base_length: usize, account_type: AccountType) -> Result<()> {
    const PADDING: &[u8] = &[0; BASE_LENGTH];
    if data.len() <= BASE_LENGTH || data[BASE_LENGTH] != account_type as u8 || data[base_length..BASE_LENGTH] != PADDING[base_length..] {
        return Err(ProgramError::InvalidAccountData);
    }
    Ok(())
}

/// The type and the value's place of the extension at `start`, unless they have ended.
fn entry_at(extensions: &[u8], start: usize) -> Result<Option<(u16, Range<usize>)>> {
    match extensions[start..] {
        [] | [_] | [0, 0, ..] => Ok(None),
        [a, b, c, d, ref rest @ ..] if rest.len() >= u16::from_le_bytes([c, d]) as usize => {
            let value = start + HEADER_LENGTH;
            Ok(Some((u16::from_le_bytes([a, b]), value..value + u16::from_le_bytes([c, d]) as usize)))
        }
        _ => Err(ProgramError::InvalidAccountData),
    }
}

fn find(extensions: &[u8], account_type: AccountType, wanted: ExtensionType) -> Result<Range<usize>> {
    if wanted.get_account_type() != account_type {
        return Err(ProgramError::InvalidAccountData);
    }
    let mut start = 0;
    while let Some((number, value)) = entry_at(extensions, start)? {
        if number == wanted as u16 {
            return Ok(value);
        }
        start = value.end;
    }
    if start + HEADER_LENGTH <= extensions.len() {
        return Err(TokenError::ExtensionNotFound.into());
    }
    Err(ProgramError::InvalidAccountData)
}

/// The types that are present, and the length that they take.
fn survey(extensions: &[u8]) -> Result<(Vec<ExtensionType>, usize)> {
    let (mut types, mut start) = (Vec::new(), 0);
    while let Some((number, value)) = entry_at(extensions, start)? {
        types.push(ExtensionType::try_from(number)?);
        start = value.end;
    }
    Ok((types, start))
}

fn length_with<S: BaseState, V: Extension>(extensions: &[u8], value_length: usize) -> Result<usize> {
    let replaced = find(extensions, S::ACCOUNT_TYPE, V::TYPE).map_or(0, |value| HEADER_LENGTH + value.end - value.start);
    Ok(account_length(survey(extensions)?.1 - replaced + HEADER_LENGTH + value_length))
}

pub trait BaseStateWithExtensions<S: BaseState> {
    fn get_tlv_data(&self) -> &[u8];

    #[doc(hidden)]
    fn bytes_of_extension(&self, extension_type: ExtensionType) -> Result<&[u8]> {
        Ok(&self.get_tlv_data()[find(self.get_tlv_data(), S::ACCOUNT_TYPE, extension_type)?])
    }

    fn get_extension_bytes<V: Extension>(&self) -> Result<&[u8]> {
        self.bytes_of_extension(V::TYPE)
    }

    fn get_extension<V: Extension + Pod>(&self) -> Result<&V> {
        pod_from_bytes(self.bytes_of_extension(V::TYPE)?)
    }

    fn get_variable_len_extension<V: Extension + VariableLenPack>(&self) -> Result<V> {
        V::unpack_from_slice(self.bytes_of_extension(V::TYPE)?)
    }

    fn get_extension_types(&self) -> Result<Vec<ExtensionType>> {
        Ok(survey(self.get_tlv_data())?.0)
    }

    fn get_first_extension_type(&self) -> Result<Option<ExtensionType>> {
        Ok(self.get_extension_types()?.first().copied())
    }

    /// The least length that holds the account as it is.
    fn try_get_account_len(&self) -> Result<usize> {
        Ok(match survey(self.get_tlv_data())?.1 {
            0 => S::SIZE_OF,
            used => account_length(used),
        })
    }

    fn try_get_new_account_len<V: Extension + Pod>(&self) -> Result<usize> {
        length_with::<S, V>(self.get_tlv_data(), std::mem::size_of::<V>())
    }

    fn try_get_new_account_len_for_variable_len_extension<V: Extension + VariableLenPack>(&self, value: &V) -> Result<usize> {
        length_with::<S, V>(self.get_tlv_data(), value.get_packed_len()?)
    }
}

pub trait BaseStateWithExtensionsMut<S: BaseState>: BaseStateWithExtensions<S> {
    fn get_tlv_data_mut(&mut self) -> &mut [u8];

    fn get_extension_bytes_mut<V: Extension>(&mut self) -> Result<&mut [u8]> {
        let value = find(self.get_tlv_data(), S::ACCOUNT_TYPE, V::TYPE)?;
        Ok(&mut self.get_tlv_data_mut()[value])
    }

    fn get_extension_mut<V: Extension + Pod>(&mut self) -> Result<&mut V> {
        pod_from_bytes_mut(self.get_extension_bytes_mut::<V>()?)
    }
}

/// A copy of the base, with the extensions in place.
#[derive(Debug, PartialEq)]
pub struct StateWithExtensions<'data, S: BaseState + Pack> {
    pub base: S,
    extensions: &'data [u8],
}

impl<'data, S: BaseState + Pack> StateWithExtensions<'data, S> {
    #[inline]
    pub fn unpack(data: &'data [u8]) -> Result<Self> {
        check_length(data, S::SIZE_OF)?;
        Ok(Self { base: S::unpack(&data[..S::SIZE_OF])?, extensions: &data[extensions_start::<S>(data)?..] })
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct StateWithExtensionsOwned<S: BaseState> {
    pub base: S,
    extensions: Vec<u8>,
}

impl<S: BaseState + Pack> StateWithExtensionsOwned<S> {
    pub fn unpack(data: Vec<u8>) -> Result<Self> {
        let StateWithExtensions { base, extensions } = StateWithExtensions::unpack(&data)?;
        Ok(Self { base, extensions: extensions.to_vec() })
    }
}

#[derive(Debug, PartialEq)]
pub struct StateWithExtensionsMut<'data, S: BaseState> {
    pub base: S,
    base_bytes: &'data mut [u8],
    extensions: &'data mut [u8],
}

impl<'data, S: BaseState + Pack> StateWithExtensionsMut<'data, S> {
    pub fn unpack(data: &'data mut [u8]) -> Result<Self> {
        let base = StateWithExtensions::unpack(data)?.base;
        let (base_bytes, extensions) = data.split_at_mut(extensions_start::<S>(data)?);
        Ok(Self { base, base_bytes, extensions })
    }

    /// Writes `base` back.
    pub fn pack_base(&mut self) {
        self.base.pack_into_slice(self.base_bytes);
    }
}

/// The base and the extensions, both in place.
#[derive(Debug, PartialEq)]
pub struct PodStateWithExtensions<'data, S: BaseState + Pod> {
    pub base: &'data S,
    extensions: &'data [u8],
}

impl<'data, S: BaseState + Pod> PodStateWithExtensions<'data, S> {
    pub fn unpack(data: &'data [u8]) -> Result<Self> {
        check_length(data, S::SIZE_OF)?;
        let base: &S = pod_from_bytes(&data[..S::SIZE_OF])?;
        if !base.is_initialized() {
            return Err(ProgramError::UninitializedAccount);
        }
        Ok(Self { base, extensions: &data[extensions_start::<S>(data)?..] })
    }
}

#[derive(Debug, PartialEq)]
pub struct PodStateWithExtensionsMut<'data, S: BaseState> {
    pub base: &'data mut S,
    extensions: &'data mut [u8],
}

impl<'data, S: BaseState + Pod> PodStateWithExtensionsMut<'data, S> {
    pub fn unpack(data: &'data mut [u8]) -> Result<Self> {
        let start = data.len() - PodStateWithExtensions::<S>::unpack(data)?.extensions.len();
        let (head, extensions) = data.split_at_mut(start);
        Ok(Self { base: pod_from_bytes_mut(&mut head[..S::SIZE_OF])?, extensions })
    }
}

macro_rules! readable {
    ($([$($bound:tt)*] $type:ty),*) => {$(
        impl<S: BaseState $($bound)*> BaseStateWithExtensions<S> for $type {
            fn get_tlv_data(&self) -> &[u8] {
                &self.extensions
            }
        }
    )*};
}
readable!([+ Pack] StateWithExtensions<'_, S>, [] StateWithExtensionsOwned<S>, [] StateWithExtensionsMut<'_, S>);
readable!([+ Pod] PodStateWithExtensions<'_, S>, [] PodStateWithExtensionsMut<'_, S>);

impl<S: BaseState> BaseStateWithExtensionsMut<S> for StateWithExtensionsMut<'_, S> {
    fn get_tlv_data_mut(&mut self) -> &mut [u8] {
        self.extensions
    }
}

impl<S: BaseState> BaseStateWithExtensionsMut<S> for PodStateWithExtensionsMut<'_, S> {
    fn get_tlv_data_mut(&mut self) -> &mut [u8] {
        self.extensions
    }
}
