//! What every mixture sets up alike.

use super::explain::{ExplainFamily, WEIGHT};
use super::spec::{AssignmentRule, FamilySpec};
use crate::kit::controls::hold_toggle;
use crate::models::prelude::*;

fn labels<F: FamilySpec>(scenario: &mut Scenario<Mixture<F>>) -> &mut RowLabels {
    scenario.data_mut().as_mut()
}

fn has_known_labels<F: FamilySpec>(scenario: &Scenario<Mixture<F>>) -> bool {
    F::Data::as_ref(&scenario.data).known.is_some()
}

/// Changes every known label, without copying data that has none.
fn relabel<F: FamilySpec>(scenario: &mut Scenario<Mixture<F>>, change: impl Fn(u8) -> Option<u8>) {
    if has_known_labels(scenario) {
        labels(scenario).known.iter_mut().flat_map(Rc::make_mut).for_each(|label| *label = label.and_then(&change));
    }
}

/// Equal weights, and the components that a start by hand has. See [`start::resize`] for the last two.
pub fn set_k<F: FamilySpec>(
    scenario: &mut Scenario<Mixture<F>>,
    k: usize,
    same_place: fn(&F::Component, &F::Component) -> bool,
    shift: impl Fn(&mut F::Component),
) -> Result<()> {
    relabel(scenario, |label| (usize::from(label) < k).then_some(label));
    start::set_k(scenario, k, |params, spare| {
        start::resize(&mut params.components, &spare.components, k, same_place, shift);
        params.weights = vec![1.0 / k as f64; k];
    })
}

/// [`Controls::set_parameter`] where a component is one number.
pub fn set_number(params: &mut Weighted<f64>, parameter: Quantity, value: f64) -> Result<()> {
    let [k, ..] = parameter.at;
    let numbers = if parameter.kind == WEIGHT { &mut params.weights } else { &mut params.components };
    numbers[k] = value;
    Ok(())
}

/// A toggle that holds the named parameters at their start. A lone component's weight is 1 in any case.
pub fn hold<F: ExplainFamily>(
    fit: &MixtureFit<F>,
    section: Section,
    label: &str,
    name: &'static str,
) -> Option<Control> {
    let toggle = hold_toggle::<Mixture<F>>(fit.scenario.options.fixes(name), name, |options| &mut options.fixed);
    (fit.k() > 1 || name != "weights").then(|| section.with(label, toggle))
}

/// Whether there is a responsibility to find, or a rule in force that can make a lone component's other than 1.
fn has_doubt<F: ExplainFamily>(fit: &MixtureFit<F>) -> bool {
    fit.k() > 1 || fit.model().assignment != Assignment::Posterior
}

pub fn set_label<F: FamilySpec>(mixture: &Mixture<F>, row: usize, label: Option<u8>) -> Command {
    let rows = mixture.family.rows();
    Edit::replay::<Mixture<F>>(move |scenario| {
        let known = &mut labels(scenario).known;
        if let Some(old) = Rc::make_mut(known.get_or_insert_with(|| vec![None; rows].into())).get_mut(row) {
            *old = label;
        }
        known.take_if(|known| known.iter().all(Option::is_none));
    })
}

/// Makes every row's source known, or hides them again. They come from the groups in the data where there are any,
/// and otherwise from the likeliest component at this step. Hidden labels are kept as the groups.
pub fn reveal<F: ExplainFamily>(
    fit: &MixtureFit<F>,
    context: &Context,
    section: Section,
    label: &str,
) -> Option<Control> {
    let run = fit.run.clone();
    let round = context.step.round();
    let k = fit.k();
    let is_built_in = fit.data().points().is_some_and(|data| data.source.is_some());
    let flip = Edit::restart::<Mixture<F>>(move |scenario| {
        let labels = labels(scenario);
        if let Some(known) = labels.known.take() {
            if labels.groups.is_none() && !is_built_in {
                labels.groups = RowLabels::from_sources(k, known.to_vec()).groups;
            }
            return;
        }
        let responsibilities = run.responsibilities(round);
        let label = |row: usize| match &labels.groups {
            Some(groups) => groups.of_row[row].filter(|group| usize::from(*group) < k),
            None => Some(arg_max(responsibilities.of_row(row)) as u8),
        };
        labels.known = Some(Rc::new((0..run.model().family.rows()).map(label).collect()));
    });
    has_doubt(fit).then(|| section.with(label, Widget::Toggle { on: has_known_labels(&fit.scenario), flip }))
}

/// The selected row's known label, the assignment rule, and an exchange of two components' names.
pub fn variants<F: ExplainFamily>(fit: &MixtureFit<F>, context: &Context) -> Vec<Control> {
    if !has_doubt(fit) {
        return Vec::new();
    }
    let mut controls: Vec<Control> = context.focus.row.map(|row| source_control(fit, row)).into_iter().collect();
    if (0..fit.rows()).any(|row| fit.model().known(row).is_none()) {
        controls.extend(assignment_controls(fit));
    }
    controls.extend(swap_control(fit, context));
    controls
}

/// They apply to the rows whose source is not known.
fn assignment_controls<F: ExplainFamily>(fit: &MixtureFit<F>) -> Vec<Control> {
    let mut controls = Vec::new();
    let mut offer = |label: &str, widget| controls.push(Section::Variants.with(label, widget));
    let option = |rule: AssignmentRule| {
        (rule.label().into(), Edit::restart::<Mixture<F>>(move |scenario| scenario.options.set_rule(Some(rule))))
    };
    let rule = fit.scenario.options.assignment.unwrap_or_default();
    offer("Assignment", Widget::Choice { options: AssignmentRule::ALL.map(option).into(), chosen: rule as usize });
    match fit.model().assignment {
        Assignment::Hard { trim } => {
            let set = |trim| Edit::replay::<Mixture<F>>(move |scenario| scenario.options.trim = Some(trim));
            offer("Trim", Widget::slider(trim, [0.0, 0.3, 0.01], format!("{}%", number::short(100.0 * trim, 1)), set));
        }
        Assignment::Rounded { copies } => {
            let set =
                |copies| Edit::replay::<Mixture<F>>(move |scenario| scenario.options.copies = Some(copies as usize));
            offer("Copies ℓ", Widget::slider(copies as f64, [1.0, 50.0, 1.0], copies.to_string(), set));
        }
        _ => {}
    }
    if rule != AssignmentRule::Posterior {
        offer("Only the posterior is sure to raise the likelihood.", Widget::Note);
    }
    controls
}

fn source_control<F: ExplainFamily>(fit: &MixtureFit<F>, row: usize) -> Control {
    let mut options = vec![("Unknown".into(), set_label(fit.model(), row, None))];
    options.extend((0..fit.k()).map(|k| (letter(k), set_label(fit.model(), row, Some(k as u8)))));
    let chosen = fit.model().known(row).map_or(0, |k| k + 1);
    Section::EditData.with(format!("Source of {}", fit.row_name(row)), Widget::Choice { options, chosen })
}

/// Exchanges the selected component's name with the next one's, in the start and in any known labels.
pub fn swap_control<F: ExplainFamily>(fit: &MixtureFit<F>, context: &Context) -> Option<Control> {
    let first = context.focus.cluster.unwrap_or(0).min(fit.k().checked_sub(2)?);
    let name = format!("Swap {} and {}", letter(first), letter(first + 1));
    let start = fit.run.params(0).swapped(first, first + 1);
    let [first, second] = [first as u8, first as u8 + 1];
    let swap = Edit::replay::<Mixture<F>>(move |scenario| {
        scenario.start = Start::Given(start.clone());
        relabel(scenario, |label| Some(if label == first || label == second { first + second - label } else { label }));
    });
    Some(Section::Variants.with(name, Widget::Button(swap)))
}
