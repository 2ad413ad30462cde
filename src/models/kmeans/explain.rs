//! The numbers, tables and sentences of k-means.

use super::workings::{centre, centre_of_partition, distance, member_sum, membership};
use super::{CentreKind, Centres, KMeans, Members, power};
use crate::kit::points::explain::coordinate;
use crate::kit::prelude::*;
use crate::models::mixture::explain::ROWS_TO_SEARCH;

/// [cluster, axis]
pub const CENTRE: &str = "centre";
/// [row, cluster]: what the row would add to the objective there
pub const DISTANCE: &str = "distance";
/// [row, cluster]: the r-th root of that, where the table gives it instead
pub const ROOT: &str = "root-distance";
/// [row, cluster]: 1 or 0
pub const MEMBERSHIP: &str = "membership";
/// [cluster]
pub const SIZE: &str = "size";
/// [cluster, axis]
pub(super) const MEMBER_SUM: &str = "member-sum";
const COST_AFTER_E: &str = "cost-after-e";
const COST_AFTER_M: &str = "cost-after-m";

impl KMeans {
    /// What its centres are called.
    pub fn noun(&self) -> &'static str {
        self.wording()[0]
    }

    /// The same, to begin a label.
    pub fn capital_noun(&self) -> &'static str {
        self.wording()[1]
    }

    /// The noun twice, the M-step's heading and its verb.
    fn wording(&self) -> [&'static str; 4] {
        match self.centre {
            CentreKind::Centroid => ["centroid", "Centroid", "Move each centroid", "move centroids"],
            CentreKind::Medoid => ["medoid", "Medoid", "Move each medoid", "move medoids"],
            CentreKind::Median | CentreKind::Mean => ["centre", "Centre", "Move each centre", "move centres"],
        }
    }

    /// Σ term(i), over the rows that are nearest to centre k.
    pub fn over_members<'a>(&self, centres: &Centres, k: usize, term: impl Fn(usize) -> Expr<'a> + 'a) -> Expr<'a> {
        let members = self.members(centres, k);
        Expr::sum(&format!("i∈{}", letter(k)), members.len(), move |place| term(members[place]))
    }

    /// Σ x on one axis.
    pub fn member_sum(&self, members: &Members, axis: usize) -> f64 {
        members.offset_sum[axis] + members.count as f64 * self.points.axes()[axis].values[0]
    }
}

impl Fit<KMeans> {
    pub(super) fn label(&self, round: usize, row: usize) -> usize {
        self.model().label(&self.run.params(round), row)
    }

    fn labels(&self, round: usize) -> Vec<u8> {
        self.model().labels(&self.run.params(round))
    }

    /// The kind of number that the table gives as a distance.
    pub(super) fn distance_kind(&self) -> &'static str {
        if self.model().root && !self.model().cost_is_root() { ROOT } else { DISTANCE }
    }

    /// What a [`DISTANCE`] or a [`ROOT`] is called, and the power that it is written with.
    pub(super) fn distance_name(&self, kind: &str) -> (&'static str, Option<&'static str>) {
        match self.model().order {
            1.0 => ("distance", None),
            _ if kind == ROOT || self.model().cost_is_root() => ("distance", None),
            2.0 => ("squared distance", Some("2")),
            _ => ("distance to the power r", Some("r")),
        }
    }

    /// Names the first row that ties, where there are few enough to look through while drawing.
    fn ties_in_words(&self, round: usize) -> String {
        let model = self.model();
        let centres = self.run.params(round);
        let is_affordable = model.points.len() <= SLICE / (self.k() * model.distance_units());
        let searched = if is_affordable && model.points.len() <= ROWS_TO_SEARCH { model.points.len() } else { 0 };
        let mut ties = (0..searched).map(|row| (row, model.nearest(&centres, row))).filter(|(_, tied)| tied.len() > 1);
        let Some((row, tied)) = ties.next() else { return String::new() };
        let others = match ties.count() {
            0 => String::new(),
            count => format!(" The same rule settles {}.", counted(count, "other point")),
        };
        let [first, second] = [tied[0], tied[1]].map(cluster_name);
        let name = self.row_name(row);
        format!(" Point {name} is equally near {first} and {second}: a tie goes to the earlier one, {first}.{others}")
    }

    fn switched(&self, round: usize) -> usize {
        let [before, after] = [round - 1, round].map(|round| self.labels(round));
        before.iter().zip(&after).filter(|(before, after)| before != after).count()
    }
}

/// The cost after an E-step and after an M-step. `working` serves both, by way of [`labels_round`].
pub fn cost_rules<M: Explain>(working: for<'a> fn(&'a Fit<M>, Quantity) -> Working<'a>) -> [Rule<M>; 2] {
    let term = |fit: &Fit<M>, Quantity { kind, round, .. }| {
        let step = if kind == COST_AFTER_E { Step::e_step_at(round) } else { Step::arriving_at(round) };
        Symbol::new("J").is(fit.run.objective(step).unwrap_or(0.0))
    };
    let rule = |kind, timing| Rule { kind, timing, extent: |_| Vec::new(), term, working };
    [rule(COST_AFTER_E, Timing::Expectation), rule(COST_AFTER_M, Timing::Maximisation)]
}

/// The round that a cost's labels come from. After an M-step they are older than the centres.
pub fn labels_round(cost: Quantity) -> usize {
    cost.round - usize::from(cost.kind == COST_AFTER_M)
}

pub fn cost_at(step: Step) -> Option<Quantity> {
    let kind = [None, Some(COST_AFTER_E), Some(COST_AFTER_M)][step.phase() as usize]?;
    Some(Quantity::new(kind, step.round(), &[]))
}

fn cost(fit: &Fit<KMeans>, cost: Quantity) -> Working<'_> {
    let labels = fit.labels(labels_round(cost));
    let distance = move |row: usize| {
        let mut term = fit.term(Quantity::new(DISTANCE, cost.round, &[row, labels[row].into()]));
        // The row alone, so that one general term stands for them all.
        term.symbol.subscripts.truncate(1);
        Expr::from(term)
    };
    let formula = Expr::sum("i", fit.model().points.len(), distance);
    let (name, _) = fit.distance_name(DISTANCE);
    let centre = fit.model().noun();
    Working::new(format!("How far are the points from their {centre}s, in all?"), formula)
        .noting(format!("Each point adds its {name} to the {centre} of its cluster."))
}

impl Explain for KMeans {
    const VERBS: [&str; 2] = ["assign points", "move centroids"];

    fn verbs(fit: &Fit<Self>) -> [&'static str; 2] {
        [Self::VERBS[0], fit.model().wording()[3]]
    }

    fn rules() -> Vec<Rule<Self>> {
        let rows_by_clusters = |fit: &Fit<Self>| vec![fit.model().points.len(), fit.k()];
        let mut rules: Vec<Rule<Self>> = vec![
            coordinate(),
            Rule {
                kind: CENTRE,
                timing: Timing::Parameters,
                extent: |fit| vec![fit.k(), fit.dimensions()],
                term: |fit, Quantity { round, at: [k, axis, _], .. }| {
                    fit.on_axis(Symbol::new("c").cluster(k), axis).is(fit.run.params(round)[k][axis])
                },
                working: centre,
            },
            Rule {
                kind: DISTANCE,
                timing: Timing::Parameters,
                extent: rows_by_clusters,
                term: |fit, Quantity { round, at: [row, k, _], .. }| {
                    let (_, superscript) = fit.distance_name(DISTANCE);
                    let symbol = Symbol::new("d").row(row).cluster(k).raised(superscript);
                    symbol.is(fit.model().row_cost(row, &fit.run.params(round)[k]))
                },
                working: distance,
            },
            Rule {
                kind: ROOT,
                timing: Timing::Parameters,
                extent: |fit| vec![fit.model().points.len(), if fit.distance_kind() == ROOT { fit.k() } else { 0 }],
                term: |fit, Quantity { round, at: [row, k, _], .. }| {
                    let root = power(fit.value(DISTANCE, round, &[row, k]), 1.0 / fit.model().order);
                    Symbol::new("d").row(row).cluster(k).is(root)
                },
                working: distance,
            },
            Rule {
                kind: MEMBERSHIP,
                timing: Timing::Expectation,
                extent: rows_by_clusters,
                term: |fit, Quantity { round, at: [row, k, _], .. }| {
                    Symbol::responsibility(row, k).is(f64::from(fit.label(round, row) == k))
                },
                working: membership,
            },
            Rule {
                kind: SIZE,
                timing: Timing::Expectation,
                extent: |fit| vec![fit.k()],
                term: |fit, Quantity { round, at: [k, ..], .. }| {
                    Symbol::new("N").cluster(k).is(fit.run.statistics(round)[k].count as f64)
                },
                working: |fit, Quantity { round, at: [k, ..], .. }| {
                    let membership = move |row| fit.input(MEMBERSHIP, round, &[row, k]);
                    let formula = fit.model().over_members(&fit.run.params(round), k, membership);
                    Working::new(format!("How many points joined {}?", cluster_name(k)), formula)
                },
            },
            Rule {
                kind: MEMBER_SUM,
                timing: Timing::Expectation,
                extent: |fit| vec![fit.k(), fit.dimensions()],
                term: |fit, Quantity { round, at: [k, axis, _], .. }| {
                    let sum = fit.model().member_sum(&fit.run.statistics(round)[k], axis);
                    fit.on_axis(Symbol::new("sum").cluster(k), axis).is(sum)
                },
                working: |fit, Quantity { round, at: [k, axis, _], .. }| {
                    let question = format!(
                        "What do the {} values of {}’s points add up to?",
                        fit.axis_word(axis),
                        cluster_name(k)
                    );
                    Working::new(question, member_sum(fit, round, k, axis))
                },
            },
        ];
        rules.extend(cost_rules(cost));
        rules
    }

    fn partition_working(fit: &Fit<Self>, parameter: Quantity) -> Option<Working<'_>> {
        centre_of_partition(fit, parameter)
    }

    fn narrate(fit: &Fit<Self>, step: Step) -> Narration {
        let target = match fit.model().centre {
            CentreKind::Medoid => "the most central",
            CentreKind::Median => "the median",
            CentreKind::Centroid => "the mean",
            CentreKind::Mean => "the best spot for the whole",
        };
        let [centre, _, moving, _] = fit.model().wording();
        let (heading, text) = match step.phase() {
            Phase::Start => {
                ("A first guess", format!("The {centre}s are placed, and no point belongs to any of them yet."))
            }
            Phase::E => {
                let switches = match (step.round() > 0).then(|| fit.switched(step.round())) {
                    None => String::new(),
                    Some(0) => " No point switched.".into(),
                    Some(1) => " 1 point switched.".into(),
                    Some(count) => format!(" {} points switched.", grouped(count)),
                };
                let ties = fit.ties_in_words(step.round());
                (
                    "Assign each point",
                    format!("The {centre}s stay still. Each point joins the nearest one.{switches}{ties}"),
                )
            }
            Phase::M => {
                let rule = (fit.model().centre, fit.model().order);
                let can_rise = matches!(rule.0, CentreKind::Centroid | CentreKind::Median)
                    && !matches!(rule, (CentreKind::Centroid, 2.0) | (CentreKind::Median, 1.0));
                let warning = if can_rise { " With this distance, that can raise the cost." } else { "" };
                (moving, format!("The assignments stay still. Each {centre} moves to {target} of its points.{warning}"))
            }
        };
        Narration { heading, text }
    }

    fn tables(fit: &Fit<Self>, step: Step) -> Vec<Table<'_>> {
        let mut columns = [vec![Column::new("Point")], fit.coordinate_columns()].concat();
        columns.extend((0..fit.k()).map(Column::for_cluster));
        columns.push(Column::new("Joins"));
        let row = move |row: usize| {
            let mut cells = [vec![Cell::text(fit.row_name(row))], fit.coordinate_cells(row)].concat();
            let Some(round) = step.assignment_round() else {
                let given = fit.partition().map(|labels| usize::from(labels[row]));
                let joins = given.map_or(Cell::text("–"), |k| Cell::text(letter(k)).shaded(k, 0.0));
                return [cells, vec![Cell::text("–"); fit.k()], vec![joins]].concat();
            };
            let nearest = fit.model().nearest(&fit.run.params(round), row);
            let label = nearest.first().copied().unwrap_or(0);
            let distance = |k| {
                let is_nearest = nearest.contains(&k);
                fit.cell(Content::Number, fit.distance_kind(), round, &[row, k]).shaded(k, f64::from(is_nearest))
            };
            cells.extend((0..fit.k()).map(distance));
            let joins = Cell::text(letter(label)).explained(Quantity::new(MEMBERSHIP, round, &[row, label]));
            cells.push(joins.shaded(label, 0.0));
            cells
        };
        let title =
            if fit.distance_name(fit.distance_kind()).1 == Some("2") { "Squared distances" } else { "Distances" };
        vec![Table { title, columns, rows: fit.model().points.len(), row: Box::new(row), lists_data: true }]
    }

    fn parameters(fit: &Fit<Self>) -> Vec<Parameter> {
        let parameter = |k: usize, axis: usize| Parameter {
            label: format!("{}{} of {}", fit.model().capital_noun(), fit.axis_suffix(axis), cluster_name(k)),
            quantity: Quantity::new(CENTRE, 0, &[k, axis]),
            fixed: false,
        };
        (0..fit.k()).flat_map(|k| (0..fit.dimensions()).map(move |axis| parameter(k, axis))).collect()
    }

    fn parameter_arrays(fit: &Fit<Self>, round: usize, k: usize) -> Vec<Array<'_>> {
        if fit.dimensions() == 1 {
            return Vec::new();
        }
        let entry = move |axis| fit.term(Quantity::new(CENTRE, round, &[k, axis]));
        vec![Array::vector(Symbol::new("c").cluster(k), fit.dimensions(), entry)]
    }

    fn suggest(fit: &Fit<Self>, step: Step, focus: Focus) -> Quantity {
        let round = step.round();
        if step.phase() != Phase::E {
            return Quantity::new(CENTRE, round, &[focus.cluster.unwrap_or(0), fit.telling_axis()]);
        }
        let [before, labels] = [round.saturating_sub(1), round].map(|round| fit.labels(round));
        let mut early_rows = 0..labels.len().min(ROWS_TO_SEARCH);
        let switched = |row: &usize| before[*row] != labels[*row];
        let off_centre = |row: &usize| fit.value(DISTANCE, round, &[*row, labels[*row].into()]) > 0.0;
        let telling_row = || early_rows.clone().find(switched).or_else(|| early_rows.find(off_centre));
        let row = focus.row.or(fit.data().image_width.map(|_| 0)).or_else(telling_row).unwrap_or(0);
        Quantity::new(fit.distance_kind(), round, &[row, fit.label(round, row)])
    }

    fn objective(fit: &Fit<Self>, step: Step) -> (&'static str, Option<Quantity>) {
        (if fit.distance_name(DISTANCE).1 == Some("2") { "Sum of squares" } else { "Total cost" }, cost_at(step))
    }
}
