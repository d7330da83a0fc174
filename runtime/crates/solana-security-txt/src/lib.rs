//! Puts a project's security contacts into its program, where explorers look for them.

#![no_std]

/// What explorers search a program's bytes for.
pub const SECURITY_TXT_BEGIN: &str = "=======BEGIN SECURITY.TXT V1=======\0";
/// What follows the last field.
pub const SECURITY_TXT_END: &str = "=======END SECURITY.TXT V1=======\0";

/// Takes `field: "text"` pairs, such as `name`, `project_url`, `contacts` and `policy`.
#[macro_export]
macro_rules! security_txt {
    ($($field:ident: $text:expr),*) => {
        #[no_mangle]
        pub static SECURITY_TXT: &str = concat!(
            "=======BEGIN SECURITY.TXT V1=======\0",
            $(concat!(stringify!($field), '\0', $text, '\0'),)*
            "=======END SECURITY.TXT V1=======\0",
        );
    };
}
