//! Icons, as strokes on a 20 by 20 grid, since fonts lack several of them.

use yew::prelude::*;

/// SVG path data.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Icon(pub &'static str);

impl Icon {
    pub(crate) const PLAY: Self = Self("M6.5 4v12l9.5-6z");
    pub(crate) const PAUSE: Self = Self("M6 4.5h2v11H6zM12 4.5h2v11h-2z");
    pub(crate) const BACK: Self = Self("M12.5 5l-5 5 5 5");
    pub(crate) const FORWARD: Self = Self("M7.5 5l5 5-5 5");
    pub(crate) const FAR_BACK: Self = Self("M9.5 5l-5 5 5 5M15.5 5l-5 5 5 5");
    pub(crate) const FAR_FORWARD: Self = Self("M4.5 5l5 5-5 5M10.5 5l5 5-5 5");
    pub(crate) const START: Self = Self("M5.5 5v10M14.5 5l-5 5 5 5");
    pub(crate) const END: Self = Self("M14.5 5v10M5.5 5l5 5-5 5");
    pub(crate) const PLUS: Self = Self("M10 5v10M5 10h10");
    pub(crate) const MINUS: Self = Self("M5 10h10");
    pub(crate) const CLOSE: Self = Self("M5.5 5.5l9 9M14.5 5.5l-9 9");
    pub(crate) const FIT: Self = Self("M4 8V4h4M12 4h4v4M16 12v4h-4M8 16H4v-4");
    pub(crate) const FOLLOW: Self = Self(
        "M10 2.5v3M10 14.5v3M2.5 10h3M14.5 10h3M10 5.5a4.5 4.5 0 100 9 4.5 4.5 0 000-9M10 10h.01",
    );
    pub(crate) const UNFOLD: Self = Self("M6.5 7L10 3.5 13.5 7M6.5 13l3.5 3.5 3.5-3.5M5 10h10");
    pub(crate) const DICE: Self = Self(
        "M5.5 3.5h9a2 2 0 012 2v9a2 2 0 01-2 2h-9a2 2 0 01-2-2v-9a2 2 0 012-2M7 7h.01M10 10h.01M13 13h.01",
    );
    pub(crate) const COUNT: Self = Self("M4 5h12M4 10h8M4 15h4");
    pub(crate) const LINK: Self = Self(
        "M8.5 11.5l3-3M9 5.5l1-1a3.9 3.9 0 015.5 5.5l-1 1M11 14.5l-1 1A3.9 3.9 0 014.5 10l1-1",
    );
    pub(crate) const THEME: Self =
        Self("M10 3a7 7 0 100 14 7 7 0 000-14v14M12 4v12M14 5v10M15.5 7v6");
    pub(crate) const UNDO: Self = Self("M7 4L3.5 7.5 7 11M4 7.5h8a4 4 0 010 8H8");
    pub(crate) const DOWNLOAD: Self = Self("M10 3.5v9M6.5 9l3.5 3.5L13.5 9M4 16h12");
}

pub(crate) fn icon(icon: Icon) -> Html {
    html! { <svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d={icon.0} /></svg> }
}

/// A button that shows only an icon. `pressed` makes it a toggle.
pub(crate) fn icon_button(
    shape: Icon,
    label: &'static str,
    pressed: Option<bool>,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! {
        <button class="icon-button" aria-label={label} title={label} aria-pressed={pressed.map(|p| p.to_string())} {onclick}>
            { icon(shape) }
        </button>
    }
}
