//! What error types have in common.

use crate::any::TypeId;
use crate::fmt::{Debug, Display};

/// An error that can describe itself, and name its cause.
pub trait Error: Debug + Display {
    /// The lower-level error behind this one.
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        None
    }

    #[deprecated = "use the Display impl or to_string()"]
    fn description(&self) -> &str {
        "description() is deprecated; use Display"
    }

    #[deprecated = "replaced by Error::source, which can support downcasting"]
    fn cause(&self) -> Option<&dyn Error> {
        self.source()
    }

    #[doc(hidden)]
    fn __concrete_type(&self) -> TypeId {
        TypeId::of_any::<Self>()
    }
}

impl<T: Error + ?Sized> Error for &T {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        T::source(self)
    }
}

impl dyn Error {
    pub fn is<T: Error + 'static>(&self) -> bool {
        self.__concrete_type() == TypeId::of::<T>()
    }

    pub fn downcast_ref<T: Error + 'static>(&self) -> Option<&T> {
        if self.is::<T>() {
            Some(unsafe { &*(self as *const dyn Error as *const T) })
        } else {
            None
        }
    }

    pub fn downcast_mut<T: Error + 'static>(&mut self) -> Option<&mut T> {
        if self.is::<T>() {
            Some(unsafe { &mut *(self as *mut dyn Error as *mut T) })
        } else {
            None
        }
    }
}
