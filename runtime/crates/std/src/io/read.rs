use super::error::Details;
use super::{Error, ErrorKind, Result, Write};
use alloc_crate::boxed::Box;
use alloc_crate::string::String;
use alloc_crate::vec::Vec;
use core::intrinsics;

static CUT_SHORT: Details = Details::of(ErrorKind::UnexpectedEof, "failed to fill whole buffer");
static NOT_UTF8: Details = Details::of(ErrorKind::InvalidData, "stream did not contain valid UTF-8");

/// A source of bytes.
pub trait Read {
    /// Fills some of `buf`, and says how much: none, at the end.
    fn read(&mut self, buf: &mut [u8]) -> Result<usize>;

    /// Fills all of `buf`, or fails.
    fn read_exact(&mut self, mut buf: &mut [u8]) -> Result<()> {
        while !buf.is_empty() {
            match self.read(buf)? {
                0 => return Err(Error::fixed(&CUT_SHORT)),
                count => buf = &mut buf[count..],
            }
        }
        Ok(())
    }

    fn read_to_end(&mut self, buf: &mut Vec<u8>) -> Result<usize> {
        Ok(copy(self, buf)? as usize)
    }

    fn read_to_string(&mut self, buf: &mut String) -> Result<usize> {
        append_text(buf, |bytes| self.read_to_end(bytes))
    }

    fn by_ref(&mut self) -> &mut Self
    where
        Self: Sized,
    {
        self
    }
    fn bytes(self) -> Bytes<Self>
    where
        Self: Sized,
    {
        Bytes(self)
    }
    fn chain<R: Read>(self, next: R) -> Chain<Self, R>
    where
        Self: Sized,
    {
        Chain(self, next)
    }
    /// At most the first `limit` bytes.
    fn take(self, limit: u64) -> Take<Self>
    where
        Self: Sized,
    {
        Take { inner: self, limit }
    }
}

fn append_text(text: &mut String, read: impl FnOnce(&mut Vec<u8>) -> Result<usize>) -> Result<usize> {
    let (len, bytes) = (text.len(), unsafe { text.as_mut_vec() });
    let result = read(bytes);
    if core::str::from_utf8(&bytes[len..]).is_ok() {
        return result;
    }
    bytes.truncate(len);
    result.and(Err(Error::fixed(&NOT_UTF8)))
}

pub fn read_to_string<R: Read>(mut reader: R) -> Result<String> {
    let mut text = String::new();
    reader.read_to_string(&mut text)?;
    Ok(text)
}

/// Writes all that `reader` has, and says how much that was.
pub fn copy<R: ?Sized + Read, W: ?Sized + Write>(reader: &mut R, writer: &mut W) -> Result<u64> {
    let (mut chunk, mut total) = ([0u8; 256], 0u64);
    loop {
        match reader.read(&mut chunk)? {
            0 => return Ok(total),
            count => {
                writer.write_all(&chunk[..count])?;
                total += count as u64;
            }
        }
    }
}

impl Read for &[u8] {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        let count = buf.len().min(self.len());
        self.read_exact(unsafe { buf.get_unchecked_mut(..count) })?;
        Ok(count)
    }

    #[inline]
    fn read_exact(&mut self, buf: &mut [u8]) -> Result<()> {
        let (start, len, count) = (self.as_ptr(), self.len(), buf.len());
        unsafe {
            if count > len {
                *self = core::slice::from_raw_parts(start, 0);
                return Err(Error::fixed(&CUT_SHORT));
            }
            intrinsics::copy_nonoverlapping(start, buf.as_mut_ptr(), count);
            *self = core::slice::from_raw_parts(start.add(count), len.wrapping_sub(count));
        }
        Ok(())
    }

    fn read_to_end(&mut self, buf: &mut Vec<u8>) -> Result<usize> {
        let all = core::mem::take(self);
        buf.extend_from_slice(all);
        Ok(all.len())
    }
}

/// A source that can show its next bytes before they are taken.
pub trait BufRead: Read {
    fn fill_buf(&mut self) -> Result<&[u8]>;
    fn consume(&mut self, amount: usize);

    /// Adds bytes to `buf`, up to and including the first `byte`.
    fn read_until(&mut self, byte: u8, buf: &mut Vec<u8>) -> Result<usize> {
        let start = buf.len();
        loop {
            let available = self.fill_buf()?;
            let found = available.iter().position(|other| *other == byte);
            let count = found.map_or(available.len(), |index| index + 1);
            buf.extend_from_slice(&available[..count]);
            self.consume(count);
            if found.is_some() || count == 0 {
                return Ok(buf.len() - start);
            }
        }
    }

    fn read_line(&mut self, buf: &mut String) -> Result<usize> {
        append_text(buf, |bytes| self.read_until(b'\n', bytes))
    }

    fn lines(self) -> Lines<Self>
    where
        Self: Sized,
    {
        Lines(self)
    }
}

impl BufRead for &[u8] {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        Ok(*self)
    }
    fn consume(&mut self, amount: usize) {
        *self = &self[amount..]
    }
}

macro_rules! through_pointers {
    ($($ty:ty),*) => {$(
        impl<R: Read + ?Sized> Read for $ty {
            #[inline]
            fn read(&mut self, buf: &mut [u8]) -> Result<usize> { R::read(self, buf) }
            #[inline]
            fn read_exact(&mut self, buf: &mut [u8]) -> Result<()> { R::read_exact(self, buf) }
            fn read_to_end(&mut self, buf: &mut Vec<u8>) -> Result<usize> { R::read_to_end(self, buf) }
        }
        impl<R: BufRead + ?Sized> BufRead for $ty {
            fn fill_buf(&mut self) -> Result<&[u8]> { R::fill_buf(self) }
            fn consume(&mut self, amount: usize) { R::consume(self, amount) }
        }
    )*};
}

through_pointers!(&mut R, Box<R>);

pub struct BufReader<R> {
    inner: R,
    buffer: [u8; 64],
    unread: core::ops::Range<usize>,
}

impl<R: Read> BufReader<R> {
    pub fn new(inner: R) -> Self {
        BufReader { inner, buffer: [0; 64], unread: 0..0 }
    }
    pub fn get_ref(&self) -> &R {
        &self.inner
    }
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.inner
    }
    pub fn into_inner(self) -> R {
        self.inner
    }
}

impl<R: Read> Read for BufReader<R> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        self.fill_buf()?.read(buf).inspect(|count| self.consume(*count))
    }
}

impl<R: Read> BufRead for BufReader<R> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        if self.unread.is_empty() {
            self.unread = 0..self.inner.read(&mut self.buffer)?;
        }
        Ok(&self.buffer[self.unread.clone()])
    }

    fn consume(&mut self, amount: usize) {
        self.unread.start += amount
    }
}

pub struct Bytes<R>(R);

impl<R: Read> Iterator for Bytes<R> {
    type Item = Result<u8>;

    fn next(&mut self) -> Option<Result<u8>> {
        let mut byte = [0];
        self.0.read(&mut byte).map(|count| (count != 0).then_some(byte[0])).transpose()
    }
}

pub struct Lines<B>(B);

impl<B: BufRead> Iterator for Lines<B> {
    type Item = Result<String>;

    fn next(&mut self) -> Option<Result<String>> {
        let mut line = String::new();
        if let Err(error) = self.0.read_line(&mut line) {
            return Some(Err(error));
        }
        line.truncate(line.lines().next()?.len());
        Some(Ok(line))
    }
}

pub struct Chain<T, U>(T, U);

impl<T: Read, U: Read> Read for Chain<T, U> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        match self.0.read(buf)? {
            0 => self.1.read(buf),
            count => Ok(count),
        }
    }
}

pub struct Take<T> {
    inner: T,
    limit: u64,
}

impl<T> Take<T> {
    pub fn limit(&self) -> u64 {
        self.limit
    }
    pub fn set_limit(&mut self, limit: u64) {
        self.limit = limit
    }
    pub fn into_inner(self) -> T {
        self.inner
    }
}

impl<T: Read> Read for Take<T> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        let most = buf.len().min(self.limit as usize);
        self.inner.read(&mut buf[..most]).inspect(|count| self.limit -= *count as u64)
    }
}

pub type Empty = &'static [u8];

pub const fn empty() -> Empty {
    &[]
}

pub struct Repeat(u8);

/// One byte, for ever.
pub const fn repeat(byte: u8) -> Repeat {
    Repeat(byte)
}

impl Read for Repeat {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        buf.fill(self.0);
        Ok(buf.len())
    }
}
