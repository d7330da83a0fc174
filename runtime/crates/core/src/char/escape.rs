//! Characters as they are written in Rust source.

use crate::fmt;
use crate::intrinsics::{make_pointer, wrapping_sub};

impl char {
    /// `\u{…}`.
    pub fn escape_unicode(self) -> Escape {
        Escape::unicode(self)
    }

    /// Escapes quotes, backslashes and all but printable ASCII.
    pub fn escape_default(self) -> Escape {
        match self {
            '\0' => Escape::unicode(self),
            '\\' | '\'' | '"' => Escape::always(self),
            ' '..='~' => Escape::plain(self),
            _ => Escape::always(self),
        }
    }

    /// Escapes as `Debug` does.
    pub fn escape_debug(self) -> Escape {
        if matches!(self, '\\' | '\'' | '"') || self.needs_debug_escape() {
            Escape::always(self)
        } else {
            Escape::plain(self)
        }
    }

    /// Whether it would be invisible. This knows the common cases: a full table would add kilobytes to most programs.
    pub(crate) fn needs_debug_escape(self) -> bool {
        if self < '\x7f' {
            return self < ' ';
        }
        // Where each range starts, and where the next one that is shown does.
        const HIDDEN: &str = "\x7f\u{a1}\u{ad}\u{ae}\u{300}\u{370}\u{2000}\u{2010}\u{2028}\u{2030}\u{205f}\u{2070}\
            \u{20d0}\u{2100}\u{3000}\u{3001}\u{e000}\u{f900}\u{fe00}\u{fe10}\u{feff}\u{ff01}\u{ffef}\u{fffc}\u{fffe}\
            \u{10000}\u{33480}";
        HIDDEN.chars().position(|boundary| boundary > self).is_none_or(|passed| passed % 2 == 1)
    }
}

/// A character, or the escape sequence for one.
#[derive(Clone)]
pub struct Escape {
    bytes: [u8; 10],
    start: u8,
    end: u8,
}

const fn hex_digit(nibble: u8) -> u8 {
    nibble.wrapping_add(if nibble < 10 { b'0' } else { b'a' - 10 })
}

impl Escape {
    fn plain(c: char) -> Self {
        let mut bytes = [0; 10];
        let end = unsafe { c.encode_utf8_unchecked(&mut bytes) }.len() as u8;
        Escape { bytes, start: 0, end }
    }

    pub(crate) fn always(c: char) -> Self {
        let letter = match c {
            '\0' => b'0',
            '\t' => b't',
            '\r' => b'r',
            '\n' => b'n',
            '\\' | '\'' | '"' => c as u8,
            _ => return Escape::unicode(c),
        };
        let mut bytes = [0; 10];
        (bytes[0], bytes[1]) = (b'\\', letter);
        Escape { bytes, start: 0, end: 2 }
    }

    fn unicode(c: char) -> Self {
        let mut escape = Escape { bytes: *b"}}}}}}}}}}", start: 9, end: 10 };
        let mut code = c as u32;
        loop {
            escape.prepend(hex_digit(code as u8 & 15));
            code >>= 4;
            if code == 0 {
                break;
            }
        }
        escape.prepend(b'{');
        escape.prepend(b'u');
        escape.prepend(b'\\');
        escape
    }

    pub(crate) fn byte(byte: u8) -> Self {
        Escape { bytes: [b'\\', b'x', hex_digit(byte >> 4), hex_digit(byte & 15), 0, 0, 0, 0, 0, 0], start: 0, end: 4 }
    }

    fn prepend(&mut self, byte: u8) {
        self.start = wrapping_sub(self.start, 1);
        unsafe { *self.bytes.as_mut_ptr().add(self.start as usize) = byte };
    }

    pub(crate) fn as_str(&self) -> &str {
        unsafe {
            &*make_pointer::<str>(
                self.bytes.as_ptr().add(self.start as usize),
                wrapping_sub(self.end, self.start) as usize,
            )
        }
    }
}

impl Iterator for Escape {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        self.as_str().chars().next().inspect(|c| self.start += c.len_utf8() as u8)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.as_str().chars().count();
        (len, Some(len))
    }
}

impl DoubleEndedIterator for Escape {
    fn next_back(&mut self) -> Option<char> {
        self.as_str().chars().next_back().inspect(|c| self.end -= c.len_utf8() as u8)
    }
}

impl ExactSizeIterator for Escape {}

impl fmt::Display for Escape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
