//! Standard error: messages, and progress when it is a terminal.

use std::fmt::Display;
use std::io::{self, IsTerminal, Read, Write};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that ends sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);

pub(crate) struct Console {
    progress: ProgressBar,
}

impl Console {
    pub(crate) fn new() -> Self {
        let progress = ProgressBar::hidden();
        if io::stderr().is_terminal() {
            let progress = progress.clone();
            thread::spawn(move || {
                thread::sleep(PATIENCE);
                progress.set_draw_target(ProgressDrawTarget::stderr());
                progress.enable_steady_tick(Duration::from_millis(100));
            });
        }
        Self { progress }
    }

    /// Starts a stage of unknown length.
    pub(crate) fn stage(&self, name: &'static str) {
        self.start(name, "{spinner} {msg} {elapsed}", 0);
    }

    /// Starts a stage of `steps` calls to [`Self::step`].
    pub(crate) fn counted_stage(&self, name: &'static str, steps: usize) {
        self.start(name, "{msg} {bar:30} {pos}/{len}", steps as u64);
    }

    pub(crate) fn step(&self) {
        self.progress.inc(1);
    }

    /// Starts a stage that follows the bytes taken from `reader`.
    pub(crate) fn reading<R: Read>(&self, reader: R, size: Option<u64>) -> impl Read + use<R> {
        match size {
            Some(size) => self.start("reading", "{msg} {bar:30} {bytes}/{total_bytes}", size),
            None => self.start("reading", "{spinner} {msg} {bytes}", 0),
        }
        self.progress.wrap_read(reader)
    }

    fn start(&self, name: &'static str, template: &str, length: u64) {
        if let Ok(style) = ProgressStyle::with_template(template) {
            self.progress.set_style(style);
        }
        self.progress.set_message(name);
        self.progress.set_length(length);
        self.progress.reset();
    }

    /// Takes the progress off the screen, so that the answer can go there.
    pub(crate) fn finish(&self) {
        self.progress.finish_and_clear();
    }

    pub(crate) fn say(&self, message: impl Display) {
        // With standard error closed there is nobody left to tell.
        let _ = self.progress.suspend(|| writeln!(io::stderr(), "{message}"));
    }
}
