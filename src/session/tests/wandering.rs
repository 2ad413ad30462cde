//! Random actions in every place, and on the way from one to another.

use super::rough_handling::{assert_reopens, attempt, look_at, openings, pick, random_action};
use crate::export::homework::Homework;
use crate::lessons::lecture::Lecture;
use crate::lessons::{self, catalogue};
use crate::models::prelude::*;
use crate::practice;
use crate::scenario::{Saved, Tab};
use crate::session::solve::{Row, Solve, SolveMove};
use crate::session::{Action, LessonMove, Place, PracticeMove, Session};
use crate::testing::cases;

const TYPED: [&str; 9] = ["", "0.5", "1/3", "A", "-1", "1e400", "0.3, 0.7", "(1, 2), (3, 4)", "é{"];

/// What the header and the address offer everywhere.
fn going_elsewhere(session: &Session, runs: &[Saved], random: &mut Random) -> Option<Action> {
    Some(match random.below(11) {
        0 => lessons::saved(pick(random, &catalogue())?.name).unwrap().into(),
        1 => pick(random, runs)?.into(),
        2 => {
            let topics: Vec<_> = practice::topics().map(|(topic, _)| topic.name).collect();
            practice::saved(&format!("{}-{}", pick(random, &topics)?, random.below(50))).unwrap().into()
        }
        3 => practice::from_run(&session.fit, session.step).ok()?.into(),
        4 => SolveMove::Paste(pick(random, &cases("questions"))?["text"].as_str()?.into()).into(),
        5 => {
            let (responsibility, weight) = pick(random, &[('r', 'π'), ('γ', 'α'), ('w', 'λ')])?;
            Action::SetNotation(Notation { responsibility, weight, is_numbered: random.below(2) == 0 })
        }
        _ => Action::Go(pick(random, &Place::ALL)?),
    })
}

fn in_solve(session: &Session, solve: &Solve, random: &mut Random) -> Option<SolveMove> {
    let answer_rows = solve.answered(&session.fit).map_or(Vec::new(), |answered| answered.rows);
    let row = pick(random, &[&solve.reading.rows[..], &answer_rows].concat())?;
    match (random.below(2), row) {
        (0, Row::Buttons { buttons, .. }) => pick(random, &buttons).map(|it| SolveMove::Set(it.key, it.value)),
        (0, Row::Box(shown)) => Some(SolveMove::Set(shown.key, pick(random, &TYPED)?.into())),
        _ => {
            let tab = pick(random, &[Tab::Solution, Tab::Check, Tab::Hidden])?;
            let moves = [
                SolveMove::Show(tab),
                SolveMove::Turn(random.below(9)),
                SolveMove::Check,
                SolveMove::TryFirst,
                SolveMove::SetAnother,
                SolveMove::BackToOwn,
                SolveMove::Clear,
            ];
            pick(random, &moves)
        }
    }
}

fn in_place(session: &Session, scene: &Scene, random: &mut Random) -> Option<Action> {
    match session.place() {
        Place::Home => {
            let demo = Action::ShowDemo(random.below(3));
            pick(random, &[demo, Action::Forward, Action::Play, Action::Tick, Action::GoTo(Step::START)])
        }
        Place::Lessons | Place::Teach => pick(random, &Place::ALL).map(Action::Go),
        Place::Solve => in_solve(session, session.solve.as_ref()?, random).map(Action::from),
        Place::Practice => {
            let blank = random.below(session.practice.as_ref()?.answers.len());
            let typing = PracticeMove::Type(blank, pick(random, &TYPED)?.into());
            let others = [PracticeMove::Check, PracticeMove::Reveal(Some(blank)), PracticeMove::Clear];
            pick(random, &[&others[..], &[typing.clone(), typing, PracticeMove::Leave]].concat()).map(Action::Practice)
        }
        Place::Lesson if random.below(3) > 0 => {
            let others = [LessonMove::Backward, LessonMove::Choose(0), LessonMove::Try, LessonMove::Return];
            pick(random, &[&others[..], &[LessonMove::Onward; 4]].concat()).map(Action::Lesson)
        }
        Place::Lesson | Place::Explore => random_action(session, scene, random),
    }
}

/// Builds what Solve and a sheet show beyond the run.
fn read_the_page(session: &Session) {
    if let Some(solve) = session.solve.as_ref().filter(|solve| solve.is_ready()) {
        assert!(!Homework::new(session, solve.fractions()).iteration(solve.iteration).is_empty());
    }
    if let Some(practice) = &session.practice {
        assert_eq!(practice.marks().len(), practice.answers.len());
    }
}

fn assert_slide_plays(session: &Session) {
    let mut lecture = Lecture::default();
    let Ok(slide) = at_once(async |budget| session.record(&lecture, budget).await) else { return };
    lecture.slides.push(slide);
    let played = Session::open_at_once(&lecture.playing_from(0).unwrap())
        .unwrap_or_else(|refusal| panic!("{refusal}: {}", lecture.file()));
    assert!(played.place() == Place::Lesson && played.fit.scenario().has_data_of(&session.fit.scenario()));
}

fn wander(seed: u64, actions: usize) {
    let runs = openings();
    let mut random = Random::new(seed);
    let mut session = Session::settled(&Session::first_visit()).unwrap();
    let mut visits = [0; Place::ALL.len()];
    for count in 0..actions {
        let scene = look_at(&session, [734.0, 570.0], 1.0);
        read_the_page(&session);
        visits[session.place() as usize] += 1;
        let action = match random.below(7) {
            0 => going_elsewhere(&session, &runs, &mut random),
            _ => in_place(&session, &scene, &mut random),
        };
        action.into_iter().for_each(|action| attempt(&mut session, action));
        if count % 10 == 0 {
            assert_reopens(&session);
        }
        if count % 40 == 0 && session.can_record() {
            assert_slide_plays(&session);
        }
    }
    assert!(visits.iter().all(|&count| count >= 3), "{visits:?}");
}

#[test]
fn wandering_through_every_place_gives_no_panic_and_only_screens_that_reopen() {
    let seeds = std::env::var("HALFSTEP_SEEDS").map_or(1, |count| count.parse().unwrap());
    (0..seeds).for_each(|seed| wander(seed, 1200));
}
