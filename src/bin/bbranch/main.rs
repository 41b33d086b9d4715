//! `bbranch` finds, packs and covers with b-branchings in a digraph read from a file.

#![forbid(unsafe_code)]

mod answer;
mod arguments;
mod commands;
mod console;
mod failure;
mod input;
mod output;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

use answer::Answer;
use arguments::Command;
use commands::Instance;
use console::Console;
use failure::{Failure, Result};

fn main() -> ExitCode {
    let command = Command::parse();
    let console = Console::new();
    ExitCode::from(run(&command, &console).unwrap_or_else(|failure| {
        console.finish();
        console.say(format_args!("error: {failure}"));
        failure.exit_status()
    }))
}

/// Returns the exit status.
fn run(command: &Command, console: &Console) -> Result<u8> {
    let instance = Instance::read(command, console)?;
    let report = instance.answer(command)?;
    console.finish();

    let Instance { network, weights, .. } = &instance;
    let common = command.common();
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let written = if common.json {
        output::json::write(&mut out, network, &report)
    } else if common.dot {
        output::dot::write(&mut out, network, weights, &report.answer)
    } else {
        output::table::write(&mut out, network, weights, &report.answer)
    };
    match written.and_then(|()| out.flush()) {
        Ok(()) if common.json => {}
        Ok(()) => console.say(output::summary::describe(network, &report)),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => {}
        Err(error) => return Err(Failure::new(error).within("standard output")),
    }
    Ok(matches!(report.answer, Answer::Infeasible(_)).into())
}
