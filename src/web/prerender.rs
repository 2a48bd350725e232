//! The opening view as HTML, made by the page's own components when the page is built.

use super::app::App;
use super::worker::recorded;

/// The page's markup, then the answers that it starts from. Its controls are disabled, since the
/// running page replaces them.
pub fn prerender() -> String {
    let renderer = yew::LocalServerRenderer::<App>::new().hydratable(false);
    let page = futures_executor::block_on(renderer.render());
    let page = page.replace("data-state=\"current\"", "data-state=\"loading\"");
    let record = recorded::element();
    format!(
        r#"<div id="app"><fieldset class="prerendered" disabled>{page}</fieldset></div>{record}"#
    )
}
