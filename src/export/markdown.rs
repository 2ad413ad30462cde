//! A document as Markdown, with pipe tables and `$$` formulas.

use super::document::{Block, Document, Inline};
use crate::kit::explain::render::to_latex;

pub fn write(document: &Document) -> String {
    let blocks: String = document.blocks.iter().map(|block| format!("\n{}\n", self::block(block))).collect();
    format!("# {}\n{blocks}", escape(&document.title))
}

fn escape(text: &str) -> String {
    let letter = |letter: char| match letter {
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '&' => "&amp;".into(),
        '\\' | '`' | '*' | '_' | '[' | ']' | '#' | '|' | '$' | '~' | '^' | '{' | '}' | '@' => format!("\\{letter}"),
        _ if letter.is_control() => " ".into(),
        _ => letter.to_string(),
    };
    text.chars().map(letter).collect::<String>().replace("://", "\\://")
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => format!("## {}", escape(text)),
        Block::Paragraph(text) => escape(text),
        Block::Prose(parts) => {
            let part = |part: &Inline| match part {
                Inline::Text(text) => escape(text),
                Inline::Math(math) => format!("${}$", to_latex(math).trim()),
            };
            parts.iter().map(part).collect()
        }
        Block::PageBreak => "---".into(),
        Block::Note(text) => format!("*{}*", escape(text)),
        Block::Figure(_) => String::new(),
        Block::Grid(grid) => {
            let line =
                |cells: &Vec<String>| cells.iter().map(|cell| format!("| {} ", escape(cell))).collect::<String>() + "|";
            let rows: String = grid.rows.iter().map(|row| format!("\n{}", line(row))).collect();
            let alignments = "--:|".repeat(grid.columns.len() - 1);
            format!("**{}**\n\n{}\n|:--|{alignments}{rows}", escape(&grid.title), line(&grid.columns))
        }
        Block::Working { question, lines } => {
            let line =
                |pieces: &Vec<_>| format!("\n\n$$\n{}\n$$", pieces.iter().map(to_latex).collect::<String>().trim());
            escape(question) + &lines.iter().map(line).collect::<String>()
        }
    }
}
