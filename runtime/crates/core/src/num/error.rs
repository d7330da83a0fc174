/// A conversion between integers met a value that does not fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TryFromIntError(pub(crate) ());

__error!(TryFromIntError, |_| "out of range integral type conversion attempted");

impl From<crate::convert::Infallible> for TryFromIntError {
    fn from(never: crate::convert::Infallible) -> Self {
        match never {}
    }
}

/// Text was not an integer of the wanted type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseIntError {
    pub(super) kind: IntErrorKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IntErrorKind {
    Empty,
    InvalidDigit,
    PosOverflow,
    NegOverflow,
    Zero,
}

impl ParseIntError {
    pub const fn kind(&self) -> &IntErrorKind {
        &self.kind
    }
}

__error!(ParseIntError, |error| match error.kind {
    IntErrorKind::Empty => "cannot parse integer from empty string",
    IntErrorKind::InvalidDigit => "invalid digit found in string",
    IntErrorKind::PosOverflow => "number too large to fit in target type",
    IntErrorKind::NegOverflow => "number too small to fit in target type",
    IntErrorKind::Zero => "number would be zero for non-zero type",
});

/// Text was not a float.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseFloatError {
    pub(super) kind: FloatErrorKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum FloatErrorKind {
    Empty,
    Invalid,
}

__error!(ParseFloatError, |error| match error.kind {
    FloatErrorKind::Empty => "cannot parse float from empty string",
    FloatErrorKind::Invalid => "invalid float literal",
});
