//! Which methods climb, and how the partial ones are set.

use super::{Climbs, Method, Options};
use crate::studies::theory::prelude::*;

#[derive(Clone, Default, PartialEq, Serialize)]
pub struct Settings {
    methods: Option<LineUp>,
    fraction: Option<f64>,
    threshold: Option<f64>,
    period: Option<usize>,
    pub magnify: Option<bool>,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum LineUp {
    #[default]
    All,
    Gradients,
    Partial,
}

impl LineUp {
    const ALL: [Self; 3] = [Self::All, Self::Gradients, Self::Partial];

    /// EM is always first.
    pub(super) fn methods(self) -> &'static [Method] {
        match self {
            Self::All => &[Method::Em, Method::Gradient, Method::Conjugate, Method::Generalised, Method::Sparse],
            Self::Gradients => &[Method::Em, Method::Gradient, Method::Conjugate],
            Self::Partial => &[Method::Em, Method::Generalised, Method::Sparse],
        }
    }
}

fn read_fraction(fraction: &Field<impl Numeric>) -> Result<f64> {
    fraction.number_where("a fraction from 0.05 to 1", |fraction| (0.05..=1.0).contains(&fraction))
}

fn read_period(period: &Field<impl Numeric>) -> Result<usize> {
    period.count(1, 20)
}

impl Settings {
    pub fn read(settings: &Field) -> Result<Self> {
        Ok(Self {
            fraction: settings.get("fraction").optional(read_fraction)?,
            threshold: settings.get("threshold").optional(Field::probability)?,
            period: settings.get("period").optional(read_period)?,
            methods: settings.get("methods").optional(|name| name.variant(&LineUp::ALL))?,
            magnify: settings.get("magnify").optional(Field::flag)?,
        })
    }

    pub(super) fn check(&self) -> Result<(LineUp, Options)> {
        let options = Options {
            fraction: check("fraction", &self.fraction, read_fraction)?.unwrap_or(0.5),
            threshold: check("threshold", &self.threshold, |threshold| threshold.probability())?.unwrap_or(0.01),
            period: check("period", &self.period.map(|period| period as f64), read_period)?.unwrap_or(4),
        };
        Ok((self.methods.unwrap_or_default(), options))
    }
}

pub(super) fn controls(chosen: LineUp, Options { fraction, threshold, period }: Options) -> Vec<Control> {
    let option = |line_up: LineUp| {
        let label = ["All five", "Gradients", "Partial steps"][line_up as usize];
        (label.to_string(), StudyChange::set::<Climbs>(move |settings| settings.methods = Some(line_up)))
    };
    let slider = |label: &str, value: f64, range: [f64; 3], set: fn(&mut Settings, f64)| {
        let set = move |value| StudyChange::set::<Climbs>(move |settings| set(settings, value));
        control(label, Widget::slider(value, range, number::short(value, 2), set))
    };
    let choice = Widget::Choice { options: LineUp::ALL.map(option).into(), chosen: chosen as usize };
    let mut controls = vec![control("Methods", choice)];
    if chosen == LineUp::Partial {
        controls.extend([
            slider("Part of the M-step", fraction, [0.05, 1.0, 0.05], |all, value| all.fraction = Some(value)),
            slider("Freeze responsibilities below", threshold, [0.0, 0.3, 0.005], |all, value| {
                all.threshold = Some(value)
            }),
            slider("Full pass every", period as f64, [1.0, 20.0, 1.0], |all, value| all.period = Some(value as usize)),
        ]);
    }
    controls
}
