//! What an output needs from a system that is not Unix.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

pub(super) fn is_disk(_: &Metadata) -> bool {
    false
}

pub(super) fn is_unsupported(_: &io::Error) -> bool {
    false
}

pub(super) fn create(path: &Path, _: Option<&Metadata>, _: Option<&Metadata>) -> io::Result<File> {
    File::create_new(path)
}

pub(super) fn yield_to_signal() {}
