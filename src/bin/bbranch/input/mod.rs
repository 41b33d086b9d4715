//! Reads files as people save them.
//!
//! Bytes become UTF-8 in [`text`], and rows of fields in [`scanner`]. [`layout`] finds the
//! separator and the header from the first rows, and [`table`] joins these three. [`network`] and
//! [`vertex_table`] give the rows their meaning.

mod columns;
mod foreign;
mod interner;
mod labels;
mod layout;
mod lines;
mod matrix_market;
mod names;
mod network;
mod number;
mod options;
mod scanner;
mod separator;
mod spelling;
mod table;
mod text;
mod vertex_table;
mod weights;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub(crate) use labels::Labels;
pub(crate) use network::Network;
pub(crate) use number::exact_count;
pub(crate) use options::FileOptions;
pub(crate) use vertex_table::{Quantity, VertexTable};
pub(crate) use weights::Weights;

use crate::console::Console;
use crate::failure::{Failure, Result};

/// An open file, or standard input.
pub(crate) struct Source<'a> {
    pub(crate) reader: Box<dyn Read + 'a>,
    pub(crate) notes: Notes<'a>,
}

impl<'a> Source<'a> {
    pub(crate) fn open(path: &Path, console: &'a Console) -> Result<Self> {
        if is_standard_input(path) {
            let reader = Box::new(console.reading(io::stdin(), None));
            return Ok(Self { reader, notes: Notes { file: "standard input".into(), console } });
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| Failure::new(error).within(&name))?;
        let size = file.metadata().ok().filter(|data| data.is_file()).map(|data| data.len());
        let reader = Box::new(console.reading(file, size));
        Ok(Self { reader, notes: Notes { file: name, console } })
    }
}

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Tells the user of each guess made about one file.
pub(crate) struct Notes<'a> {
    pub(crate) file: String,
    pub(crate) console: &'a Console,
}

impl Notes<'_> {
    fn add(&self, note: impl std::fmt::Display) {
        self.console.say(format_args!("note: {}: {note}", self.file));
    }
}
