//! The page and its worker.

#[cfg(feature = "app")]
mod app;
#[cfg(feature = "app")]
mod dial;
#[cfg(feature = "app")]
mod entries;
#[cfg(feature = "app")]
mod export_menu;
#[cfg(feature = "app")]
mod header;
#[cfg(feature = "app")]
mod link;
#[cfg(feature = "app")]
mod location;
mod opening;
#[cfg(feature = "prerender")]
mod prerender;
#[cfg(feature = "app")]
mod session;
#[cfg(feature = "app")]
mod shown;
#[cfg(feature = "app")]
mod side;
#[cfg(feature = "app")]
mod stops;
#[cfg(feature = "app")]
mod strip;
#[cfg(feature = "app")]
mod tabs;
#[cfg(feature = "app")]
mod tree_view;
#[cfg(feature = "app")]
mod ui;
mod worker;

#[cfg(feature = "documents")]
pub use worker::host::run_documents;
pub use worker::host::run_worker;

#[cfg(feature = "app")]
pub use app::run_app;
#[cfg(feature = "prerender")]
pub use prerender::prerender;

/// Opens a share link's fragment, and tells whether it was sound.
#[cfg(feature = "fuzz")]
pub fn fuzz_link(fragment: &str) -> bool {
    link::open(fragment)
        .is_ok_and(|(session, _)| session.design.is_none_or(|draft| draft.review().is_ok()))
}
