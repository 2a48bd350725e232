//! coding.

use super::Failure;

#[derive(clap::Args)]
pub(super) struct EncodeArgs {}

pub(super) fn encode(_: EncodeArgs) -> Result<(), Failure> {
    Err(Failure::Usage("this command is not built yet".into()))
}

#[derive(clap::Args)]
pub(super) struct DecodeArgs {}

pub(super) fn decode(_: DecodeArgs) -> Result<(), Failure> {
    Err(Failure::Usage("this command is not built yet".into()))
}
