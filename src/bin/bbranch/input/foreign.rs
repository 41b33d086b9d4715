//! Recognises the formats that are not lists of arcs, to refuse them by name.

use crate::failure::{Result, refuse};

const SAVE_AS_CSV: &str = "save the sheet as CSV";
const UNPACK: &str = "unpack it, or pipe it in with - as the file name";
const CONVERT: &str = "convert it to rows of tail, head and weight";

fn refusal(format: &str, advice: &str) -> Result<()> {
    refuse!("this is {format}, which bbranch does not read; {advice}")
}

/// Formats that their first bytes give away.
pub(super) fn refuse_signature(bytes: &[u8]) -> Result<()> {
    let holds = |part: &[u8]| bytes.windows(part.len()).any(|window| window == part);
    match bytes {
        [b'P', b'K', 3, 4, ..] if holds(b"opendocument.spreadsheet") => {
            refusal("an OpenDocument workbook (.ods)", SAVE_AS_CSV)
        }
        [b'P', b'K', 3, 4, ..] if holds(b"xl/") => {
            refusal("an Excel workbook (.xlsx)", SAVE_AS_CSV)
        }
        [b'P', b'K', 3, 4, ..] => {
            refusal("a ZIP archive or a workbook", "unpack it, or save the sheet as CSV")
        }
        [0xD0, 0xCF, 0x11, 0xE0, ..] => refusal("an Excel workbook (.xls)", SAVE_AS_CSV),
        [0x1F, 0x8B, ..] => refusal("a gzip archive inside another", UNPACK),
        _ if bytes.get(257..263).is_some_and(|mark| mark == b"ustar\0" || mark == b"ustar ")
            && bytes[99] == 0 =>
        {
            refusal("a tar archive", "unpack it")
        }
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => refusal("a bzip2 archive", UNPACK),
        [0xFD, b'7', b'z', b'X', b'Z', ..] => refusal("an xz archive", UNPACK),
        [0x28, 0xB5, 0x2F, 0xFD, ..] => refusal("a Zstandard archive", UNPACK),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => refusal("UTF-32", "save it as UTF-8"),
        _ => Ok(()),
    }
}

/// For bytes of no known encoding.
pub(super) fn refuse_binary(bytes: &[u8]) -> Result<()> {
    let start = &bytes[..bytes.len().min(1024)];
    let controls = start.iter().filter(|&&byte| matches!(byte, 0..=8 | 14..=25 | 28..=31)).count();
    if controls > 8 && 16 * controls > start.len() {
        return refusal("binary data", "if it is text, name its encoding with --encoding");
    }
    Ok(())
}

/// Text formats, from the start of the file.
pub(super) fn refuse_text(text: &str, is_matrix: bool) -> Result<()> {
    let lines = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    let lines: Vec<&str> = lines.filter(|line| !line.starts_with(['#', '%'])).take(200).collect();
    let Some(&first) = lines.first() else { return Ok(()) };
    let holds = |part: &str| lines.iter().any(|line| line.contains(part));
    let opens = |starts: &[&str]| starts.iter().any(|start| first.starts_with(start));
    if first.starts_with('<') && holds("<graphml") {
        refusal("GraphML", CONVERT)
    } else if first.starts_with('<') && holds("<gexf") {
        refusal("GEXF", CONVERT)
    } else if first.starts_with('<') && holds("<Workbook") {
        refusal("an Excel workbook in XML", SAVE_AS_CSV)
    } else if opens(&["<?xml", "<!DOCTYPE", "<!doctype", "<html"]) {
        refusal("XML or HTML", CONVERT)
    } else if is_dimacs(&lines) {
        refusal("a DIMACS file", CONVERT)
    } else if is_tsplib(&lines) && !is_matrix {
        refuse!("this is a TSPLIB file; --matrix reads one that holds a full matrix")
    } else if opens(&["*Vertices", "*vertices", "*Network"]) {
        refusal("a Pajek file", CONVERT)
    } else if opens(&["digraph ", "digraph{", "graph ", "strict "]) && first.contains('{') {
        refusal("a DOT file", CONVERT)
    } else if lines.contains(&"graph [") || lines.starts_with(&["graph", "["]) {
        refusal("a GML file", CONVERT)
    } else if matches!(first, "{" | "[") || opens(&["{\"", "[{", "[["]) {
        refusal("JSON", CONVERT)
    } else {
        Ok(())
    }
}

/// After its `c` lines comes the problem line: `p`, a word, and two counts.
fn is_dimacs(lines: &[&str]) -> bool {
    let mut rows = lines.iter().map(|line| line.split_whitespace().collect::<Vec<_>>());
    let is_count = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    let Some(problem) = rows.find(|words| words.first() != Some(&"c")) else { return false };
    let kinds = ["sp", "min", "max", "asn", "edge", "edges", "col", "cnf", "mat", "tw"];
    matches!(problem[..], ["p", kind, vertices, arcs]
        if kinds.contains(&kind) && is_count(vertices) && is_count(arcs))
}

pub(super) fn is_tsplib(lines: &[&str]) -> bool {
    let has = |keyword: &str| {
        lines.iter().any(|line| line.split(':').next().is_some_and(|key| key.trim() == keyword))
    };
    has("DIMENSION") && (has("TYPE") || has("EDGE_WEIGHT_TYPE"))
}
