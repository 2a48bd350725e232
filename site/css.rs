//! Rewrites what older browsers lack in a style sheet.

/// Turns each `light-dark(A, B)` into two variables. base.css leaves the scheme's own unset, so
/// that it gives its colour, and the other empty.
pub fn lower(sheet: &str) -> String {
    let Some((before, arguments)) = sheet.split_once("light-dark(") else { return sheet.into() };
    let mut depth = 0;
    let comma = arguments.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == ',' && depth == 0
    });
    let (light, rest) = arguments.split_at(comma.unwrap_or(0));
    format!("{before}var(--if-light, {light}) var(--if-dark{}", lower(rest))
}

#[test]
fn each_pair_of_colours_becomes_two_variables() {
    assert_eq!(
        lower("a: light-dark(rgb(1, 2, 3), red); b: 0 light-dark(#000, #fff);"),
        "a: var(--if-light, rgb(1, 2, 3)) var(--if-dark, red); \
         b: 0 var(--if-light, #000) var(--if-dark, #fff);"
    );
}
