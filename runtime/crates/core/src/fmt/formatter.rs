use super::arguments::NEXT_VALUE;
use super::style::{self, Hooks};
use super::{Alignment, Argument, Arguments, Result, Write};
use crate::intrinsics::{self, make_pointer, transmute_unchecked};
use crate::marker::PhantomData;

/// Where a `Display` or `Debug` impl writes, along with its placeholder's options.
pub struct Formatter<'a> {
    output: *mut u8,
    write: fn(*mut u8, &str) -> Result,
    pub(super) style: u64,
    /// Valid whenever `style` is not zero.
    pub(super) hooks: *const Hooks,
    borrow: PhantomData<&'a mut ()>,
}

impl<'a> Formatter<'a> {
    /// Takes a function rather than a `dyn Write`, whose vtable would bring in every method.
    #[doc(hidden)]
    #[inline(always)]
    pub fn over<W>(output: &'a mut W, write: fn(&mut W, &str) -> Result) -> Self {
        unsafe {
            let (output, write) = (output as *mut W as *mut u8, transmute_unchecked(write));
            Formatter { output, write, style: 0, hooks: intrinsics::uninit(), borrow: PhantomData }
        }
    }

    /// Writes text as it is, ignoring the options.
    #[inline]
    pub fn write_str(&mut self, data: &str) -> Result {
        (self.write)(self.output, data)
    }

    /// What `write!` calls. Its placeholders do not inherit this formatter's options.
    pub fn write_fmt(&mut self, fmt: Arguments<'_>) -> Result {
        if let Some(text) = fmt.as_str() {
            return self.write_str(text);
        }
        Formatter { style: 0, ..*self }.write_arguments(&fmt)
    }

    /// Leaves the options as the last placeholder set them.
    #[doc(hidden)]
    #[inline(never)]
    pub fn write_arguments(&mut self, arguments: &Arguments<'_>) -> Result {
        if arguments.__values.len() == 0 {
            return self.write_str(arguments.__template);
        }
        let mut at = arguments.__template.as_ptr();
        let mut value = arguments.__values.as_ptr();
        unsafe {
            let end = at.add(arguments.__template.len());
            loop {
                let code = *at;
                at = at.add(1);
                if code == NEXT_VALUE {
                    ((*value).format)((*value).value, self)?;
                    value = value.add(1);
                } else {
                    let text = &*make_pointer::<str>(at, code as usize);
                    at = at.add(code as usize);
                    self.write_str(text)?;
                }
                if at == end {
                    return Ok(());
                }
            }
        }
    }

    pub(super) fn write_argument(&mut self, argument: Argument<'_>) -> Result {
        (argument.format)(argument.value, self)
    }

    /// Writes text cut to the precision and padded to the width.
    pub fn pad(&mut self, s: &str) -> Result {
        if self.style == 0 {
            self.write_str(s)
        } else {
            unsafe { ((*self.hooks).pad_text)(self, s) }
        }
    }

    /// Writes a number's digits with its sign and padding, and with `prefix` if the options have `#`.
    pub fn pad_integral(&mut self, is_nonnegative: bool, prefix: &str, buf: &str) -> Result {
        if self.style != 0 {
            return unsafe { ((*self.hooks).pad_number)(self, is_nonnegative, &prefix, buf) };
        }
        if !is_nonnegative {
            self.write_str("-")?;
        }
        self.write_str(buf)
    }

    pub fn fill(&self) -> char {
        unsafe { char::from_u32_unchecked((self.style & style::FILL) as u32 ^ 0x20) }
    }

    pub fn align(&self) -> Option<Alignment> {
        match (self.style >> style::ALIGN_SHIFT) & 3 {
            0 => None,
            1 => Some(Alignment::Left),
            2 => Some(Alignment::Center),
            _ => Some(Alignment::Right),
        }
    }

    pub fn width(&self) -> Option<usize> {
        if self.style & style::HAS_WIDTH == 0 {
            None
        } else {
            Some((self.style >> style::WIDTH_SHIFT) as u16 as usize)
        }
    }

    pub fn precision(&self) -> Option<usize> {
        if self.style & style::HAS_PRECISION == 0 {
            None
        } else {
            Some((self.style >> style::PRECISION_SHIFT) as usize)
        }
    }

    pub fn sign_plus(&self) -> bool {
        self.style & style::PLUS != 0
    }
    pub fn sign_minus(&self) -> bool {
        self.style & style::MINUS != 0
    }
    /// Whether the options have `#`.
    pub fn alternate(&self) -> bool {
        self.style & style::ALTERNATE != 0
    }
    /// Whether the options have `0`.
    pub fn sign_aware_zero_pad(&self) -> bool {
        self.style & style::ZERO != 0
    }
}

impl Write for Formatter<'_> {
    fn write_str(&mut self, s: &str) -> Result {
        Formatter::write_str(self, s)
    }
    fn write_fmt(&mut self, args: Arguments<'_>) -> Result {
        Formatter::write_fmt(self, args)
    }
}
