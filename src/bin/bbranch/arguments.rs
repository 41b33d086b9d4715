//! The commands and their flags.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{ArgGroup, Args, Parser};

use crate::input::FileOptions;

/// Finds, packs and covers with b-branchings in a digraph.
///
/// A b-branching has at most b(v) arcs into each vertex v, and fewer than b(X) arcs inside each
/// vertex set X. With b = 1 it is a branching: a forest of arborescences.
#[derive(Debug, Parser)]
#[command(name = "bbranch", version)]
#[command(
    after_help = "Exit status: 0 solved, 1 infeasible, 2 bad input or usage, 3 --verify failed"
)]
pub(crate) enum Command {
    /// Find the heaviest or lightest b-branching
    Solve(Solve),
    /// Find arc-disjoint b-branchings with prescribed indegrees
    Pack(Pack),
    /// Partition the arcs into b-branchings
    Cover(Cover),
    /// Write the third column, as multiplicities, as a sum of b-branchings
    Decompose(Decompose),
}

#[derive(Args, Debug)]
pub(crate) struct Solve {
    /// Find the lightest, not the heaviest
    #[arg(long)]
    pub(crate) min: bool,

    /// Take as many arcs as possible, then the best weight
    #[arg(long, conflicts_with_all = ["root", "indegrees", "single_root"])]
    pub(crate) largest: bool,

    #[command(flatten)]
    pub(crate) prescribed: Prescribed,

    /// Let exactly one arc leave the --root
    #[arg(long, requires = "root", conflicts_with = "indegrees")]
    pub(crate) single_root: bool,

    /// Span only what the --root can reach
    #[arg(long, requires = "root", conflicts_with_all = ["indegrees", "single_root"])]
    pub(crate) reachable: bool,

    /// The most arcs of one group into a vertex; 1 by default
    #[arg(long, value_name = "N", requires = "group_column", value_parser = positive)]
    pub(crate) quota: Option<NonZeroUsize>,

    /// Make the worst arc as good as can be, then the weight; needs --root or --indegrees
    #[arg(long, conflicts_with_all = ["largest", "top"])]
    pub(crate) bottleneck: bool,

    /// List the N best solutions, best first
    #[arg(long, value_name = "N", value_parser = positive)]
    pub(crate) top: Option<NonZeroUsize>,

    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Args, Debug)]
#[command(group = ArgGroup::new("parts").args(["root", "indegrees"]).required(true))]
pub(crate) struct Pack {
    /// The number of parts from the --root; as many as there are by default
    #[arg(short, conflicts_with = "indegrees")]
    pub(crate) k: Option<usize>,

    #[command(flatten)]
    pub(crate) prescribed: Prescribed,

    /// Find the packing of least total weight
    #[arg(long)]
    pub(crate) min_cost: bool,

    /// Take the third column as how often an arc may be used, and list each tree once, with a count
    #[arg(long, conflicts_with_all = ["k", "indegrees", "min_cost", "capacities", "b"])]
    pub(crate) bandwidth: bool,

    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Args, Debug)]
pub(crate) struct Cover {
    /// The number of parts; the fewest by default
    #[arg(short)]
    pub(crate) k: Option<usize>,

    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Args, Debug)]
pub(crate) struct Decompose {
    /// The number of parts
    #[arg(short)]
    pub(crate) k: usize,

    /// List each distinct part once, with a count, which allows any k
    #[arg(long)]
    pub(crate) compact: bool,

    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Args, Debug)]
pub(crate) struct Prescribed {
    /// Prescribe indegree 0 at V and b(v) everywhere else
    #[arg(long, value_name = "V", allow_negative_numbers = true)]
    pub(crate) root: Option<String>,

    /// Prescribe indegrees: rows `vertex d`, with one d per part for pack; other vertices get 0
    #[arg(long, value_name = "F", conflicts_with = "root")]
    pub(crate) indegrees: Option<PathBuf>,
}

#[derive(Args, Debug)]
pub(crate) struct Common {
    /// One arc a row: tail, head and perhaps weight; - for standard input
    pub(crate) file: PathBuf,

    /// The capacity of each vertex that --capacities does not list
    #[arg(long, value_name = "N", default_value = "1", value_parser = positive)]
    pub(crate) b: NonZeroUsize,

    /// Capacities: rows `vertex b`
    #[arg(long, value_name = "F")]
    pub(crate) capacities: Option<PathBuf>,

    /// Limit the arcs that leave a vertex, so that trees lead to the root
    #[arg(long)]
    pub(crate) reverse: bool,

    /// Check the answer, or the witness that there is none, apart from the solver
    #[arg(long)]
    pub(crate) verify: bool,

    /// Print one JSON object, not a table
    #[arg(long)]
    pub(crate) json: bool,

    /// Draw the digraph for Graphviz, with the answer in colour
    #[arg(long, conflicts_with = "json")]
    pub(crate) dot: bool,

    #[command(flatten)]
    pub(crate) file_options: FileOptions,
}

impl Command {
    pub(crate) fn common(&self) -> &Common {
        match self {
            Self::Solve(Solve { common, .. })
            | Self::Pack(Pack { common, .. })
            | Self::Cover(Cover { common, .. })
            | Self::Decompose(Decompose { common, .. }) => common,
        }
    }

    pub(crate) fn prescribed(&self) -> Option<&Prescribed> {
        match self {
            Self::Solve(Solve { prescribed, .. }) | Self::Pack(Pack { prescribed, .. }) => {
                Some(prescribed)
            }
            Self::Cover(_) | Self::Decompose(_) => None,
        }
    }
}

fn positive(text: &str) -> Result<NonZeroUsize, String> {
    text.parse().map_err(|_| format!("give a whole number from 1 to {}", usize::MAX))
}
