//! A document as Markdown, with pipe tables and `$$` formulas.

use super::document::{Block, Document, Grid, Inline, split_power};
use super::svg;
use crate::kit::explain::render::{Math, to_latex};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;

/// GitHub reads a formula as Markdown before it reads it as TeX, and Jupyter does not. So nothing in a formula may mean
/// anything in Markdown. Each of these has a spelling that is the same to both, in MathJax and in KaTeX.
const RESPELLINGS: [[&str; 2]; 18] = [
    ["\\\\", "\\cr"],
    ["\\,", "\\thinspace "],
    ["\\{", "\\lbrace "],
    ["\\}", "\\rbrace "],
    ["\\_", "\\underline{\\enspace}"],
    ["\\#", "\\text{＃}"],
    ["\\$", "\\text{＄}"],
    ["\\%", "\\text{％}"],
    ["\\&", "\\text{＆}"],
    // With a space on both sides, it can neither begin nor end an emphasis.
    ["_", " _ "],
    ["*", "\\ast "],
    ["[", "\\lbrack "],
    ["]", "\\rbrack "],
    ["<", "\\lt "],
    [">", "\\gt "],
    // These are only found in a name, where they would make a link.
    ["@", "@}\\text{"],
    ["://", ":}\\text{//"],
    ["www.", "www}\\text{."],
];

pub fn write(document: &Document) -> String {
    let mut addresses = Vec::new();
    let blocks: String = document.blocks.iter().map(|it| format!("\n{}\n", block(it, &mut addresses))).collect();
    // The long addresses come last, out of the way of whoever edits the text.
    let definitions: String =
        addresses.iter().enumerate().map(|(place, address)| format!("\n[figure-{}]: {address}\n", place + 1)).collect();
    format!("# {}\n{blocks}{definitions}", escape(&document.title))
}

fn escape(text: &str) -> String {
    let letter = |letter: char| match letter {
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '&' => "&amp;".into(),
        // MathJax looks for these after Markdown has dropped the backslash, but not across elements.
        '$' | '\\' => format!("<span>\\{letter}</span>"),
        '`' | '*' | '_' | '[' | ']' | '#' | '|' | '~' | '^' | '{' | '}' | '@' => format!("\\{letter}"),
        _ if letter.is_control() => " ".into(),
        _ => letter.to_string(),
    };
    text.chars().map(letter).collect::<String>().replace("://", "\\://")
}

/// Markdown that must not be taken for a list, a rule or code.
fn paragraph(markdown: &str) -> String {
    let markdown = markdown.trim();
    let rest = markdown.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let number = &markdown[..markdown.len() - rest.len()];
    let is_marker = if number.is_empty() { rest.starts_with(['-', '+']) } else { rest.starts_with(['.', ')']) };
    format!("{number}{}{rest}", if is_marker { "\\" } else { "" })
}

fn tex(pieces: &[Math]) -> String {
    let latex: String = pieces.iter().map(to_latex).collect();
    let latex = RESPELLINGS.iter().fold(latex, |latex, [from, to]| latex.replace(from, to));
    // A sign at the start of a line could begin a list.
    format!("{}{}", if latex.starts_with([' ', '-', '+']) { "{}" } else { "" }, latex.trim_end())
}

fn inline(math: &Math) -> String {
    format!("${}$", tex(std::slice::from_ref(math)))
}

fn table(grid: &Grid, symbols: &[Option<Math>]) -> String {
    let cell = |text: &String| {
        split_power(text).map_or_else(|| escape(text), |[digits, power]| format!("{digits}·10<sup>{power}</sup>"))
    };
    let heading = |(column, text)| symbols.get(column).and_then(Option::as_ref).map_or_else(|| cell(text), inline);
    let line = |cells: Vec<String>| format!("| {} |", cells.join(" | "));
    let rows: String = grid.rows.iter().map(|row| format!("\n{}", line(row.iter().map(cell).collect()))).collect();
    let headings = line(grid.columns.iter().enumerate().map(heading).collect());
    let alignments = "--:|".repeat(grid.columns.len() - 1);
    format!("**{}**\n\n{headings}\n|:--|{alignments}{rows}", escape(&grid.title))
}

fn svg_address(svg: &str) -> String {
    format!("data:image/svg+xml;base64,{}", STANDARD.encode(svg))
}

/// GitHub shows no picture that is inside the file, and gives its caption instead.
fn image(caption: &str, address: String, addresses: &mut Vec<String>) -> String {
    addresses.push(address);
    format!("![{}][figure-{}]", escape(caption), addresses.len())
}

fn block(block: &Block, addresses: &mut Vec<String>) -> String {
    match block {
        Block::Heading(text) => format!("## {}", escape(text)),
        Block::Paragraph(text) => paragraph(&escape(text)),
        Block::Prose(parts) => {
            let part = |part: &Inline| match part {
                Inline::Text(text) => escape(text),
                Inline::Math(math) => inline(math),
            };
            paragraph(&parts.iter().map(part).collect::<String>())
        }
        Block::PageBreak => "---".into(),
        Block::Note(text) => format!("*{}*", escape(text).trim()),
        Block::Picture(picture) => {
            let drawn = || svg_address(&svg::pieces(&picture.scene).collect::<String>());
            image(&format!("Figure: {}", picture.caption), picture.png.clone().unwrap_or_else(drawn), addresses)
        }
        Block::Grid(grid) => table(grid, &[]),
        Block::Tables(tables) => tables.iter().map(|it| table(&it.grid, &it.symbols)).collect::<Vec<_>>().join("\n\n"),
        Block::Working { question, lines } | Block::Labelled { question, lines } => {
            let line = |pieces: &Vec<_>| format!("\n\n$$\n{}\n$$", tex(pieces));
            paragraph(&escape(question)) + &lines.iter().map(line).collect::<String>()
        }
    }
}
