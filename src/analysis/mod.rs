//! Numbers about codes, with no words and no pictures.

#[cfg(any(feature = "cli", feature = "app"))]
pub(crate) mod claims;
#[cfg(any(feature = "cli", feature = "app"))]
pub(crate) mod rounding;
pub(crate) mod sweep;

#[cfg(feature = "app")]
pub(crate) mod accounts;
#[cfg(feature = "app")]
pub(crate) mod bounds;
#[cfg(feature = "app")]
pub(crate) mod collision;
#[cfg(feature = "app")]
pub(crate) mod comparison;
#[cfg(feature = "browser")]
pub(crate) mod delay;
#[cfg(feature = "app")]
pub(crate) mod exact;
#[cfg(feature = "app")]
pub(crate) mod kraft;
#[cfg(feature = "browser")]
pub(crate) mod stops;
