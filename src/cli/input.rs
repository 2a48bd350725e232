//! The arguments that say which source to read and which code to look for.

use std::path::PathBuf;

use super::Failure;
use crate::code::Family;
use crate::source::Source;

#[derive(clap::Args)]
pub(super) struct SourceArgs {
    /// The distribution, or - for standard input
    #[arg(value_name = "FILE", default_value = "-")]
    file: PathBuf,
}

impl SourceArgs {
    /// Reads the source, and prints the reader's notices.
    pub(super) fn read(&self) -> Result<Source, Failure> {
        Err(Failure::Usage(format!("cannot read {} yet", self.file.display())))
    }
}

#[derive(clap::Args)]
pub(super) struct FamilyArgs {
    /// The number of digits, from 2 to 16
    #[arg(long, value_name = "K", default_value_t = 2)]
    radix: usize,
    /// Use only the trees T0 and TJ, with J from 1 to K-2
    #[arg(long, value_name = "J")]
    two_tree: Option<usize>,
}

impl FamilyArgs {
    pub(super) fn family(&self) -> Result<Family, Failure> {
        Family::try_from((self.radix, self.two_tree))
            .map_err(|error| Failure::Usage(error.to_string()))
    }
}
