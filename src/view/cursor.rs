//! What is lit in a tree at one step.

/// The coder's place in a tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cursor {
    /// The path from the root to this node is lit.
    pub node: usize,
    /// The node that the marker travels from.
    pub from: Option<usize>,
    /// A node below, to which the delay window's digits would lead.
    pub peek: Option<usize>,
    /// The node that this codeword ends at, which is kept unfolded.
    pub goal: usize,
    /// Whether the symbol at `node` has just been settled.
    pub is_settled: bool,
    /// How the branches below `node` are lit. They are the twin of the next tree's ghost.
    pub below: Glow,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Glow {
    #[default]
    Off,
    /// The decoder is about to rely on it.
    Waiting,
    /// The decoder relies on it now.
    Lit,
}
