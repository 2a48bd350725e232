//! `aifv compress` and `decompress`, run from a shell as a user runs them.

#![cfg(all(feature = "cli", unix))]

use std::fs;
use std::io::Write;
use std::os::unix::fs::MetadataExt;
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
    fn start(&self, preamble: &str) -> Child {
        let before = self.names();
        // The tests themselves may have been started with a signal ignored, which no shell can undo.
        let script = format!("{preamble}; exec @ARGV");
        let mut command = Command::new("perl");
        command.args(["-e", &script, AIFV, "compress", "-o", "out"]).current_dir(&self.0);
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
    let child = folder.start("");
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
    folder.passes("aifv compress long -o whole; head -c 200000 whole >cut; cat whole text >more");
    folder.passes("cp whole bad; printf xyz | dd of=bad bs=1 seek=200000 conv=notrunc 2>/dev/null");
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
    for signal in [1, 2, 15] {
        let mut child = folder.start("$SIG{HUP} = $SIG{INT} = 'DEFAULT'");
        folder.passes(&format!("kill -{signal} {}", child.id()));
        // This closes the pipe, as the end of the program before ours would.
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(folder.names(), ["long", "text"]);
    }
}

#[test]
fn a_signal_that_was_ignored_stays_ignored() {
    let folder = Folder::new();
    let mut child = folder.start("$SIG{HUP} = $SIG{INT} = 'IGNORE'");
    folder.passes(&format!("kill -1 {0}; kill -2 {0}", child.id()));
    assert!(child.wait().unwrap().success());
    folder.passes("aifv decompress -c out | cmp - text");
}

#[test]
fn several_files_are_taken_in_turn_and_one_failure_stops_no_other() {
    let folder = Folder::new();
    let (status, said) = folder.run("aifv compress -k text missing long");
    assert!(status == 1 && said.lines().count() == 1 && said.contains("missing"), "{said}");
    folder.passes("cat text long >both; rm text long; aifv decompress text.aifv long.aifv");
    folder
        .passes("cat text long | cmp - both; aifv decompress -c text.aifv long.aifv | cmp - both");
    folder.passes("aifv compress -c text - <long >joined; cat text.aifv long.aifv | cmp - joined");
    folder.passes("aifv decompress -c joined | cmp - both");
    folder.fails("aifv compress text long -o out", 2, "one file's output");
    folder.fails("aifv compress text -c -o out", 2, "cannot be used with");
}

#[test]
fn a_test_writes_nothing_and_names_each_bad_file() {
    let folder = Folder::new();
    folder.passes("aifv compress text -o sound; head -c 99 sound >cut");
    folder.fails(
        "test -z \"$(aifv decompress -t sound - <sound)\"; aifv decompress -tv sound",
        0,
        "sound: sound",
    );
    folder.fails("aifv decompress --test cut sound", 1, "cut: the file is cut short");
    folder.fails("aifv decompress --test cut text", 1, "text: this is not a file");
}

#[test]
fn the_level_and_the_delay_change_the_size_and_the_threads_do_not() {
    let folder = Folder::new();
    let is_smaller = |a: &str, b: &str| {
        folder.passes(&format!(
            "(( $(aifv compress -c {a} | wc -c) < $(aifv compress -c {b} | wc -c) ))"
        ));
    };
    is_smaller("long --delay 2", "long --delay 0");
    folder.passes("seq 99999 >lines");
    is_smaller("lines -1 -9", "lines");
    is_smaller("lines", "lines -9 --fast");
    folder.passes("aifv compress -T1 long; aifv compress -cT3 long | cmp - long.aifv");
    folder.fails("aifv compress text --delay 7", 2, "from 0 to 6");
}

#[test]
fn the_modification_time_is_kept_both_ways() {
    let folder = Folder::new();
    folder.passes(
        "touch -t 200102030405 text; aifv compress text; aifv decompress text.aifv -o copy",
    );
    let time = |name| fs::metadata(folder.0.path().join(name)).unwrap().modified().unwrap();
    assert_eq!([time("text.aifv"), time("copy")], [time("text"); 2]);
}

#[test]
fn the_output_keeps_the_inputs_group() {
    let folder = Folder::new();
    // Root may give any group, and others their last, which may be their only one.
    folder.passes("chgrp 4242 text 2>/dev/null || chgrp $(id -G | awk '{print $NF}') text");
    folder
        .passes("umask 022; chmod 640 text; aifv compress text; aifv decompress text.aifv -o copy");
    let access = |name| {
        fs::metadata(folder.0.path().join(name)).map(|file| (file.gid(), file.mode())).unwrap()
    };
    assert_eq!([access("text.aifv"), access("copy")], [access("text"); 2]);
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
