//! A document as one LaTeX file. pdfLaTeX compiles it, unless it has names in a script that needs XeLaTeX.

use super::document::{Block, Document, Grid, Inline, split_power};
use super::{tikz, xetex};
use crate::kit::explain::render::{Math, escape_latex, to_latex};
use crate::scenario::Snapshot;

/// A formula wraps between its pieces, and `\fit` shrinks a piece or a table that is still too wide.
const PREAMBLE: &str = r"\documentclass[a4paper]{article}
\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \usepackage[utf8]{inputenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\fi
\usepackage{amsmath,graphicx}
\usepackage[margin=18mm,footskip=8mm]{geometry}
\setlength{\parindent}{0pt}\setlength{\parskip}{4pt}\setlength{\tabcolsep}{5pt}
\newsavebox{\fitted}
\newcommand{\fit}[1]{\sbox{\fitted}{#1}\leavevmode
  \ifdim\wd\fitted>0.96\linewidth\resizebox{0.96\linewidth}{!}{\usebox{\fitted}}\else\usebox{\fitted}\fi}
\newcommand{\piece}[1]{\fit{$\displaystyle{}#1$}\allowbreak}
\newcommand{\working}[2]{\par#1\par\nobreak{\leftskip=1.5em\lineskip=5pt\lineskiplimit=4pt\parskip=2pt#2\par}}
\newcommand{\labelled}[2]{\par\parbox[t]{0.26\linewidth}{\raggedright\footnotesize#1\strut}\hfill
  \parbox[t]{0.72\linewidth}{\raggedright\lineskip=4pt\lineskiplimit=3pt\strut#2\strut}\par\vspace{1pt}}
\let\largesum\sum\renewcommand{\sum}{\mathop{\textstyle\largesum}\nolimits}
\newcommand{\heading}[1]{\par\addvspace{9pt}\pagebreak[2]{\large\bfseries#1\par}\nobreak}
\newcommand{\pad}[1]{\hspace*{#1\dimexpr0.5em\relax}}
";
const FOR_PICTURES: &str = r"\usepackage{tikz}
\newcommand{\lettering}[1]{\fontsize{#1}{#1}\sffamily}
";
/// A longer word may be broken anywhere.
const LONGEST_WORD: usize = 24;
/// No document prints more rows or parameters than this.
const MOST_PRINTED: usize = 100;

/// The command that compiles a file with this text in it.
fn engine_of(latex: &str) -> &'static str {
    if xetex::is_needed(latex) { "xelatex" } else { "pdflatex" }
}

/// The command that compiles any worked solution of the run. `given` is what Solve's form says.
pub fn engine(snapshot: &Snapshot, given: &[String]) -> &'static str {
    let explainer = snapshot.fit.explainer();
    let scenario = snapshot.fit.scenario();
    let mut names = [given, &[super::title(&scenario), super::solution::opening(&scenario)]].concat();
    names.extend(explainer.parameters().iter().take(MOST_PRINTED).map(|parameter| parameter.label.clone()));
    for table in explainer.step_tables(crate::run::Step::START) {
        let rows: Vec<usize> = (0..table.rows.min(MOST_PRINTED)).collect();
        let slots = table.folded(MOST_PRINTED, None);
        let text =
            |cell: &crate::kit::explain::Cell| if cell.value().is_none() { cell.shown(0) } else { String::new() };
        names.extend(Grid::written(&table.with_columns(&slots), &rows, &text).lines().flatten().cloned());
    }
    engine_of(&escape_latex(&names.join(" ")))
}

pub fn write(document: &Document) -> String {
    let blocks: String = document.blocks.iter().map(|block| self::block(block) + "\n\n").collect();
    let body = format!("{{\\LARGE\\bfseries {}\\par}}\n\n{blocks}", prose(&document.title));
    let has_pictures = document.blocks.iter().any(|block| matches!(block, Block::Picture(_)));
    format!(
        "% !TeX program = {}\n{PREAMBLE}{}{}\\begin{{document}}\n\\raggedright\n{}\\end{{document}}\n",
        engine_of(&body),
        if has_pictures { FOR_PICTURES } else { "" },
        if xetex::is_needed(&body) { xetex::PREAMBLE } else { "" },
        xetex::with_names(&body)
    )
}

fn prose(text: &str) -> String {
    // In other scripts, a break would part letters that join.
    let word = |word: &str| match word.len() > LONGEST_WORD && word.is_ascii() {
        true => word.chars().map(|letter| escape_latex(&letter.to_string()) + "\\allowbreak{}").collect(),
        false => escape_latex(word),
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

fn inline(math: &Math) -> String {
    format!("\\({}\\)", to_latex(math))
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => format!("\\heading{{{}}}", prose(text)),
        Block::Paragraph(text) => prose(text),
        Block::Prose(parts) => {
            let part = |part: &Inline| match part {
                Inline::Text(text) => prose(text),
                Inline::Math(math) => inline(math),
            };
            parts.iter().map(part).collect()
        }
        Block::PageBreak => "\\newpage".into(),
        Block::Note(text) => format!("{{\\small\\itshape {}\\par}}", prose(text)),
        Block::Picture(picture) => {
            format!("\\resizebox{{{:.2}\\linewidth}}{{!}}{{{}}}", picture.width(), tikz::picture(&picture.scene))
        }
        Block::Grid(grid) => beside(vec![tabular(grid, &[])]),
        Block::Tables(tables) => beside(tables.iter().map(|it| tabular(&it.grid, &it.symbols)).collect()),
        Block::Working { question, lines } | Block::Labelled { question, lines } => {
            let command = if matches!(block, Block::Labelled { .. }) { "labelled" } else { "working" };
            let pieces: Vec<_> =
                lines.iter().flatten().map(|piece| format!("\\piece{{{}}}", to_latex(piece))).collect();
            format!("\\{command}{{{}}}{{%\n  {}}}", prose(question), pieces.join("%\n  "))
        }
    }
}

/// Tables wrap as the words of a paragraph do.
fn beside(tables: Vec<String>) -> String {
    format!("\\smallskip{{\\footnotesize\\lineskip=8pt\n{}\\par}}\\smallskip", tables.join("\\quad\n"))
}

fn tabular(grid: &Grid, symbols: &[Option<Math>]) -> String {
    let heading = |(column, text): (usize, &String)| {
        symbols.get(column).and_then(Option::as_ref).map_or_else(|| escape_latex(text), inline)
    };
    let cell = |(column, text): (usize, &String)| match (split_power(text), grid.padding(column, text)) {
        (Some([digits, power]), _) => format!("${digits}{{\\cdot}}10^{{{power}}}$").replace('−', "-"),
        (_, 0.0) => escape_latex(text),
        (_, padding) => format!("{}\\pad{{{padding}}}", escape_latex(text)),
    };
    let line = |cells: Vec<String>| cells.join(" & ") + " \\\\\n";
    format!(
        "\\fit{{\\vtop{{\\hbox{{\\strut\\bfseries {}}}\\kern2pt\\hbox{{\\begin{{tabular}}[t]{{l{}}}\n\
         \\hline\\rule[-4.5pt]{{0pt}}{{13.5pt}}{}\\hline\\noalign{{\\kern2pt}}\n{}\\hline\n\\end{{tabular}}}}}}}}",
        escape_latex(&grid.title),
        "r".repeat(grid.columns.len() - 1),
        line(grid.columns.iter().enumerate().map(heading).collect()),
        grid.rows.iter().map(|row| line(row.iter().enumerate().map(cell).collect())).collect::<String>()
    )
}
