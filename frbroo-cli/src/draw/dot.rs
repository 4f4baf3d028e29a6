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
        let lines: Vec<_> = lines.iter().map(|line| escaped(line)).collect();
        writeln!(out, "    n{number} [label=\"{}\"{style}]", lines.join("\\n"))?;
    }
    for Arrow { from, to, label } in &picture.arrows {
        match label {
            Some(label) => writeln!(out, "    n{from} -> n{to} [label=\"{}\"]", escaped(label))?,
            None => writeln!(out, "    n{from} -> n{to} [style=dashed, arrowhead=none]")?,
        }
    }
    writeln!(out, "}}")
}

/// Graphviz expands `\N` and `&lt;` even between quotes.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
