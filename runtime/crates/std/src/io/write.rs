use super::error::Details;
use super::{Error, ErrorKind, Result};
use alloc_crate::boxed::Box;
use alloc_crate::string::String;
use alloc_crate::vec::Vec;
use core::{fmt, intrinsics, slice};

static NO_ROOM: Details = Details::of(ErrorKind::WriteZero, "failed to write whole buffer");

/// Something that takes bytes.
pub trait Write {
    /// Writes some of `buf`, and says how much.
    fn write(&mut self, buf: &[u8]) -> Result<usize>;

    fn flush(&mut self) -> Result<()>;

    /// Writes all of `buf`, or fails.
    fn write_all(&mut self, mut buf: &[u8]) -> Result<()> {
        while !buf.is_empty() {
            match self.write(buf)? {
                0 => return Err(Error::fixed(&NO_ROOM)),
                count => buf = &buf[count..],
            }
        }
        Ok(())
    }

    /// What `write!` calls.
    fn write_fmt(&mut self, args: fmt::Arguments<'_>) -> Result<()> {
        let mut output: (&mut Self, Result<()>) = (self, Ok(()));
        let formatted = fmt::Formatter::over(&mut output, |output, text| {
            output.1 = output.0.write_all(text.as_bytes());
            if output.1.is_ok() {
                Ok(())
            } else {
                Err(fmt::Error)
            }
        })
        .write_arguments(&args);
        assert!(
            formatted.is_ok() || output.1.is_err(),
            "a formatting trait implementation returned an error when the underlying stream did not"
        );
        output.1
    }

    fn by_ref(&mut self) -> &mut Self
    where
        Self: Sized,
    {
        self
    }
}

impl Write for &mut [u8] {
    fn write(&mut self, buf: &[u8]) -> Result<usize> {
        let (start, len) = (self.as_mut_ptr(), self.len());
        let count = buf.len().min(len);
        unsafe {
            intrinsics::copy_nonoverlapping(buf.as_ptr(), start, count);
            *self = slice::from_raw_parts_mut(start.add(count), len.wrapping_sub(count));
        }
        Ok(count)
    }

    #[inline]
    fn write_all(&mut self, buf: &[u8]) -> Result<()> {
        let (start, len, count) = (self.as_mut_ptr(), self.len(), buf.len());
        unsafe {
            if count > len {
                *self = slice::from_raw_parts_mut(start, 0);
                return Err(write_what_fits(start, len, buf.as_ptr()));
            }
            intrinsics::copy_nonoverlapping(buf.as_ptr(), start, count);
            *self = slice::from_raw_parts_mut(start.add(count), len.wrapping_sub(count));
        }
        Ok(())
    }

    fn flush(&mut self) -> Result<()> {
        Ok(())
    }
}

#[cold]
#[inline(never)]
unsafe fn write_what_fits(start: *mut u8, len: usize, source: *const u8) -> Error {
    intrinsics::copy_nonoverlapping(source, start, len);
    Error::fixed(&NO_ROOM)
}

impl Write for Vec<u8> {
    fn write(&mut self, buf: &[u8]) -> Result<usize> {
        self.extend_from_slice(buf);
        Ok(buf.len())
    }

    #[inline]
    fn write_all(&mut self, buf: &[u8]) -> Result<()> {
        Ok(self.extend_from_slice(buf))
    }

    fn flush(&mut self) -> Result<()> {
        Ok(())
    }
}

macro_rules! forwarding {
    ($($ty:ty, |$this:ident| $inner:expr;)*) => {$(
        impl<W: Write + ?Sized> Write for $ty {
            #[inline]
            fn write(&mut self, buf: &[u8]) -> Result<usize> { let $this = self; W::write($inner, buf) }
            #[inline]
            fn write_all(&mut self, buf: &[u8]) -> Result<()> { let $this = self; W::write_all($inner, buf) }
            fn flush(&mut self) -> Result<()> { let $this = self; W::flush($inner) }
        }
    )*};
}

forwarding!(&mut W, |this| &mut **this; Box<W>, |this| &mut **this; BufWriter<W>, |this| &mut this.0;);

/// Passes every write straight on: in memory, a buffer would only add a copy.
#[derive(Debug)]
pub struct BufWriter<W: ?Sized + Write>(W);

impl<W: Write> BufWriter<W> {
    pub fn new(inner: W) -> Self {
        BufWriter(inner)
    }
    pub fn with_capacity(_capacity: usize, inner: W) -> Self {
        BufWriter(inner)
    }
    pub fn get_ref(&self) -> &W {
        &self.0
    }
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.0
    }
    pub fn into_inner(self) -> Result<W> {
        Ok(self.0)
    }
}

/// Takes everything, and keeps nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sink(());

pub const fn sink() -> Sink {
    Sink(())
}

impl Write for Sink {
    fn write(&mut self, buf: &[u8]) -> Result<usize> {
        Ok(buf.len())
    }
    fn flush(&mut self) -> Result<()> {
        Ok(())
    }
}

/// The program's log, which takes whole lines.
pub struct Stdout(());

pub type Stderr = Stdout;
pub type StdoutLock<'a> = Stdout;

pub fn stdout() -> Stdout {
    Stdout(())
}

pub fn stderr() -> Stderr {
    Stdout(())
}

impl Stdout {
    pub fn lock(&self) -> StdoutLock<'static> {
        Stdout(())
    }
}

impl Write for Stdout {
    fn write(&mut self, buf: &[u8]) -> Result<usize> {
        let _ = core::console::write(&String::from_utf8_lossy(buf));
        Ok(buf.len())
    }

    fn flush(&mut self) -> Result<()> {
        Ok(())
    }
}
