// Every way to search, split and trim, with every kind of pattern, on texts chosen for their edges.
use std::fmt::{Debug, Write};

struct Digest(u64);

impl Write for Digest {
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        self.0 = text.bytes().fold(self.0, |hash, byte| (hash ^ byte as u64).wrapping_mul(0x100000001b3));
        Ok(())
    }
}

impl Digest {
    fn add(&mut self, value: &dyn Debug) {
        write!(self, "{value:?};").unwrap();
    }

    fn all<T: Debug>(&mut self, items: &mut dyn Iterator<Item = T>) {
        items.for_each(|item| self.add(&item));
        self.add(&());
    }
}

const TEXTS: [&str; 9] = ["", ",", ",,", "a,b", ",a,,é,", "aaa", "éaé€😀", " a\r\n\n b\u{a0}c\r", "a\n"];

macro_rules! search {
    ($digest:ident, $pattern:expr) => {
        for text in TEXTS {
            $digest.all(&mut text.split($pattern));
            $digest.all(&mut text.rsplit($pattern));
            $digest.all(&mut text.split_terminator($pattern));
            $digest.all(&mut text.rsplit_terminator($pattern));
            $digest.all(&mut text.split_inclusive($pattern));
            $digest.all(&mut text.match_indices($pattern));
            $digest.all(&mut text.rmatch_indices($pattern));
            for limit in 0..4 {
                $digest.all(&mut text.splitn(limit, $pattern));
                $digest.all(&mut text.rsplitn(limit, $pattern));
            }
            $digest.add(&(
                text.find($pattern),
                text.rfind($pattern),
                text.split_once($pattern),
                text.rsplit_once($pattern),
            ));
            $digest.add(&(text.strip_prefix($pattern), text.strip_suffix($pattern), text.replacen($pattern, "<>", 2)));
            $digest.add(&(text.trim_start_matches($pattern), text.trim_end_matches($pattern)));
        }
        println!("{} {:016x}", stringify!($pattern), $digest.0);
    };
}

/// Takes from the two ends in turn.
fn alternate<T>(mut items: impl DoubleEndedIterator<Item = T>) -> impl Iterator<Item = T> {
    (0..).map_while(move |turn| if turn % 2 == 0 { items.next_back() } else { items.next() })
}

fn main() {
    let mut digest = Digest(0);
    for needle in ["", ",", "aa", "é"] {
        search!(digest, needle);
    }
    search!(digest, [',', 'é']);
    for text in TEXTS {
        digest.all(&mut alternate(text.split(',')));
        digest.all(&mut alternate(text.split_terminator(',')));
        digest.all(&mut alternate(text.split_inclusive(',')));
        digest.all(&mut alternate(text.lines()));
        digest.all(&mut alternate(text.split_whitespace()));
        digest.all(&mut alternate(text.char_indices()));
        let (bytes, is_comma) = (text.as_bytes(), |byte: &u8| *byte == b',');
        digest.all(&mut alternate(bytes.split(is_comma)));
        digest.all(&mut alternate(bytes.split_inclusive(is_comma)));
        digest.all(&mut bytes.rsplitn(2, is_comma));
        digest.all(&mut alternate(bytes.chunks(3)));
        digest.all(&mut alternate(bytes.rchunks_exact(2)));
        digest.all(&mut alternate(bytes.windows(2)));
        digest.all(&mut alternate(bytes.chunk_by(|a, b| a == b)));
        println!("{text:?} {:016x}", digest.0);
    }
    let broken: [&[u8]; 7] = [
        b"a\x80",
        b"\xc0\x80",
        b"12345678\xe2\x82",
        b"\xe0\x9f\xbf",
        b"\xed\xa0\x80",
        b"\xf0\x9f\x98z",
        b"\xf4\x90\x80\x80",
    ];
    for bytes in broken {
        println!("{} {:?}", std::str::from_utf8(bytes).unwrap_err(), String::from_utf8_lossy(bytes));
    }
    for word in ["Straße ﬃ", "ΟΔΟΣ Σ", "İǅżЖ𐐀"] {
        println!("{} {}", word.to_uppercase(), word.to_lowercase());
    }
    println!("{:?} {:?}", "\0\x7f'\"\\e\u{301}\u{200b}\u{feff}中", ['\'', '"', '\u{e000}', '\u{10ffff}']);
}
