//! Takes from a script or a style sheet what only a reader needs.

/// Drops indentation, empty lines, and comments that have their lines to themselves.
pub fn lean(text: &str) -> String {
    let mut is_in_comment = false;
    let is_code = |line: &&str| {
        let is_block = is_in_comment || line.starts_with("/*");
        is_in_comment = is_block && !line.contains("*/");
        let is_comment = is_in_comment
            || (is_block && line.split_once("*/").is_some_and(|parts| parts.1.is_empty()));
        !(is_comment || line.is_empty() || line.starts_with("//"))
    };
    text.lines().map(str::trim).filter(is_code).flat_map(|line| [line, "\n"]).collect()
}

#[test]
fn only_whole_lines_of_comment_go() {
    let text = "// a\n/**\n * b\n */\n\n  * { c: d; }\n/* e */\n/* f */ g(); /* h */\n/*\n*\n*/\n";
    assert_eq!(lean(text), "* { c: d; }\n/* f */ g(); /* h */\n");
}
