//! Reads files as people save them.
//!
//! | step | files |
//! |---|---|
//! | bytes become UTF-8, and then rows of fields | `gzip`, `text`, `scanner`, `table` |
//! | [`read_network`] tells the kind of file | `foreign`, `square` |
//! | the first rows show the separator and the header | `separator`, `layout`, `attributes` |
//! | the `rules` choose the columns | `columns`, `vocabulary`, `evidence` |
//! | rows become arcs | `edge_list`, `matrix_market`, `matrix`, `distances`, through `arcs` or `grid` |
//! | fields become labels and weights | `labels`, `name_table`, `interner`, `spelling`, `weights`, `number` |

mod arcs;
mod attributes;
mod columns;
mod distances;
mod edge_list;
mod evidence;
mod foreign;
mod grid;
mod gzip;
mod interner;
mod labels;
mod layout;
mod lines;
mod matrix;
mod matrix_market;
mod name_table;
mod network;
mod number;
mod oddities;
mod options;
mod rules;
mod scanner;
mod separator;
mod spelling;
mod square;
mod table;
mod text;
mod vertex_table;
mod vocabulary;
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
        let name = if is_standard_input(path) {
            "standard input".into()
        } else {
            path.display().to_string()
        };
        let open = || {
            if is_standard_input(path) {
                return gzip::unpacked(console.reading(io::stdin(), None));
            }
            let file = File::open(path)?;
            let size = file.metadata().ok().filter(|data| data.is_file()).map(|data| data.len());
            gzip::unpacked(console.reading(file, size))
        };
        let reader = open().map_err(|error| Failure::new(error).within(&name))?;
        Ok(Self { reader, notes: Notes { file: name, console } })
    }
}

/// What the command wants of the file of arcs.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) options: &'a FileOptions,
    pub(crate) notes: &'a Notes<'a>,
    pub(crate) has_multiplicities: bool,
    /// Whether loops can play no part, so that a matrix may keep its diagonal.
    pub(crate) ignores_loops: bool,
}

/// The arcs, and their weights.
type Contents = (Network, Weights);

pub(crate) fn read_network(reader: &mut dyn Read, request: Request) -> Result<Contents> {
    let Request { options, notes, .. } = request;
    let read = |table: table::Table| match matrix_market::Banner::find(table.first_lines())? {
        Some(banner) => banner.read(table, request),
        None if options.matrix => matrix::read(table, request),
        None => edge_list::read(table, request),
    };
    table::Table::open(reader, options, notes)
        .and_then(read)
        .map_err(|failure| failure.within(&notes.file))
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
