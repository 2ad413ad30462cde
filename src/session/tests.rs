//! The session's rules, and thousands of random actions across every model.

use super::{Action, Playback, Progress, Session};
use crate::kit::draw::Shape;
use crate::kit::explain::render::{Math, Style, to_text};
use crate::kit::points::edits;
use crate::kit::points::scatter::select_row;
use crate::models::prelude::*;
use crate::scenario::{BuiltIn, Saved};
use crate::testing::{act, all_cases, open, open_case, state};

fn pick<T: Clone>(random: &mut Random, items: &[T]) -> Option<T> {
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

fn random_action(session: &Session, scene: &Scene, openings: &[Saved], random: &mut Random) -> Option<Action> {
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
    match random.below(16) {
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
        14 => {
            let plot = scene.plot.as_ref()?;
            let row = random.below(plot.points.len());
            let point = plot.viewport.pointed(place);
            let moved = plot.drag_point(row).map_or(Command::Dismiss, |drag| drag(place));
            let edits = [edits::add(vec![point.into()]), moved, edits::erase(plot.within(place, 120.0))];
            pick(random, &[&edits[..], &[select_row(&session.frame(1.0), row)]].concat()).map(Action::from)
        }
        _ => pick(random, openings).map(Action::from),
    }
}

/// Builds everything that the page would show.
fn look_at(session: &Session, size: [f64; 2], progress: f64) -> Scene {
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

fn handle_roughly(seed: u64, actions: usize) {
    let cases =
        all_cases().into_iter().filter(|case| case["error"].is_null()).map(|case| open(&case["scenario"]).saved());
    let openings: Vec<Saved> = cases.chain(ModelKind::ALL.iter().map(|model| model.example().into())).collect();
    let mut random = Random::new(seed);
    let mut session = open_case("two-coins");
    for count in 0..actions {
        let size = pick(&mut random, &[[734.0, 570.0], [344.0, 300.0]]).unwrap();
        let scene = look_at(&session, size, if count % 3 == 0 { 0.5 } else { 1.0 });
        let Some(action) = random_action(&session, &scene, &openings, &mut random) else { continue };
        let before = session.saved();
        let revision = session.revision;
        let refused = session.try_apply(action).and_then(|()| finish_seeking(&mut session)).is_err();
        if count % 25 == 0 {
            session.work();
        }
        assert!(if refused { session.saved() == before } else { session.revision != revision }, "the screen is stale");
        if count % 10 == 0 {
            let text = session.saved().write(BuiltIn::ByName);
            let mut reopened = Session::open_at_once(&Saved::read(&text).expect(&text)).expect(&text);
            finish_seeking(&mut reopened).unwrap();
            assert_eq!(state(&reopened), state(&session), "{text}");
        }
    }
}

#[test]
fn rough_handling_gives_no_panic_no_nan_and_no_stale_screen() {
    handle_roughly(1, 2500);
}

#[test]
fn more_rough_handling_from_another_seed() {
    handle_roughly(2, 2500);
}

fn set_bias(bias: f64) -> Action {
    Edit::parameter("bias", &[0], bias).into()
}

#[test]
fn a_drag_undoes_as_one_edit_and_returns_to_its_step() {
    let mut session = open_case("two-coins");
    act(&mut session, Action::GoTo(Step(4)));
    let before = state(&session);
    for action in [Action::BeginGesture, set_bias(0.8), set_bias(0.9), Action::EndGesture] {
        act(&mut session, action);
    }
    let after = state(&session);
    assert_eq!((&after["step"], &after["params"]["biases"][0]), (&json!(1), &json!(0.9)));
    assert_eq!(after["params"]["biases"][1], before["params"]["biases"][1]);
    act(&mut session, Action::Undo);
    assert_eq!((state(&session), session.can_undo()), (before, false));
    act(&mut session, Action::Redo);
    assert_eq!(state(&session), after);
}

#[test]
fn a_refused_edit_says_why_and_loses_nothing() {
    let mut session = open_case("two-coins");
    let before = session.saved();
    session.apply(set_bias(1.5));
    assert!(session.message.as_ref().unwrap().contains("1.5"));
    assert_eq!((session.saved(), session.can_undo()), (before, false));
}

#[test]
fn changing_the_model_keeps_the_points_and_the_centres() {
    let mut session = open_case("kmeans-faithful");
    let points = session.fit.points().cloned();
    let centres = state(&session)["params"]["centres"].clone();
    act(&mut session, Command::SwitchModel("gaussian"));
    assert_eq!((session.fit.points(), &state(&session)["params"]["means"]), (points.as_ref(), &centres));
}

#[test]
fn editing_points_does_not_move_a_seeded_start() {
    let mut session = Session::settled(&ModelKind::KMeans.example().into()).unwrap();
    let start = state(&session)["params"].take();
    act(&mut session, edits::erase((0..50).collect()));
    assert_eq!(state(&session)["params"].take(), start);
}

#[test]
fn playing_stops_at_the_end() {
    let mut session = open_case("kmeans-six-numbers");
    act(&mut session, Action::Play);
    (0..9).for_each(|_| act(&mut session, Action::Tick));
    assert_eq!((session.step, session.playback()), (Step(4), Playback::Paused));
}

/// Its E-step takes several slices.
fn large() -> Session {
    let start = json!({ "method": "random", "k": 16, "seed": 1 });
    open(
        &json!({ "halfstep": 1, "model": "gaussian", "data": { "source": { "name": "blobs", "count": 60_000 } }, "start": start }),
    )
}

fn move_mean(x: f64) -> Command {
    Edit::parameter("mean", &[0, 0], x)
}

#[test]
fn a_long_edit_shows_progress_can_be_stopped_and_keeps_later_actions_in_order() {
    let mut session = large();
    let before = session.saved();
    session.apply(move_mean(1.0));
    assert!(matches!(session.progress(), Some(Progress::Percent(1..=99))) && session.saved() == before);
    let mut stopped = session.clone();
    act(&mut stopped, Action::Pause);
    assert_eq!((stopped.saved(), stopped.can_undo()), (before, false));
    act(&mut session, Action::Forward);
    assert_eq!((session.step, &session.fit.centres().unwrap()[0][0]), (Step(1), &1.0));
}

#[test]
fn a_long_drag_ends_where_the_pointer_did_and_undoes_as_one_edit() {
    let mut session = large();
    let before = session.saved();
    for action in [Action::BeginGesture, move_mean(1.0).into(), move_mean(2.0).into(), Action::EndGesture] {
        session.apply(action);
    }
    session.settle();
    assert_eq!((session.fit.centres().unwrap()[0][0], session.is_dragging()), (2.0, false));
    act(&mut session, Action::Undo);
    assert_eq!((session.saved(), session.can_undo()), (before, false));
}

#[test]
fn stopping_inside_an_e_step_leaves_the_run_able_to_go_on_to_the_same_numbers() {
    let mut session = large();
    act(&mut session, Action::Forward);
    session.apply(Action::Forward);
    assert_eq!(session.playback(), Playback::Working);
    act(&mut session, Action::Pause);
    assert_eq!(session.step, Step(1));
    act(&mut session, Action::Forward);
    let mut unstopped = large();
    act(&mut unstopped, Action::GoTo(Step(2)));
    assert_eq!(session.saved().step, Step(2));
    assert_eq!(session.fit.scenario_from(1), unstopped.fit.scenario_from(1));
}

#[test]
fn undo_forgets_the_oldest_edits_of_large_data() {
    let data = json!({ "source": { "name": "uniform", "count": 1_000_000 } });
    let mut session =
        open(&json!({ "halfstep": 1, "model": "kmeans", "data": data, "start": { "centres": [[0, 0]] } }));
    for row in 0..7 {
        act(&mut session, Action::BeginGesture);
        act(&mut session, edits::set(row, vec![(0, 0.5), (1, 0.5)]));
    }
    let undone = std::iter::from_fn(|| session.can_undo().then(|| session.undo())).count();
    assert_eq!(undone, 5, "each keeps 16 MB of points");
}
