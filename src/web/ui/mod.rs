//! Small parts that every component may use.

pub(crate) mod dom;
mod fold;
pub(crate) mod form;
mod icon;
mod kept;
mod pointing;
mod rows;
mod shared;
mod size;
mod term;
mod text;

pub(crate) use fold::Fold;
pub(crate) use icon::{Icon, icon, icon_button};
pub(crate) use kept::kept;
pub(crate) use pointing::{Pointed, Pointing, PointingProvider};
pub(crate) use rows::use_rows;
pub(crate) use shared::Shared;
pub(crate) use size::use_size;
pub(crate) use term::{TermTip, explained, term};
pub(crate) use text::{hue, prose, sentence, tree_tag};
