//! Finding and trimming patterns.

use super::pattern::{CharPattern, Pattern};
use crate::intrinsics::wrapping_sub;

impl str {
    #[must_use]
    pub fn contains<P: Pattern>(&self, mut pat: P) -> bool {
        pat.find_in(self).is_some()
    }

    #[must_use]
    pub fn starts_with<P: Pattern>(&self, mut pat: P) -> bool {
        pat.prefix_of(self).is_some()
    }

    #[must_use]
    pub fn ends_with<P: Pattern>(&self, mut pat: P) -> bool {
        pat.suffix_of(self).is_some()
    }

    /// The byte index of the first match.
    pub fn find<P: Pattern>(&self, mut pat: P) -> Option<usize> {
        Some(pat.find_in(self)?.0)
    }

    /// The byte index of the last match.
    pub fn rfind<P: Pattern>(&self, mut pat: P) -> Option<usize> {
        Some(pat.rfind_in(self)?.0)
    }

    /// The text before the first match, and the text after it.
    pub fn split_once<P: Pattern>(&self, mut delimiter: P) -> Option<(&str, &str)> {
        let (start, end) = delimiter.find_in(self)?;
        Some((self.part(0, start), self.part(end, self.len())))
    }

    /// The text before the last match, and the text after it.
    pub fn rsplit_once<P: Pattern>(&self, mut delimiter: P) -> Option<(&str, &str)> {
        let (start, end) = delimiter.rfind_in(self)?;
        Some((self.part(0, start), self.part(end, self.len())))
    }

    /// What follows `prefix`, if the text starts with it.
    #[must_use]
    pub fn strip_prefix<P: Pattern>(&self, mut prefix: P) -> Option<&str> {
        Some(self.part(prefix.prefix_of(self)?, self.len()))
    }

    /// What comes before `suffix`, if the text ends with it.
    #[must_use]
    pub fn strip_suffix<P: Pattern>(&self, mut suffix: P) -> Option<&str> {
        Some(self.part(0, wrapping_sub(self.len(), suffix.suffix_of(self)?)))
    }

    /// The text without whitespace at either end.
    #[must_use]
    pub fn trim(&self) -> &str {
        self.trim_start().trim_end()
    }

    #[must_use]
    pub fn trim_start(&self) -> &str {
        self.without_prefixes(&mut char::is_whitespace)
    }

    #[must_use]
    pub fn trim_end(&self) -> &str {
        self.without_suffixes(&mut char::is_whitespace)
    }

    #[must_use]
    pub fn trim_matches<P: CharPattern>(&self, mut pat: P) -> &str {
        self.without_prefixes(&mut pat).without_suffixes(&mut pat)
    }

    #[must_use]
    pub fn trim_start_matches<P: Pattern>(&self, mut pat: P) -> &str {
        self.without_prefixes(&mut pat)
    }

    #[must_use]
    pub fn trim_end_matches<P: Pattern>(&self, mut pat: P) -> &str {
        self.without_suffixes(&mut pat)
    }

    pub fn trim_left(&self) -> &str {
        self.trim_start()
    }
    pub fn trim_right(&self) -> &str {
        self.trim_end()
    }
    pub fn trim_left_matches<P: Pattern>(&self, pat: P) -> &str {
        self.trim_start_matches(pat)
    }
    pub fn trim_right_matches<P: Pattern>(&self, pat: P) -> &str {
        self.trim_end_matches(pat)
    }

    fn without_prefixes<P: Pattern>(&self, pattern: &mut P) -> &str {
        let mut text = self;
        while let Some(len @ 1..) = pattern.prefix_of(text) {
            text = text.part(len, text.len());
        }
        text
    }

    fn without_suffixes<P: Pattern>(&self, pattern: &mut P) -> &str {
        let mut text = self;
        while let Some(len @ 1..) = pattern.suffix_of(text) {
            text = text.part(0, wrapping_sub(text.len(), len));
        }
        text
    }
}
