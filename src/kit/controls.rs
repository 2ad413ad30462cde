//! The set-up controls as data, so that one piece of the page shows those of any model, and tests can press them all.

use crate::kit::points::projection::Projection;
use crate::kit::prelude::*;
use crate::kit::spec::Fixed;

/// A model's example, its controls and its ways of taking an edit.
pub trait Controls: Explain {
    const LAYERS: &[Layer];

    /// What the page shows on switching to this model with nothing to carry over.
    fn example() -> Scenario<Self>;
    fn controls(fit: &Fit<Self>, context: &Context) -> Vec<Control>;

    /// Sets one of [`Explain::parameters`], and whatever must stay equal to it.
    fn set_parameter(
        scenario: &Scenario<Self>,
        params: &mut Self::Params,
        parameter: Quantity,
        value: f64,
    ) -> Result<()>;

    /// After any edit: converts a given start to suit the options.
    fn conform(_scenario: &mut Scenario<Self>) {}

    /// The layers that would show something in this run.
    fn offered_layers(_fit: &Fit<Self>) -> Vec<Layer> {
        Self::LAYERS.to_vec()
    }

    /// Places that the stage's axes must include, besides the points.
    fn landmarks(_fit: &Fit<Self>, _projection: &Projection) -> Vec<[f64; 2]> {
        Vec::new()
    }
}

/// What controls may depend on, besides the run.
pub struct Context {
    pub step: Step,
    pub focus: Focus,
    /// For the next thing that the person asks to be random.
    pub seed: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Model,
    Data,
    EditData,
    Fit,
    Show,
    Variants,
    Settings,
}

#[derive(Clone)]
pub struct Control {
    pub section: Section,
    pub label: String,
    pub widget: Widget,
}

/// A slider's `range` is the least, the greatest and the step, and `shown` is its value in words. `Text` has several
/// lines, applied when the person leaves the box, and its `hint` says what to type. A `Note` is only the label.
#[derive(Clone)]
pub enum Widget {
    Choice { options: Vec<(String, Command)>, chosen: usize },
    Toggle { on: bool, flip: Command },
    Stepper { value: usize, fewer: Option<Command>, more: Option<Command> },
    Button(Command),
    Number { value: f64, set: Rc<dyn Fn(f64) -> Command> },
    Slider { value: f64, range: [f64; 3], shown: String, set: Rc<dyn Fn(f64) -> Command> },
    Text { value: String, hint: &'static str, set: Rc<dyn Fn(String) -> Command> },
    Note,
}

impl Section {
    pub const ALL: [Self; 7] =
        [Self::Model, Self::Data, Self::EditData, Self::Fit, Self::Show, Self::Variants, Self::Settings];

    pub fn heading(self) -> &'static str {
        ["Model", "Data", "Edit the data", "Fit", "Show", "Variants", "Settings"][self as usize]
    }

    pub fn is_folded(self) -> bool {
        matches!(self, Self::EditData | Self::Variants | Self::Settings)
    }

    pub fn with(self, label: impl Into<String>, widget: Widget) -> Control {
        Control { section: self, label: label.into(), widget }
    }
}

impl Widget {
    /// `current` names the state when it is none of the options.
    pub fn choice(mut options: Vec<(String, Command)>, chosen: Option<usize>, current: &str) -> Self {
        if chosen.is_none() {
            options.insert(0, (current.into(), Command::Dismiss));
        }
        Self::Choice { options, chosen: chosen.unwrap_or(0) }
    }

    pub fn stepper(value: usize, least: usize, most: usize, set: impl Fn(usize) -> Command) -> Self {
        let fewer = (value > least).then(|| set(value - 1));
        let more = (value < most).then(|| set(value + 1));
        Self::Stepper { value, fewer, more }
    }

    pub fn number(value: f64, set: impl Fn(f64) -> Command + 'static) -> Self {
        Self::Number { value, set: Rc::new(set) }
    }

    pub fn slider(value: f64, range: [f64; 3], shown: String, set: impl Fn(f64) -> Command + 'static) -> Self {
        Self::Slider { value, range, shown, set: Rc::new(set) }
    }

    pub fn text(value: String, hint: &'static str, set: impl Fn(String) -> Command + 'static) -> Self {
        Self::Text { value, hint, set: Rc::new(set) }
    }
}

/// The Data menu of a model whose examples are whole scenarios. `other` names data that is none of them.
pub fn example_control<M: Spec>(current: &Scenario<M>, examples: Vec<(&str, Scenario<M>)>, other: &str) -> Control {
    let chosen = examples.iter().position(|(_, example)| example.data.has_rows_of(&current.data));
    let option = |(label, example): (&str, Scenario<M>)| {
        (label.to_string(), Edit::restart::<M>(move |scenario| *scenario = example.clone()))
    };
    Section::Data.with("Data", Widget::choice(examples.into_iter().map(option).collect(), chosen, other))
}

/// A toggle that holds the named parameters at their start, by the option `fixed`.
pub fn hold_toggle<M: Spec>(on: bool, name: &'static str, option: fn(&mut M::Options) -> &mut Option<Fixed>) -> Widget {
    let flip = Edit::restart::<M>(move |scenario| {
        let option = option(&mut scenario.options);
        let mut fixed = option.take().unwrap_or_default();
        fixed.retain(|held| *held != name);
        fixed.extend((!on).then_some(name));
        *option = (!fixed.is_empty()).then_some(fixed);
    });
    Widget::Toggle { on, flip }
}

/// The slider for the option `pseudocount`.
pub fn pseudocount_control<M: Spec>(value: f64, option: fn(&mut M::Options) -> &mut Option<f64>) -> Control {
    let set = move |count| Edit::replay::<M>(move |scenario| *option(&mut scenario.options) = Some(count));
    Section::Variants.with("Pseudocount", Widget::slider(value, [0.0, 10.0, 0.5], number::short(value, 2), set))
}
