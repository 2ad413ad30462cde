//! The form for a question: method, data, start and rules. What a person has not typed or chosen is taken from the
//! question's own words, and shown in its place.

use super::data::{self, Given};
use super::reading::Reading;
use super::rows::{Button, Note, Row, TextBox, Texts};
use crate::input::{Problem, count_before, names_listed, setting, typed_fractions};
use crate::kit::limits::MAX_ITERATIONS;
use crate::models::prelude::*;
use crate::models::question::numbers::lists;
use crate::models::question::{Choice, Draft, Entry, Form, held, mentions, partition};

/// The keys that every model's form has. Links store them.
pub const METHOD: &str = "method";
/// The method of the last question that named one, which bare data then keeps if it suits.
pub const LAST_METHOD: &str = "last-method";
pub const DATA: &str = "data";
/// A digit for each question that the data's reader has asked.
pub const READING: &str = "reading";
pub const START: &str = "start";
pub const PARTITION: &str = "partition";
pub const K: &str = "k";
pub const ITERATIONS: &str = "iterations";
/// Of the run that the form was filled from. It has no box, and goes when the data changes.
pub const TITLE: &str = "title";
pub const STARTS: [&str; 3] = ["Given values", "A partition", "Random"];

const CLUSTERS: &str = "cluster|component|gaussian|normal|groups|states|centroids|centres|centers";

struct Reader<'a> {
    typed: &'a Texts,
    question: &'a str,
    rows: Vec<Row>,
    found: Texts,
    waiting: Option<String>,
}

/// Of the toggle that holds a field fixed.
pub fn hold_key(entry: &Entry) -> String {
    format!("hold-{}", entry.field)
}

fn stated_k(question: &str) -> Option<usize> {
    setting(question, "k").or(count_before(question, CLUSTERS)).filter(|k| *k > 1)
}

impl Reader<'_> {
    /// What was typed, or else what the question gives.
    fn text(&mut self, key: &str, found: &str) -> String {
        if !found.is_empty() {
            self.found.set(key, found);
        }
        self.typed.get(key).unwrap_or(found).into()
    }

    /// The question asks for the first option by saying nothing.
    fn choose(&mut self, key: &str, label: &'static str, options: &[&str], inferred: usize) -> usize {
        let text = self.text(key, if inferred > 0 { options[inferred] } else { "" });
        // Links store a button's label, and this one has had two.
        let text = if text == "Shared" { "Tied" } else { &text };
        let chosen = options.iter().position(|option| *option == text).unwrap_or(0);
        let button = |(place, option): (usize, &&str)| Button::new(option, place == chosen, key, option);
        self.rows.push(Row::Buttons { label, buttons: options.iter().enumerate().map(button).collect() });
        chosen
    }

    /// A blank box is waited for, and not refused.
    fn add_box(&mut self, key: &str, label: &'static str, hint: &'static str, text: String, mut note: Note) {
        if let Note::Refused(_) = note {
            let is_blank = text.trim().is_empty();
            self.waiting
                .get_or_insert(format!("{} “{label}”.", if is_blank { "Fill in" } else { "See the note under" }));
            note = if is_blank { Note::None } else { note };
        }
        self.rows.push(Row::Box(TextBox { key: key.into(), label, hint, text, note }));
    }

    fn method(&mut self) -> (ModelKind, &'static Form) {
        let named = self.text(METHOD, data::model_named(self.question).map_or("", ModelKind::name));
        let models = || ModelKind::ALL.iter().filter_map(|model| Some((*model, model.form()?)));
        let suited =
            if named.is_empty() { data::model_suited(self.question, self.typed.get(LAST_METHOD)) } else { None };
        let chosen = models().find(|(model, _)| model.name() == named || Some(*model) == suited);
        let chosen = chosen.or(models().next()).unwrap_or((ModelKind::ALL[0], &Form::USUAL));
        let button =
            |(model, form): (ModelKind, &Form)| Button::new(form.label, model == chosen.0, METHOD, model.name());
        self.rows.push(Row::Buttons { label: "Model", buttons: models().map(button).collect() });
        chosen
    }

    fn data(&mut self, model: ModelKind, form: &Form) -> Option<Given> {
        let answers = self.typed.get(READING).unwrap_or("");
        let read = data::read(model, form, self.question, answers);
        let note = match &read {
            Ok(given) => Note::Read(given.reading.clone(), given.remarks.clone()),
            Err(problem) => Note::Refused(problem.to_string()),
        };
        self.add_box(DATA, "The question, or just its data", form.data_hint, self.question.into(), note);
        if let Err(Problem::Ambiguous(ambiguity)) = &read {
            let alternatives = ambiguity.alternatives.iter().enumerate();
            let buttons =
                alternatives.map(|(place, it)| Button::new(&it.label, false, READING, &format!("{answers}{place}")));
            self.rows.push(Row::Buttons { label: "Which?", buttons: buttons.collect() });
        }
        read.ok()
    }

    /// `None` where it does not apply.
    fn rule(&mut self, rule: &Choice, dimensions: usize, text: &str) -> Option<usize> {
        rule.dimensions
            .contains(&dimensions)
            .then(|| self.choose(rule.key, rule.label, rule.options, (rule.infer)(text)))
    }

    /// Says so if the start has another number of clusters than the question names, or only one. A start that was
    /// taken from the question is then most likely misread, and is not solved.
    fn checked_k(&self, entry: &Entry, reading: &str, draft: &Draft) -> Option<Note> {
        let found = counted(draft.k, "cluster");
        let doubt = match stated_k(self.question) {
            _ if draft.k == 0 => return None,
            Some(k) if k != draft.k => format!("{reading}. That is {found}, and the question seems to ask for {k}."),
            None if draft.k == 1 || draft.scenario.rows().is_some_and(|rows| rows < draft.k) => {
                format!("{reading}. That is {found}.")
            }
            _ => return None,
        };
        let is_typed = self.typed.get(entry.field).is_some();
        Some(if is_typed { Note::Doubted(doubt) } else { Note::Refused(doubt + " Type them here as it gives them.") })
    }

    /// One box. Until the data and K are known, there is nothing to read it against.
    fn entry(&mut self, form: &Form, entry: &Entry, found: &str, draft: Option<&mut Draft>) {
        let text = self.text(entry.field, found);
        let place = self.rows.len();
        let mut note = Note::None;
        if let Some(draft) = draft.filter(|draft| draft.k > 0 || self.waiting.is_none()) {
            for (place, rule) in form.rules.iter().enumerate().filter(|(_, rule)| rule.entry == Some(entry.field)) {
                // Bare numbers are of the kind that the question gave.
                let telling = if text.contains(char::is_alphabetic) { &text } else { found };
                draft.chosen[place] = self.rule(rule, draft.dimensions(), telling).unwrap_or((rule.infer)(telling));
            }
            draft.fractions.extend(typed_fractions(&text));
            let is_first = draft.k == 0;
            let read = (entry.read)(draft, entry, &text);
            let is_hinted = text.is_empty()
                && !entry.hints.is_empty()
                && mentions(self.question, entry.hints) > mentions(self.question, "equal");
            let doubt = draft
                .doubt
                .take()
                .or(is_hinted.then(|| "The question may give others in words: type them here.".into()));
            note = match (read, doubt) {
                (Ok(reading), Some(doubt)) => Note::Doubted(format!("{reading}. {doubt}")),
                (read, _) => Note::of(&read),
            };
            if is_first && let Note::Read(reading, _) = &note {
                note = self.checked_k(entry, reading, draft).unwrap_or(note);
                // The other boxes are not read against a K that is in doubt.
                if let Note::Refused(_) = note {
                    draft.k = 0;
                }
            }
        }
        self.add_box(entry.field, entry.shown_label(), entry.hint, text, note);
        self.rows[place..].rotate_right(1);
    }

    /// A whole number, or `None` if the box is blank.
    fn count(
        &mut self,
        key: &str,
        label: &'static str,
        hint: &'static str,
        found: Option<usize>,
        most: usize,
    ) -> Option<usize> {
        let text = self.text(key, &found.map_or(String::new(), |count| count.to_string()));
        let count = text.trim().parse().ok().filter(|count| (1..=most).contains(count));
        let is_refused = count.is_none() && !text.trim().is_empty();
        let note = if is_refused {
            Note::Refused(format!("Type a whole number from 1 to {}.", grouped(most)))
        } else {
            Note::None
        };
        self.add_box(key, label, hint, text, note);
        count
    }

    fn start(&mut self, model: ModelKind, form: &Form, given: &mut Given, draft: &mut Draft) {
        let first = form.entries.iter().position(|entry| !entry.is_of_data).unwrap_or(0);
        // One point alone is more likely one that a part of the question asks about.
        let numbers = lists(&given.found[first]).map_or(0, |lists| lists.concat().len());
        if draft.dimensions() > 0 && numbers <= draft.dimensions() {
            let names: Vec<String> =
                (0..draft.scenario.rows().unwrap_or(0)).map(|row| partition::row_name(&draft.scenario, row)).collect();
            let rows = names_listed(self.question, &names, "centre|center|centroid|medoid|seed|initial|start");
            let prefix = if draft.scenario.row_names().is_empty() { "rows " } else { "" };
            if !rows.is_empty() {
                given.found[first] =
                    prefix.to_string() + &rows.iter().map(|row| names[*row].as_str()).collect::<Vec<_>>().join(", ");
            }
        }
        let is_random = given.found[first].is_empty() && mentions(self.question, "random") > 0;
        let inferred = if given.partition.is_empty() { 2 * usize::from(is_random) } else { 1 };
        let kind = if draft.scenario.rows().is_some() { self.choose(START, "From", &STARTS, inferred) } else { 0 };
        match kind {
            0 => {
                for (entry, found) in form.entries.iter().zip(&given.found).filter(|(entry, _)| !entry.is_of_data) {
                    self.entry(form, entry, found, Some(draft));
                }
            }
            1 => {
                let text = self.text(PARTITION, &given.partition);
                let read = partition::read(&text, &draft.scenario).map(|(labels, reading)| {
                    draft.params["labels"] = labels.into();
                    reading
                });
                self.add_box(PARTITION, "Partition", partition::HINT, text, Note::of(&read));
            }
            _ => {
                let k = self.count(K, "How many", "2", stated_k(self.question), MAX_CLUSTERS).unwrap_or(2);
                draft.params = written(&Seeded { method: model.methods()[0], k, seed: 1 });
            }
        }
    }

    /// The scenario's options.
    fn rules(&mut self, model: ModelKind, form: &Form, draft: &mut Draft) -> Value {
        for (place, rule) in form.rules.iter().enumerate().filter(|(_, rule)| rule.entry.is_none()) {
            draft.chosen[place] = self.rule(rule, draft.dimensions(), self.question).unwrap_or(0);
        }
        let mut options = (form.options)(&draft.chosen);
        if with_model!(model, M => M::OPTIONS).contains(&"fixed") {
            let mut buttons = Vec::new();
            let mut fixed = Vec::new();
            for (entry, is_said) in
                form.entries.iter().zip(held(self.question, form.entries)).filter(|(entry, _)| !entry.is_of_data)
            {
                let key = hold_key(entry);
                let is_blank = self.typed.get(entry.field).or(self.found.get(entry.field)).is_none_or(str::is_empty);
                let is_implied = entry.is_held_if_blank && is_blank && draft.k > 0;
                let is_held = self.text(&key, if is_said || is_implied { "yes" } else { "" }) == "yes";
                buttons.push(Button::new(entry.shown_label(), is_held, &key, if is_held { "no" } else { "yes" }));
                fixed.extend(is_held.then_some(entry.field));
            }
            self.rows.push(Row::Buttons { label: "Hold fixed", buttons });
            options["fixed"] = (!fixed.is_empty()).then_some(fixed).into();
        }
        let is_open =
            mentions(self.question, "converg|final|until|stable|second iter|second epoch|second round|again") > 0;
        // Alone, "pass" would match "6 passengers".
        let has_passes = mentions(self.question, "pass of|passes of") > 0;
        let nouns = if has_passes { "iteration|epoch|step|pass" } else { "iteration|epoch|step" };
        let stated = count_before(self.question, nouns).filter(|_| !is_open);
        options["maxIterations"] =
            self.count(ITERATIONS, "Iterations", "Until it converges", stated, MAX_ITERATIONS).into();
        options
    }
}

impl Reading {
    pub fn of(typed: &Texts) -> Self {
        let question = typed.get(DATA).unwrap_or("");
        let mut reader = Reader { typed, question, rows: Vec::new(), found: Texts::default(), waiting: None };
        let (model, form) = reader.method();
        let Some(mut given) = reader.data(model, form) else {
            // What has been typed stays in view while the data is mended.
            for entry in form.entries.iter().filter(|entry| typed.get(entry.field).is_some()) {
                reader.entry(form, entry, "", None);
            }
            return Self {
                model,
                rows: reader.rows,
                found: reader.found,
                outcome: Err(reader.waiting.unwrap_or_default()),
            };
        };
        let mut draft = Draft::new(given.scenario.clone(), form);
        draft.fractions = typed_fractions(question);
        for (entry, found) in form.entries.iter().zip(&given.found).filter(|(entry, _)| entry.is_of_data) {
            reader.entry(form, entry, found, Some(&mut draft));
        }
        reader.rows.push(Row::Heading("Start"));
        reader.start(model, form, &mut given, &mut draft);
        draft.scenario = draft.scenario.with_title(typed.get(TITLE).unwrap_or(""));
        reader.rows.push(Row::Heading("Rules"));
        let options = reader.rules(model, form, &mut draft);
        let refusal = reader
            .waiting
            .is_none()
            .then(|| draft.scenario.set_start_and_options(&draft.params, &options).err())
            .flatten();
        let mut reading =
            Self { model, rows: reader.rows, found: reader.found, outcome: reader.waiting.map_or(Ok(draft), Err) };
        refusal.inspect(|refusal| reading.refuse(refusal));
        reading
    }
}
