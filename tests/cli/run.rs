//! Starts the program and looks at what it did.

use std::io::Write;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, process, thread};

use serde_json::Value;

#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

/// The program in the crate's folder, with `arguments` split at spaces and `''` for an empty one.
pub(crate) fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bbranch"));
    command.args(arguments.split_whitespace().map(|word| if word == "''" { "" } else { word }));
    command.current_dir(env!("CARGO_MANIFEST_DIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub(crate) fn bbranch(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    finish(command(arguments), input.as_ref())
}

/// As [`bbranch`], with each of `files` saved and given to its flag.
pub(crate) fn with_files(arguments: &str, input: &str, files: &[(&str, &[u8])]) -> Run {
    static NEXT: AtomicUsize = AtomicUsize::new(0);
    let number = NEXT.fetch_add(1, Ordering::Relaxed);
    let folder = format!("{}/cli-{}-{number}", env!("CARGO_TARGET_TMPDIR"), process::id());
    fs::create_dir_all(&folder).unwrap();
    let mut command = command(arguments);
    for (flag, content) in files {
        let path = format!("{folder}/{}.txt", flag.trim_start_matches('-'));
        fs::write(&path, content).unwrap();
        command.args([flag, path.as_str()]);
    }
    let run = finish(command, input.as_bytes());
    fs::remove_dir_all(folder).unwrap();
    run
}

fn finish(mut command: Command, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        // The program may refuse its input before it has read it all.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let [stdout, stderr] = [output.stdout, output.stderr].map(|s| String::from_utf8(s).unwrap());
    Run { status: output.status.code(), stdout, stderr }
}

impl Run {
    #[track_caller]
    pub(crate) fn solved(&self) -> &str {
        assert_eq!(self.status, Some(0), "{self:?}");
        &self.stdout
    }

    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(self.solved()).unwrap()
    }

    /// The witness of an infeasible problem.
    #[track_caller]
    pub(crate) fn witness(&self) -> Value {
        assert_eq!(self.status, Some(1), "{self:?}");
        serde_json::from_str::<Value>(&self.stdout).unwrap()["infeasible"].take()
    }

    #[track_caller]
    pub(crate) fn says(&self, phrases: &[&str]) -> &Self {
        for phrase in phrases {
            assert!(self.stderr.contains(phrase), "{phrase:?} is missing from {:?}", self.stderr);
        }
        self
    }

    #[track_caller]
    pub(crate) fn refuses(&self, phrases: &[&str]) {
        assert_eq!((self.status, self.stdout.as_str()), (Some(2), ""), "{self:?}");
        self.says(phrases);
    }
}

/// Runs a command whose table lists every arc that it read, in order.
pub(crate) fn read(flags: &str, input: impl AsRef<[u8]>) -> Run {
    bbranch(&format!("solve - --largest --b 1000000 {flags}"), input)
}

/// The rows that [`read`] lists, with ` / ` between them.
#[track_caller]
pub(crate) fn arcs(flags: &str, input: impl AsRef<[u8]>) -> String {
    read(flags, input).solved().lines().skip(1).collect::<Vec<_>>().join(" / ")
}
