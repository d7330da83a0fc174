use super::error::Details;
use super::{BufRead, Error, ErrorKind, Read, Result, Write};
use alloc_crate::boxed::Box;
use alloc_crate::vec::Vec;

static OUT_OF_RANGE: Details =
    Details::of(ErrorKind::InvalidInput, "invalid seek to a negative or overflowing position");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SeekFrom {
    Start(u64),
    End(i64),
    Current(i64),
}

/// A reader or writer whose position can be moved.
pub trait Seek {
    /// Gives the new position.
    fn seek(&mut self, pos: SeekFrom) -> Result<u64>;

    fn rewind(&mut self) -> Result<()> {
        self.seek(SeekFrom::Start(0)).map(drop)
    }
    fn stream_position(&mut self) -> Result<u64> {
        self.seek(SeekFrom::Current(0))
    }
    fn seek_relative(&mut self, offset: i64) -> Result<()> {
        self.seek(SeekFrom::Current(offset)).map(drop)
    }
}

impl<S: Seek + ?Sized> Seek for &mut S {
    fn seek(&mut self, pos: SeekFrom) -> Result<u64> {
        S::seek(self, pos)
    }
}

/// Bytes in memory, with a position to read and write at.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cursor<T> {
    inner: T,
    pos: u64,
}

impl<T> Cursor<T> {
    pub const fn new(inner: T) -> Self {
        Cursor { inner, pos: 0 }
    }
    pub fn into_inner(self) -> T {
        self.inner
    }
    pub const fn get_ref(&self) -> &T {
        &self.inner
    }
    pub const fn get_mut(&mut self) -> &mut T {
        &mut self.inner
    }
    pub const fn position(&self) -> u64 {
        self.pos
    }
    pub const fn set_position(&mut self, pos: u64) {
        self.pos = pos
    }
}

impl<T: AsRef<[u8]>> Cursor<T> {
    fn unread(&self) -> &[u8] {
        self.inner.as_ref().get(self.pos as usize..).unwrap_or(&[])
    }
}

impl<T: AsRef<[u8]>> Seek for Cursor<T> {
    fn seek(&mut self, pos: SeekFrom) -> Result<u64> {
        let (base, offset) = match pos {
            SeekFrom::Start(position) => (position, 0),
            SeekFrom::End(offset) => (self.inner.as_ref().len() as u64, offset),
            SeekFrom::Current(offset) => (self.pos, offset),
        };
        self.pos = base.checked_add_signed(offset).ok_or(Error::fixed(&OUT_OF_RANGE))?;
        Ok(self.pos)
    }
}

impl<T: AsRef<[u8]>> Read for Cursor<T> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        self.unread().read(buf).inspect(|count| self.consume(*count))
    }

    #[inline]
    fn read_exact(&mut self, buf: &mut [u8]) -> Result<()> {
        let result = self.unread().read_exact(buf);
        self.pos =
            if result.is_ok() { self.pos.wrapping_add(buf.len() as u64) } else { self.inner.as_ref().len() as u64 };
        result
    }
}

impl<T: AsRef<[u8]>> BufRead for Cursor<T> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        Ok(self.unread())
    }
    fn consume(&mut self, amount: usize) {
        self.pos += amount as u64
    }
}

fn unwritten(bytes: &mut [u8], pos: u64) -> &mut [u8] {
    bytes.get_mut(pos as usize..).unwrap_or(&mut [])
}

fn grow_to_fit(bytes: &mut Vec<u8>, pos: u64, count: usize) {
    bytes.resize(bytes.len().max((pos as usize).saturating_add(count)), 0);
}

macro_rules! writable {
    ($([$($generics:tt)*] $ty:ty $(, $prepare:ident)?;)*) => {$(
        impl<$($generics)*> Write for Cursor<$ty> {
            fn write(&mut self, buf: &[u8]) -> Result<usize> {
                $($prepare(&mut self.inner, self.pos, buf.len());)?
                unwritten(&mut self.inner[..], self.pos).write(buf).inspect(|count| self.pos += *count as u64)
            }

            #[inline]
            fn write_all(&mut self, buf: &[u8]) -> Result<()> {
                $($prepare(&mut self.inner, self.pos, buf.len());)?
                let mut room = unwritten(&mut self.inner[..], self.pos);
                self.pos = self.pos.wrapping_add(buf.len().min(room.len()) as u64);
                room.write_all(buf)
            }

            fn flush(&mut self) -> Result<()> { Ok(()) }
        }
    )*};
}

writable! {
    [] &mut [u8];
    [] Box<[u8]>;
    [const N: usize] [u8; N];
    [] Vec<u8>, grow_to_fit;
    [] &mut Vec<u8>, grow_to_fit;
}
