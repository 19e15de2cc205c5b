//! The one way in which a file is written.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use self::system::{copy_owner, has_other_names, standard_stream};
use crate::language::output;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Truncate,
    Append,
}

/// Opens a file for writing. The file behind standard output or error is continued where that stream stands.
pub fn open(path: &Path, mode: Mode) -> io::Result<File> {
    if let Ok(existing) = fs::metadata(path) {
        if let Some(stream) = standard_stream(&existing) {
            output::flush();
            return Ok(stream);
        }
        // The system lets an administrator write to it, who may still have meant to keep it.
        if existing.is_file() && existing.permissions().readonly() {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
        }
    }
    File::options().create(true).write(true).append(mode == Mode::Append).truncate(mode == Mode::Truncate).open(path)
}

/// Writes a whole file. Where it can, it writes under another name first, so that a crash leaves the old file whole.
pub fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let in_place = || open(path, Mode::Truncate)?.write_all(contents);
    let Some(target) = behind_links(path) else { return in_place() };
    let Ok(old) = fs::metadata(&target) else { return rename_over(&target, contents, None) };
    if !old.is_file() || standard_stream(&old).is_some() || has_other_names(&old) {
        return in_place();
    }
    // Renaming asks only the folder for permission.
    open(&target, Mode::Append)?;
    match rename_over(&target, contents, Some(&old)) {
        // The folder is not ours, or the file is another user's, or it is mounted by itself.
        Err(cause) if is_refusal(&cause) => in_place(),
        outcome => outcome,
    }
}

fn is_refusal(cause: &io::Error) -> bool {
    matches!(cause.kind(), ErrorKind::PermissionDenied | ErrorKind::ResourceBusy | ErrorKind::ReadOnlyFilesystem)
}

/// Where a chain of symbolic links ends, whether or not a file is there. `None` for a loop, and for a name such as
/// `/dev/fd/3`, which stands for a file that is already open.
fn behind_links(path: &Path) -> Option<PathBuf> {
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        if path.starts_with("/dev/fd") || path.starts_with("/proc") {
            return None;
        }
        let Ok(target) = fs::read_link(&path) else { return Some(path) };
        path = folder_of(&path).join(target);
    }
    None
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn rename_over(target: &Path, contents: &[u8], old: Option<&Metadata>) -> io::Result<()> {
    let mut new = tempfile::Builder::new().make_in(folder_of(target), |path| File::create_new(path))?;
    if let Some(old) = old {
        copy_owner(old, new.as_file())?;
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file_mut().write_all(contents)?;
    new.as_file().sync_all()?;
    new.persist(target).map_err(|refusal| refusal.error)?;
    Ok(())
}

#[cfg(unix)]
mod system {
    use std::fs::{File, Metadata};
    use std::io;
    use std::os::fd::AsFd;
    use std::os::unix::fs::{MetadataExt, fchown};

    /// A second handle on standard output or error, if that is this file.
    pub fn standard_stream(file: &Metadata) -> Option<File> {
        let streams = [io::stdout().as_fd().try_clone_to_owned(), io::stderr().as_fd().try_clone_to_owned()];
        let is_same = |other: Metadata| (other.dev(), other.ino()) == (file.dev(), file.ino());
        streams.into_iter().flatten().map(File::from).find(|stream| stream.metadata().is_ok_and(is_same))
    }

    pub fn has_other_names(file: &Metadata) -> bool {
        file.nlink() > 1
    }

    pub fn copy_owner(old: &Metadata, new: &File) -> io::Result<()> {
        let own = new.metadata()?;
        if (own.uid(), own.gid()) == (old.uid(), old.gid()) {
            return Ok(());
        }
        fchown(new, Some(old.uid()), Some(old.gid()))
    }
}

/// Elsewhere the standard library tells neither a file's identity nor its owner.
#[cfg(not(unix))]
mod system {
    use std::fs::{File, Metadata};

    pub fn standard_stream(_: &Metadata) -> Option<File> {
        None
    }

    pub fn has_other_names(_: &Metadata) -> bool {
        false
    }

    pub fn copy_owner(_: &Metadata, _: &File) -> std::io::Result<()> {
        Ok(())
    }
}
