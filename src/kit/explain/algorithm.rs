//! The algorithm as a lecture writes it, with each line and each symbol tied to the numbers of the run.

use super::render::{Math, Tag, from_tex, to_text};
use crate::kit::notation::Notation;
use crate::kit::prelude::*;
use crate::run::Stopping;
use std::iter::StepBy;

pub trait WriteAlgorithm: Explain {
    /// It must be true of this run, with its options.
    fn algorithm(fit: &Fit<Self>) -> Algorithm;
}

#[derive(Default)]
pub struct Algorithm {
    /// Each parameter's symbol as plain text or `\weight`, and whether it is held fixed.
    pub parameters: Vec<(&'static str, bool)>,
    pub e_step: Lines,
    pub m_step: Lines,
    /// Letters of its lines that the data or the notation replaces, each with the one to show.
    pub renamed: Vec<(char, char)>,
    /// What a centre is called, in a model that ends when they stand still.
    pub centre: &'static str,
    /// Whether its rules can lower the likelihood.
    pub can_fall: bool,
    /// The last line, which [`Self::ending`] writes.
    pub stop: Lines,
    /// Tables of [`Meaning`]s, a line for each. The first for a symbol counts, and any may go unused.
    pub meanings: Vec<&'static str>,
    /// Where several symbols share a kind of number, each one's values of its first index. They go cluster by cluster.
    /// Where two overlap, the earlier counts.
    pub entries: Vec<(&'static str, StepBy<Range<usize>>)>,
}

#[derive(Default)]
pub struct Lines(pub Vec<Line>);

pub struct Line {
    pub form: Form,
    /// A formula is TeX, with `&` where it may wrap.
    pub text: String,
    /// The kinds of number that it makes, and those on the way to them, with spaces between.
    pub kinds: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Formula,
    /// A formula that follows the one before on its line, if there is room.
    Beside,
    Words,
}

impl Lines {
    pub fn formula(&mut self, tex: &str, kinds: &str) {
        self.add(Form::Formula, tex, kinds);
    }

    pub fn beside(&mut self, tex: &str, kinds: &str) {
        self.add(Form::Beside, tex, kinds);
    }

    pub fn words(&mut self, text: &str) {
        self.add(Form::Words, text, "");
    }

    #[inline(never)]
    fn add(&mut self, form: Form, text: &str, kinds: &str) {
        self.0.push(Line { form, text: text.into(), kinds: kinds.into() });
    }
}

/// What a symbol stands for. It is written "μ mean k: The mean of Gaussian k.", or with the name alone before the colon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Meaning {
    /// Its letter or word, in the usual notation.
    pub name: &'static str,
    /// Empty if it is no number of the run.
    pub kind: &'static str,
    /// The kind's indices: i for the row, k for the cluster, or else 0 or 1. Any left out are 0.
    indices: &'static str,
    pub text: &'static str,
}

impl Meaning {
    pub fn read(line: &'static str) -> Option<Self> {
        let (head, text) = line.trim().split_once(": ")?;
        let mut words = head.split(' ');
        Some(Self { name: words.next()?, kind: words.next().unwrap_or(""), indices: words.next().unwrap_or(""), text })
    }
}

/// The symbols met so far, each as it was first set. A [`Tag::Symbol`] holds a place in this list.
pub type Symbols = Vec<(Meaning, Math)>;

impl Algorithm {
    /// Adds what is written alike for every model.
    pub fn ending(mut self, explainer: &dyn Explainer, goal: Goal, stopping: Stopping) -> Self {
        if self.m_step.0.is_empty() {
            self.m_step.words("Nothing is free to change.");
        }
        let objective = explainer.objective(Step::START).0.to_ascii_lowercase();
        let most = counted(stopping.max_iterations(), "iteration");
        let is_cut_short = stopping.max_iterations() < Stopping::default().max_iterations();
        let limit = if is_cut_short { &[" (at most ", &most, ")"].concat() } else { "" };
        let change = if self.can_fall { "changing" } else { "rising" };
        let text = match goal {
            Goal::LowerCost => format!("until no {} moves{limit}.", self.centre),
            Goal::RaiseLikelihood if stopping.tolerance() == 0.0 => format!("for {most}."),
            Goal::RaiseLikelihood => format!("until the {objective} stops {change}{limit}."),
        };
        let kinds = "log-likelihood log-likelihood-and-prior log-evidence log-prior";
        self.stop.add(Form::Words, &text, kinds);
        self
    }

    /// The first line. A start from a partition is no guess.
    pub fn opening(&self, notation: Notation, has_partition: bool) -> String {
        let sentence = |before: &str, is_held: bool, after: &str| {
            let names: Vec<&str> = self.parameters.iter().filter(|it| it.1 == is_held).map(|it| it.0).collect();
            match names.split_last() {
                None => String::new(),
                Some((only, [])) => [before, only, after].concat(),
                Some((last, rest)) => [before, &rest.join(", "), " and ", last, after].concat(),
            }
        };
        let [before, after] = if has_partition { ["Fit ", " to the given groups. "] } else { ["Guess ", ". "] };
        let text = sentence(before, false, after) + &sentence("Hold ", true, " fixed. ") + "Then repeat:";
        let text: String = text.chars().map(|letter| self.shown(letter)).collect();
        text.replace("\\weight", notation.weight.encode_utf8(&mut [0; 4]))
    }

    /// The letter that is shown for one of the model's own.
    fn shown(&self, letter: char) -> char {
        self.renamed.iter().find(|(own, _)| *own == letter).map_or(letter, |(_, shown)| *shown)
    }

    /// A letter that differs from the usual one is a `\resp` or a `\weight`, and is right already.
    fn rename(&self, math: &mut Math, usual: &Math) {
        if let Tag::Letter(letter) = usual.tag
            && math.tag == usual.tag
        {
            math.tag = Tag::Letter(self.shown(letter));
        }
        math.children.iter_mut().zip(&usual.children).for_each(|(math, usual)| self.rename(math, usual));
    }

    /// A formula's pieces with their symbols marked. Those not met before are added to `symbols`.
    pub fn typeset(&self, line: &Line, notation: Notation, symbols: &mut Symbols) -> Result<Vec<Math>, String> {
        let mut pieces = Vec::new();
        for tex in line.text.split('&') {
            let mut piece = from_tex(tex, notation)?;
            // Symbols are known by their usual letters, whatever is shown.
            let usual = from_tex(tex, Notation::default())?;
            self.rename(&mut piece, &usual);
            self.mark(&mut piece, &usual, symbols);
            pieces.push(piece);
        }
        Ok(pieces)
    }

    fn mark(&self, math: &mut Math, usual: &Math, symbols: &mut Symbols) {
        let has_scripts = usual.tag == Tag::Scripts;
        let name = to_text(if has_scripts { &usual.children[0] } else { usual });
        let mut meanings = self.meanings.iter().flat_map(|table| table.split('\n')).filter_map(Meaning::read);
        let Some(meaning) = meanings.find(|meaning| meaning.name == name).filter(|_| usual.tag != Tag::Row) else {
            let count = if has_scripts { 1 } else { usual.children.len() };
            return (0..count).for_each(|at| self.mark(&mut math.children[at], &usual.children[at], symbols));
        };
        let place = symbols.iter().position(|(known, _)| known.name == name).unwrap_or(symbols.len());
        if place == symbols.len() {
            symbols.push((meaning, if has_scripts { &math.children[0] } else { &*math }.clone()));
        }
        *math = Math { tag: Tag::Symbol(place), children: vec![math.clone()] };
    }

    /// The place in `entries` of the symbol that this text starts with, if it shares its kind.
    fn place_of(&self, text: &str) -> Option<usize> {
        self.entries.iter().position(|(name, _)| text.starts_with(name))
    }

    pub fn makes(&self, line: &Line, number: Quantity) -> bool {
        let owner = || self.entries.iter().position(|(_, entries)| entries.clone().any(|entry| entry == number.at[0]));
        line.kinds.split(' ').any(|kind| kind == number.kind)
            && self.place_of(&line.text).is_none_or(|place| Some(place) == owner())
    }

    /// A number that the symbol stands for and that `step` shows, of the row and cluster in focus.
    pub fn number(&self, meaning: Meaning, explainer: &dyn Explainer, step: Step, focus: Focus) -> Option<Quantity> {
        // The E-step's own suggestion knows which row or entry has something to show.
        let suggested = step.assignment_round().map(|round| explainer.suggest(Step::e_step_at(round), focus));
        let usual = suggested.map(|number| explainer.term(number).symbol.focus()).unwrap_or_default();
        let row = focus.row.or(usual.row).unwrap_or(0);
        let k = focus.cluster.or(usual.cluster).unwrap_or(0);
        let mut at = [0; 3];
        for (index, letter) in at.iter_mut().zip(meaning.indices.bytes()) {
            *index = match letter {
                b'i' => row,
                b'k' => k,
                digit => usize::from(digit == b'1'),
            };
        }
        if let Some(place) = self.place_of(meaning.name) {
            let mut entries = self.entries[place].1.clone();
            at[0] = entries.nth(k * entries.len() / explainer.k())?;
        }
        if let Some(number) = suggested.filter(|it| it.kind == meaning.kind && usual.cluster.is_none_or(|it| it == k)) {
            return Some(number);
        }
        let shown = |round: usize| {
            let number = explainer.find(meaning.kind, round, at)?;
            explainer.timing(number).is_shown(round, step).then_some(number)
        };
        // After an M-step the parameters are the new ones, but all else is as the E-step found it.
        let parameter = shown(step.round()).filter(|number| explainer.parameter_index(*number).is_some());
        parameter.or_else(|| shown(step.assignment_round()?)).or_else(|| shown(0))
    }
}

/// Whether the first line, and no step, gives this number: it is a parameter of the start, or one that is held fixed.
pub fn is_given(explainer: &dyn Explainer, number: Quantity) -> bool {
    explainer.parameter_index(number).is_some_and(|place| number.round == 0 || explainer.parameters()[place].fixed)
}
