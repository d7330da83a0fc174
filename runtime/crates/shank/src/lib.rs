//! Derives that only mark items for Shank's own IDL tool, and so add nothing to a program.

macro_rules! markers {
    ($($name:ident)*) => {$(
        #[builtin_macro = "inert"]
        macro_rules! $name { () => {}; }
    )*};
}
markers!(ShankAccount ShankInstruction ShankType);
