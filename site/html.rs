//! Fills www/index.html in.

use std::fs;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use flate2::{Compression, read::GzEncoder};
use serde_json::{Map, Value, json};

use crate::css;
use crate::lean::lean;
use crate::modules::Module;

/// Puts each style sheet and script in the place of the line that names it, so that the first
/// response is enough to draw the page.
pub fn inline(template: &str, folder: &Path) -> Result<String> {
    let read = |name: &str| {
        fs::read_to_string(folder.join(name)).map(|text| lean(&text)).context(name.to_owned())
    };
    let inline_line = |line: &str| {
        let line = line.trim();
        let sheet = line.strip_prefix("<link rel=\"stylesheet\" href=\"");
        let script = line.strip_suffix("\"></script>").and_then(|tag| tag.split_once(" src=\""));
        Ok(match (sheet.and_then(|rest| rest.split('"').next()), script) {
            (Some(name), _) => format!("<style>\n{}</style>\n", css::lower(&read(name)?)),
            (_, Some((tag, name))) => format!("{tag}>\n{}</script>\n", read(name)?),
            _ => format!("{line}\n"),
        })
    };
    template.lines().map(inline_line).collect()
}

/// The page beside its modules' files.
pub fn hosted(template: &str, modules: &[Module]) -> Result<String> {
    let Module { script, wasm, .. } = &modules[0];
    let preload = format!(
        "<link rel=\"modulepreload\" href=\"./{}\" />\n\
         <link rel=\"preload\" href=\"./{}\" as=\"fetch\" crossorigin />\n<title>",
        script.name, wasm.name
    );
    let address = |module: &Module| {
        Ok((format!("./{}", module.script.name), format!("./{}", module.wasm.name)))
    };
    with_modules(&fill(template, "<title>", &preload)?, modules, address)
}

/// The page with its modules inside it, which works from disk.
pub fn single_file(template: &str, modules: &[Module]) -> Result<String> {
    with_modules(template, modules, |module| {
        let mut packed = Vec::new();
        GzEncoder::new(&*module.wasm.bytes, Compression::default()).read_to_end(&mut packed)?;
        let wasm = format!("data:application/gzip;base64,{}", STANDARD.encode(packed));
        Ok((String::from_utf8(module.script.bytes.clone())?, wasm))
    })
}

/// Adds the table that www/modules.js reads.
fn with_modules(
    template: &str,
    modules: &[Module],
    script_and_wasm: impl Fn(&Module) -> Result<(String, String)>,
) -> Result<String> {
    let mut table = Map::new();
    for module in modules {
        let (script, wasm) = script_and_wasm(module)?;
        let entry = json!({ "title": module.binary.title, "script": script, "wasm": wasm });
        table.insert(module.binary.name.into(), entry);
    }
    // No text may end the element.
    let table = Value::from(table).to_string().replace('<', "\\u003c");
    let element = format!("<script type=\"application/json\" id=\"modules\">{table}</script>");
    fill(template, "<!-- modules -->", &element)
}

pub fn fill(template: &str, mark: &str, content: &str) -> Result<String> {
    ensure!(template.contains(mark), "www/index.html has no {mark}");
    Ok(template.replacen(mark, content, 1))
}
