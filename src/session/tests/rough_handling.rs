//! Thousands of random actions in Explore, across every model.

use crate::kit::draw::Shape;
use crate::kit::explain::render::{Math, Style, to_text};
use crate::kit::points::edits;
use crate::kit::points::scatter::select_row;
use crate::models::prelude::*;
use crate::scenario::{BuiltIn, Saved};
use crate::session::{Action, Session};
use crate::testing::{all_cases, begin, open, open_case, state};

pub fn pick<T: Clone>(random: &mut Random, items: &[T]) -> Option<T> {
    items.get(random.below(items.len())).cloned()
}

fn press(widget: Widget, random: &mut Random) -> Option<Command> {
    match widget {
        // The largest generated sets belong to the benchmarks.
        Widget::Choice { options, .. } => {
            pick(random, &options).filter(|(label, _)| !label.ends_with(",000")).map(|(_, action)| action)
        }
        Widget::Toggle { flip: action, .. } | Widget::Button(action) => Some(action),
        Widget::Stepper { fewer, more, .. } => pick(random, &[fewer, more])?,
        Widget::Number { set, .. } => pick(random, &[-1.0, 0.0, 0.5, 3.0, 40.0]).map(|value| set(value)),
        Widget::Slider { range: [low, high, step], set, .. } => {
            Some(set(low + step * random.below(((high - low) / step) as usize + 1) as f64))
        }
        Widget::Text { value, set, .. } => {
            let cut: String = value.chars().take(random.below(value.len() + 1)).collect();
            Some(set(cut + pick(random, &["", "\nH", " 2", "\n?", "é"])?))
        }
        Widget::Note => None,
    }
}

fn formula(session: &Session) -> Vec<Math> {
    let quantity = session.selected;
    let style = Style { decimals: session.view.decimals, terms: session.selection.terms };
    session.explainer().working(quantity).lines(&session.explainer().term(quantity), style).concat()
}

pub fn random_action(session: &Session, scene: &Scene, random: &mut Random) -> Option<Action> {
    let place = scene.size.map(|side| random.between(-0.1, 1.1) * side);
    let plain = [
        Action::Back,
        Action::Play,
        Action::Tick,
        Action::Pause,
        Action::Undo,
        Action::Redo,
        Action::Unfollow,
        Action::BeginGesture,
    ];
    match random.below(15) {
        0..=2 => Some(Action::Forward),
        3 => Some(Action::GoTo(Step(random.below(12)))),
        4 | 5 => pick(
            random,
            &[&plain[..], &[Action::EndGesture, Action::ShowMoreTerms, Command::ScrollTo(3).into()]].concat(),
        ),
        6 if session.study.is_some() => {
            let studied = session.study.as_ref()?;
            press(pick(random, &studied.study.controls(studied, &session.context()))?.widget, random).map(Action::from)
        }
        7 if random.below(4) == 0 => press(session.study_menu(), random).map(Action::from),
        6..=9 => press(pick(random, &session.controls())?.widget, random).map(Action::from),
        10 => pick(random, &scene.targets)
            .and_then(|target| target.drag.map(|drag| drag(place)).or(target.click))
            .map(Action::from),
        11 => pick(random, &scene.targets)?.click.map(Action::from),
        12 => pick(random, &formula(session).iter().flat_map(Math::links).collect::<Vec<_>>()).map(Action::Follow),
        13 => {
            let tables = session.explainer().tables(session.step);
            let table = tables.get(random.below(tables.len())).filter(|table| table.rows > 0)?;
            let cells = (table.row)(random.below(table.rows));
            let cell = pick(random, &cells)?;
            let typed = pick(random, &[-2.0, 0.0, 1e-9, 0.3, 1.0, 7.0, 1e12])?;
            cell.edit.map(|edit| edit(typed)).or(cell.quantity.map(Command::Select)).map(Action::from)
        }
        _ => {
            let plot = scene.plot.as_ref()?;
            let row = random.below(plot.points.len());
            let point = plot.viewport.pointed(place);
            let moved = plot.drag_point(row).map_or(Command::Dismiss, |drag| drag(place));
            let edits = [edits::add(vec![point.into()]), moved, edits::erase(plot.within(place, 120.0))];
            pick(random, &[&edits[..], &[select_row(&session.frame(1.0), row)]].concat()).map(Action::from)
        }
    }
}

/// Builds everything that the page would show.
pub fn look_at(session: &Session, size: [f64; 2], progress: f64) -> Scene {
    let scene = session.stage(&session.frame(progress), size, Theme::LIGHT);
    let mut words = vec![session.explainer().narrate(session.step).text, state(session)["objective"].to_string()];
    words.extend(formula(session).iter().map(to_text));
    let tables = session.explainer().tables(session.step);
    let table = &tables[session.shown_table(&tables)];
    for cells in (0..table.rows.min(8)).map(&table.row) {
        assert_eq!(cells.len(), table.columns.len(), "{}", table.title);
        words.extend(cells.iter().map(|cell| cell.shown(session.view.decimals)));
    }
    for shape in &scene.shapes {
        match shape {
            Shape::Text { text, .. } => words.push(text.clone()),
            Shape::Path { lines, .. } => assert!(lines.iter().flatten().flatten().all(|along| along.is_finite())),
            Shape::Circle { centre, .. } => assert!(centre.iter().all(|along| along.is_finite())),
            _ => {}
        }
    }
    assert!(!words.concat().contains("NaN") && !state(session)["params"].to_string().contains("null"), "{words:?}");
    scene
}

/// Unlike `settle`, it leaves a study's work undone, which can be hundreds of runs after every edit.
fn finish_seeking(session: &mut Session) -> Result<()> {
    while session.progress().is_some() {
        session.try_apply(Action::Work)?;
    }
    Ok(())
}

/// Every reference case, each model's example, and the wines' 13 dimensions.
pub fn openings() -> Vec<Saved> {
    let cases =
        all_cases().into_iter().filter(|case| case["error"].is_null()).map(|case| open(&case["scenario"]).saved());
    let start = json!({ "method": "kmeans++", "k": 3, "seed": 1 });
    let wine =
        |model| json!({ "halfstep": 1, "model": model, "data": { "source": { "name": "wine" } }, "start": start });
    let wines = ["kmeans", "gaussian"].map(|model| open(&wine(model)).saved());
    cases.chain(wines).chain(ModelKind::ALL.iter().map(|model| model.example().into())).collect()
}

/// A refusal must change nothing, and anything else must redraw the screen.
pub fn attempt(session: &mut Session, action: Action) {
    let before = session.saved();
    let revision = session.revision;
    let refused = session.try_apply(action).and_then(|()| finish_seeking(session)).is_err();
    assert!(if refused { session.saved() == before } else { session.revision != revision }, "the screen is stale");
}

pub fn assert_reopens(session: &Session) {
    let text = session.saved().write(BuiltIn::ByName);
    let mut reopened = Session::open_at_once(&Saved::read(&text).expect(&text)).expect(&text);
    finish_seeking(&mut reopened).unwrap();
    assert_eq!((reopened.place(), state(&reopened)), (session.place_of_work(), state(session)), "{text}");
}

/// Starts from every other opening, so that two seeds between them meet each model and number of dimensions.
fn handle_roughly(seed: u64) {
    let openings = openings();
    let mut random = Random::new(seed);
    let mut session = open_case("two-coins");
    for opening in openings.iter().skip(seed as usize % 2).step_by(2) {
        attempt(&mut session, opening.clone().into());
        for count in 0..60 {
            let size = pick(&mut random, &[[734.0, 570.0], [344.0, 300.0]]).unwrap();
            let scene = look_at(&session, size, if count % 3 == 0 { 0.5 } else { 1.0 });
            let Some(action) = random_action(&session, &scene, &mut random) else { continue };
            attempt(&mut session, action);
            if count % 25 == 0 {
                session.work();
            }
            if count % 10 == 9 {
                assert_reopens(&session);
            }
        }
    }
}

#[test]
fn the_openings_have_one_two_a_few_and_many_dimensions() {
    let dimensions = |saved: &Saved| begin(&saved.scenario).points().map(|data| data.points.dimensions());
    let all: Vec<usize> = openings().iter().filter_map(dimensions).collect();
    assert!([1..=1, 2..=2, 3..=4, 5..=63, 64..=1024].iter().all(|kind| all.iter().any(|count| kind.contains(count))));
}

#[test]
fn rough_handling_gives_no_panic_no_nan_and_no_stale_screen() {
    handle_roughly(1);
}

#[test]
fn more_rough_handling_from_another_seed() {
    handle_roughly(2);
}
