//! What a model says about its homework questions: how they are worded, and how their start and rules are typed.

pub mod numbers;
pub mod partition;
pub mod points;

pub use crate::input::{Cue, Marks, Sorted, mentions};
use crate::models::prelude::*;

/// Gives a scenario with the text's data, and says how the text was read.
type DataReader = fn(&str) -> Result<(AnyScenario, String)>;

/// A model's part of the form in Solve.
pub struct Form {
    /// On its button.
    pub label: &'static str,
    /// Phrases that show a question to be about this model, as [`mentions`] takes them.
    pub cues: &'static str,
    /// A whole question.
    pub example: &'static str,
    pub data_hint: &'static str,
    /// In the order of reading. The first of the start gives K.
    pub entries: &'static [Entry],
    pub rules: &'static [Choice],
    /// The scenario's `options`, from the option chosen for each rule.
    pub options: fn(&[usize]) -> Value,
    /// Takes each entry's values out of a question.
    pub sort: fn(&str, &[Cue], Marks) -> Sorted,
    /// For data that is no table.
    pub read_data: Option<DataReader>,
    /// A sentence to follow the parameters that an iteration gives.
    pub remark: fn(&AnyFit, usize) -> Option<String>,
    /// Those that would make the solution's picture seem to contradict its table.
    pub hidden_layers: &'static [Layer],
    /// The data as text, or with a generator, other data of the same shape.
    pub write_data: fn(&AnyScenario, Option<&mut Random>) -> Option<String>,
}

/// A box for one field of the start. The same field of an answer is read alike.
pub struct Entry {
    pub field: &'static str,
    pub label: &'static str,
    pub hint: &'static str,
    pub cue: Cue,
    /// Puts the text's values in the draft, and says how it was read. The text may be blank.
    pub read: fn(&mut Draft, &Entry, &str) -> Result<String>,
    /// A scenario's own values, as text.
    pub write: fn(&AnyScenario, &Entry) -> String,
    /// Phrases that show a question to give it in words, where none of its values were found.
    pub hints: &'static str,
    /// Whether it describes the data, and so applies whatever the start.
    pub is_of_data: bool,
    /// Whether a question that does not give it means it to stay fixed.
    pub is_held_if_blank: bool,
}

/// A rule with a few options, of which the first is the usual one.
pub struct Choice {
    /// Links store it, and the options, so they never change.
    pub key: &'static str,
    pub label: &'static str,
    pub options: &'static [&'static str],
    /// The option that a text asks for.
    pub infer: fn(&str) -> usize,
    /// The numbers of dimensions in which it is offered.
    pub dimensions: Range<usize>,
    /// The entry that it says how to read. It is then inferred from that entry's text, not the question's.
    pub entry: Option<&'static str>,
}

/// A scenario whose start is being read, or the parameters of an answer.
pub struct Draft {
    pub scenario: AnyScenario,
    /// Shaped as a scenario's `start`.
    pub params: Value,
    /// 0 until an entry has given it.
    pub k: usize,
    /// The option chosen for each rule.
    pub chosen: Vec<usize>,
    /// An answer is rounded, and may have gaps, so its probabilities need not sum to 1.
    pub is_answer: bool,
    /// Why the entry just read may not be what the question means.
    pub doubt: Option<String>,
    /// As `input::typed_fractions` gives them.
    pub fractions: Vec<[f64; 3]>,
}

impl Form {
    /// For a model of points with no rules of its own.
    pub const USUAL: Self = Self {
        label: "",
        cues: "",
        example: "",
        data_hint: "Paste the whole question, or type the points: P1(1, 7), P2(3, 2), …",
        entries: &[],
        rules: &[],
        options: |_| Value::Null,
        sort: crate::input::sort,
        read_data: None,
        remark: |_, _| None,
        hidden_layers: &[],
        write_data: points::write,
    };
}

impl Entry {
    /// Its label in the current notation.
    pub fn shown_label(&self) -> &'static str {
        let notation = Notation::current();
        let (labels, sign): (&[&'static str], char) = match self.field {
            "weights" => (&["Weights α", "Weights φ", "Weights λ"], notation.weight),
            "initial" => (&["Initial φ", "Initial λ"], notation.initial()),
            "rates" => (&["Rates β"], notation.lambda()),
            _ => return self.label,
        };
        labels.iter().find(|label| label.ends_with(sign)).unwrap_or(&self.label)
    }

    pub const fn new(
        field: &'static str,
        label: &'static str,
        hint: &'static str,
        cue: Cue,
        read: fn(&mut Draft, &Entry, &str) -> Result<String>,
    ) -> Self {
        Self {
            field,
            label,
            hint,
            cue,
            read,
            write: numbers::write,
            hints: "",
            is_of_data: false,
            is_held_if_blank: false,
        }
    }
}

impl Draft {
    pub fn new(scenario: AnyScenario, form: &Form) -> Self {
        let chosen = vec![0; form.rules.len()];
        Self { scenario, params: Value::Null, k: 0, chosen, is_answer: false, doubt: None, fractions: Vec::new() }
    }

    /// 0 for data that is not points.
    pub fn dimensions(&self) -> usize {
        self.scenario.points().map_or(0, |data| data.points.dimensions())
    }
}

impl ModelKind {
    pub fn form(self) -> Option<&'static Form> {
        with_model!(self, M => M::FORM)
    }
}

impl AnyScenario {
    /// From a scenario's `start` and `options`, with a file's checks.
    pub fn set_start_and_options(&mut self, start: &Value, options: &Value) -> Result<()> {
        fn set<M: Spec>(scenario: &mut Scenario<M>, start: &Field, options: &Field) -> Result<()> {
            (scenario.options, scenario.stopping) = Scenario::<M>::read_options(options)?;
            scenario.start = Start::read::<M>(&scenario.data, start)?;
            Ok(())
        }
        let [start, options] = [Field::new("start", start), Field::new("options", options)];
        with_scenario!(self, scenario => set(scenario, &start, &options))
    }

    /// How many rows there are, if each belongs to one cluster.
    pub fn rows(&self) -> Option<usize> {
        with_scenario!(self, scenario => Data::rows(&*scenario.data))
    }

    /// None if the rows go by their numbers.
    pub fn row_names(&self) -> &[String] {
        let labels = with_scenario!(self, scenario => scenario.data.row_labels());
        labels.and_then(|labels| labels.names.as_deref()).map_or(&[], Vec::as_slice)
    }
}

/// "a", "a and b" or "a, b and c".
pub fn in_words(items: &[String]) -> String {
    match items {
        [rest @ .., last] if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// For each entry, whether the question says that it stays fixed: "with known variances", "update only the means".
pub fn held(question: &str, entries: &[Entry]) -> Vec<bool> {
    /// How many words from "fixed" an entry's name may stand.
    const NEAR: usize = 4;
    let mut held = vec![false; entries.len()];
    for clause in question.split(". ").flat_map(|sentence| sentence.split([';', '\n'])) {
        let words = crate::input::words(clause);
        for (at, word) in words.iter().enumerate() {
            let is_only = word.eq_ignore_ascii_case("only");
            if !is_only && mentions(word, "fix|known|held|hold|keep|constant|unchanged") == 0 {
                continue;
            }
            let is_near = |word: &&&str| mentions(word, "initial|start|estimat|but|while|only|unknown|with") == 0;
            let before = words[..at].iter().rev().take(if is_only { 1 } else { NEAR }).take_while(is_near);
            let near: Vec<&&str> = before.chain(words[at + 1..].iter().take(NEAR).take_while(is_near)).collect();
            let named: Vec<bool> =
                entries.iter().map(|entry| near.iter().any(|word| entry.cue.is_named_by(word))).collect();
            if named.contains(&true) {
                held.iter_mut().zip(named).for_each(|(held, is_named)| *held |= is_named != is_only);
            }
        }
    }
    held
}
