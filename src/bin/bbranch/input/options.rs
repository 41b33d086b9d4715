//! The flags that settle how a file is read.

use std::num::NonZeroUsize;

use clap::Args;
use encoding_rs::Encoding;

use super::number::Mark;

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Reading FILE (detected unless given)")]
pub(crate) struct FileOptions {
    /// The column of tails, by name or by number from 1
    #[arg(long, value_name = "COLUMN", value_parser = column)]
    pub(crate) tail_column: Option<Column>,

    /// The column of heads
    #[arg(long, value_name = "COLUMN", value_parser = column)]
    pub(crate) head_column: Option<Column>,

    /// The column of weights or multiplicities
    #[arg(long, value_name = "COLUMN", value_parser = column)]
    pub(crate) weight_column: Option<Column>,

    /// Give every arc the weight 1
    #[arg(long, conflicts_with = "weight_column")]
    pub(crate) unweighted: bool,

    /// The column of groups; with solve, at most --quota arcs of one group enter a vertex
    #[arg(long, value_name = "COLUMN", value_parser = column)]
    pub(crate) group_column: Option<Column>,

    /// Copy the other columns into the table
    #[arg(long, conflicts_with_all = ["json", "dot"])]
    pub(crate) keep_columns: bool,

    /// FILE is a square matrix: bare, labelled, PHYLIP or TSPLIB
    #[arg(long, conflicts_with_all = ["tail_column", "head_column", "weight_column", "group_column"])]
    pub(crate) matrix: bool,

    /// What a zero in a matrix stands for
    #[arg(long, value_name = "WHAT")]
    pub(crate) zero: Option<Zero>,

    /// Each row gives both arcs
    #[arg(long)]
    pub(crate) undirected: bool,

    /// Each row gives one arc, whatever the file declares
    #[arg(long, conflicts_with = "undirected")]
    pub(crate) directed: bool,

    /// The first row names the columns
    #[arg(long)]
    pub(crate) header: bool,

    /// The first row is an arc
    #[arg(long, conflicts_with = "header")]
    pub(crate) no_header: bool,

    /// Pass over the first N lines
    #[arg(long, value_name = "N", default_value_t, hide_default_value = true)]
    pub(crate) skip_lines: usize,

    /// comma, semicolon, tab, space, or one punctuation character
    #[arg(long, value_name = "NAME", value_parser = separator)]
    pub(crate) separator: Option<u8>,

    /// The decimal mark; the other one may then group thousands
    #[arg(long, value_name = "MARK")]
    pub(crate) decimal: Option<Mark>,

    /// Round every weight to a 64-bit float
    #[arg(long)]
    pub(crate) float: bool,

    /// The characters that start a comment line, in every file; # and % by default
    #[arg(long, value_name = "CHARS", value_parser = comments)]
    pub(crate) comments: Option<String>,

    /// The encoding of every file without a byte-order mark, such as windows-1250
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub(crate) encoding: Option<&'static Encoding>,
}

impl FileOptions {
    pub(super) fn chooses_columns(&self) -> bool {
        [&self.tail_column, &self.head_column, &self.weight_column, &self.group_column]
            .iter()
            .any(|flag| flag.is_some())
    }

    /// Which arcs have mirror images, if a flag says.
    pub(super) fn mirror(&self) -> Option<Mirror> {
        self.undirected.then_some(Mirror::All).or(self.directed.then_some(Mirror::None))
    }
}

/// Which arcs have a mirror image. Those follow all the others, and a loop has none.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mirror {
    None,
    /// Those whose rows say that they are undirected.
    Marked,
    All,
    Negated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Zero {
    /// An arc of weight 0
    Arc,
    /// No arc
    None,
}

#[derive(Clone, Debug)]
pub(crate) enum Column {
    Named(String),
    /// Counted from 0.
    At(usize),
}

fn column(text: &str) -> Result<Column, &'static str> {
    if !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(Column::Named(text.to_owned()));
    }
    let number: NonZeroUsize = text.parse().map_err(|_| "give a name, or a number from 1")?;
    Ok(Column::At(number.get() - 1))
}

pub(super) fn separator(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"comma" => Ok(b','),
        b"semicolon" => Ok(b';'),
        b"tab" | b"\\t" | b"\t" => Ok(b'\t'),
        b"space" | b" " => Ok(b' '),
        &[byte] if is_free_punctuation(byte) => Ok(byte),
        _ => Err("give comma, semicolon, tab, space, or a punctuation character but \" + - ."),
    }
}

fn comments(text: &str) -> Result<String, &'static str> {
    let valid = text.bytes().all(is_free_punctuation);
    valid.then(|| text.to_owned()).ok_or("give punctuation characters but \" + - .")
}

/// Punctuation that neither quotes nor numbers need.
fn is_free_punctuation(byte: u8) -> bool {
    byte.is_ascii_punctuation() && !b"\"+-.".contains(&byte)
}

fn encoding(text: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(text.as_bytes())
        .ok_or("give a name such as utf-8, utf-16le, windows-1252, shift_jis or gbk")
}
