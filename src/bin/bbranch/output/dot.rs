//! The whole digraph for Graphviz, with the answer in colour.

use std::fmt::{self, Write as _};
use std::io::{Result, Write};
use std::slice;

use super::summary::{listed, obstacle};
use super::visible;
use crate::answer::{Answer, Choice, Value};
use crate::input::{Network, Weights};

/// From the palette of Okabe and Ito, which colour-blind readers can tell apart.
const PALETTE: [&str; 6] = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"];

const PREAMBLE: &str = r##"digraph {
  graph [rankdir=LR, fontname="Helvetica", fontsize=12, pad=0.15];
  node [shape=box, style="rounded,filled", fillcolor="#F4F4F4", fontname="Helvetica", fontsize=12];
  edge [color="#A6A6A6", fontcolor="#808080", style=dashed, fontname="Helvetica", fontsize=11];"##;

/// A ranking gives one drawing for each solution.
pub(crate) fn write(
    out: &mut impl Write,
    network: &Network,
    weights: &Weights,
    answer: &Answer,
) -> Result<()> {
    let mut draw = |caption: String, parts: &[Vec<usize>], marked: &[usize]| {
        writeln!(out, "{PREAMBLE}\n  label={caption};")?;
        write_vertices(out, network, marked)?;
        write_arcs(out, network, weights, parts)?;
        writeln!(out, "}}")
    };
    match answer {
        Answer::Best(Choice { arcs, weight, .. }) => {
            draw(format!("\"weight {weight}\""), slice::from_ref(arcs), &[])
        }
        Answer::Ranking(ranking) => ranking.iter().zip(1..).try_for_each(|(choice, rank)| {
            let caption = format!("\"rank {rank}, weight {}\"", choice.weight);
            draw(caption, slice::from_ref(&choice.arcs), &[])
        }),
        Answer::Packing { parts, weight, .. } => {
            draw(legend(parts.len(), &format!("weight {weight}")), parts, &[])
        }
        Answer::Compact { parts, counts, .. } => draw(
            legend(parts.len(), &format!("times {}", listed(counts.iter().map(u64::to_string)))),
            parts,
            &[],
        ),
        Answer::Cover { parts, .. } | Answer::Decomposition(parts) => {
            draw(legend(parts.len(), &format!("k = {}", parts.len())), parts, &[])
        }
        Answer::Infeasible(violation) => {
            let caption = format!("infeasible: {}", obstacle(network, violation));
            draw(Text(&caption).to_string(), &[], &violation.vertices())
        }
    }
}

/// `marked` is in ascending order.
fn write_vertices(out: &mut impl Write, network: &Network, marked: &[usize]) -> Result<()> {
    for vertex in 0..network.labels.len() {
        let fill = marked.binary_search(&vertex).map_or("", |_| ", fillcolor=\"#F5B98C\"");
        writeln!(out, "  {vertex} [label={}{fill}];", Text(&network.labels.get(vertex)))?;
    }
    Ok(())
}

/// Draws an arc once for each part that holds it, or else in grey.
fn write_arcs(
    out: &mut impl Write,
    network: &Network,
    weights: &Weights,
    parts: &[Vec<usize>],
) -> Result<()> {
    let uses = parts.iter().zip(0..).flat_map(|(arcs, part)| arcs.iter().map(move |&a| (a, part)));
    let mut uses: Vec<(usize, usize)> = uses.collect();
    uses.sort_unstable();
    let mut uses = uses.chunk_by(|one, other| one.0 == other.0).peekable();
    for arc in 0..network.graph.arc_count() {
        let [tail, head] = network.ends(arc);
        let start = format!("  {tail} -> {head} [label=\"{}", Value::of(weights, arc));
        let Some(copies) = uses.next_if(|copies| copies[0].0 == arc) else {
            writeln!(out, "{start}\"];")?;
            continue;
        };
        for &(_, part) in copies {
            write!(out, "{start}")?;
            if parts.len() > PALETTE.len() {
                write!(out, " (part {})", part + 1)?;
            }
            let color = PALETTE[part % PALETTE.len()];
            writeln!(
                out,
                "\", color=\"{color}\", fontcolor=\"{color}\", style=solid, penwidth=2];"
            )?;
        }
    }
    Ok(())
}

/// Names each colour after `text`, unless colours repeat. Then each arc names its part.
fn legend(part_count: usize, text: &str) -> String {
    let colors = PALETTE.get(..part_count).unwrap_or_default().iter().zip(1..);
    let key =
        |(color, part)| format!("&nbsp;&nbsp; <font color=\"{color}\"><b>part {part}</b></font>");
    format!("<{text}{}>", colors.map(key).collect::<String>())
}

/// A quoted string in which Graphviz finds no escape sequence or entity to expand.
struct Text<'a>(&'a str);

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Graphviz refuses a longer run than 16 KiB.
        const PIECE: usize = 2000;
        f.write_char('"')?;
        for (character, count) in self.0.replace("\r\n", "\n").chars().zip(1..) {
            match character {
                '"' | '\\' => write!(f, "\\{character}")?,
                '&' => f.write_str("&amp;")?,
                '\n' | '\r' => f.write_str("\\n")?,
                _ => f.write_char(visible(character))?,
            }
            if count % PIECE == 0 {
                f.write_str("\" + \"")?;
            }
        }
        f.write_char('"')
    }
}
