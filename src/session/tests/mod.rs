//! The session's rules: undo, refusals, and long work.

mod rough_handling;
mod wandering;

use super::{Action, Playback, Progress, Session};
use crate::kit::points::edits;
use crate::models::prelude::*;
use crate::testing::{act, open, open_case, state};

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
