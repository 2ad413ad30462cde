//! A document as HTML with MathML, for printing.

use super::document::{Block, Document, Inline};
use crate::kit::explain::render::{escape_xml, to_mathml};

pub fn write(document: &Document) -> String {
    let blocks: String = document.blocks.iter().map(block).collect();
    format!("<article>{}{blocks}</article>", tagged("h1", &document.title))
}

fn tagged(tag: &str, text: &str) -> String {
    format!("<{tag}>{}</{tag}>", escape_xml(text))
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => tagged("h2", text),
        Block::Paragraph(text) => tagged("p", text),
        Block::Prose(parts) => {
            let part = |part: &Inline| match part {
                Inline::Text(text) => escape_xml(text),
                Inline::Math(math) => to_mathml(math, &|_, _| String::new(), ""),
            };
            format!("<p>{}</p>", parts.iter().map(part).collect::<String>())
        }
        Block::PageBreak => "<hr/>".into(),
        Block::Note(text) => tagged("aside", text),
        Block::Figure(svg) => format!("<figure>{svg}</figure>"),
        Block::Grid(grid) => {
            let line = |tag, cells: &Vec<String>| {
                format!("<tr>{}</tr>", cells.iter().map(|cell| tagged(tag, cell)).collect::<String>())
            };
            let rows: String = grid.rows.iter().map(|row| line("td", row)).collect();
            let caption = tagged("caption", &grid.title);
            format!("<table>{caption}<thead>{}</thead>{rows}</table>", line("th", &grid.columns))
        }
        Block::Working { question, lines } => {
            let pieces = lines.iter().flatten().map(|piece| to_mathml(piece, &|_, _| String::new(), ""));
            format!("<section>{}<div>{}</div></section>", tagged("p", question), pieces.collect::<String>())
        }
    }
}
