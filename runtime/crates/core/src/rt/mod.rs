//! What sBPF lacks, as routines that the compiler calls: signed division, 128-bit arithmetic and floats.
//!
//! They use nothing of the library but intrinsics, and no operator that would come back here.

pub mod float;
pub mod float_convert;
pub mod integer;
