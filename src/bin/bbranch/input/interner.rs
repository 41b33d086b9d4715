//! Looks names up in batches, on a second thread once there are many.

use std::mem;
use std::panic::resume_unwind;
use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread::{self, JoinHandle};

use super::name_table::Names;

/// How many names go to the other thread at a time.
const BATCH: usize = 1 << 13;

#[derive(Default)]
struct Batch {
    text: String,
    lengths: Vec<usize>,
}

impl Batch {
    fn names(&self) -> impl Iterator<Item = &str> {
        self.lengths.iter().scan(self.text.as_str(), |rest, &length| {
            let name;
            (name, *rest) = rest.split_at(length);
            Some(name)
        })
    }
}

/// The names, and the id of each name pushed.
type Interned = (Names, Vec<u32>);

#[derive(Default)]
pub(super) struct Interner {
    batch: Batch,
    /// Until the worker takes them over.
    names: Names,
    worker: Option<(SyncSender<Batch>, JoinHandle<Interned>)>,
}

impl Interner {
    pub(super) fn extending(names: Names) -> Self {
        Self { names, ..Self::default() }
    }

    /// Takes a name that is not empty.
    #[inline]
    pub(super) fn push(&mut self, name: &str) {
        self.batch.text.push_str(name);
        self.batch.lengths.push(name.len());
        if self.batch.lengths.len() == BATCH {
            self.hand_over();
        }
    }

    fn hand_over(&mut self) {
        let (sender, _) = self.worker.get_or_insert_with(|| {
            let (sender, batches) = sync_channel(8);
            let names = mem::take(&mut self.names);
            (sender, thread::spawn(move || intern(names, batches)))
        });
        let text = String::with_capacity(self.batch.text.len());
        let empty = Batch { text, lengths: Vec::with_capacity(BATCH) };
        // This fails only if the worker has panicked, which `finish` passes on.
        let _ = sender.send(mem::replace(&mut self.batch, empty));
    }

    pub(super) fn finish(self) -> Interned {
        let Some((sender, worker)) = self.worker else { return intern(self.names, [self.batch]) };
        let _ = sender.send(self.batch);
        drop(sender);
        worker.join().unwrap_or_else(|panic| resume_unwind(panic))
    }
}

fn intern(mut names: Names, batches: impl IntoIterator<Item = Batch>) -> Interned {
    let mut ids = Vec::new();
    for batch in batches {
        names.intern_all(batch.names(), &mut ids);
    }
    (names, ids)
}
