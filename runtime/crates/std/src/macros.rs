/// Writes to the program's log. Text without a final newline waits for the rest of its line.
#[macro_export]
macro_rules! print {
    ($($argument:tt)*) => { $crate::console::print($crate::format_args!($($argument)*)) };
}

/// Writes a line to the program's log.
#[macro_export]
macro_rules! println {
    () => { $crate::print!("\n") };
    ($($argument:tt)*) => { $crate::console::print($crate::format_args_nl!($($argument)*)) };
}

/// The same as `print!`: a program has one log.
#[macro_export]
macro_rules! eprint {
    ($($argument:tt)*) => { $crate::print!($($argument)*) };
}

/// The same as `println!`: a program has one log.
#[macro_export]
macro_rules! eprintln {
    ($($argument:tt)*) => { $crate::println!($($argument)*) };
}

/// Logs an expression with its place and its value, and gives the value back.
#[macro_export]
macro_rules! dbg {
    () => { $crate::println!("[{}:{}:{}]", $crate::file!(), $crate::line!(), $crate::column!()) };
    ($value:expr $(,)?) => {
        match $value {
            value => {
                let (file, line, column) = ($crate::file!(), $crate::line!(), $crate::column!());
                $crate::println!("[{}:{}:{}] {} = {:#?}", file, line, column, $crate::stringify!($value), value);
                value
            }
        }
    };
    ($($value:expr),+ $(,)?) => { ($($crate::dbg!($value)),+,) };
}
