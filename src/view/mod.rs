//! Pictures and words, computed without a browser.

pub(crate) mod camera;
pub(crate) mod chart;
pub(crate) mod compare;
pub(crate) mod cursor;
pub(crate) mod design;
pub(crate) mod experiments;
pub(crate) mod figure;
pub(crate) mod files;
pub(crate) mod fold;
pub(crate) mod glossary;
pub(crate) mod guide;
pub(crate) mod hue;
pub(crate) mod layout;
pub(crate) mod markup;
pub(crate) mod names;
pub(crate) mod number;
pub(crate) mod player;
pub(crate) mod scene;
pub(crate) mod solver;
pub(crate) mod verdict;
