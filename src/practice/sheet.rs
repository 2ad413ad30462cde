//! A run's first iteration as tables with blanks, read off the explainer so that any model can be practised.

use crate::kit::explain::lead_up;
use crate::kit::practice::DECIMALS;
use crate::models::prelude::*;
use crate::scenario::Asked;

const MOST_BLANKS: usize = 60;
const MOST_ROWS: usize = 30;
/// Beyond this, a run is too large even to lay out and count.
const MOST_COST: usize = 5000;

pub struct Sheet {
    pub fit: AnyFit,
    pub statement: Vec<String>,
    pub start: Part,
    /// The E-step's tables, then the M-step's unless only the E-step is asked for.
    pub halves: Vec<Half>,
    /// In reading order. An answer is carried forward only into those after it.
    pub blanks: Vec<Blank>,
    /// At round 0.
    pub(super) parameters: Vec<Quantity>,
}

pub struct Half {
    pub heading: String,
    pub task: String,
    pub parts: Vec<Part>,
}

pub struct Part {
    pub title: &'static str,
    pub columns: Vec<Column>,
    /// The first entry heads its row.
    pub rows: Vec<Vec<Entry>>,
}

pub enum Entry {
    Given(String),
    /// An index into [`Sheet::blanks`].
    Blank(usize),
}

pub struct Blank {
    pub label: String,
    pub quantity: Quantity,
    /// The answer. Where it is a cluster's letter, this is the cluster's number.
    pub value: f64,
    pub is_letter: bool,
}

impl Blank {
    pub fn answer(&self) -> String {
        if self.is_letter { letter(self.value as usize) } else { number::short(self.value, DECIMALS) }
    }
}

fn too_large() -> Refusal {
    Refusal::new(format!(
        "This run is too large to do by hand. A problem has at most {MOST_ROWS} rows and {MOST_BLANKS} blanks."
    ))
}

pub(super) fn check_size(fit: &AnyFit) -> Result<()> {
    if fit.history().iteration_cost() <= MOST_COST { Ok(()) } else { Err(too_large()) }
}

/// Collects the blanks while the tables are copied.
struct Layout<'a> {
    explainer: &'a dyn Explainer,
    parameters: &'a [Quantity],
    blanks: Vec<Blank>,
    gives_all: bool,
}

impl Layout<'_> {
    fn is_asked(&self, quantity: Quantity) -> bool {
        let is_given = self.explainer.timing(quantity) == Timing::Data || self.parameters.contains(&quantity);
        !is_given && !self.gives_all && self.explainer.working(quantity).formula.is_some()
    }

    fn entry(&mut self, cell: &Cell, label: String) -> Entry {
        let Some(quantity) = cell.quantity.filter(|quantity| self.is_asked(*quantity)) else {
            let number = cell.value().map(|value| number::short(value, DECIMALS));
            return Entry::Given(number.unwrap_or_else(|| cell.shown(DECIMALS)));
        };
        let value = cell.value().unwrap_or(cell.cluster.unwrap_or(0) as f64);
        self.blanks.push(Blank { label, quantity, value, is_letter: cell.value().is_none() });
        Entry::Blank(self.blanks.len() - 1)
    }

    fn part(&mut self, table: &Table) -> Result<Part> {
        if table.rows > MOST_ROWS {
            return Err(too_large());
        }
        let mut rows = Vec::new();
        for cells in (0..table.rows).map(&table.row) {
            let name = cells[0].shown(DECIMALS);
            let name = match name.parse::<usize>() {
                Ok(_) if table.rows == 1 && !table.lists_data => String::new(),
                Ok(_) => format!("{} {name}, ", table.columns[0].label),
                Err(_) => format!("{name}, "),
            };
            let entry = |(cell, column): (&Cell, &Column)| self.entry(cell, format!("{name}{}", column.label));
            rows.push(cells.iter().zip(&table.columns).map(entry).collect());
        }
        Ok(Part { title: table.title, columns: table.columns.clone(), rows })
    }
}

/// The parameters after `round` M-steps. After the start, those held fixed are left out.
fn parameter_table(explainer: &dyn Explainer, round: usize) -> Table<'_> {
    let mut parameters = explainer.parameters().to_vec();
    parameters.retain(|parameter| round == 0 || !parameter.fixed);
    let rows = parameters.len();
    let row = move |index: usize| {
        let parameter = &parameters[index];
        let quantity = Quantity { round, ..parameter.quantity };
        let label = format!("{}{}", parameter.label, if parameter.fixed { " (fixed)" } else { "" });
        vec![Cell::text(label), Cell::new(Content::Number(explainer.term(quantity).value)).explained(quantity)]
    };
    let columns = ["Parameter", ["Start", "New value"][round]].map(Column::new).into();
    Table { title: ["The start", "New parameters"][round], columns, rows, row: Box::new(row), lists_data: false }
}

impl Sheet {
    pub fn of(fit: &AnyFit) -> Result<Self> {
        Self::asking(fit, Asked::Both)
    }

    pub fn asking(fit: &AnyFit, asked: Asked) -> Result<Self> {
        check_size(fit)?;
        at_once(async |budget| fit.history().reach(Step(2), budget).await);
        let explainer = fit.explainer();
        let parameters: Vec<Quantity> = explainer.parameters().iter().map(|parameter| parameter.quantity).collect();
        let mut layout =
            Layout { explainer, parameters: &parameters, blanks: Vec::new(), gives_all: asked == Asked::MStep };
        let start = layout.part(&parameter_table(explainer, 0))?;
        let tables = with_fit!(fit, fit => Practice::e_step_tables(fit, Step(1)));
        let expecting =
            tables.iter().filter(|table| table.rows > 0).map(|table| layout.part(table)).collect::<Result<_, _>>()?;
        let in_e_step = layout.blanks.len();
        layout.gives_all = false;
        let refitting = vec![layout.part(&parameter_table(explainer, 1))?];
        let mut blanks = layout.blanks;
        blanks.truncate(if asked == Asked::EStep { in_e_step } else { usize::MAX });
        if blanks.len() > MOST_BLANKS {
            return Err(too_large());
        }
        let collapses = fit.history().notices(Step(2)).iter().any(|notice| notice.code == Notice::COLLAPSED);
        let has_no_formula = refitting[0].rows.iter().any(|row| matches!(row[1], Entry::Given(_)));
        if collapses || has_no_formula || blanks.is_empty() || blanks.iter().any(|blank| !blank.value.is_finite()) {
            return Err(Refusal::new("This iteration cannot be done by hand: no plain formula gives its answers."));
        }
        let half = |step: Step, name: &str, parts: Vec<Part>| {
            let narration = explainer.narrate(step);
            Half { heading: format!("{name}: {}", narration.heading), task: narration.text, parts }
        };
        let mut halves = vec![half(Step(1), "E-step", expecting)];
        halves.extend((asked != Asked::EStep).then(|| half(Step(2), "M-step", refitting)));
        Ok(Self { fit: fit.clone(), statement: statement(fit, asked), start, halves, blanks, parameters })
    }

    /// The numbers to work out for a blank, itself last, taking the other blanks and `known` as found.
    pub fn steps_to(&self, blank: usize, known: &[Quantity]) -> Vec<Quantity> {
        let wanted = self.blanks[blank].quantity;
        let others = self.blanks.iter().map(|other| other.quantity).filter(|other| *other != wanted);
        lead_up(self.fit.explainer(), wanted, &others.chain(known.iter().copied()).collect::<Vec<_>>())
    }
}

fn statement(fit: &AnyFit, asked: Asked) -> Vec<String> {
    let task = match asked {
        Asked::Both => "Do one E-step and one M-step by hand.",
        Asked::EStep => "Do one E-step by hand.",
        Asked::MStep => "The E-step is given. Do the M-step by hand.",
    };
    let mut scenario = fit.scenario();
    // One iteration has no use for a stopping rule, and a line has no covariances.
    with_scenario!(&mut scenario, scenario => scenario.stopping = Default::default());
    let is_on_a_line = fit.points().is_some_and(|data| data.points.dimensions() == 1);
    let options =
        scenario.options_in_words().replace("covariances", if is_on_a_line { "variances" } else { "covariances" });
    let about = with_fit!(fit, fit => Practice::statement(fit)).map_or(String::new(), |about| format!(" {about}"));
    vec![
        format!("{task} Model: {}.{about}{options}", fit.model().title()),
        "Give two or more decimal places, and two or more significant digits. Fractions are welcome.".into(),
    ]
}
