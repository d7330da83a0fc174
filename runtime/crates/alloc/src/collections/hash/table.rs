//! Finds a map's entries by their hashes. It knows only their indices, so every map shares its code.

use crate::vec::Vec;

/// Ends a chain.
pub const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub struct Link {
    pub hash: u32,
    pub next: u32,
}

/// Invariant: there is a link for each entry, and the number of chains is zero or a power of two.
#[derive(Clone)]
pub struct Table {
    links: Vec<Link>,
    chains: Vec<u32>,
}

impl Table {
    pub const fn new() -> Table {
        Table { links: Vec::new(), chains: Vec::new() }
    }

    fn chain(&self, hash: u32) -> usize {
        hash as usize & self.chains.len().wrapping_sub(1)
    }

    /// The first entry that may have this hash.
    pub fn first(&self, hash: u32) -> u32 {
        self.chains.get(self.chain(hash)).copied().unwrap_or(NONE)
    }

    pub fn link(&self, index: u32) -> Link {
        unsafe { *self.links.as_ptr().add(index as usize) }
    }

    /// Adds an entry after the others.
    #[inline(never)]
    pub fn push(&mut self, hash: u32) {
        let index = self.links.len();
        self.links.push(Link { hash, next: NONE });
        if index < self.chains.len() {
            return self.attach(index);
        }
        let count = (index * 4).max(8);
        self.chains.clear();
        self.chains.resize(count, NONE);
        (0..=index).for_each(|index| self.attach(index));
    }

    fn attach(&mut self, index: usize) {
        let chain = self.chain(self.links[index].hash);
        self.links[index].next = core::mem::replace(&mut self.chains[chain], index as u32);
    }

    fn detach(&mut self, index: usize) {
        let Link { hash, next } = self.links[index];
        let chain = self.chain(hash);
        let mut at = self.chains[chain] as usize;
        if at == index {
            self.chains[chain] = next;
            return;
        }
        while self.links[at].next as usize != index {
            at = self.links[at].next as usize;
        }
        self.links[at].next = next;
    }

    /// Removes an entry, whose index the last one takes.
    #[inline(never)]
    pub fn swap_remove(&mut self, index: usize) {
        let last = self.links.len() - 1;
        self.detach(index);
        if index != last {
            self.detach(last);
            self.links[index] = self.links[last];
            self.attach(index);
        }
        self.links.truncate(last);
    }

    pub fn clear(&mut self) {
        self.links.clear();
        self.chains.fill(NONE);
    }
}
