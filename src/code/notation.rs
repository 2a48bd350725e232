//! How digits and trees are written.

/// A digit as it is written: 0-9, a-f.
pub(crate) fn digit_char(digit: u8) -> char {
    char::from_digit(digit.into(), 16).unwrap_or('?')
}

pub(crate) fn digits_text(digits: &[u8]) -> String {
    digits.iter().map(|&digit| digit_char(digit)).collect()
}

/// "T₀", "T₁₂".
pub(crate) fn tree_name(index: usize) -> String {
    let subscript = |c: char| char::from_u32(u32::from(c) - u32::from('0') + u32::from('₀'));
    std::iter::once('T').chain(index.to_string().chars().filter_map(subscript)).collect()
}
