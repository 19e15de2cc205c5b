//! The file that keeps what was typed. It is a convenience: if it cannot be read or written, the work goes on.

use std::path::PathBuf;

use rustyline::history::{FileHistory, History};

use crate::builtins::writing;
use crate::system::encoding::Encoding;

pub struct HistoryFile(Option<PathBuf>);

impl HistoryFile {
    pub fn find() -> Self {
        let in_home = || Some(std::env::home_dir()?.join(".torus_history"));
        Self(std::env::var_os("TORUS_HISTORY").map(PathBuf::from).or_else(in_home))
    }

    pub fn load(&self, history: &mut FileHistory) {
        let Some(path) = &self.0 else { return };
        self.repair();
        let _ = history.load(path);
    }

    pub fn append(&self, history: &mut FileHistory) {
        let Some(path) = &self.0 else { return };
        if history.append(path).is_err() {
            self.repair();
            let _ = history.append(path);
        }
    }

    /// The line editor neither reads nor extends a file with a byte that is not UTF-8.
    fn repair(&self) {
        if let Some(path) = self.0.as_ref().filter(|path| path.is_file())
            && let Ok(bytes) = std::fs::read(path)
            && str::from_utf8(&bytes).is_err()
        {
            let _ = writing::replace(path, Encoding::Western.decode(&bytes).as_bytes());
        }
    }
}
