//! What an output needs from Unix: its permissions, and its removal on a signal.

use std::ffi::c_int;
use std::fs::{self, File, Metadata, Permissions};
use std::io;
use std::os::unix::fs::{FileTypeExt, MetadataExt, OpenOptionsExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ};
use signal_hook::iterator::Signals;

static IS_ENDING: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// The latest hidden file, for a signal to remove. It is locked while the file is being made.
fn staged() -> MutexGuard<'static, Option<PathBuf>> {
    static STAGED: Mutex<Option<PathBuf>> = Mutex::new(None);
    STAGED.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn is_disk(file: &Metadata) -> bool {
    file.file_type().is_block_device()
}

/// On macOS the first two differ, and Rust has no kind for the first.
pub(super) fn is_unsupported(error: &io::Error) -> bool {
    [libc::ENOTSUP, libc::EOPNOTSUPP, libc::ENOTTY].map(Some).contains(&error.raw_os_error())
}

/// Makes a file that a signal removes. It lets nobody in who could not get into the input, or into
/// the old file that it replaces.
pub(super) fn create(
    path: &Path,
    input: Option<&Metadata>,
    old: Option<&Metadata>,
) -> io::Result<File> {
    static WATCH: LazyLock<io::Result<()>> = LazyLock::new(watch_signals);
    WATCH.as_ref().map_err(|error| io::Error::other(error.to_string()))?;
    let (mut staged, model) = (staged(), input.or(old));
    let mode = model.map_or(0o666, MetadataExt::mode) & old.map_or(0o777, |old| old.mode() | 0o700);
    // Until it has the right group it is ours alone, as a file that was opened stays open.
    let first = if model.is_some() { mode & 0o700 } else { mode };
    let file = File::options().write(true).create_new(true).mode(first).open(path)?;
    *staged = Some(path.to_owned());
    if let Some(model) = model {
        let _ = fchown(&file, None, Some(model.gid()));
        let has_group = file.metadata().is_ok_and(|new| new.gid() == model.gid());
        // Where this fails, as on FAT, the file only stays more private.
        let _ = file.set_permissions(Permissions::from_mode(shared(mode, has_group) & !umask()));
    }
    Ok(file)
}

/// In another group, the old group's access goes, and its members count among the others.
fn shared(mode: u32, has_group: bool) -> u32 {
    if has_group { mode & 0o777 } else { mode & (0o700 | mode >> 3 & 0o007) }
}

#[allow(unsafe_code)]
fn umask() -> u32 {
    // SAFETY: `umask` cannot fail, and no other thread of ours makes files.
    let mask = unsafe {
        let mask = libc::umask(0o077);
        libc::umask(mask);
        mask
    };
    // It has 16 bits on macOS.
    u64::from(mask) as u32
}

/// Whether whoever started us, such as `nohup` or a script's `&`, asked for that.
#[allow(unsafe_code)]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

fn watch_signals() -> io::Result<()> {
    let mut endings = vec![SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU];
    endings.retain(|&signal| !is_ignored(signal));
    let mut signals = Signals::new(endings.iter().chain(&[SIGXFSZ]))?;
    for signal in endings {
        signal_hook::flag::register(signal, IS_ENDING.clone())?;
    }
    let watch = move || {
        // Past a limit on file size, the write fails and is reported like a full disk.
        for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
            let staged = staged();
            let _ = staged.as_ref().map(fs::remove_file);
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    };
    std::thread::Builder::new().spawn(watch).map(drop)
}

/// Ctrl-C also ends the program that feeds us, which looks like the end of the input. The file
/// must not take its name in the moment before the signal's thread removes it.
pub(super) fn yield_to_signal() {
    while IS_ENDING.load(Ordering::SeqCst) {
        std::thread::park();
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_file_in_another_group_is_open_to_nobody_new() {
        let modes = [0o640, 0o664, 0o604, 0o4755];
        assert_eq!(modes.map(|mode| super::shared(mode, false)), [0o600, 0o604, 0o600, 0o705]);
        assert_eq!(modes.map(|mode| super::shared(mode, true)), [0o640, 0o664, 0o604, 0o755]);
    }
}
