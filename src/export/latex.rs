//! A document as LaTeX that pdfLaTeX compiles with only the packages that every installation has.

use super::document::{Block, Document, Grid, Inline};
use crate::kit::explain::render::{escape_latex, for_pdflatex, to_latex};

/// A formula wraps between its pieces, and `\fit` shrinks a piece or a table that is still too wide.
const PREAMBLE: &str = r"\documentclass[a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{amsmath,graphicx}
\setlength{\textwidth}{16cm}\setlength{\oddsidemargin}{0cm}
\setlength{\textheight}{24cm}\setlength{\topmargin}{-1.3cm}
\setlength{\parindent}{0pt}\setlength{\parskip}{5pt}
\newsavebox{\fitted}
\newcommand{\fit}[1]{\sbox{\fitted}{#1}\leavevmode
  \ifdim\wd\fitted>0.92\linewidth\resizebox{0.92\linewidth}{!}{\usebox{\fitted}}\else\usebox{\fitted}\fi}
\newcommand{\piece}[1]{\fit{$\displaystyle{}#1$}\allowbreak}
\newcommand{\working}[2]{\par#1\par\nobreak{\leftskip=1.5em\lineskip=5pt\lineskiplimit=4pt\parskip=2pt#2\par}}
\begin{document}
\raggedright
";
/// A longer word may be broken anywhere.
const LONGEST_WORD: usize = 24;

pub fn write(document: &Document) -> String {
    let blocks: String = document.blocks.iter().map(|block| self::block(block) + "\n\n").collect();
    let title = prose(&document.title);
    for_pdflatex(&format!("{PREAMBLE}{{\\LARGE\\bfseries {title}\\par}}\n\n{blocks}\\end{{document}}\n"))
}

fn prose(text: &str) -> String {
    let is_breakable = |word: &str| word.chars().count() > LONGEST_WORD || word.contains(|letter| letter >= '\u{2300}');
    let word = |word: &str| match is_breakable(word) {
        true => word.chars().map(|letter| escape_latex(&letter.to_string()) + "\\allowbreak{}").collect(),
        false => escape_latex(word),
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => format!("\\subsection*{{{}}}", prose(text)),
        Block::Paragraph(text) => prose(text),
        Block::Prose(parts) => {
            let part = |part: &Inline| match part {
                Inline::Text(text) => prose(text),
                Inline::Math(math) => format!("\\({}\\)", to_latex(math)),
            };
            parts.iter().map(part).collect()
        }
        Block::PageBreak => "\\newpage".into(),
        Block::Note(text) => format!("{{\\small\\itshape {}\\par}}", prose(text)),
        Block::Figure(_) => String::new(),
        Block::Grid(grid) => tabular(grid),
        Block::Working { question, lines } => {
            let pieces: Vec<_> =
                lines.iter().flatten().map(|piece| format!("\\piece{{{}}}", to_latex(piece))).collect();
            format!("\\working{{{}}}{{%\n  {}}}", prose(question), pieces.join("%\n  "))
        }
    }
}

fn tabular(grid: &Grid) -> String {
    let line =
        |cells: &Vec<String>| cells.iter().map(|cell| escape_latex(cell)).collect::<Vec<_>>().join(" & ") + " \\\\\n";
    format!(
        "\\medskip\\textbf{{{}}}\\par\\nobreak\n\\fit{{\\begin{{tabular}}{{l{}}}\n\\hline\n{}\\hline\n{}\\hline\n\\end{{tabular}}}}\\par\\medskip",
        prose(&grid.title),
        "r".repeat(grid.columns.len() - 1),
        line(&grid.columns),
        grid.rows.iter().map(line).collect::<String>()
    )
}
