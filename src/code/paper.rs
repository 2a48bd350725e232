//! What the paper adds to the one rule: its names for nodes, and one more condition.

use super::family::{Family, Modes};
use super::mode::{Mode, Room};
use super::notation::{digits_text, tree_name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NodeKind {
    Complete,
    /// Its symbol takes the whole cell.
    Leaf,
    /// Its symbol takes a part of a binary cell.
    Master,
    /// It has no symbol, and room for only one child.
    Slave,
    /// Its symbol leaves this many digits to its children.
    Incomplete(usize),
}

impl Family {
    /// The extra condition: a symbol that leaves a part of its cell has something below it.
    pub(crate) fn needs_children(self) -> bool {
        !matches!(self.modes, Modes::Interval(_))
    }

    /// The kind of a node whose symbol leads to a tree with this mode.
    pub(crate) fn symbol_kind(self, next: Mode) -> NodeKind {
        match self.radix() {
            _ if next.is_whole() => NodeKind::Leaf,
            2 => NodeKind::Master,
            radix => NodeKind::Incomplete((next.bounds().0 * radix as f64).round() as usize),
        }
    }

    /// The kind of a node below the root that has this room and no symbol.
    pub(super) fn bare_kind(self, room: Room) -> NodeKind {
        let has_one_side = room.after(0).is_empty() != room.after(1).is_empty();
        if self.needs_children() && has_one_side { NodeKind::Slave } else { NodeKind::Complete }
    }

    /// The paper numbers its trees: "T₁". Elsewhere a tree goes by its mode: "T[1/4, 7/8)".
    pub(crate) fn tree_name(self, index: usize, mode: Mode) -> String {
        if self.is_papers() { tree_name(index) } else { format!("T{mode}") }
    }

    #[cfg(feature = "app")]
    pub(crate) fn kind_name(self, kind: NodeKind) -> &'static str {
        match kind {
            NodeKind::Complete => "complete node",
            NodeKind::Leaf => "leaf",
            NodeKind::Slave => "slave",
            NodeKind::Master | NodeKind::Incomplete(_) => self.inner_name(),
        }
    }

    /// What a node is called whose symbol takes only a part of its cell.
    pub(crate) fn inner_name(self) -> &'static str {
        match self.radix() {
            _ if !self.needs_children() => "inner node",
            2 => "master",
            _ => "incomplete node",
        }
    }

    /// Why a symbol with these digits is outside its tree's mode, or fills it, in the paper's
    /// words. It has none for the modes of other families.
    pub(super) fn misplaced(self, tree: usize, digits: &[u8]) -> Option<String> {
        let name = tree_name(tree);
        self.is_papers().then(|| match (self.radix(), digits) {
            (2, []) => format!("is on the root, which holds no symbol in {name}"),
            (2, _) => "is on the slave below the root, which holds no symbol".into(),
            _ => format!("is on the root, so it must lead to a tree after {name}"),
        })
    }
}

impl Mode {
    /// The ghosts for people: "00", "0", "0 or 1", "0 to 4", "000 or 11".
    pub(crate) fn ghosts_text(self) -> String {
        let ghosts: Vec<String> = self.ghosts().iter().map(|cell| digits_text(cell)).collect();
        match &ghosts[..] {
            [first, _, .., last] if last.len() == 1 => format!("{first} to {last}"),
            [most @ .., last] if !most.is_empty() => format!("{} or {last}", most.join(", ")),
            _ => ghosts.concat(),
        }
    }
}
