use core::hash::{BuildHasher, Hasher};

/// Makes a `DefaultHasher`. A program has no source of randomness, so every one is the same.
#[derive(Clone, Debug, Default)]
pub struct RandomState(());

impl RandomState {
    pub fn new() -> RandomState {
        RandomState(())
    }
}

impl BuildHasher for RandomState {
    type Hasher = DefaultHasher;
    fn build_hasher(&self) -> DefaultHasher {
        DefaultHasher(0)
    }
}

/// A hash of one multiplication for each word. It is not meant to withstand chosen keys.
#[derive(Clone, Debug, Default)]
pub struct DefaultHasher(u64);

impl DefaultHasher {
    pub const fn new() -> DefaultHasher {
        DefaultHasher(0)
    }
}

impl Hasher for DefaultHasher {
    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 32
    }

    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks::<8>();
        for word in words {
            self.write_u64(u64::from_le_bytes(*word));
        }
        if !rest.is_empty() {
            self.write_u64(rest.iter().fold(1, |word, byte| word << 8 | *byte as u64));
        }
    }

    fn write_u64(&mut self, i: u64) {
        // The factor is 2^64 divided by the golden ratio.
        self.0 = (self.finish().wrapping_add(1) ^ i).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }

    fn write_u8(&mut self, i: u8) {
        self.write_u64(i as u64)
    }
    fn write_u16(&mut self, i: u16) {
        self.write_u64(i as u64)
    }
    fn write_u32(&mut self, i: u32) {
        self.write_u64(i as u64)
    }
    fn write_usize(&mut self, i: usize) {
        self.write_u64(i as u64)
    }
    fn write_i32(&mut self, i: i32) {
        self.write_u64(i as u64)
    }
    fn write_i64(&mut self, i: i64) {
        self.write_u64(i as u64)
    }
    fn write_isize(&mut self, i: isize) {
        self.write_u64(i as u64)
    }
}
