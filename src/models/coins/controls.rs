//! The examples, and the controls for coins.

use super::Coins;
use super::data::{Sets, read_sets};
use crate::input::TossSet;
use crate::kit::controls::{example_control, pseudocount_control};
use crate::kit::typing::text_box;
use crate::models::mixture::controls::{hold, reveal, set_k, set_number, variants};
use crate::models::prelude::*;

/// Do and Batzoglou's sets, with the coin that made each.
const FIVE_SETS: [(&str, u8); 5] =
    [("HTTTHHTHTH", 1), ("HHHHTHHHHH", 0), ("HTHHHHHTHH", 0), ("HTHTTTHHTT", 1), ("THHHTHHHTH", 0)];
/// More sets than this are opened from a file instead of typed.
const MOST_TYPED_SETS: usize = 500;

fn with_sources(k: usize, sets: Vec<(String, u8)>) -> Sets {
    let sources = sets.iter().map(|(_, coin)| Some(*coin)).collect();
    Sets::new(sets.into_iter().map(|(tosses, _)| tosses), RowLabels::from_sources(k, sources))
}

fn toss(random: &mut Random, bias: f64, count: usize) -> String {
    (0..count).map(|_| if random.uniform() < bias { 'H' } else { 'T' }).collect()
}

/// Sets of uneven length from coins with these biases.
fn tossed(biases: &[f64], sets: usize) -> Sets {
    let mut random = Random::new(1);
    let set = |_| {
        let coin = random.below(biases.len());
        let count = 6 + random.below(7);
        (toss(&mut random, biases[coin], count), coin as u8)
    };
    with_sources(biases.len(), (0..sets).map(set).collect())
}

fn examples() -> [(&'static str, Scenario<Mixture<Coins>>); 3] {
    let start = |biases: &[f64]| Start::Given(Weighted::equally(biases.to_vec()));
    let five_sets = with_sources(2, FIVE_SETS.map(|(tosses, coin)| (tosses.into(), coin)).into());
    let mut two_coins = Scenario::<Mixture<Coins>>::new("Two coins", five_sets, start(&[0.6, 0.5]));
    two_coins.options.fixed = Some(vec!["weights"]);
    let uneven = Scenario::new("Two coins, uneven sets", tossed(&[0.85, 0.3], 7), start(&[0.6, 0.5]));
    let three_coins = Scenario::new("Three coins", tossed(&[0.9, 0.5, 0.1], 40), start(&[0.6, 0.5, 0.4]));
    [("Five sets of ten", two_coins), ("Seven uneven sets", uneven), ("Forty sets, three coins", three_coins)]
}

/// Changes one set's tosses, if it is written out in order.
pub fn edit_set(row: usize, change: impl Fn(&mut Vec<char>) + 'static) -> Command {
    Edit::replay::<Mixture<Coins>>(move |scenario| {
        if let Some(TossSet::Tosses(text)) = Rc::make_mut(&mut scenario.data_mut().sets).get_mut(row) {
            let mut tosses = text.chars().collect();
            change(&mut tosses);
            *text = String::from_iter(tosses);
        }
    })
}

/// A set on each line: "HTTH" in any case or spacing, or two counts such as "3 1". They are checked as a file's are.
fn read_typed(text: &str) -> Result<Vec<TossSet>> {
    let set = |line: &str| {
        let words = line.split([' ', ',', '\t']).filter(|word| !word.is_empty());
        match words.clone().map(|word| word.parse().ok()).collect::<Option<Vec<u64>>>() {
            Some(pair) if pair.len() == 2 => Value::from(pair),
            _ => words.collect::<String>().to_ascii_uppercase().into(),
        }
    };
    read_sets(&Field::new("data.sets", &text.lines().filter(|line| !line.trim().is_empty()).map(set).collect()))
}

fn edit_controls(sets: &[TossSet], seed: u64) -> Vec<Control> {
    let resize = |count: usize| {
        Edit::replay::<Mixture<Coins>>(move |scenario| {
            let mut sets = scenario.data.sets.to_vec();
            sets.resize(count, TossSet::Tosses(toss(&mut Random::new(seed), 0.5, 10)));
            scenario.data_mut().replace(sets);
        })
    };
    let mut controls = vec![Section::EditData.with("Sets", Widget::stepper(sets.len(), 1, MOST_TYPED_SETS, resize))];
    if sets.len() <= MOST_TYPED_SETS {
        let line = |set: &TossSet| match set {
            TossSet::Tosses(tosses) => tosses.clone(),
            TossSet::Counts { heads, tails } => format!("{heads} {tails}"),
        };
        let hint = "One set a line: HTTH, or heads and tails such as 3 1";
        controls.push(text_box::<Mixture<Coins>>("Tosses", sets.iter().map(line).collect(), hint, |scenario, text| {
            read_typed(text).map(|sets| scenario.data_mut().replace(sets))
        }));
    }
    controls
}

impl Controls for Mixture<Coins> {
    const LAYERS: &[Layer] = &[TRAILS];

    fn example() -> Scenario<Self> {
        let [(_, five_sets), ..] = examples();
        five_sets
    }

    fn controls(fit: &Fit<Self>, context: &Context) -> Vec<Control> {
        let mut controls = vec![
            example_control(&fit.scenario, examples().into(), "Your tosses"),
            Section::Data.with(counted(fit.rows(), "set") + " · click a toss to flip it", Widget::Note),
            start::k_control(fit, "Coins", |scenario, k| set_k(scenario, k, f64::eq, |_| {})),
        ];
        controls.extend(edit_controls(&fit.data().sets, context.seed));
        controls.extend(start::controls(fit, context));
        controls.extend(
            [
                hold(fit, Section::Fit, "Hold weights fixed", "weights"),
                reveal(fit, context, Section::Fit, "Reveal each set’s coin"),
                hold(fit, Section::Variants, "Hold biases fixed", "biases"),
                (!fit.family().fixed_biases || fit.family().pseudocount > 0.0).then(|| {
                    pseudocount_control::<Self>(fit.family().pseudocount, |options| &mut options.family.pseudocount)
                }),
            ]
            .into_iter()
            .flatten(),
        );
        controls.extend(variants(fit, context));
        controls
    }

    fn offered_layers(fit: &Fit<Self>) -> Vec<Layer> {
        if fit.family().fixed_biases { Vec::new() } else { vec![TRAILS] }
    }

    fn set_parameter(_: &Scenario<Self>, params: &mut Self::Params, parameter: Quantity, value: f64) -> Result<()> {
        set_number(params, parameter, value)
    }
}
