//! An output that appears whole or not at all.

use std::fs::{self, File, FileTimes, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

use super::{Failure, is_standard, note, shown, system};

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

        let create = |path: &Path| system::create(path, input.map(|input| &input.1), old.as_ref());
        let folder = target.parent().unwrap_or(&target);
        let file =
            tempfile::Builder::new().prefix(".aifv-").make_in(folder, create).map_err(fail)?;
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

    /// Gives a file the times of `input`, and then its name.
    pub(super) fn commit(self, path: &Path, input: Option<&Metadata>) -> Result<(), Failure> {
        let Self::Staged { file, target, force } = self else { return Ok(()) };
        if let Some((Ok(modified), Ok(accessed))) =
            input.map(|input| (input.modified(), input.accessed()))
        {
            let times = FileTimes::new().set_modified(modified).set_accessed(accessed);
            if let Err(error) = file.as_file().set_times(times) {
                note(format!("cannot keep the time of {}: {error}", shown(path)));
            }
        }
        // A full disk may show only now, and a crash must not leave the name without the bytes.
        if let Some(error) = file.as_file().sync_all().err().filter(|error| !cannot_sync(error)) {
            return Err(cannot_write(path, &error));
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

/// Whether a failure to sync says only that the file system cannot, as some network shares do.
fn cannot_sync(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
        || system::is_unsupported(error)
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_share_that_cannot_sync_is_no_failure_but_a_full_disk_is() {
        let is_excused = |number| cannot_sync(&io::Error::from_raw_os_error(number));
        assert!(
            [libc::ENOTSUP, libc::EOPNOTSUPP, libc::ENOTTY, libc::EINVAL]
                .into_iter()
                .all(is_excused)
        );
        assert!(![libc::ENOSPC, libc::EIO, libc::EDQUOT].into_iter().any(is_excused));
    }
}
