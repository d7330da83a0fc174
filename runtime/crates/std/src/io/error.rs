use alloc_crate::boxed::Box;
use core::error;
use core::fmt::{self, Debug, Display, Formatter};

pub type Result<T> = core::result::Result<T, Error>;

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    NotFound,
    PermissionDenied,
    ConnectionRefused,
    ConnectionReset,
    ConnectionAborted,
    NotConnected,
    AddrInUse,
    AddrNotAvailable,
    BrokenPipe,
    AlreadyExists,
    WouldBlock,
    InvalidInput,
    InvalidData,
    TimedOut,
    WriteZero,
    Interrupted,
    Unsupported,
    UnexpectedEof,
    OutOfMemory,
    Other,
}

impl ErrorKind {
    fn describe(self) -> &'static str {
        match self {
            ErrorKind::NotFound => "entity not found",
            ErrorKind::PermissionDenied => "permission denied",
            ErrorKind::ConnectionRefused => "connection refused",
            ErrorKind::ConnectionReset => "connection reset",
            ErrorKind::ConnectionAborted => "connection aborted",
            ErrorKind::NotConnected => "not connected",
            ErrorKind::AddrInUse => "address in use",
            ErrorKind::AddrNotAvailable => "address not available",
            ErrorKind::BrokenPipe => "broken pipe",
            ErrorKind::AlreadyExists => "entity already exists",
            ErrorKind::WouldBlock => "operation would block",
            ErrorKind::InvalidInput => "invalid input parameter",
            ErrorKind::InvalidData => "invalid data",
            ErrorKind::TimedOut => "timed out",
            ErrorKind::WriteZero => "write zero",
            ErrorKind::Interrupted => "operation interrupted",
            ErrorKind::Unsupported => "unsupported",
            ErrorKind::UnexpectedEof => "unexpected end of file",
            ErrorKind::OutOfMemory => "out of memory",
            ErrorKind::Other => "other error",
        }
    }
}

impl Display for ErrorKind {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.describe())
    }
}

/// A failed read or write. It is one word with nothing to drop, since every serialiser returns it.
pub struct Error(&'static Details);

pub(super) struct Details {
    kind: ErrorKind,
    origin: Origin,
    message: &'static str,
    /// Leaked, unless `into_inner` takes it.
    payload: Option<*mut dyn error::Error>,
}

/// Decides only what `Debug` shows.
enum Origin {
    Kind,
    Library,
    Custom,
}

impl Details {
    pub(super) const fn of(kind: ErrorKind, message: &'static str) -> Details {
        Details { kind, origin: Origin::Library, message, payload: None }
    }
}

impl Error {
    pub(super) const fn fixed(details: &'static Details) -> Error {
        Error(details)
    }

    fn with(kind: ErrorKind, origin: Origin, message: &'static str, payload: Option<*mut dyn error::Error>) -> Error {
        Error(Box::leak(Box::new(Details { kind, origin, message, payload })))
    }

    /// An error that carries a message or another error.
    pub fn new<E: Into<Box<dyn error::Error + Send + Sync>>>(kind: ErrorKind, error: E) -> Error {
        Error::with(kind, Origin::Custom, "", Some(Box::into_raw(error.into())))
    }

    pub fn other<E: Into<Box<dyn error::Error + Send + Sync>>>(error: E) -> Error {
        Error::new(ErrorKind::Other, error)
    }

    /// As `new`, without the code that a boxed error brings.
    #[doc(hidden)]
    #[cold]
    #[inline(never)]
    pub fn from_static(kind: ErrorKind, message: &'static str) -> Error {
        Error::with(kind, Origin::Custom, message, None)
    }

    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }
    pub fn raw_os_error(&self) -> Option<i32> {
        None
    }
    pub fn get_ref(&self) -> Option<&(dyn error::Error + Send + Sync + 'static)> {
        Some(unsafe { &*self.0.payload? })
    }
    pub fn get_mut(&mut self) -> Option<&mut (dyn error::Error + Send + Sync + 'static)> {
        Some(unsafe { &mut *self.0.payload? })
    }
    pub fn into_inner(self) -> Option<Box<dyn error::Error + Send + Sync>> {
        Some(unsafe { Box::from_raw(self.0.payload?) })
    }
}

impl From<ErrorKind> for Error {
    fn from(kind: ErrorKind) -> Error {
        Error::with(kind, Origin::Kind, kind.describe(), None)
    }
}

impl From<alloc_crate::collections::TryReserveError> for Error {
    fn from(_: alloc_crate::collections::TryReserveError) -> Error {
        Error::from(ErrorKind::OutOfMemory)
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.get_ref() {
            Some(payload) => Display::fmt(payload, f),
            None => f.write_str(self.0.message),
        }
    }
}

impl Debug for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let kind = fmt::Argument::debug(&self.0.kind);
        let names: &[&str] = match self.0.origin {
            Origin::Kind => return f.debug_fields("Kind", &[kind]),
            Origin::Library => &["Error", "kind", "message"],
            Origin::Custom => &["Custom", "kind", "error"],
        };
        let payload = self.get_ref();
        let detail = match &payload {
            Some(payload) => fmt::Argument::debug(payload),
            None => fmt::Argument::debug(&self.0.message),
        };
        f.debug_named_fields(names, &[kind, detail])
    }
}

impl error::Error for Error {
    fn source(&self) -> Option<&(dyn error::Error + 'static)> {
        self.get_ref()?.source()
    }
}
