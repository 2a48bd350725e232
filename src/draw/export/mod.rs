//! A code in other programs’ formats.
