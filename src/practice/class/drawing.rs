//! Draws problems that differ from each other and are equally hard.

use crate::kit::practice::is_telling;
use crate::models::prelude::*;
use crate::practice::Sheet;
use crate::scenario::Asked;

/// After this many draws in a row with nothing new, there is taken to be nothing more.
const MOST_MISSES: usize = 4000;
/// Answers closer than this would be marked the same.
const SAME: f64 = 0.005;

/// What the problems are made from.
#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    /// With a value for each of the topic's sizes.
    Topic(ModelKind, Vec<usize>),
    /// Its start is given as parameters.
    Own(AnyScenario),
}

/// What makes one problem of a shape easier than another. All are 0 in a topic's problems.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Ease {
    /// The rows whose responsibilities could be guessed.
    plain_rows: usize,
    /// How many rows must move to make the largest and the smallest cluster level, each row in its likeliest.
    unevenness: usize,
}

impl Ease {
    pub(super) fn of(fit: &AnyFit) -> Self {
        let report = fit.report(Step(1));
        let (responsibilities, k) = report.responsibilities.unwrap_or((Vec::new(), 1));
        // Among three or more, a largest of ½ says little about the rest.
        let is_plain = |row: &&[f64]| {
            let largest = extent(row.iter().copied()).1;
            !is_telling(largest) && (k == 2 || largest > 0.75)
        };
        let likeliest = || responsibilities.chunks(k).map(|row| arg_max(row.iter().copied()) as u8).collect();
        let labels = report.labels.unwrap_or_else(likeliest);
        let sizes = (0..fit.k()).map(|k| labels.iter().filter(|label| usize::from(**label) == k).count());
        Self {
            plain_rows: responsibilities.chunks(k).filter(is_plain).count(),
            unevenness: (sizes.clone().max().unwrap_or(0) - sizes.min().unwrap_or(0)) / 2,
        }
    }
}

/// How many parameters the M-step could change and does not.
fn unmoved(fit: &AnyFit) -> usize {
    let explainer = fit.explainer();
    let value = |parameter: &Parameter, round| explainer.term(Quantity { round, ..parameter.quantity }).value;
    let stays = |parameter: &&Parameter| !parameter.fixed && (value(parameter, 0) - value(parameter, 1)).abs() < 1e-9;
    explainer.parameters().iter().filter(stays).count()
}

/// A sheet's numbers, as they come and in order of size.
struct Key {
    listed: Vec<f64>,
    sorted: Vec<f64>,
}

impl Key {
    fn of(sheet: &Sheet) -> Self {
        let listed: Vec<f64> = sheet.blanks.iter().filter(|blank| !blank.is_letter).map(|blank| blank.value).collect();
        let mut sorted = listed.clone();
        sort(&mut sorted);
        Self { listed, sorted }
    }

    /// It is not the other with its rows or clusters in another order, and a third of its answers differ in place.
    /// A 0 or a 1 that both have counts neither way.
    fn differs_from(&self, other: &Self) -> bool {
        let is_same = |(own, other): &(&f64, &f64)| (*own - *other).abs() < SAME * own.abs().clamp(0.1, 1.0);
        let is_plain =
            |pair: &(&f64, &f64)| is_same(pair) && [0.0, 1.0].iter().any(|plain| (pair.0 - plain).abs() < SAME);
        let telling = self.listed.iter().zip(&other.listed).filter(|pair| !is_plain(pair));
        let differing = telling.clone().filter(|pair| !is_same(pair)).count();
        3 * differing >= telling.count() && !self.sorted.iter().zip(&other.sorted).all(|pair| is_same(&pair))
    }
}

pub struct Drawing {
    pattern: Pattern,
    asked: Asked,
    random: Random,
    ease: Ease,
    most_unmoved: usize,
    /// Known once there is a pattern or a first problem.
    blanks: Option<usize>,
    misses: usize,
    /// The own pattern's first, which no student is given, and then each problem's.
    keys: Vec<Key>,
    pub problems: Vec<AnyScenario>,
}

pub(super) fn sheet_of(scenario: &AnyScenario, asked: Asked) -> Result<Sheet> {
    Sheet::asking(&at_once(async |budget| scenario.begin(budget).await)?, asked)
}

impl Drawing {
    pub fn new(pattern: Pattern, asked: Asked, seed: u64) -> Result<Self> {
        let own = if let Pattern::Own(scenario) = &pattern { Some(sheet_of(scenario, asked)?) } else { None };
        if let Pattern::Topic(_, sizes) = &pattern
            && let [rows, k, ..] = sizes[..]
        {
            Refusal::when(rows < 2 * k, &format!("K = {k} needs at least {} rows of data.", 2 * k))?;
        }
        Ok(Self {
            pattern,
            asked,
            random: Random::new(seed),
            ease: own.as_ref().map(|sheet| Ease::of(&sheet.fit)).unwrap_or_default(),
            most_unmoved: own.as_ref().map_or(0, |sheet| unmoved(&sheet.fit)),
            blanks: own.as_ref().map(|sheet| sheet.blanks.len()),
            misses: 0,
            keys: own.iter().map(Key::of).collect(),
            problems: Vec::new(),
        })
    }

    /// One draw, which may add a problem.
    pub fn draw(&mut self) -> Result<()> {
        let random = &mut self.random;
        let drawn = match &self.pattern {
            Pattern::Topic(model, sizes) => {
                with_model!(model, M => M::draw_sized(sizes, random).map(AnyScenario::from))
            }
            Pattern::Own(own) => {
                let varied = with_scenario!(own, own => Practice::vary(own, random).map(AnyScenario::from));
                Some(varied.ok_or_else(|| Refusal::new("This model has no problems to do by hand."))?)
            }
        };
        self.misses += 1;
        if let Some(scenario) = drawn {
            self.consider(scenario.with_title(""))?;
        }
        let found = match self.problems.len() {
            0 => "No problem of this shape is fit to set".into(),
            count => format!("Only {} of this shape really differ", counted(count, "problem")),
        };
        Refusal::when(self.misses > MOST_MISSES, &format!("{found}. Use more data, or ask for more of the iteration."))
    }

    fn consider(&mut self, scenario: AnyScenario) -> Result<()> {
        let Ok(fit) = at_once(async |budget| scenario.begin(budget).await) else { return Ok(()) };
        at_once(async |budget| fit.history().reach(Step(2), budget).await);
        let is_odd = fit.history().notices(Step(2)).iter().any(|notice| notice.code != "limit");
        let has_tie = || with_fit!(&fit, fit => Practice::has_tie(fit));
        if is_odd || Ease::of(&fit) != self.ease || has_tie() || unmoved(&fit) > self.most_unmoved {
            return Ok(());
        }
        let sheet = match Sheet::asking(&fit, self.asked) {
            // All of a topic's problems are as long, so the first to be too long settles it.
            Err(refusal) if self.blanks.is_none() => return Err(refusal),
            Err(_) => return Ok(()),
            Ok(sheet) => sheet,
        };
        let key = Key::of(&sheet);
        if *self.blanks.get_or_insert(sheet.blanks.len()) == sheet.blanks.len()
            && self.keys.iter().all(|other| key.differs_from(other))
        {
            self.misses = 0;
            self.keys.push(key);
            self.problems.push(scenario);
        }
        Ok(())
    }
}
