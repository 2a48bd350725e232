//! `aifv compress` and `decompress`, run from a shell as a user runs them.

#![cfg(all(feature = "cli", unix))]

use std::fs;
use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

const TEXT: &[u8] = include_bytes!("data/files/v1-every-kind.txt");

const AIFV: &str = env!("CARGO_BIN_EXE_aifv");

/// A folder with `text`, and `long`, which is several blocks.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("text"), TEXT).unwrap();
        fs::write(folder.path().join("long"), b"aaaaabac".repeat(400_000)).unwrap();
        Self(folder)
    }

    /// The status and the standard error of a script.
    fn run(&self, script: &str) -> (i32, String) {
        let script = format!("set -e -o pipefail; aifv() {{ \"$AIFV\" \"$@\"; }}; {script}");
        let mut shell = Command::new("bash");
        let done =
            shell.args(["-c", &script]).env("AIFV", AIFV).current_dir(&self.0).output().unwrap();
        (done.status.code().unwrap(), String::from_utf8(done.stderr).unwrap())
    }

    #[track_caller]
    fn passes(&self, script: &str) {
        assert_eq!(self.run(script), (0, String::new()), "{script}");
    }

    /// Checks the status and the message, and that no file came or went.
    #[track_caller]
    fn fails(&self, script: &str, status: i32, message: &str) {
        let before = self.names();
        let (found, said) = self.run(script);
        assert!(found == status && said.contains(message), "{script}: {found}, {said}");
        assert_eq!(self.names(), before, "{script}");
    }

    fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names: Vec<_> =
            entries.map(|e| e.unwrap().file_name().display().to_string()).collect();
        names.sort();
        names
    }

    /// Starts to compress a pipe into `out`, and waits until its hidden file is there.
    fn start(&self) -> Child {
        let before = self.names();
        let mut command = Command::new(AIFV);
        command.args(["compress", "-o", "out"]).current_dir(&self.0);
        let mut child = command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdin.as_mut().unwrap().write_all(TEXT).unwrap();
        while self.names() == before {
            assert!(child.try_wait().unwrap().is_none());
            std::thread::sleep(Duration::from_millis(5));
        }
        child
    }
}

#[test]
fn files_and_pipes_give_the_librarys_bytes_and_come_back() {
    let folder = Folder::new();
    folder.passes("aifv compress text -o a; aifv decompress a -o b; cmp b text");
    folder.passes("cat text | aifv compress | cmp - a; aifv compress - -o - <text | cmp - a");
    folder.passes("aifv compress <long | aifv decompress | cmp - long");
    folder.passes(": >empty; aifv compress <empty | aifv decompress -o none; cmp none empty");
    let mut expected = Vec::new();
    aifv::compress(TEXT, &mut expected).unwrap();
    assert!(fs::read(folder.0.path().join("a")).unwrap() == expected);
    let sizes = format!("{} bytes became {}", TEXT.len(), expected.len());
    folder.fails("aifv compress -v <text", 0, &sizes);
}

#[test]
fn names_gain_and_lose_the_suffix() {
    let folder = Folder::new();
    folder.passes(
        "cp text é.txt; aifv compress é.txt; rm é.txt; aifv decompress é.txt.aifv; cmp é.txt text",
    );
    folder.passes("mv é.txt.aifv ./-.aifv; aifv decompress -- -.aifv; cmp ./- text");
    folder.fails("aifv decompress text", 2, "name the output with -o");
}

#[test]
fn an_existing_file_is_replaced_only_by_force_and_only_when_whole() {
    let folder = Folder::new();
    folder.passes("echo old >out; ln out same; ln -s out link; ln -s nowhere dangling");
    for name in ["out", "link", "dangling"] {
        folder.fails(&format!("aifv compress text -o {name}"), 1, "exists: use --force");
    }
    folder.fails("aifv decompress text -o out --force", 1, "not a file that aifv compressed");
    folder.passes("test $(cat out) = old; aifv compress text -o link --force; test -L link");
    // The other name still has the old bytes, so the file was not written in place.
    folder.passes("aifv decompress <out | cmp - text; test $(cat same) = old");
}

#[test]
fn a_file_that_appears_meanwhile_is_kept() {
    let folder = Folder::new();
    let child = folder.start();
    folder.passes("echo other >out");
    let done = child.wait_with_output().unwrap();
    assert_eq!((done.status.code(), folder.names().len()), (Some(1), 3));
    assert!(String::from_utf8_lossy(&done.stderr).contains("out exists"));
    folder.passes("test $(cat out) = other");
}

#[test]
fn the_input_is_never_the_output() {
    let folder = Folder::new();
    folder.passes("cp text copy; ln text hard; ln -s text soft");
    for rest in
        ["text -o ./text", "text -o hard", "text -o soft", "-o text <text", "text -o - >>text"]
    {
        folder.fails(&format!("aifv compress --force {rest}"), 1, "the same file");
    }
    folder.passes("cmp text copy");
}

#[test]
fn bad_input_leaves_no_output() {
    let folder = Folder::new();
    folder.passes("aifv compress long -o whole; head -c 300000 whole >cut; cat whole text >more");
    folder.passes("cp whole bad; printf xyz | dd of=bad bs=1 seek=300000 conv=notrunc 2>/dev/null");
    folder.fails("aifv decompress cut -o out", 1, "cut: the file is cut short");
    folder.fails("aifv decompress bad -o out", 1, "bad: the file is damaged");
    folder.fails("aifv decompress -o out <more", 1, "standard input: the file is damaged");
    folder.fails("aifv compress missing", 1, "cannot read missing");
    folder.fails("aifv compress $'\\e[2J'", 1, "cannot read \\u{1b}[2J");
    folder.fails("aifv compress . -o out", 1, "cannot read .");
    folder.fails("aifv compress text -o . --force", 1, "cannot write .");
    folder.fails("aifv compress text -o no/out", 1, "cannot write no/out");
    folder.fails("aifv compress text -o new/", 1, "cannot write new/");
    folder.passes("aifv compress text; echo >>text.aifv");
    folder.passes("aifv decompress <text.aifv >piped 2>/dev/null || true; test ! -s piped");
}

#[test]
fn a_full_disk_is_an_error_and_a_closed_pipe_is_not() {
    let folder = Folder::new();
    folder.fails("ulimit -f 64; aifv compress long", 1, "cannot write long.aifv");
    if cfg!(target_os = "linux") {
        folder.fails("aifv compress text -o /dev/full", 1, "No space left");
        folder.fails("aifv compress </dev/null >/dev/full", 1, "No space left");
    }
    folder.passes("aifv compress long -o - | head -c 1 >/dev/null");
    folder.passes("aifv compress long; aifv decompress <long.aifv | head -c 1 >/dev/null");
}

#[test]
fn devices_and_fifos_are_written_and_not_replaced() {
    let folder = Folder::new();
    folder.passes("aifv compress text; aifv decompress text.aifv -o /dev/null");
    folder.passes("aifv decompress text.aifv -o /dev/stdout >out; cmp out text");
    folder.passes(
        "mkfifo f; aifv compress text -fo f & aifv decompress f -o - | cmp - text; test -p f",
    );
}

#[test]
fn the_output_is_no_more_open_than_the_input_or_the_file_it_replaces() {
    let folder = Folder::new();
    let mode_is = |script: &str, mode: &str| {
        folder.passes(&format!("umask 022; {script}; [[ $(ls -l out) == {mode}* ]]; rm out"));
    };
    mode_is("cat text | aifv compress -o out", "-rw-r--r--");
    mode_is("chmod 644 text; touch out; chmod 600 out; aifv compress text -fo out", "-rw-------");
    mode_is("chmod 750 text; aifv compress text -o out", "-rwxr-x---");
}

#[test]
fn an_interrupt_leaves_nothing_behind() {
    let folder = Folder::new();
    for signal in [2, 15] {
        let mut child = folder.start();
        folder.passes(&format!("kill -{signal} {}", child.id()));
        // This closes the pipe, as the end of the program before ours would.
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(folder.names(), ["long", "text"]);
    }
}

/// util-linux's `script` runs a command on a terminal of its own.
#[test]
#[cfg(target_os = "linux")]
fn a_terminal_gets_the_sizes_and_never_compressed_bytes() {
    let folder = Folder::new();
    let on_terminal = |rest: &str| format!("script -qec '\"$AIFV\" {rest}' /dev/null >&2");
    folder.fails(&on_terminal("compress <text"), 2, "garble the terminal");
    folder.fails(&on_terminal("decompress"), 2, "name a compressed file");
    assert!(folder.run(&on_terminal("compress text")).1.contains("bytes became"));
    folder.passes(&on_terminal("compress long --quiet"));
}
