//! Labels as LaTeX text, and the document around a picture or a table.

use crate::source::label::LATEX_NAMES;

/// pdfLaTeX stops at a character that it has no glyph for, and the others leave it out in silence.
const UNICHAR: &str = r##"% A character if the font has it (use LuaLaTeX and \setmonofont), and else its code point.
\providecommand{\unicodepoint}[1]{\scalebox{0.55}[0.8]{\,#1\,}}%
\providecommand{\unichar}[1]{\ifdefined\Umathcode\iffontchar\font"#1 \symbol{"#1}\else\unicodepoint{#1}\fi\else\unicodepoint{#1}\fi}%
"##;

/// A complete document, cropped to `body`.
pub(super) fn document(options: &str, packages: &str, body: &str) -> String {
    let macros = if body.contains("\\unichar") { UNICHAR } else { "" };
    format!(
        "\\documentclass[border=4pt{options}]{{standalone}}\n\
         \\ifdefined\\Umathcode\\usepackage{{fontspec}}\\else\\usepackage[T1]{{fontenc}}\n  \
         \\IfFileExists{{lmodern.sty}}{{\\usepackage{{lmodern}}}}{{}}\\fi\n\
         \\usepackage{{graphicx}}\n{packages}\n\\begin{{document}}\n{macros}{body}\\end{{document}}\n"
    )
}

/// Whether every LaTeX can set this character.
pub(super) fn is_known(c: char) -> bool {
    let is_latin = matches!(c, 'À'..='ž') && !"ĦħĸĿŀŉŦŧ".contains(c);
    c.is_ascii() || is_latin || matches!(c, '␣' | '…') || math_name(c).is_some()
}

fn math_name(c: char) -> Option<&'static str> {
    LATEX_NAMES.split(' ').find_map(|entry| entry.strip_prefix(c))
}

/// A visible label, in typewriter type.
pub(super) fn text(label: &str) -> String {
    let mut text = String::from("\\texttt{");
    let mut chars = label.chars().peekable();
    while let Some(c) = chars.next() {
        text += &match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
            '\\' => "\\textbackslash{}".into(),
            '~' => "\\textasciitilde{}".into(),
            '^' => "\\textasciicircum{}".into(),
            '\'' => "\\textquotesingle{}".into(),
            '`' => "\\textasciigrave{}".into(),
            '"' => "\\textquotedbl{}".into(),
            '␣' => "\\textvisiblespace{}".into(),
            '…' => "\\dots{}".into(),
            // Two of these would fuse into a dash or a quotation mark.
            '-' | ',' | '<' | '>' if chars.peek() == Some(&c) => format!("{c}\\kern0pt"),
            _ => match math_name(c) {
                Some(name) => format!("$\\{name}$"),
                None if is_known(c) => c.into(),
                None => format!("\\unichar{{{:04X}}}", u32::from(c)),
            },
        };
    }
    text + "}"
}
