//! The quantiser's numbers, tables and sentences.
//!
//! A codebook's colours are its own, so their letters are plain subscripts, which the clusters' palette leaves alone.

use super::{BITS_PER_COLOUR, Quantiser, index_bits};
use crate::kit::prelude::*;
use crate::models::kmeans::explain::{cost_at, cost_rules, labels_round};

/// [pixel, channel]
pub const LEVEL: &str = "level";
/// [colour, channel]
pub const COLOUR: &str = "colour";
/// [pixel, colour]
pub const DISTANCE: &str = "distance";
/// [colour, channel]
const TOTAL: &str = "member-sum";
const BITS_BEFORE: &str = "original-bits";
const INDEX_BITS: &str = "index-bits";
const BITS_AFTER: &str = "coded-bits";
const SAVED: &str = "bits-saved";
/// Each size's kind and label.
pub const SIZES: [(&str, &str); 4] = [
    (BITS_BEFORE, "Bits before"),
    (INDEX_BITS, "Bits for a pixel"),
    (BITS_AFTER, "Bits after"),
    (SAVED, "Per cent saved"),
];

const INITIALS: [&str; 3] = ["R", "G", "B"];
const CHANNELS: [&str; 3] = ["red", "green", "blue"];

type PictureFit = Fit<Quantiser>;

impl PictureFit {
    fn nearest(&self, round: usize, pixel: usize) -> usize {
        self.model().kmeans.label(&self.run.params(round), pixel)
    }
}

fn cost(fit: &PictureFit, cost: Quantity) -> Working<'_> {
    let distance = move |pixel: usize| {
        let term = fit.term(Quantity::new(DISTANCE, cost.round, &[pixel, fit.nearest(labels_round(cost), pixel)]));
        Expr::from(Term { symbol: Symbol::new("d").row(pixel).raised("2"), ..term })
    };
    Working::new("How far is the picture from the original?", Expr::sum("i", fit.model().pixels(), distance))
        .noting("Each pixel adds its squared distance to the colour that stands for it.")
}

fn colour(fit: &PictureFit, quantity: Quantity) -> Working<'_> {
    let [k, channel, _] = quantity.at;
    let name = format!("the {} of colour {}", CHANNELS[channel], letter(k));
    let size = quantity.round.checked_sub(1).map_or(0, |round| fit.run.statistics(round)[k].count);
    fit.unless_given(quantity, &name, (size == 0).then_some("No pixel took it, so it stays as it was."), |round| {
        let mean = Expr::named_sum(fit, TOTAL, round, &[k, channel]) / Symbol::new("N").text(letter(k)).is(size as f64);
        Working::new(format!("What does {name} become?"), mean)
            .noting("The mean over the N pixels that took this colour.")
    })
}

fn size_term(fit: &PictureFit, quantity: Quantity) -> Term {
    let before = fit.model().original_bits();
    let after = fit.model().coded_bits(fit.k());
    match quantity.kind {
        BITS_BEFORE => Symbol::new("before").is(before),
        INDEX_BITS => Symbol::new("b").is(index_bits(fit.k())),
        BITS_AFTER => Symbol::new("after").is(after),
        _ => Symbol::new("saved").is(100.0 * (1.0 - after / before)),
    }
}

fn size_working(fit: &PictureFit, quantity: Quantity) -> Working<'_> {
    let count = |name: &str, count: usize| Expr::from(Symbol::new(name).is(count as f64));
    let pixels = count("n", fit.model().pixels());
    let size = |kind| fit.input(kind, 0, &[]);
    match quantity.kind {
        BITS_BEFORE => Working::new("How many bits does the original take?", Expr::from(BITS_PER_COLOUR) * pixels)
            .noting("Each of the n pixels has 8 bits each of red, green and blue."),
        INDEX_BITS => Working::given(
            "How many bits name a colour in the codebook?",
            format!("b bits can name 2 to the power b colours. This is the least b that is enough for {}.", fit.k()),
        ),
        BITS_AFTER => {
            let formula = size(INDEX_BITS) * pixels + Expr::from(BITS_PER_COLOUR) * count("K", fit.k());
            Working::new("How many bits does the coded picture take?", formula)
                .noting("Each pixel names a colour in b bits, and the codebook holds K colours in full.")
        }
        _ => Working::new(
            "What percentage of the bits is saved?",
            Expr::from(100.0) * (Expr::from(1.0) - size(BITS_AFTER) / size(BITS_BEFORE)),
        ),
    }
}

impl Explain for Quantiser {
    const VERBS: [&str; 2] = ["match pixels", "mix colours"];

    fn rules() -> Vec<Rule<Self>> {
        let mut rules: Vec<Rule<Self>> = vec![
            Rule {
                kind: LEVEL,
                timing: Timing::Data,
                extent: |fit| vec![fit.model().pixels(), 3],
                term: |fit, Quantity { at: [pixel, channel, _], .. }| {
                    Symbol::new(INITIALS[channel]).row(pixel).is(fit.model().level(pixel, channel))
                },
                working: |fit, Quantity { at: [pixel, channel, _], .. }| {
                    let row = pixel / fit.model().width + 1;
                    let column = pixel % fit.model().width + 1;
                    let note =
                        format!("It is data: a level from 0 to 255, in row {row} and column {column} of the picture.");
                    Working::given(format!("How much {} has pixel {}?", CHANNELS[channel], pixel + 1), note)
                },
            },
            Rule {
                kind: COLOUR,
                timing: Timing::Parameters,
                extent: |fit| vec![fit.k(), 3],
                term: |fit, Quantity { round, at: [k, channel, _], .. }| {
                    Symbol::new(INITIALS[channel]).text(letter(k)).is(fit.run.params(round)[k][channel])
                },
                working: colour,
            },
            Rule {
                kind: DISTANCE,
                timing: Timing::Parameters,
                extent: |fit| vec![fit.model().pixels(), fit.k()],
                term: |fit, Quantity { round, at: [pixel, k, _], .. }| {
                    let distance = fit.model().kmeans.row_cost(pixel, &fit.run.params(round)[k]);
                    Symbol::new("d").row(pixel).text(letter(k)).raised("2").is(distance)
                },
                working: |fit, Quantity { round, at: [pixel, k, _], .. }| {
                    let gap =
                        |channel| fit.input(LEVEL, 0, &[pixel, channel]) - fit.input(COLOUR, round, &[k, channel]);
                    let formula = Expr::total((0..3).map(|channel| gap(channel).pow(2.0)));
                    Working::new(format!("How far is pixel {} from colour {}?", pixel + 1, letter(k)), formula)
                },
            },
            Rule {
                kind: TOTAL,
                timing: Timing::Expectation,
                extent: |fit| vec![fit.k(), 3],
                term: |fit, Quantity { round, at: [k, channel, _], .. }| {
                    let sum = fit.model().kmeans.member_sum(&fit.run.statistics(round)[k], channel);
                    Symbol::new("sum").text(letter(k)).text(CHANNELS[channel]).is(sum)
                },
                working: |fit, Quantity { round, at: [k, channel, _], .. }| {
                    let level = move |pixel| fit.input(LEVEL, 0, &[pixel, channel]);
                    let sum = fit.model().kmeans.over_members(&fit.run.params(round), k, level);
                    Working::new(
                        format!("How much {} do colour {}’s pixels have in all?", CHANNELS[channel], letter(k)),
                        sum,
                    )
                },
            },
        ];
        rules.extend(cost_rules(cost));
        let single = |kind, timing, term, working| Rule { kind, timing, extent: |_| Vec::new(), term, working };
        rules.extend(SIZES.map(|(kind, _)| single(kind, Timing::Data, size_term, size_working)));
        rules
    }

    fn narrate(_: &PictureFit, step: Step) -> Narration {
        let (heading, text) = match step.phase() {
            Phase::Start => (
                "A first codebook",
                "Each pixel is a point in red, green and blue. The codebook’s colours are the centroids.",
            ),
            Phase::E => ("Match each pixel", "The codebook stays still. Each pixel takes the nearest colour in it."),
            Phase::M => {
                ("Mix each colour", "The matches stay still. Each colour becomes the mean of the pixels that took it.")
            }
        };
        Narration { heading, text: text.into() }
    }

    fn tables(fit: &PictureFit, step: Step) -> Vec<Table<'_>> {
        let pixel = move |pixel: usize| {
            let mut cells = vec![Cell::text((pixel + 1).to_string())];
            cells.extend((0..3).map(|channel| fit.cell(Content::Exact, LEVEL, 0, &[pixel, channel])));
            cells.extend(step.assignment_round().map_or([Cell::text("–"), Cell::text("–")], |round| {
                let k = fit.nearest(round, pixel);
                [Cell::text(letter(k)), fit.cell(Content::Number, DISTANCE, round, &[pixel, k])]
            }));
            cells
        };
        let columns = ["Pixel", "R", "G", "B", "Takes", "Distance²"].map(Column::new).into();
        let rows = fit.model().pixels();
        let pixels = Table { title: "Pixels", columns, rows, row: Box::new(pixel), lists_data: true };
        let size = |row: usize| {
            let (kind, label) = SIZES[row];
            vec![Cell::text(label), fit.cell(Content::Exact, kind, 0, &[])]
        };
        let columns = ["Size", "Value"].map(Column::new).into();
        vec![pixels, Table { title: "Bits", columns, rows: SIZES.len(), row: Box::new(size), lists_data: false }]
    }

    fn parameters(fit: &PictureFit) -> Vec<Parameter> {
        let parameter = |k: usize, channel: usize| Parameter {
            label: format!("{}’s {}", cluster_name(k), CHANNELS[channel]),
            quantity: Quantity::new(COLOUR, 0, &[k, channel]),
            fixed: false,
        };
        (0..3 * fit.k()).map(|place| parameter(place / 3, place % 3)).collect()
    }

    fn suggest(fit: &PictureFit, step: Step, focus: Focus) -> Quantity {
        let pixel = focus.row.unwrap_or(fit.model().usual_pixel());
        let k = fit.nearest(step.assignment_round().unwrap_or(0), pixel);
        match step.phase() {
            Phase::E => Quantity::new(DISTANCE, step.round(), &[pixel, k]),
            _ => Quantity::new(COLOUR, step.round(), &[k]),
        }
    }

    fn objective(_: &PictureFit, step: Step) -> (&'static str, Option<Quantity>) {
        ("Sum of squares", cost_at(step))
    }
}
