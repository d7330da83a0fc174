//! Helpers for `Debug` impls, which lay values out flat or, under `{:#?}`, one to a line.

use super::style::{self, WriteIndented};
use super::{Argument, Debug, Formatter, Result};

impl<'a> Formatter<'a> {
    /// Starts `Name { field: value, … }`.
    pub fn debug_struct<'b>(&'b mut self, name: &str) -> DebugStruct<'b, 'a> {
        DebugStruct(Entries::new(self, name))
    }

    /// Starts `Name(value, …)`.
    pub fn debug_tuple<'b>(&'b mut self, name: &str) -> DebugTuple<'b, 'a> {
        DebugTuple(Entries::new(self, name), name.is_empty())
    }

    /// Starts `[value, …]`.
    pub fn debug_list<'b>(&'b mut self) -> DebugList<'b, 'a> {
        DebugList(Entries::new(self, "["))
    }

    /// Starts `{value, …}`.
    pub fn debug_set<'b>(&'b mut self) -> DebugSet<'b, 'a> {
        DebugSet(Entries::new(self, "{"))
    }

    /// Starts `{key: value, …}`.
    pub fn debug_map<'b>(&'b mut self) -> DebugMap<'b, 'a> {
        DebugMap(Entries::new(self, "{"))
    }

    /// A whole tuple or tuple struct with at least one field.
    #[doc(hidden)]
    #[inline(never)]
    pub fn debug_fields(&mut self, name: &str, values: &[Argument<'_>]) -> Result {
        let mut entries = Entries::new(self, name);
        for value in values {
            entries.value("(", value);
        }
        entries.close(if name.is_empty() && values.len() == 1 { ",)" } else { ")" }, ")")
    }

    /// A whole struct with at least one field. `names` has its name, then those of its fields.
    #[doc(hidden)]
    #[inline(never)]
    pub fn debug_named_fields(&mut self, names: &[&str], values: &[Argument<'_>]) -> Result {
        let mut name = names.as_ptr();
        let mut entries = Entries::new(self, unsafe { *name });
        for value in values {
            name = name.wrapping_add(1);
            entries.field(unsafe { &*name }, value);
        }
        entries.close(" }", "}")
    }

    /// A whole slice, given its first element and the distance between elements.
    #[inline(never)]
    pub(super) fn debug_elements(&mut self, first: &Argument<'_>, stride: usize, len: usize) -> Result {
        let mut entries = Entries::new(self, "[");
        let mut element = *first;
        while entries.count != len {
            entries.value("", &element);
            element.value = element.value.wrapping_add(stride);
        }
        entries.text("]");
        entries.result
    }

    fn indenter(&self) -> Option<WriteIndented> {
        if self.style & style::ALTERNATE == 0 {
            None
        } else {
            unsafe { (*self.hooks).write_indented }
        }
    }
}

struct Entries<'a, 'b> {
    f: &'a mut Formatter<'b>,
    result: Result,
    count: usize,
}

impl<'a, 'b> Entries<'a, 'b> {
    fn new(f: &'a mut Formatter<'b>, start: &str) -> Self {
        let result = f.write_str(start);
        Entries { f, result, count: 0 }
    }

    #[inline(never)]
    fn text(&mut self, text: &str) {
        if self.result.is_ok() {
            self.result = self.f.write_str(text);
        }
    }

    /// Writes what goes before an entry: `open`, if it is the first.
    #[inline(never)]
    fn begin(&mut self, open: &str) {
        let is_first = self.count == 0;
        self.count = self.count.wrapping_add(1);
        if self.f.indenter().is_none() {
            self.text(if is_first { open } else { ", " });
        } else if is_first {
            self.text(match open.len() {
                0 => "\n",
                1 => "(\n",
                _ => " {\n",
            });
        }
    }

    #[inline(never)]
    fn part(&mut self, part: &Argument<'_>, starts_entry: bool, ends_entry: bool) {
        if self.result.is_err() {
            return;
        }
        if let Some(write_indented) = self.f.indenter() {
            self.result = write_indented(self.f, starts_entry, part, if ends_entry { ",\n" } else { ": " });
            return;
        }
        self.result = self.f.write_argument(*part);
        if !ends_entry {
            self.text(": ");
        }
    }

    fn value(&mut self, open: &str, value: &Argument<'_>) {
        self.begin(open);
        self.part(value, true, true);
    }

    fn field(&mut self, name: &&str, value: &Argument<'_>) {
        self.begin(" { ");
        self.part(&Argument::verbatim(name), true, false);
        self.part(value, false, true);
    }

    fn close(&mut self, flat: &str, pretty: &str) -> Result {
        self.text(if self.f.indenter().is_none() { flat } else { pretty });
        self.result
    }

    /// Ends with `..`, for entries that are left out.
    fn close_early(&mut self, open: &str, flat: &str, pretty: &str) -> Result {
        if self.count != 0 && self.f.indenter().is_some() {
            self.text("    ..\n");
            self.text(pretty);
        } else {
            self.text(if self.count == 0 { open } else { ", " });
            self.text("..");
            self.text(flat);
        }
        self.result
    }
}

#[must_use = "must eventually call `finish()` on Debug builders"]
pub struct DebugStruct<'a, 'b: 'a>(Entries<'a, 'b>);

impl DebugStruct<'_, '_> {
    pub fn field(&mut self, name: &str, value: &dyn Debug) -> &mut Self {
        self.0.field(&name, &Argument::debug(&value));
        self
    }

    pub fn finish(&mut self) -> Result {
        if self.0.count == 0 {
            self.0.result
        } else {
            self.0.close(" }", "}")
        }
    }
    pub fn finish_non_exhaustive(&mut self) -> Result {
        self.0.close_early(" { ", " }", "}")
    }
}

/// The flag says that it has no name, so that a lone field needs a comma.
#[must_use = "must eventually call `finish()` on Debug builders"]
pub struct DebugTuple<'a, 'b: 'a>(Entries<'a, 'b>, bool);

impl DebugTuple<'_, '_> {
    pub fn field(&mut self, value: &dyn Debug) -> &mut Self {
        self.0.value("(", &Argument::debug(&value));
        self
    }

    pub fn finish(&mut self) -> Result {
        match self.0.count {
            0 => self.0.result,
            1 if self.1 => self.0.close(",)", ")"),
            _ => self.0.close(")", ")"),
        }
    }

    pub fn finish_non_exhaustive(&mut self) -> Result {
        self.0.close_early("(", ")", ")")
    }
}

macro_rules! sequence {
    ($Name:ident $close:literal) => {
        #[must_use = "must eventually call `finish()` on Debug builders"]
        pub struct $Name<'a, 'b: 'a>(Entries<'a, 'b>);

        impl $Name<'_, '_> {
            pub fn entry(&mut self, entry: &dyn Debug) -> &mut Self {
                self.0.value("", &Argument::debug(&entry));
                self
            }

            pub fn entries<D: Debug, I: IntoIterator<Item = D>>(&mut self, entries: I) -> &mut Self {
                for entry in entries {
                    self.0.value("", &Argument::debug(&entry));
                }
                self
            }

            pub fn finish(&mut self) -> Result {
                self.0.close($close, $close)
            }
            pub fn finish_non_exhaustive(&mut self) -> Result {
                self.0.close_early("", $close, $close)
            }
        }
    };
}

sequence!(DebugList "]");
sequence!(DebugSet "}");

#[must_use = "must eventually call `finish()` on Debug builders"]
pub struct DebugMap<'a, 'b: 'a>(Entries<'a, 'b>);

impl DebugMap<'_, '_> {
    pub fn key(&mut self, key: &dyn Debug) -> &mut Self {
        self.0.begin("");
        self.0.part(&Argument::debug(&key), true, false);
        self
    }

    pub fn value(&mut self, value: &dyn Debug) -> &mut Self {
        self.0.part(&Argument::debug(&value), false, true);
        self
    }

    pub fn entry(&mut self, key: &dyn Debug, value: &dyn Debug) -> &mut Self {
        self.key(key).value(value)
    }

    pub fn entries<K: Debug, V: Debug, I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) -> &mut Self {
        for (key, value) in entries {
            self.entry(&key, &value);
        }
        self
    }

    pub fn finish(&mut self) -> Result {
        self.0.close("}", "}")
    }
    pub fn finish_non_exhaustive(&mut self) -> Result {
        self.0.close_early("", "}", "}")
    }
}
