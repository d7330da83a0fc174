//! Reading and writing bytes, in memory.

mod cursor;
mod error;
mod read;
mod write;

pub use cursor::{Cursor, Seek, SeekFrom};
pub use error::{Error, ErrorKind, Result};
pub use read::{
    copy, empty, read_to_string, repeat, BufRead, BufReader, Bytes, Chain, Empty, Lines, Read, Repeat, Take,
};
pub use write::{sink, stderr, stdout, BufWriter, Sink, Stderr, Stdout, StdoutLock, Write};

pub mod prelude {
    pub use super::{BufRead, Read, Seek, Write};
}
