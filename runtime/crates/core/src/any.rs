//! Asking about types as the program runs.

use crate::{fmt, intrinsics};

pub use crate::intrinsics::type_name;

pub fn type_name_of_val<T: ?Sized>(_val: &T) -> &'static str {
    type_name::<T>()
}

/// Tells one type from every other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeId(u64);

impl TypeId {
    pub const fn of<T: ?Sized + 'static>() -> TypeId {
        TypeId(intrinsics::type_id::<T>())
    }

    /// As `of`, for a type that the caller cannot show to be `'static`.
    pub(crate) fn of_any<T: ?Sized>() -> TypeId {
        TypeId(intrinsics::type_id::<T>())
    }
}

/// As `dyn Any`, a value of any type that can be turned back into its own.
pub trait Any: 'static {
    fn type_id(&self) -> TypeId;
}

impl<T: 'static + ?Sized> Any for T {
    fn type_id(&self) -> TypeId {
        TypeId::of::<T>()
    }
}

impl dyn Any {
    pub fn is<T: Any>(&self) -> bool {
        <dyn Any as Any>::type_id(self) == TypeId::of::<T>()
    }

    pub fn downcast_ref<T: Any>(&self) -> Option<&T> {
        if self.is::<T>() {
            Some(unsafe { &*(self as *const dyn Any as *const T) })
        } else {
            None
        }
    }

    pub fn downcast_mut<T: Any>(&mut self) -> Option<&mut T> {
        if self.is::<T>() {
            Some(unsafe { &mut *(self as *mut dyn Any as *mut T) })
        } else {
            None
        }
    }
}

impl fmt::Debug for dyn Any {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Any { .. }")
    }
}
