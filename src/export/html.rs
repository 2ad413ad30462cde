//! A document as HTML with MathML, for printing.

use super::document::{Block, Document, Grid, Inline, split_power};
use super::svg;
use crate::kit::explain::render::{Math, escape_xml, to_mathml};

/// In the letters of [`Grid::width`], for the small type of tables that stand side by side.
const WIDEST_TABLE: f64 = 104.0;

pub fn write(document: &Document) -> String {
    let blocks: String = document.blocks.iter().map(block).collect();
    format!("<article>{}{blocks}</article>", tagged("h1", &document.title))
}

fn tagged(tag: &str, text: &str) -> String {
    format!("<{tag}>{}</{tag}>", escape_xml(text))
}

fn formula(math: &Math) -> String {
    to_mathml(math, &|_, _| String::new(), "")
}

fn table(grid: &Grid, symbols: &[Option<Math>], attributes: &str) -> String {
    let heading = |(column, text): (usize, &String)| match symbols.get(column) {
        Some(Some(symbol)) => format!("<th>{}</th>", formula(symbol)),
        _ => tagged("th", text),
    };
    let cell = |(column, text): (usize, &String)| match (split_power(text), grid.padding(column, text)) {
        (Some([digits, power]), _) => format!("<td>{digits}·10<sup>{power}</sup></td>"),
        (_, 0.0) => tagged("td", text),
        (_, padding) => format!("<td style=\"--padding:{padding}ch\">{text}</td>"),
    };
    let row = |cells: &Vec<String>| format!("<tr>{}</tr>", cells.iter().enumerate().map(cell).collect::<String>());
    let rows: String = grid.rows.iter().map(row).collect();
    let headings: String = grid.columns.iter().enumerate().map(heading).collect();
    format!("<table{attributes}>{}<thead><tr>{headings}</tr></thead>{rows}</table>", tagged("caption", &grid.title))
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => tagged("h2", text),
        Block::Paragraph(text) => tagged("p", text),
        Block::Prose(parts) => {
            let part = |part: &Inline| match part {
                Inline::Text(text) => escape_xml(text),
                Inline::Math(math) => formula(math),
            };
            format!("<p>{}</p>", parts.iter().map(part).collect::<String>())
        }
        Block::PageBreak => "<hr/>".into(),
        Block::Note(text) => tagged("aside", text),
        Block::Picture(picture) => format!(
            "<figure class=\"drawn\" style=\"width:{:.0}%\" aria-label=\"{}\">{}</figure>",
            100.0 * picture.width(),
            escape_xml(&picture.caption),
            svg::pieces(&picture.scene).collect::<String>()
        ),
        Block::Grid(grid) => table(grid, &[], ""),
        Block::Tables(tables) => {
            // One that is too wide for the page is set in smaller type.
            let scale =
                |grid: &Grid| format!(" style=\"--scale:{:.2}\"", (WIDEST_TABLE / grid.width() as f64).min(1.0));
            let tables: String = tables.iter().map(|it| table(&it.grid, &it.symbols, &scale(&it.grid))).collect();
            format!("<div class=\"beside\">{tables}</div>")
        }
        Block::Working { question, lines } | Block::Labelled { question, lines } => {
            let pieces = lines.iter().flatten().map(formula);
            let class = if matches!(block, Block::Labelled { .. }) { " class=\"labelled\"" } else { "" };
            format!("<section{class}>{}<div>{}</div></section>", tagged("p", question), pieces.collect::<String>())
        }
    }
}
