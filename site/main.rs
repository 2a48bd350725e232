//! Builds the page, and serves it. docs/architecture.md describes what it makes.

mod html;
mod modules;
mod serve;

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, bail};

use modules::Mode;

const USAGE: &str = "usage: cargo site COMMAND
  build         the page as it is published, into dist/
  quick         the page unoptimised, into dist/
  serve [PORT]  serves dist/ on loopback
  trunk         the hook of Trunk.toml";

fn main() -> Result<()> {
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").context(USAGE)?);
    env::set_current_dir(package.join(".."))?;
    let (template, dist) = (Path::new("www/index.html"), Path::new("dist"));
    let arguments: Vec<String> = env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["build"] => build(Mode::Release, template, dist),
        ["quick"] => build(Mode::Quick, template, dist),
        ["serve"] => serve::serve(dist, None),
        ["serve", port] => {
            serve::serve(dist, Some(port.parse().with_context(|| format!("{port} is no port"))?))
        }
        ["trunk"] => {
            // Trunk's copy of the template has its script for reloading.
            let staging = PathBuf::from(env::var_os("TRUNK_STAGING_DIR").context(USAGE)?);
            let is_release = env::var("TRUNK_PROFILE").is_ok_and(|profile| profile == "release");
            let mode = if is_release { Mode::Release } else { Mode::Quick };
            build(mode, &staging.join("index.html"), &staging)
        }
        _ => bail!(USAGE),
    }
}

/// Replaces all that `folder` holds, once nothing can fail but the writing.
fn build(mode: Mode, template: &Path, folder: &Path) -> Result<()> {
    let template = html::inline(&fs::read_to_string(template)?, Path::new("www"))?;
    let modules = modules::build(mode)?;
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
