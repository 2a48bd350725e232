//! The trees' colours.

use crate::view::hue::{HUES, Hue};

/// The page's hues, in sRGB.
const PALETTE: [u32; HUES] = [
    0x185FB0, 0xA03C05, 0x007739, 0x7B439B, 0x007587, 0x9E345D, 0x5A6A00, 0x5851AF, 0x944B00,
    0x007964, 0x92397C, 0x006CA2, 0xA33539, 0x30720C, 0x7B5D00,
];

/// A hue as six hexadecimal digits.
pub(super) fn ink(hue: Hue) -> String {
    format!("{:06X}", PALETTE[hue.0])
}

/// The hue as a pale fill.
pub(super) fn tint(hue: Hue) -> String {
    let [_, pale @ ..] = PALETTE[hue.0].to_be_bytes().map(|channel| 255 - (255 - channel) / 10);
    pale.map(|channel| format!("{channel:02X}")).concat()
}
