//! Compressed files.
