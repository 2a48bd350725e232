//! An output that appears whole or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use same_file::Handle;
use tempfile::NamedTempFile;

use super::{Failure, is_standard, shown};

pub(super) enum Output {
    /// Standard output, a pipe or a device, which cannot be replaced and takes bytes as they come.
    Stream(Box<dyn Write>),
    /// A hidden file beside the target, which takes its name when complete and is otherwise removed.
    Staged { file: NamedTempFile, target: PathBuf, force: bool },
}

pub(super) fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    let name = if is_standard(path) { "the output".into() } else { shown(path) };
    Failure::io(format!("cannot write {name}"), error)
}

fn exists(path: &Path) -> Failure {
    Failure::Input(format!("{} exists: use --force to replace it", shown(path)))
}

impl Output {
    /// Opens `path`. `input` is the file being read, if that is a regular one.
    pub(super) fn open(
        path: &Path,
        input: Option<&(Handle, Metadata)>,
        force: bool,
    ) -> Result<Self, Failure> {
        let fail = |error: io::Error| cannot_write(path, &error);
        let old = fs::metadata(path).ok().filter(|_| !is_standard(path));
        let identity = match &old {
            _ if is_standard(path) => Handle::stdout().ok(),
            // Opening a FIFO to see what it is would wait for a writer.
            Some(old) if old.is_file() => Handle::from_path(path).ok(),
            _ => None,
        };
        if identity.is_some() && identity.as_ref() == input.map(|input| &input.0) {
            return Err(Failure::Input("the input and the output are the same file".into()));
        }
        // `-o /dev/stdout > file` names a file that the shell has opened for us.
        if is_standard(path) || (identity.is_some() && identity == Handle::stdout().ok()) {
            return Ok(Self::Stream(Box::new(io::stdout().lock())));
        }
        let target = match &old {
            Some(old) if old.is_dir() => return Err(fail(ErrorKind::IsADirectory.into())),
            Some(old) if !old.is_file() && (force || !system::is_disk(old)) => {
                let device = File::options().write(true).open(path).map_err(fail)?;
                return Ok(Self::Stream(Box::new(device)));
            }
            _ if !force && fs::symlink_metadata(path).is_ok() => return Err(exists(path)),
            // A symbolic link stays, and what it points to is replaced.
            Some(_) => fs::canonicalize(path).map_err(fail)?,
            None => std::path::absolute(path).map_err(fail)?,
        };

        system::remove_on_signal().map_err(fail)?;
        let mut staged = staged();
        let models = [input.map(|input| &input.1), old.as_ref()];
        let create = |path: &Path| {
            system::restrict(File::options().write(true).create_new(true), models).open(path)
        };
        let folder = target.parent().unwrap_or(&target);
        let file =
            tempfile::Builder::new().prefix(".aifv-").make_in(folder, create).map_err(fail)?;
        *staged = Some(file.path().to_owned());
        Ok(Self::Staged { file, target, force })
    }

    pub(super) fn is_file(&self) -> bool {
        matches!(self, Self::Staged { .. })
    }

    pub(super) fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Stream(stream) => stream,
            Self::Staged { file, .. } => file.as_file_mut(),
        }
    }

    pub(super) fn commit(self, path: &Path) -> Result<(), Failure> {
        let Self::Staged { file, target, force } = self else { return Ok(()) };
        // A full disk may show only now, and a crash must not leave the name without the bytes.
        match file.as_file().sync_all() {
            Err(error)
                if !matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput) =>
            {
                return Err(cannot_write(path, &error));
            }
            _ => {}
        }
        system::yield_to_signal();
        // Another program may have made the file since we looked.
        let outcome = if force { file.persist(target) } else { file.persist_noclobber(target) };
        outcome.map(drop).map_err(|failed| match failed.error.kind() {
            ErrorKind::AlreadyExists => exists(path),
            _ => cannot_write(path, &failed.error),
        })
    }
}

/// The hidden file, for a signal to remove. It is locked while the file is being made.
fn staged() -> MutexGuard<'static, Option<PathBuf>> {
    static STAGED: Mutex<Option<PathBuf>> = Mutex::new(None);
    STAGED.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(unix)]
mod system {
    use std::fs::{self, Metadata, OpenOptions};
    use std::io::{self, IsTerminal};
    use std::os::unix::fs::{FileTypeExt, MetadataExt, OpenOptionsExt};
    use std::sync::atomic::{AtomicBool, Ordering};
    use std::sync::{Arc, LazyLock};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
    use signal_hook::iterator::Signals;

    static IS_ENDING: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

    pub(super) fn is_disk(file: &Metadata) -> bool {
        file.file_type().is_block_device()
    }

    /// Lets nobody into the new file who could not get into the input, or the file it replaces.
    pub(super) fn restrict<'a>(
        options: &'a mut OpenOptions,
        [input, old]: [Option<&Metadata>; 2],
    ) -> &'a mut OpenOptions {
        let limit = old.map_or(0o777, |old| old.mode() | 0o700);
        options.mode(input.or(old).map_or(0o666, MetadataExt::mode) & limit & 0o777)
    }

    pub(super) fn remove_on_signal() -> io::Result<()> {
        // Under nohup, which takes the terminal away, a hang-up must stay ignored.
        let hang_up = io::stderr().is_terminal().then_some(SIGHUP);
        let endings = [SIGINT, SIGTERM].into_iter().chain(hang_up);
        let mut signals = Signals::new(endings.clone().chain([SIGXFSZ]))?;
        for signal in endings {
            signal_hook::flag::register(signal, IS_ENDING.clone())?;
        }
        let watch = move || {
            // Past a limit on file size, the write fails and is reported like a full disk.
            for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
                let staged = super::staged();
                let _ = staged.as_ref().map(fs::remove_file);
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        };
        std::thread::Builder::new().spawn(watch).map(drop)
    }

    /// Ctrl-C also ends the program that feeds us, which looks like the end of the input. The
    /// file must not take its name in the moment before the signal's thread removes it.
    pub(super) fn yield_to_signal() {
        while IS_ENDING.load(Ordering::SeqCst) {
            std::thread::park();
        }
    }
}

#[cfg(not(unix))]
mod system {
    use std::fs::{Metadata, OpenOptions};

    pub(super) fn is_disk(_: &Metadata) -> bool {
        false
    }

    pub(super) fn restrict<'a>(
        options: &'a mut OpenOptions,
        _: [Option<&Metadata>; 2],
    ) -> &'a mut OpenOptions {
        options
    }

    pub(super) fn remove_on_signal() -> std::io::Result<()> {
        Ok(())
    }

    pub(super) fn yield_to_signal() {}
}
