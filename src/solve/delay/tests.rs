//! Each search against a plain one.
