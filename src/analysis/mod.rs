//! Numbers about codes, with no words and no pictures.

pub(crate) mod collision;
