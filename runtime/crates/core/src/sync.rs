//! Atomics, which with one thread are plain cells.

pub mod atomic {
    use crate::cell::Cell;
    use crate::fmt;
    use crate::intrinsics::{wrapping_add, wrapping_sub};
    use crate::num::{Integer, Primitive};
    use crate::ops::{BitAnd, BitOr, BitXor};

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Ordering {
        Relaxed,
        Release,
        Acquire,
        AcqRel,
        SeqCst,
    }

    pub fn fence(_order: Ordering) {}

    pub fn compiler_fence(_order: Ordering) {}

    #[derive(Default)]
    #[repr(transparent)]
    pub struct Atomic<T>(Cell<T>);

    pub type AtomicBool = Atomic<bool>;
    pub type AtomicU8 = Atomic<u8>;
    pub type AtomicU16 = Atomic<u16>;
    pub type AtomicU32 = Atomic<u32>;
    pub type AtomicU64 = Atomic<u64>;
    pub type AtomicUsize = Atomic<usize>;
    pub type AtomicI8 = Atomic<i8>;
    pub type AtomicI16 = Atomic<i16>;
    pub type AtomicI32 = Atomic<i32>;
    pub type AtomicI64 = Atomic<i64>;
    pub type AtomicIsize = Atomic<isize>;

    impl<T: Primitive + Ord> Atomic<T> {
        pub const fn new(v: T) -> Self {
            Atomic(Cell::new(v))
        }
        pub const fn into_inner(self) -> T {
            self.0.get()
        }
        pub fn get_mut(&mut self) -> &mut T {
            self.0.get_mut()
        }
        pub fn load(&self, _order: Ordering) -> T {
            self.0.get()
        }
        pub fn store(&self, val: T, _order: Ordering) {
            self.0.set(val)
        }
        pub fn swap(&self, val: T, _order: Ordering) -> T {
            self.0.replace(val)
        }

        pub fn compare_exchange(&self, current: T, new: T, success: Ordering, failure: Ordering) -> Result<T, T> {
            self.fetch_update(success, failure, |value| (value == current).then_some(new))
        }

        pub fn compare_exchange_weak(&self, current: T, new: T, success: Ordering, failure: Ordering) -> Result<T, T> {
            self.compare_exchange(current, new, success, failure)
        }

        pub fn fetch_update<F: FnMut(T) -> Option<T>>(
            &self,
            _set: Ordering,
            _fetch: Ordering,
            mut f: F,
        ) -> Result<T, T> {
            f(self.0.get()).map(|new| self.0.replace(new)).ok_or(self.0.get())
        }

        pub fn fetch_add(&self, val: T, _order: Ordering) -> T
        where
            T: Integer,
        {
            self.0.replace(wrapping_add(self.0.get(), val))
        }
        pub fn fetch_sub(&self, val: T, _order: Ordering) -> T
        where
            T: Integer,
        {
            self.0.replace(wrapping_sub(self.0.get(), val))
        }
        pub fn fetch_max(&self, val: T, _order: Ordering) -> T {
            self.0.replace(self.0.get().max(val))
        }
        pub fn fetch_min(&self, val: T, _order: Ordering) -> T {
            self.0.replace(self.0.get().min(val))
        }
        pub fn fetch_and(&self, val: T, _order: Ordering) -> T
        where
            T: BitAnd<Output = T>,
        {
            self.0.replace(self.0.get() & val)
        }
        pub fn fetch_or(&self, val: T, _order: Ordering) -> T
        where
            T: BitOr<Output = T>,
        {
            self.0.replace(self.0.get() | val)
        }
        pub fn fetch_xor(&self, val: T, _order: Ordering) -> T
        where
            T: BitXor<Output = T>,
        {
            self.0.replace(self.0.get() ^ val)
        }
    }

    impl<T> From<T> for Atomic<T> {
        fn from(v: T) -> Self {
            Atomic(Cell::new(v))
        }
    }

    impl<T: Copy + fmt::Debug> fmt::Debug for Atomic<T> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0.get().fmt(f)
        }
    }
}
