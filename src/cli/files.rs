//! files.

use super::Failure;

#[derive(clap::Args)]
pub(super) struct CompressArgs {}

pub(super) fn compress(_: CompressArgs) -> Result<(), Failure> {
    Err(Failure::Usage("this command is not built yet".into()))
}

#[derive(clap::Args)]
pub(super) struct DecompressArgs {}

pub(super) fn decompress(_: DecompressArgs) -> Result<(), Failure> {
    Err(Failure::Usage("this command is not built yet".into()))
}
