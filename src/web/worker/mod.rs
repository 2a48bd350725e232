//! Work that runs off the page's thread.

#[cfg(feature = "app")]
mod client;
pub(crate) mod compare;
pub(crate) mod files;
#[cfg(feature = "app")]
mod hook;
pub(crate) mod host;
mod protocol;
pub(crate) mod read;
#[cfg(feature = "app")]
pub(crate) mod recorded;
pub(crate) mod solve;
pub(crate) mod solver;
pub(crate) mod stops;

#[cfg(feature = "app")]
pub(crate) use {
    client::{Runner, Update},
    hook::{use_job, use_job_unless},
    protocol::Job,
};
