//! Hands the files to the library, and puts its errors in the user's words.

mod parts;
mod solve;

use std::path::Path;
use std::time::Instant;

use matroids::{Capacities, Error, Violation};

use crate::answer::{Answer, Report, Value};
use crate::arguments::{Command, Common, Pack};
use crate::console::Console;
use crate::failure::{Failure, Quoted, Result};
use crate::input::{
    Network, Quantity, Request, Source, VertexTable, Weights, is_standard_input, read_network,
};

/// Everything that a command reads.
pub(crate) struct Instance<'a> {
    pub(crate) network: Network,
    pub(crate) weights: Weights,
    capacities: Capacities,
    root: Option<usize>,
    indegrees: Option<VertexTable>,
    verify: bool,
    console: &'a Console,
}

/// Evaluates `$body` with `$name` bound to the weights, whatever their type.
macro_rules! with_weights {
    ($weights:expr, |$name:ident| $body:expr) => {
        match $weights {
            Weights::Integers($name) => $body,
            Weights::LongIntegers($name) => $body,
            Weights::Floats($name) => $body,
        }
    };
}

impl<'a> Instance<'a> {
    pub(crate) fn read(command: &Command, console: &'a Console) -> Result<Self> {
        let Common { file, b, capacities, reverse, verify, dot, file_options, .. } =
            command.common();
        let root = command.prescribed().and_then(|prescribed| prescribed.root.as_ref());
        let indegrees = command.prescribed().and_then(|prescribed| prescribed.indegrees.as_ref());
        let paths = [Some(file), capacities.as_ref(), indegrees].into_iter().flatten();
        if paths.filter(|path| is_standard_input(path)).count() > 1 {
            return Err(Failure::new("only one file can be standard input"));
        }

        let is_solve = matches!(command, Command::Solve(_));
        if file_options.group_column.is_some() && !is_solve {
            return Err(Failure::new("only solve takes --group-column"));
        }
        let Source { mut reader, notes } = Source::open(file, console)?;
        let request = Request {
            notes: &notes,
            options: file_options,
            has_multiplicities: matches!(
                command,
                Command::Decompose(_) | Command::Pack(Pack { bandwidth: true, .. })
            ),
            ignores_loops: is_solve && b.get() == 1 && capacities.is_none() && !dot,
        };
        let (network, weights) = read_network(&mut reader, request)?;
        let network = if *reverse { network.reversed() } else { network };
        let labels = &network.labels;
        let read_table = |path: &Path, quantity| {
            VertexTable::read(Source::open(path, console)?, file_options, quantity, labels)
        };
        let capacities = match capacities {
            Some(path) => {
                read_table(path, Quantity::Capacity)?.column(0, labels.len(), b.get()).into()
            }
            None => b.get().into(),
        };
        let quantity = match command {
            Command::Pack(_) => Quantity::IndegreePerPart,
            _ => Quantity::Indegree,
        };
        let indegrees = indegrees.map(|path| read_table(path, quantity)).transpose()?;
        let missing = |label| Failure::new(labels.describe_missing(label)).within("--root");
        let root =
            root.map(|label| labels.find(label).ok_or_else(|| missing(label))).transpose()?;
        Ok(Self { network, weights, capacities, root, indegrees, verify: *verify, console })
    }

    pub(crate) fn answer(&self, command: &Command) -> Result<Report> {
        match command {
            Command::Solve(flags) => with_weights!(&self.weights, |all| self.solve(flags, all)),
            Command::Pack(flags) if flags.bandwidth => self.broadcast(),
            Command::Pack(flags) => with_weights!(&self.weights, |all| self.pack(flags, all)),
            Command::Cover(flags) => self.cover(flags.k),
            Command::Decompose(flags) if flags.compact => self.decompose_compact(flags.k as u64),
            Command::Decompose(flags) => self.decompose(flags.k),
        }
    }

    /// Times `solve`, and under `--verify` checks what it found or why it found nothing.
    fn run<T>(
        &self,
        solve: impl FnOnce() -> Result<T, Error>,
        verify: impl FnOnce(&T) -> Result<(), Error>,
        verify_infeasible: impl FnOnce(&Violation) -> Result<(), Error>,
        into_answer: impl FnOnce(T) -> Answer,
    ) -> Result<Report> {
        self.console.stage("solving");
        let start = Instant::now();
        let outcome = solve();
        let solve_seconds = start.elapsed().as_secs_f64();
        let outcome = match outcome {
            Ok(found) => Ok(found),
            Err(Error::Infeasible(violation)) => Err(violation),
            Err(error) => return Err(self.explain(error)),
        };
        if self.verify {
            self.console.stage("verifying");
            let verdict = outcome.as_ref().map_or_else(verify_infeasible, verify);
            verdict.map_err(|error| self.explain(error))?;
        }
        let answer = outcome.map_or_else(Answer::Infeasible, into_answer);
        Ok(Report { answer, solve_seconds, verified: self.verify })
    }

    fn explain(&self, error: Error) -> Failure {
        let network = &self.network;
        match (error, &self.indegrees) {
            (Error::Rejected(rejection), _) => Failure::Unverified(rejection.to_string()),
            (Error::IndegreeAboveCapacity { vertex, indegree, capacity }, Some(table)) => {
                let label = network.labels.get(vertex);
                let problem = format!("the indegree {indegree} of {}", Quoted(&label));
                let advice = "raise it with --b or --capacities";
                table.failure_at(
                    vertex,
                    format!("{problem} is above its capacity {capacity}; {advice}"),
                )
            }
            (Error::Infinite { index }, _) => {
                let weight = Value::of(&self.weights, index);
                let rule = "-inf forbids an arc when maximising, and inf when minimising";
                network
                    .failure_at(index, format!("the weight {weight} is not allowed here: {rule}"))
            }
            (Error::Overflow { index }, _) => {
                let problem = match self.weights {
                    Weights::Floats(_) => "a sum of weights overflows a 64-bit float",
                    _ => "a sum of weights overflows 128 bits; --float allows rounding",
                };
                match index {
                    Some(arc) => network.failure_at(arc, problem),
                    None => Failure::new(problem).within(&network.file),
                }
            }
            (error @ Error::TooLarge { what: "parts" | "arcs in all parts", .. }, _) => {
                Failure::new(format_args!(
                    "{error}; `decompose --compact` and `pack --bandwidth` list each part once, and take any number"
                ))
            }
            (other, _) => Failure::new(other),
        }
    }
}
