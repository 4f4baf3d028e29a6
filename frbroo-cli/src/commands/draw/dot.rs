//! Graphviz DOT.

use std::io::{self, Write};

use super::picture::{Arrow, Kind, Node, Picture};

pub fn write(out: &mut dyn Write, picture: &Picture) -> io::Result<()> {
    writeln!(out, "digraph {{")?;
    writeln!(out, "    rankdir=LR")?;
    writeln!(out, "    node [shape=box, fontname=\"sans-serif\", fontsize=11]")?;
    writeln!(out, "    edge [fontname=\"sans-serif\", fontsize=10]")?;
    for (number, Node { kind, lines }) in picture.nodes.iter().enumerate() {
        let style = match kind {
            Kind::Centre => ", penwidth=3",
            Kind::Entity => "",
            Kind::Literal => ", style=rounded",
            Kind::More => ", style=\"rounded,dashed\"",
        };

        writeln!(out, "    n{number} [label=\"{}\"{style}]", label(lines))?;
    }
    for Arrow { from, to, lines } in &picture.arrows {
        match &lines[..] {
            [_, ..] => writeln!(out, "    n{from} -> n{to} [label=\"{}\"]", label(lines))?,
            [] => writeln!(out, "    n{from} -> n{to} [style=dashed, arrowhead=none]")?,
        }
    }
    writeln!(out, "}}")
}

fn label(lines: &[String]) -> String {
    lines.iter().map(|line| escaped(line)).collect::<Vec<_>>().join("\\n")
}

/// Graphviz expands `\N` and `&lt;` even between quotes.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
