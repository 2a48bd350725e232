//! What a family's codes are called.

use crate::code::Family;

/// The name of a family's best code, in a heading or a legend.
pub(crate) fn code_name(family: Family) -> &'static str {
    let names = match family.max_delay() {
        _ if family.is_papers() => return "AIFV",
        0 => return "No delay",
        _ if family.needs_children() => ["AIFV-2", "AIFV-3", "AIFV-4", "AIFV-5", "AIFV-6"],
        _ => ["2-bit AIFV", "3-bit AIFV", "4-bit AIFV", "5-bit AIFV", "6-bit AIFV"],
    };
    names[family.max_delay() - 2]
}

/// The family within which a code is optimal, to follow that word. The paper's goes without saying.
pub(crate) fn among(family: Family) -> String {
    match family.name() {
        Some((_, m)) if family.needs_children() => format!(" among AIFV-{m} codes"),
        Some((_, delay)) => format!(" among {delay}-bit interval codes"),
        None => String::new(),
    }
}
