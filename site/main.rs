//! Builds the page, and serves it. docs/architecture.md describes what it makes.

mod css;
mod html;
mod lean;
mod modules;
mod reorder;
mod serve;

use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::{env, fs, thread};

use anyhow::{Context, Result, bail, ensure};

use modules::Mode;

const USAGE: &str = "usage: cargo site COMMAND
  build                the page as it is published, into dist/
  quick [--prerender]  the page unoptimised, by default without its opening view in the HTML
  serve [PORT]         serves dist/ on loopback
  trunk                the hook of Trunk.toml";

/// The element in which the page runs, as the template has it.
const ROOT: &str = r#"<div id="app"></div>"#;

fn main() -> Result<()> {
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").context(USAGE)?);
    env::set_current_dir(package.join(".."))?;
    let (template, dist) = (Path::new("www/index.html"), Path::new("dist"));
    let arguments: Vec<String> = env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["build"] => build(Mode::Release, true, template, dist),
        ["quick"] => build(Mode::Quick, false, template, dist),
        ["quick", "--prerender"] => build(Mode::Quick, true, template, dist),
        ["serve"] => serve::serve(dist, None),
        ["serve", port] => {
            serve::serve(dist, Some(port.parse().with_context(|| format!("{port} is no port"))?))
        }
        ["trunk"] => {
            // Trunk's copy of the template has its script for reloading.
            let staging = PathBuf::from(env::var_os("TRUNK_STAGING_DIR").context(USAGE)?);
            let is_release = env::var("TRUNK_PROFILE").is_ok_and(|profile| profile == "release");
            let mode = if is_release { Mode::Release } else { Mode::Quick };
            build(mode, is_release, &staging.join("index.html"), &staging)
        }
        _ => bail!(USAGE),
    }
}

/// Replaces all that `folder` holds, once nothing can fail but the writing.
fn build(mode: Mode, has_opening: bool, template: &Path, folder: &Path) -> Result<()> {
    let template = html::inline(&fs::read_to_string(template)?, Path::new("www"))?;
    let (modules, opening) = thread::scope(|scope| {
        let opening = scope.spawn(|| has_opening.then(prerender).transpose());
        (modules::build(mode), opening.join())
    });
    let (modules, opening) = (modules?, opening.ok().context("a build panicked")??);
    let template = html::fill(&template, ROOT, opening.as_deref().unwrap_or(ROOT))?;
    let pages = [
        ("index.html", html::hosted(&template, &modules)?),
        ("aifv.html", html::single_file(&template, &modules)?),
    ];
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    fs::create_dir_all(folder)?;
    for file in modules.iter().flat_map(|module| [&module.script, &module.wasm]) {
        fs::write(folder.join(&file.name), &file.bytes)?;
    }
    pages.iter().try_for_each(|(name, page)| Ok(fs::write(folder.join(name), page)?))
}

/// Runs the page's components and the solver natively, for the opening view's HTML.
fn prerender() -> Result<String> {
    let output = modules::cargo("CARGO", "run", &["prerender"], "quick")
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "could not render the opening view");
    Ok(String::from_utf8(output.stdout)?)
}
