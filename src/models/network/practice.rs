//! Rain and wet grass, with three kinds of gap, to do by hand, and the usual slips.

use super::explain::{COUNT, FED, POSTERIOR, rows_table};
use super::{Graph, Network, Observations};
use crate::kit::practice::slip::{OF_LOG_LIKELIHOOD, replacing};
use crate::kit::practice::varying::near;
use crate::kit::practice::{EXPECTED_COUNTS, Listing, Slip, Topic, distinct, is_telling, pair, pick, with_fraction};
use crate::models::tables::prelude::*;

impl Practice for Network {
    const TOPIC: Option<Topic> =
        Some(Topic { name: "network", title: "A network with gaps", set_title: "A network with gaps", sizes: &[] });
    const SLIPS: &[&[Slip]] = &[&Slip::of_posteriors(&[POSTERIOR]), SLIPS, OF_LOG_LIKELIHOOD];

    fn draw_problem(random: &mut Random) -> Option<Scenario<Self>> {
        let graph = Graph::binary(&[("Rain", ["yes", "no"], &[]), ("Wet", ["yes", "no"], &[0])]);
        let [rain, if_rain, if_dry] = [[2, 3, 4], [7, 8, 9], [2, 3, 4]].map(|tenths| pair(pick(random, &tenths)));
        let complete = |both: usize| [Some(both as u16 / 2), Some(both as u16 % 2)];
        let mut rows: Vec<_> = distinct(random, 3, 4).into_iter().map(complete).collect();
        rows.extend([[None, Some(0)], [None, Some(1)], [Some(pick(random, &[0, 1])), None]]);
        let counts = rows.iter().map(|_| (1 + random.below(4)) as f64).collect();
        let rained = |wet: usize| rain[0] * if_rain[wet] / (rain[0] * if_rain[wet] + rain[1] * if_dry[wet]);
        let start = Start::Given(graph.tables(&[rain, if_rain, if_dry].concat()));
        let data = Observations::new(graph, &rows.concat(), Some(counts));
        (is_telling(rained(0)) && is_telling(rained(1))).then(|| Scenario::new("", data, start))
    }

    /// The rows stay, with their gaps, and are seen other numbers of times.
    fn vary(pattern: &Scenario<Self>, random: &mut Random) -> Option<Scenario<Self>> {
        let Start::Given(tables) = &pattern.start else { return None };
        let data = &pattern.data;
        let count = |row| near(data.count(row), (data.count(row) / 2.0).max(2.0), [1.0, f64::INFINITY], random);
        let counts = (0..data.rows()).map(count).collect();
        let data = Rc::new(Observations::new(data.graph.clone(), &data.all_cells(), Some(counts)));
        Some(Scenario { data, ..pattern.with_start(Start::Given(tables.varied(random))) })
    }

    fn statement(_: &Fit<Self>) -> Option<String> {
        Some("A “?” is a value that was not seen.".into())
    }

    /// The rows are given, and the chances of their completions take the place of their probabilities.
    fn e_step_tables(fit: &Fit<Self>, step: Step) -> Vec<Table<'_>> {
        let mut rows = rows_table(fit, step);
        rows.columns.pop();
        let tables = [rows, completions_table(fit, step.round()), counts_table(fit, step)];
        tables.into_iter().filter(|table| table.rows > 0).collect()
    }

    fn listings(fit: &Fit<Self>) -> Vec<Listing> {
        let graph = &fit.data().graph;
        let mut listings = Vec::new();
        for (field, kind) in [(EXPECTED_COUNTS, EXPECTED), ("tables", PROBABILITY)] {
            for (name, block) in graph.names().zip(graph.blocks.iter()) {
                let table = Listing::new(field, kind, &[block.rows, block.columns], &[]);
                listings.push(Listing { name: Some(name.into()), ..table.flattened(block.start, block.columns) });
            }
        }
        listings
    }
}

const SLIPS: &[Slip] = &[
    Slip::divided_by_n(&[PROBABILITY]),
    Slip::not_divided(&[PROBABILITY]),
    Slip::pseudocount_left_out(&[PROBABILITY]),
    Slip::new(
        "incomplete-rows-dropped",
        "The rows with gaps are dropped, where EM counts each of their completions by its chance.",
        &[POSTERIOR],
        |_, formula| {
            with_fraction(formula, &|_, all| {
                matches!(all.node(), Node::Series(all) if all.count > 1).then_some(0.0.into())
            })
        },
    ),
    Slip::new(
        "row-counts-left-out",
        "Each row is counted once, where it counts as many times as it was seen.",
        &[FED],
        |_, formula| replacing(formula, COUNT, |_| 1.0.into()),
    ),
];

fn completions_table(fit: &Fit<Network>, round: usize) -> Table<'_> {
    let data = fit.data();
    let completions = |row| (0..data.completions(row)).map(move |completion| [row, completion]);
    let asked: Vec<[usize; 2]> = (0..data.rows()).filter(|row| data.has_gaps(*row)).flat_map(completions).collect();
    let rows = asked.len();
    let row = move |index: usize| {
        let question = fit.working(Quantity::new(POSTERIOR, round, &asked[index])).question;
        vec![Cell::text(question), fit.cell(Content::Share, POSTERIOR, round, &asked[index])]
    };
    let columns = ["Completion", "Chance"].map(Column::new).into();
    Table { title: "Completions", columns, rows, row: Box::new(row), lists_data: false }
}
