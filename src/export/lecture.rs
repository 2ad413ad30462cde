//! A lecture as a handout: each slide's picture and words, and the answers to its questions at the end.

use super::document::{Block, Document, Grid, Inline, Picture, printed};
use crate::kit::explain::ITERATIONS;
use crate::kit::explain::render::{Style, from_tex};
use crate::kit::prelude::*;
use crate::lessons::lecture::{Lecture, Slide};
use crate::lessons::{Panel, Piece, with_cluster_names};
use crate::scenario::Snapshot;

const FIGURE: [f64; 2] = [440.0, 300.0];
const MOST_ROWS: usize = 10;
const TERMS: usize = 6;

pub struct Handout<'a> {
    lecture: &'a Lecture,
    document: Document,
    answers: Vec<Block>,
    slides: usize,
}

impl<'a> Handout<'a> {
    pub fn new(lecture: &'a Lecture) -> Self {
        let document = Document { title: lecture.heading().into(), blocks: Vec::new() };
        Self { lecture, document, answers: Vec::new(), slides: 0 }
    }

    /// A paragraph for each line of the text, with its numbers filled in. `lead` opens the first.
    fn prose(&self, lead: String, typed: &str, slide: &Slide, decimals: usize) -> Vec<Block> {
        let inline = |piece: Piece| match piece {
            Piece::Words(words) => Inline::Text(words),
            Piece::Cluster(k) => Inline::Text(letter(k)),
            Piece::Maths(source) => from_tex(&source, self.lecture.notation).map_or(Inline::Text(source), Inline::Math),
            Piece::Number(formula, digits) => {
                let value = slide.scope(slide.step).value(&formula).unwrap_or(f64::NAN);
                Inline::Text(digits.numeral(value, decimals).to_string())
            }
        };
        let mut lead = Some(Inline::Text(lead));
        let lines = typed.trim().lines().filter(|line| !line.trim().is_empty());
        let paragraph =
            |line| Block::Prose(lead.take().into_iter().chain(slide.read(line).0.0.into_iter().map(inline)).collect());
        let mut blocks: Vec<Block> = lines.map(paragraph).collect();
        blocks.extend(
            lead.filter(|lead| !matches!(lead, Inline::Text(text) if text.is_empty()))
                .map(|lead| Block::Prose(vec![lead])),
        );
        blocks
    }

    /// Call for each slide in turn.
    pub fn add(&mut self, slide: &Slide) {
        let _notation = self.lecture.notation.hold();
        let Some(shown) = slide.snapshot(self.lecture.notation) else { return };
        let decimals = shown.view.decimals;
        self.slides += 1;
        let mut blocks = vec![Block::Heading(format!("{}. {}", self.slides, slide.name()))];
        blocks.push(Block::Picture(Picture::new(slide.step.name(), shown.stage(&shown.still(), FIGURE, Theme::LIGHT))));
        for typed in [&slide.text, &slide.line, &slide.notes] {
            blocks.extend(self.prose(String::new(), typed, slide, decimals));
        }
        if let Some(question) = &slide.question {
            blocks.extend(
                question.choices().iter().map(|choice| Block::Paragraph(format!("○ {}", with_cluster_names(choice)))),
            );
            let answer = question.answer().map_or(String::new(), |answer| format!("{}. ", with_cluster_names(answer)));
            self.answers.extend(self.prose(
                format!("Slide {}: {answer}", self.slides),
                &question.why,
                &slide.revealed(),
                decimals,
            ));
        }
        self.document.blocks.extend(blocks);
        if slide.panels.contains(&Panel::Arithmetic) {
            self.document.add_working(shown.explainer(), shown.selected, Style { decimals, terms: TERMS });
        }
        if slide.panels.contains(&Panel::Table) {
            self.add_table(&shown, shown.view.table.as_deref());
        }
        if slide.panels.contains(&Panel::Chart) {
            self.add_table(&shown, Some(ITERATIONS));
        }
    }

    fn add_table(&mut self, shown: &Snapshot, title: Option<&str>) {
        let tables = shown.explainer().tables(shown.step);
        let whole = tables.iter().find(|table| Some(table.title) == title).unwrap_or(&tables[0]);
        let slots = whole.folded(printed(whole.foldable().len()), None);
        let rows: Vec<usize> = (0..whole.rows.min(MOST_ROWS)).collect();
        self.document.add_grid(Grid::of(&whole.with_columns(&slots), &rows, shown.view.decimals));
        if rows.len() < whole.rows {
            self.document.blocks.push(Block::Note(format!("The first {MOST_ROWS} of {} rows.", grouped(whole.rows))));
        }
    }

    /// The answers start a page, which can be held back.
    pub fn finish(mut self) -> Document {
        if !self.answers.is_empty() {
            self.document.blocks.extend([Block::PageBreak, Block::Heading("Answers".into())]);
            self.document.blocks.append(&mut self.answers);
        }
        self.document
    }
}
