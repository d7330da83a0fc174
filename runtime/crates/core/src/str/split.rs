//! Iterators over a pattern's matches, and over the text between them.

use super::pattern::{CharPattern, Pattern};
use crate::intrinsics::{wrapping_add, wrapping_sub};

/// The state of every kind of split.
#[derive(Clone)]
struct Searcher<'a, P> {
    text: &'a str,
    pattern: P,
    /// The bytes that have not been given out.
    start: usize,
    end: usize,
    /// Whether the last match was empty, so that the next must be a character further on.
    must_advance: bool,
    /// The most pieces still to give, the last of which is all the rest.
    limit: usize,
    /// Whether an empty piece at the very end is still to be left out.
    drops_empty_end: bool,
}

impl<'a, P: Pattern> Searcher<'a, P> {
    fn new(text: &'a str, pattern: P, limit: usize, drops_empty_end: bool) -> Self {
        Searcher { text, pattern, start: 0, end: text.len(), must_advance: false, limit, drops_empty_end }
    }

    /// Finds a match, and moves `start` past it.
    fn find(&mut self) -> Option<(usize, usize)> {
        let mut from = self.start;
        if self.must_advance {
            from = wrapping_add(from, self.text.part(from, self.end).chars().next()?.len_utf8());
        }
        let (start, end) = self.pattern.find_in(self.text.part(from, self.end))?;
        self.must_advance = start == end;
        self.start = wrapping_add(from, end);
        Some((wrapping_add(from, start), self.start))
    }

    /// Finds a match from the back, and moves `end` before it.
    fn find_back(&mut self) -> Option<(usize, usize)> {
        let mut to = self.end;
        if self.must_advance {
            to = wrapping_sub(to, self.text.part(self.start, to).chars().next_back()?.len_utf8());
        }
        let (start, end) = self.pattern.rfind_in(self.text.part(self.start, to))?;
        self.must_advance = start == end;
        self.end = wrapping_add(self.start, start);
        Some((self.end, wrapping_add(self.start, end)))
    }

    fn rest(&mut self) -> Option<&'a str> {
        self.limit = 0;
        if self.drops_empty_end && self.start == self.end {
            None
        } else {
            Some(self.text.part(self.start, self.end))
        }
    }

    fn piece(&mut self) -> Option<&'a str> {
        self.limit = self.limit.checked_sub(1)?;
        let from = self.start;
        match if self.limit == 0 { None } else { self.find() } {
            Some((start, _)) => Some(self.text.part(from, start)),
            None => self.rest(),
        }
    }

    fn piece_back(&mut self) -> Option<&'a str> {
        loop {
            self.limit = self.limit.checked_sub(1)?;
            let to = self.end;
            let Some((_, end)) = (if self.limit == 0 { None } else { self.find_back() }) else { return self.rest() };
            if !crate::mem::replace(&mut self.drops_empty_end, false) || end != to {
                return Some(self.text.part(end, to));
            }
        }
    }

    fn inclusive_piece(&mut self) -> Option<&'a str> {
        self.limit.checked_sub(1)?;
        let from = self.start;
        match self.find() {
            Some((_, end)) => Some(self.text.part(from, end)),
            None => self.rest(),
        }
    }

    fn inclusive_piece_back(&mut self) -> Option<&'a str> {
        self.limit.checked_sub(1)?;
        let (rest, to) = (self.text.part(self.start, self.end), self.end);
        let own = self.pattern.suffix_of(rest).unwrap_or(0);
        let Some((_, end)) = self.pattern.rfind_in(rest.part(0, rest.len() - own)) else { return self.rest() };
        self.end = self.start + end;
        Some(self.text.part(self.end, to))
    }

    fn indexed(&mut self) -> Option<(usize, &'a str)> {
        self.find().map(|(start, end)| (start, self.text.part(start, end)))
    }
    fn indexed_back(&mut self) -> Option<(usize, &'a str)> {
        self.find_back().map(|(start, end)| (start, self.text.part(start, end)))
    }
    fn matched(&mut self) -> Option<&'a str> {
        Some(self.indexed()?.1)
    }
    fn matched_back(&mut self) -> Option<&'a str> {
        Some(self.indexed_back()?.1)
    }
}

macro_rules! searches {
    ($(
        $(#[$doc:meta])*
        $method:ident($($n:ident)?) $Name:ident $drops_empty_end:literal -> $Item:ty: $next:ident $($next_back:ident)?;
    )*) => {
        impl str {$(
            $(#[$doc])*
            pub fn $method<P: Pattern>(&self, $($n: usize,)? pat: P) -> $Name<'_, P> {
                $Name(Searcher::new(self, pat, usize::MAX $(& $n)?, $drops_empty_end))
            }
        )*}
        $(
            #[must_use = "iterators are lazy and do nothing unless consumed"]
            pub struct $Name<'a, P>(Searcher<'a, P>);

            impl<P: Clone> Clone for $Name<'_, P> {
                fn clone(&self) -> Self { $Name(self.0.clone()) }
            }

            impl<'a, P: Pattern> Iterator for $Name<'a, P> {
                type Item = $Item;
                fn next(&mut self) -> Option<$Item> { self.0.$next() }
            }

            $(impl<'a, P: CharPattern> DoubleEndedIterator for $Name<'a, P> {
                fn next_back(&mut self) -> Option<$Item> { self.0.$next_back() }
            })?
        )*
    };
}

searches! {
    /// The pieces between matches.
    split() Split false -> &'a str: piece piece_back;
    /// As `split`, from the back.
    rsplit() RSplit false -> &'a str: piece_back piece;
    /// As `split`, leaving out an empty last piece.
    split_terminator() SplitTerminator true -> &'a str: piece piece_back;
    rsplit_terminator() RSplitTerminator true -> &'a str: piece_back piece;
    /// As `split`, with each match kept at the end of its piece.
    split_inclusive() SplitInclusive true -> &'a str: inclusive_piece inclusive_piece_back;
    /// As `split`, into at most `n` pieces.
    splitn(n) SplitN false -> &'a str: piece;
    rsplitn(n) RSplitN false -> &'a str: piece_back;
    /// The matches, which do not overlap.
    matches() Matches false -> &'a str: matched matched_back;
    rmatches() RMatches false -> &'a str: matched_back matched;
    /// The matches, each after its byte index.
    match_indices() MatchIndices false -> (usize, &'a str): indexed indexed_back;
    rmatch_indices() RMatchIndices false -> (usize, &'a str): indexed_back indexed;
}

impl str {
    /// The lines, without their `\n` or `\r\n`.
    pub fn lines(&self) -> Lines<'_> {
        Lines(self.split_inclusive('\n'))
    }

    /// The words between runs of whitespace.
    pub fn split_whitespace(&self) -> SplitWhitespace<'_> {
        SplitWhitespace(self)
    }

    pub fn split_ascii_whitespace(&self) -> SplitAsciiWhitespace<'_> {
        SplitAsciiWhitespace(self)
    }
}

#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Lines<'a>(SplitInclusive<'a, char>);

fn without_line_ending(line: &str) -> &str {
    match line.as_bytes() {
        [rest @ .., b'\r', b'\n'] | [rest @ .., b'\n'] => line.part(0, rest.len()),
        _ => line,
    }
}

__mapped_iterator!(reversible ['a] Lines<'a>, &'a str, |line| without_line_ending(line));

macro_rules! words {
    ($($Name:ident $is_space:expr;)*) => {$(
        #[derive(Clone, Debug)]
        #[must_use = "iterators are lazy and do nothing unless consumed"]
        pub struct $Name<'a>(&'a str);

        impl<'a> Iterator for $Name<'a> {
            type Item = &'a str;
            fn next(&mut self) -> Option<&'a str> {
                let text = self.0.trim_start_matches($is_space);
                let (word, rest) = text.split_once($is_space).unwrap_or((text, ""));
                self.0 = rest;
                if word.is_empty() { None } else { Some(word) }
            }
        }

        impl<'a> DoubleEndedIterator for $Name<'a> {
            fn next_back(&mut self) -> Option<&'a str> {
                let text = self.0.trim_end_matches($is_space);
                let (rest, word) = text.rsplit_once($is_space).unwrap_or(("", text));
                self.0 = rest;
                if word.is_empty() { None } else { Some(word) }
            }
        }
    )*};
}

words!(SplitWhitespace char::is_whitespace; SplitAsciiWhitespace |c: char| c.is_ascii_whitespace(););

opaque_debug!(Split<'a, P> SplitN<'a, P> SplitTerminator<'a, P> SplitInclusive<'a, P> Lines<'a>);
