//! Every lesson in the catalogue, and the player's rules.

use super::{LessonMove, Next, Setup};
use crate::lessons;
use crate::lessons::{Lesson, Piece, Script, catalogue};
use crate::models::coins::Coins;
use crate::models::kmeans::KMeans;
use crate::models::prelude::*;
use crate::scenario::{ExercisePart, LessonSource, Saved};
use crate::session::{Action, Place, Session};
use crate::testing::act;

fn open(name: &str) -> Session {
    Session::settled(&lessons::saved(name).unwrap()).unwrap()
}

fn named(name: &str) -> Lesson {
    Lesson::open(LessonSource::Name(name.into())).unwrap()
}

fn press(session: &mut Session, how: LessonMove) {
    act(session, Action::Lesson(how));
}

fn place(session: &Session) -> (usize, Option<usize>) {
    let playing = session.lesson.as_ref().unwrap();
    (playing.act, session.caption(playing))
}

fn next(session: &Session) -> Next {
    session.next_in_lesson(session.lesson.as_ref().unwrap())
}

fn setup(session: &Session) -> Setup {
    session.setup(session.lesson.as_ref().unwrap())
}

fn example() -> Value {
    let page = include_str!("../../../docs/reference/lessons.md");
    serde_json::from_str(page.split("```json").nth(1).unwrap().split("```").next().unwrap()).unwrap()
}

fn open_file(file: &Value) -> Result<Session, String> {
    lessons::read_file(&file.to_string())
        .and_then(|saved| Session::settled(&saved))
        .map_err(|refusal| refusal.to_string())
}

#[test]
fn every_lesson_s_claims_and_answers_are_what_happens() {
    let check = |name: &str| {
        let script = at_once(async |budget| Script::new(named(name)).checked(budget).await)?;
        assert!(!script.lesson.claims.is_empty(), "{name} claims nothing");
        Ok::<_, Refusal>(())
    };
    let fault = |entry: &lessons::Entry| check(entry.name).err().map(|refusal| format!("{}: {refusal}", entry.name));
    let faults: Vec<String> = catalogue().iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn a_clicker_visits_every_caption_of_every_lesson_and_each_place_can_be_saved() {
    for entry in catalogue() {
        let mut session = open(entry.name);
        let mut visited = Vec::new();
        for _ in 0..500 {
            visited.push(place(&session));
            if next(&session) == Next::Finished {
                break;
            }
            press(&mut session, LessonMove::Onward);
            assert_eq!(setup(&session), Setup::AsWritten, "{}", entry.name);
        }
        visited.dedup();
        let acts = named(entry.name).acts;
        let captions = |(index, act): (usize, &lessons::Act)| (0..act.captions.len()).map(move |at| (index, Some(at)));
        assert_eq!(visited, acts.iter().enumerate().flat_map(captions).collect::<Vec<_>>(), "{}", entry.name);
        let text = session.saved().write(crate::scenario::BuiltIn::InFull);
        let reopened = Session::settled(&crate::scenario::Saved::read(&text).unwrap()).unwrap();
        assert_eq!((place(&reopened), setup(&reopened)), (place(&session), Setup::AsWritten), "{}", entry.name);
    }
}

#[test]
fn no_caption_has_a_typed_decimal() {
    let decimal = regex_lite::Regex::new(r"\d\.\d").unwrap();
    for entry in catalogue() {
        for caption in named(entry.name).acts.iter().flat_map(|act| &act.captions) {
            let why = caption.question.iter().flat_map(|question| &question.why.0);
            for piece in caption.text.0.iter().chain(why) {
                assert!(!matches!(piece, Piece::Words(words) if decimal.is_match(words)), "{}", entry.name);
            }
        }
    }
}

/// Two coins, at the caption for the second E-step.
fn some_way_in() -> Session {
    let mut session = open("two-coins");
    while session.step < Step(3) {
        press(&mut session, LessonMove::Onward);
    }
    session
}

fn reopened(session: &Session) -> Session {
    let text = session.saved().write(crate::scenario::BuiltIn::ByName);
    Session::settled(&crate::scenario::Saved::read(&text).unwrap()).unwrap()
}

#[test]
fn forward_goes_on_from_the_same_caption_whatever_was_tried_meanwhile() {
    let mut undisturbed = some_way_in();
    press(&mut undisturbed, LessonMove::Onward);
    let detours: [Vec<Action>; 5] = [
        vec![Action::Follow(Quantity::new("responsibility", 0, &[0, 0]))],
        vec![Edit::parameter("bias", &[0], 0.1).into(), Action::Lesson(LessonMove::Try), Action::Forward],
        vec![
            Edit::replay::<Mixture<Coins>>(|scenario| scenario.options.fixed = None).into(),
            Action::Undo,
            Action::Redo,
        ],
        vec![Action::Go(Place::Explore), Action::GoTo(Step::END), Action::Go(Place::Home), Action::Go(Place::Lesson)],
        vec![Action::Go(Place::Explore), Command::SwitchModel("kmeans").into(), Action::Go(Place::Lesson)],
    ];
    for (index, detour) in detours.into_iter().enumerate() {
        let mut session = some_way_in();
        let before = place(&session);
        for action in detour {
            act(&mut session, action);
            assert_eq!(place(&reopened(&Rc::new(session.clone()).kept())), before, "detour {index}");
        }
        assert_eq!((session.place(), place(&session)), (Place::Lesson, before), "detour {index}");
        press(&mut session, LessonMove::Onward);
        assert_eq!(session.saved(), undisturbed.saved(), "detour {index}");
    }
}

#[test]
fn after_an_edit_the_caption_keeps_its_own_numbers_until_the_set_up_is_put_back() {
    let mut session = some_way_in();
    let written = session.saved();
    let bias = |session: &Session| {
        let formula = lessons::formula::Formula::read_figure(&Field::new("", &json!("bias[A]"))).unwrap();
        session.scope(session.lesson.as_ref().unwrap()).value(&formula).unwrap()
    };
    act(&mut session, Edit::parameter("bias", &[0], 0.1));
    assert_eq!((setup(&session), number::fixed(bias(&session), 4)), (Setup::Changed, "0.7130".into()));
    press(&mut session, LessonMove::Return);
    assert_eq!(session.saved(), written);
    act(&mut session, Action::Undo);
    assert_eq!(setup(&session), Setup::Changed);
}

#[test]
fn a_stored_run_that_has_left_its_lesson_s_set_up_opens_in_explore() {
    let mut saved = Saved::from(ModelKind::KMeans.example());
    saved.screen.lesson = lessons::saved("two-coins").unwrap().screen.lesson;
    let session = Session::settled(&saved).unwrap();
    assert_eq!((session.place(), session.shows_built_in_lesson()), (Place::Explore, false));
    assert_eq!(session.saved(), saved);
}

#[test]
fn the_exercise_its_answer_and_the_recap_come_last() {
    let mut file = example();
    file["exercise"] = json!({ "text": "Where is {A}?", "answer": "At {centre[A]}." });
    let mut session = open_file(&file).unwrap();
    while next(&session) != Next::Exercise(ExercisePart::Question) {
        press(&mut session, LessonMove::Onward);
    }
    let moves = [[LessonMove::Onward; 4].as_slice(), &[LessonMove::Backward; 3]].concat();
    let parts = moves.into_iter().map(|how| {
        press(&mut session, how);
        let playing = reopened(&session).lesson.unwrap();
        (playing.exercise, playing.is_at_recap)
    });
    let [question, answer] = [ExercisePart::Question, ExercisePart::Answer].map(|part| (Some(part), false));
    let recap = (Some(ExercisePart::Answer), true);
    assert_eq!(parts.collect::<Vec<_>>(), [question, answer, recap, recap, answer, question, (None, false)]);
}

#[test]
fn a_clicker_goes_on_into_the_next_lesson_and_one_press_back_returns() {
    let mut session = open("kmeans-by-hand");
    let mut steps = Vec::new();
    while session.can_click(true) {
        press(&mut session, LessonMove::Onward);
        steps.extend(session.lesson.as_ref().unwrap().exercise.map(|_| session.step.0));
    }
    assert_eq!(steps, [0, 2, 2], "the exercise’s answer takes its iteration");
    let end = session.saved();
    press(&mut session, LessonMove::Onward);
    assert_eq!(session.saved(), open("voronoi-cells").saved());
    press(&mut session, LessonMove::Backward);
    assert_eq!(session.saved(), end);

    let mut last = open(catalogue().last().unwrap().name);
    while last.place() == Place::Lesson {
        press(&mut last, LessonMove::Onward);
    }
    assert_eq!(last.place(), Place::Lessons);
}

#[test]
fn each_core_lesson_asks_for_a_prediction_and_ends_with_an_exercise() {
    let entries = catalogue();
    assert_eq!(entries.iter().filter(|entry| entry.part == 0).count(), 12);
    for entry in entries {
        assert!(entry.minutes > 0, "{}", entry.name);
        let lesson = named(entry.name);
        let asks = lesson.acts.iter().flat_map(|act| &act.captions).any(|caption| caption.question.is_some());
        assert!(entry.part > 0 || (asks && lesson.exercise.is_some()), "{}", entry.name);
    }
}

#[test]
fn whatever_a_caption_names_is_there_to_show() {
    let mut faults = Vec::new();
    for entry in catalogue() {
        let mut session = open(entry.name);
        loop {
            let playing = session.lesson.as_ref().unwrap();
            let caption = &playing.act().captions[session.caption(playing).unwrap()];
            let mut present: Vec<String> =
                session.caption_controls(playing, caption).into_iter().map(|it| it.label).collect();
            present.extend(session.explainer().tables(session.step).iter().map(|table| table.title.into()));
            present.extend(lessons::glossary::entries().map(|entry| entry.term().into()));
            let names = caption.controls.iter().chain(&caption.terms).flatten().chain(&caption.table);
            faults.extend(names.filter(|name| !present.contains(name)).map(|name| format!("{}: {name}", entry.name)));
            if next(&session) == Next::Finished {
                break;
            }
            press(&mut session, LessonMove::Onward);
        }
    }
    faults.dedup();
    assert!(faults.is_empty(), "{faults:#?}");
}

/// tests/released/lessons.json has, for each act, its scenario and how many choices each caption had.
#[test]
fn every_place_that_a_released_link_can_hold_is_still_in_its_lesson() {
    let released: Value = serde_json::from_str(include_str!("../../../tests/released/lessons.json")).unwrap();
    for (name, acts) in released.as_object().unwrap() {
        let lesson = named(name);
        for (index, was) in acts.as_array().unwrap().iter().enumerate() {
            let act = &lesson.acts[index];
            let [old, new] = [&Saved::read(&was["scenario"].to_string()).unwrap(), &act.saved];
            let is_same_run = old.scenario.has_data_of(&new.scenario) && old.scenario.has_start_of(&new.scenario);
            assert!(is_same_run && old.scenario.has_options_of(&new.scenario), "{name}, act {index}");
            assert!(old.screen.study == new.screen.study, "{name}, act {index}");
            for (caption, choices) in was["choices"].as_array().unwrap().iter().enumerate() {
                let now = act.captions[caption].question.as_ref().map_or(0, |question| question.choices.len());
                assert!(now as u64 >= choices.as_u64().unwrap(), "{name}, act {index}, caption {caption}");
            }
        }
    }
}

#[test]
fn the_search_finds_a_lesson_by_any_of_its_words() {
    let found =
        |query| catalogue().iter().filter(|entry| entry.matches(query)).map(|entry| entry.name).collect::<Vec<_>>();
    assert_eq!(found("ICE  creams"), ["hidden-markov-model"]);
    assert!(found("kmeans voronoi").contains(&"voronoi-cells") && found("jensen's").contains(&"jensen"));
    assert_eq!((found("").len(), found("zebra").len()), (catalogue().len(), 0));
}

#[test]
fn a_free_change_keeps_the_captions_live_and_drops_a_question_that_it_makes_wrong() {
    let mut file = example();
    file["acts"][0]["free"] = json!(["start"]);
    let mut session = open_file(&file).unwrap();
    assert_eq!(next(&session), Next::Answer);
    act(&mut session, Edit::parameter("centre", &[0, 0], 3.0));
    assert_eq!((setup(&session), next(&session)), (Setup::Varied, Next::Caption(1)));
    act(&mut session, Edit::start::<KMeans>(Start::Given(vec![vec![1.0], vec![2.0], vec![3.0]])));
    assert_eq!(setup(&session), Setup::Changed);
}

#[test]
fn a_person_s_own_lesson_travels_with_its_answer_and_goes_back_across_acts() {
    assert!(lessons::is_lesson_file(&example().to_string()));
    let mut session = open_file(&example()).unwrap();
    assert!(!lessons::is_lesson_file(&session.saved().write(crate::scenario::BuiltIn::ByName)));
    press(&mut session, LessonMove::Choose(0));
    let mut session = Session::settled(&session.saved()).unwrap();
    assert_eq!(session.lesson.as_ref().unwrap().reply_to(0), Some(Some(0)));
    let moves = [LessonMove::Onward, LessonMove::Onward, LessonMove::Backward, LessonMove::Backward];
    let places = moves.map(|how| {
        press(&mut session, how);
        place(&session)
    });
    assert_eq!(places, [(0, Some(1)), (1, Some(0)), (0, Some(1)), (0, Some(0))]);
}

#[test]
fn a_bad_lesson_file_is_refused_by_field() {
    let faults = [
        ("/lesson", json!(2), "lesson: expected the version"),
        ("/acts/0/scenario/model", json!("k"), "acts, act 1.scenario: model: expected one of"),
        ("/acts/1/change/start", json!({ "centres": "x" }), "acts, act 2.change: start.centres"),
        ("/acts/0/captions/0/step", json!("last"), "caption 1.step: expected a step’s number"),
        ("/acts/0/captions/1/step", json!(0), "caption 2.step: expected a step no earlier"),
        ("/acts/0/captions/1/step", json!(99), "caption 2.step: the run ends sooner, at step 4"),
        ("/acts/0/captions/0/text", json!("{size[A]"), "caption 1.text: a { has no }"),
        ("/acts/0/captions/0/text", json!("{size[C]}"), "caption 1.text: in {size[C]}, the run has no such size"),
        ("/acts/0/captions/0/text", json!("{bias[A]}"), "“bias” is not a number of this run. It has coordinate"),
        ("/acts/0/captions/0/text", json!("{far.rows}"), "no act has the name “far”"),
        ("/acts/0/captions/0/ask/answer", json!("Up"), "ask.answer: expected one of Left, Right"),
        (
            "/acts/0/captions/0/ask/check",
            json!("centre[A]@2 < centre[A]"),
            "is not what happens. In order, its numbers are 2, 1.",
        ),
        ("/acts/0/captions/0/text", json!("{$x^$}"), "caption 1.text: in {$x^$}, "),
        ("/acts/0/captions/0/text", json!("{$x}"), "caption 1.text: a {$ has no $}"),
        ("/claims/0/check", json!("setbacks > 0"), "claims, claim 1.check"),
    ];
    for (pointer, value, expected) in faults {
        let mut file = example();
        *file.pointer_mut(pointer).unwrap() = value;
        let message = open_file(&file).err().unwrap();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn no_value_in_any_field_of_a_lesson_file_panics() {
    fn pointers(json: &Value, at: &str) -> Vec<String> {
        let children: Vec<(String, &Value)> = match json {
            Value::Object(members) => members.iter().map(|(name, value)| (name.clone(), value)).collect(),
            Value::Array(items) => items.iter().enumerate().map(|(index, value)| (index.to_string(), value)).collect(),
            _ => Vec::new(),
        };
        children.iter().flat_map(|(name, value)| pointers(value, &format!("{at}/{name}"))).chain([at.into()]).collect()
    }
    for pointer in pointers(&example(), "") {
        for value in [json!(null), json!(-1), json!(1e300), json!("{moved@0}"), json!([]), json!({}), json!(true)] {
            let mut file = example();
            *file.pointer_mut(&pointer).unwrap() = value;
            match open_file(&file) {
                Ok(mut session) => (0..5).for_each(|_| press(&mut session, LessonMove::Onward)),
                Err(message) => assert!(message.contains(": "), "{pointer}: {message}"),
            }
        }
    }
}

#[test]
fn a_caption_selects_the_number_that_it_is_about() {
    for entry in crate::lessons::catalogue() {
        let mut session = Session::settled(&crate::lessons::saved(entry.name).unwrap()).unwrap();
        while let Some(playing) =
            session.lesson.clone().filter(|playing| session.next_in_lesson(playing) != Next::Finished)
        {
            let caption = session.caption(&playing).map(|index| &playing.act().captions[index]);
            if let Some(select) = caption.and_then(|caption| caption.select.as_ref()) {
                let shown = session.explainer().term(session.selected).value;
                assert_eq!(session.scope(&playing).value(select), Ok(shown), "{}: {}", entry.name, select.text);
            }
            session.apply(Action::Lesson(LessonMove::Onward));
            session.settle();
        }
    }
}

#[test]
fn a_clicker_ends_typing_as_the_main_button_does() {
    let mut session = crate::testing::open_case("two-coins");
    act(&mut session, Command::TypeStart);
    press(&mut session, LessonMove::Onward);
    assert_eq!((session.step, session.view.is_typing), (Step(1), false));
}

#[test]
fn a_number_that_can_be_clicked_explains_the_value_that_it_shows() {
    let mut session = open("deriving-the-m-step");
    let mut links = 0;
    while next(&session) != Next::Finished {
        let playing = session.lesson.as_ref().unwrap();
        let scope = session.scope(playing);
        for piece in playing.act().captions.iter().flat_map(|caption| &caption.line).flat_map(|line| &line.0) {
            let Piece::Number(formula, _) = piece else { continue };
            let Some(quantity) = scope.quantity(formula) else { continue };
            assert_eq!(scope.value(formula), Ok(session.explainer().term(quantity).value), "{}", formula.text);
            links += 1;
        }
        press(&mut session, LessonMove::Onward);
    }
    assert!(links > 20);
}
