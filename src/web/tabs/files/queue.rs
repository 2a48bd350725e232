//! The files that were dropped, and the worker that takes them one at a time.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;

use web_sys::{Blob, File};
use yew::Callback;

use crate::codec::file::{FileLevel, Report};
use crate::view::files::stem;
use crate::web::ui::Shared;
use crate::web::worker::files::{FileJob, FileNews};
use crate::web::worker::{Runner, Update};

pub(super) enum Stage {
    Waiting,
    /// With the hundredths that are done.
    Working(u8),
    Failed(String),
    Compressed(Shared<Report>, Blob),
    Restored(Blob),
}

pub(super) struct Entry {
    pub id: u32,
    pub file: File,
    pub level: FileLevel,
    pub stage: Stage,
}

pub(super) struct Queue {
    /// In the order shown: the latest drop first.
    entries: RefCell<Vec<Entry>>,
    last_id: Cell<u32>,
    level: Cell<FileLevel>,
    runner: Runner,
    on_change: Callback<()>,
}

impl Queue {
    pub(super) fn new(on_change: Callback<()>) -> Self {
        let (entries, last_id, level, runner) = Default::default();
        Self { entries, last_id, level, runner, on_change }
    }

    pub(super) fn entries(&self) -> Ref<'_, Vec<Entry>> {
        self.entries.borrow()
    }

    pub(super) fn level(&self) -> FileLevel {
        self.level.get()
    }

    /// Changes the level, and compresses again the files that have another.
    pub(super) fn set_level(self: &Rc<Self>, level: FileLevel) {
        self.level.set(level);
        for entry in self.entries.borrow_mut().iter_mut().filter(|entry| entry.level != level) {
            match entry.stage {
                Stage::Failed(_) | Stage::Restored(_) => continue,
                Stage::Working(_) => self.runner.cancel(),
                Stage::Waiting | Stage::Compressed(..) => {}
            }
            (entry.level, entry.stage) = (level, Stage::Waiting);
        }
        self.advance();
    }

    pub(super) fn add(self: &Rc<Self>, files: Vec<File>) {
        for (at, file) in files.into_iter().enumerate() {
            let id = self.last_id.replace(self.last_id.get() + 1);
            self.entries
                .borrow_mut()
                .insert(at, Entry { id, file, level: self.level(), stage: Stage::Waiting });
        }
        self.advance();
    }

    /// Forgets a file, and stops any work on it.
    pub(super) fn remove(self: &Rc<Self>, id: u32) {
        let mut entries = self.entries.borrow_mut();
        if let Some(at) = entries.iter().position(|entry| entry.id == id)
            && let Stage::Working(_) = entries.remove(at).stage
        {
            self.runner.cancel();
        }
        drop(entries);
        self.advance();
    }

    /// Starts the next file if the worker is free, and redraws.
    fn advance(self: &Rc<Self>) {
        let mut entries = self.entries.borrow_mut();
        let is_busy = entries.iter().any(|entry| matches!(entry.stage, Stage::Working(_)));
        let next =
            entries.iter_mut().find(|entry| !is_busy && matches!(entry.stage, Stage::Waiting));
        let next = next.map(|entry| {
            entry.stage = Stage::Working(0);
            (entry.id, entry.file.clone(), entry.level)
        });
        // A worker that cannot start says so at once.
        drop(entries);
        if let Some((id, file, level)) = next {
            // If the name says that it is compressed, a bad magic number is an error.
            let job = stem(&file.name()).map_or(FileJob::Either { level }, |_| FileJob::Restore);
            let queue = Rc::downgrade(self);
            self.runner.run(&job, &file, move |update| {
                if let Some(queue) = queue.upgrade() {
                    queue.hear(id, update);
                }
            });
        }
        self.on_change.emit(());
    }

    fn hear(self: &Rc<Self>, id: u32, update: Update<FileNews>) {
        let stage = match update {
            Update::Reply(FileNews::Progress(percent), _) => Stage::Working(percent),
            Update::Reply(FileNews::Compressed(report), blob) => {
                Stage::Compressed(Shared::new(report), blob.into())
            }
            Update::Reply(FileNews::Restored, blob) => Stage::Restored(blob.into()),
            Update::Reply(FileNews::Failed(cause), _) | Update::Failed(cause) => {
                Stage::Failed(cause)
            }
            Update::Done => return,
        };
        if let Some(entry) = self.entries.borrow_mut().iter_mut().find(|entry| entry.id == id) {
            entry.stage = stage;
        }
        self.advance();
    }
}
