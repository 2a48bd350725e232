//! Compiles the page's WebAssembly modules.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, thread};

use anyhow::{Context, Result, ensure};
use wasm_bindgen_cli_support::Bindgen;

use crate::lean::lean;
use crate::reorder::reorder;

const TARGET: &str = "wasm32-unknown-unknown";

/// A file of src/bin/, which has a Cargo feature of the same name.
pub struct Binary {
    pub name: &'static str,
    /// What the page calls it while waiting for it.
    pub title: &'static str,
    /// The Cargo profile with which it is published.
    profile: &'static str,
}

/// The first is the page. The others run in workers, for the jobs whose `MODULE` names them.
const BINARIES: &[Binary] = &[
    Binary { name: "app", title: "the player", profile: "app" },
    Binary { name: "worker", title: "the solver", profile: "worker" },
    Binary { name: "documents", title: "the reader of workbooks and code pages", profile: "app" },
];

/// A rejected promise alone would not reach the page's error listener.
const START_WORKER: &str = "
onmessage = ({ data }) => wasm_bindgen({ module_or_path: data }).catch(reportError);
";

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Release,
    Quick,
}

pub struct Module {
    pub binary: &'static Binary,
    pub script: File,
    pub wasm: File,
}

/// Its name holds a hash of its bytes, so no cache can pair it with the files of another build.
pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl File {
    fn new(stem: &str, extension: &str, bytes: Vec<u8>) -> Self {
        let hash = sha1_smol::Sha1::from(&bytes).digest().to_string();
        Self { name: format!("{stem}-{}.{extension}", &hash[..16]), bytes }
    }
}

pub fn build(mode: Mode) -> Result<Vec<Module>> {
    if mode == Mode::Quick {
        // Together, so that the library is compiled once.
        compile(&BINARIES.iter().map(|binary| binary.name).collect::<Vec<_>>(), "quick")?;
    }
    let build_one = |binary: &'static Binary| {
        let profile = if mode == Mode::Quick { "quick" } else { binary.profile };
        if mode == Mode::Release {
            compile(&[binary.name], profile)?;
        }
        let path = target_folder()?.join(TARGET).join(profile).join(binary.name);
        bind(binary, &path.with_extension("wasm"), mode)
    };
    // Side by side, since optimising one module keeps only one core busy.
    thread::scope(|scope| {
        let builds: Vec<_> =
            BINARIES.iter().map(|binary| scope.spawn(|| build_one(binary))).collect();
        builds.into_iter().map(|build| build.join().ok().context("a build panicked")?).collect()
    })
}

/// This program is PROFILE/examples/site in it.
fn target_folder() -> Result<PathBuf> {
    Ok(env::current_exe()?.ancestors().nth(3).context("run this as `cargo site`")?.into())
}

/// The Cargo that an environment variable names, with these binaries and their features alone.
pub fn cargo(variable: &str, command: &str, names: &[&str], profile: &str) -> Command {
    let program = env::var_os(variable).or(env::var_os("CARGO"));
    let mut cargo = Command::new(program.unwrap_or("cargo".into()));
    cargo.args([command, "--locked", "--no-default-features", "--profile", profile]);
    cargo.args(names.iter().flat_map(|name| ["--bin", name, "--features", name]));
    cargo
}

fn compile(names: &[&str], profile: &str) -> Result<()> {
    // scripts/lib/setup.sh names another Cargo where this one lacks the target.
    let mut cargo = cargo("AIFV_WASM_CARGO", "build", names, profile);
    if profile == "app" {
        // Inlining a function that needs stack only adds to the download. The solver's
        // worker keeps the usual inlining, for its speed.
        let flags = "['-Cllvm-args=-inline-max-stacksize=0']";
        cargo.arg("--config").arg(format!("target.{TARGET}.rustflags = {flags}"));
    }
    let status = cargo.args(["--target", TARGET]).status()?;
    ensure!(status.success(), "could not compile {}", names.join(" and "));
    Ok(())
}

/// Makes the script through which a compiled module and the browser call each other.
fn bind(binary: &'static Binary, path: &Path, mode: Mode) -> Result<Module> {
    let is_page = binary.name == BINARIES[0].name;
    let mut bindgen = Bindgen::new();
    bindgen
        .input_path(path)
        .typescript(false)
        .remove_producers_section(true)
        .remove_name_section(true);
    if is_page {
        bindgen.web(true)?
    } else {
        bindgen.no_modules(true)?
    };
    let mut output = bindgen.omit_default_module_path(true).generate_output()?;
    let script = lean(&[output.js(), if is_page { "" } else { START_WORKER }].concat());
    let wasm = output.wasm_mut().emit_wasm();
    let wasm = if mode == Mode::Release { reorder(&wasm)? } else { wasm };
    Ok(Module {
        binary,
        script: File::new(binary.name, "js", script.into()),
        wasm: File::new(binary.name, "wasm", wasm),
    })
}
