//! Recording, editing and playing a lecture.

use super::{Lecture, Slide, typing};
use crate::lessons::formula::Formula;
use crate::lessons::{self, Panel, Piece, Scope, Script, Wording, catalogue, formula_for};
use crate::models::prelude::*;
use crate::scenario::link::{self, Address};
use crate::session::editor::{Change, Editor, Text};
use crate::session::{Action, LessonMove, Session};
use crate::testing::{act, assert_close, open_case, seeded};
use proptest::prelude::*;

fn record(editor: &mut Editor, session: &Session) {
    let slide = at_once(async |budget| session.record(&editor.lecture, budget).await).unwrap();
    editor.apply(Change::Add(vec![slide])).unwrap();
}

fn built_in(name: &str) -> Vec<Slide> {
    at_once(async |budget| Lecture::built_in(name, budget).await).unwrap()
}

/// Opening checks every number in every caption.
fn play(lecture: &Lecture) -> Session {
    Session::settled(&lecture.playing_from(0).unwrap()).unwrap()
}

fn reopened(lecture: &Lecture) -> Lecture {
    let script = Script::new(lessons::read(&lecture.file()).unwrap());
    at_once(async |budget| Lecture::of(script.checked(budget).await?, budget).await).unwrap()
}

fn filled(wording: &Wording, scope: &Scope) -> String {
    let write = |piece: &Piece| match piece {
        Piece::Words(text) | Piece::Maths(text) => text.trim().replace(' ', ""),
        Piece::Cluster(k) => fixed_letter(*k),
        Piece::Number(formula, digits) => digits.numeral(scope.value(formula).unwrap(), 4).to_string(),
    };
    wording.0.iter().map(write).collect()
}

/// The step and the words, without their spaces, at each press of the clicker.
fn clicked_through(mut session: Session) -> Vec<(usize, String)> {
    let mut shown = Vec::new();
    loop {
        let playing = session.lesson.as_ref().unwrap();
        if playing.is_past_captions() {
            return shown;
        }
        let index = session.caption(playing).unwrap();
        let caption = &playing.act().captions[index];
        let wording = playing.reply_to(index).map_or(&caption.text, |_| &caption.question.as_ref().unwrap().why);
        shown.push((session.clock().0, filled(wording, &session.scope(playing))));
        if !session.can_click(true) {
            return shown;
        }
        act(&mut session, Action::Lesson(LessonMove::Onward));
    }
}

/// The two coins at the start, after an E-step and after an M-step.
fn three_slides() -> Editor {
    let mut session = open_case("two-coins");
    let mut editor = Editor::default();
    for text in ["Start at {bias[A]}.", "Set 1: {responsibility[0,A]:2}.", "Now {bias[A]}."] {
        record(&mut editor, &session);
        editor.apply(Change::Type(Text::Caption, text.into())).unwrap();
        act(&mut session, Action::Forward);
    }
    editor
}

#[test]
fn a_lesson_s_exercise_is_put_before_the_step_that_answers_it() {
    for (name, steps) in [("two-coins", [1, 3]), ("soft-by-hand", [0, 2])] {
        let slides = built_in(name);
        let exercise = slides.iter().find(|slide| slide.heading == "Your turn").unwrap();
        assert_eq!([exercise.step, exercise.revealed_at()], steps.map(Step), "{name}");
    }
}

#[test]
fn a_recorded_lecture_plays_its_slides_in_any_order_with_the_run_s_numbers() {
    let mut editor = three_slides();
    let [start, e_step, m_step] =
        [(0, "Startat0.6."), (1, "Set1:0.45."), (2, "Now0.7130.")].map(|(step, text)| (step, text.to_string()));
    assert_eq!(clicked_through(play(&editor.lecture)), [start.clone(), e_step.clone(), m_step.clone()]);
    editor.apply(Change::Move(0)).unwrap();
    assert_eq!(clicked_through(play(&editor.lecture)), [m_step, start, e_step.clone()]);
    assert_eq!(clicked_through(Session::settled(&editor.lecture.playing_from(2).unwrap()).unwrap()), [e_step]);
    assert_eq!(editor.lecture.file().matches("HTTTHHTHTH").count(), 1, "the data is written once");
}

#[test]
fn a_slide_keeps_the_view_and_the_open_arithmetic() {
    let mut session = open_case("kmeans-faithful");
    let window = Window([[1.0, 4.0], [40.0, 70.0]]);
    let distance = Quantity::new("distance", 1, &[7, 1]);
    for action in [
        Action::GoTo(Step(3)),
        Action::SetWindow(Some(window)),
        Command::Select(distance).into(),
        Action::ShowTable("Iterations"),
    ] {
        act(&mut session, action);
    }
    let mut editor = Editor::default();
    record(&mut editor, &session);
    assert_eq!(editor.slide().unwrap().panels, [Panel::Table, Panel::Arithmetic]);
    let played = play(&reopened(&editor.lecture));
    assert_eq!((played.step, played.selected, played.view.window), (Step(3), distance, Some(window)));
    assert_eq!(played.view.table.as_deref(), Some("Iterations"));
}

#[test]
fn every_number_of_every_model_can_be_clicked_into_a_caption() {
    for model in ModelKind::ALL {
        let mut session = Session::settled(&model.example().into()).unwrap();
        for step in 0..4 {
            act(&mut session, Action::GoTo(Step(step)));
            let slide = at_once(async |budget| session.record(&Lecture::default(), budget).await).unwrap();
            let tables = session.explainer().tables(session.step);
            let cells = tables.iter().flat_map(|table| (0..table.rows.min(3)).flat_map(&table.row));
            for quantity in cells.filter_map(|cell| cell.quantity) {
                let typed = format!("{{{}}}", formula_for(&session, quantity));
                let (wording, _) = slide.read(&typed);
                let Piece::Number(formula, _) = &wording.0[1] else { panic!("{typed}") };
                let value = slide.scope(slide.step).value(formula).unwrap();
                assert_close(value, session.explainer().term(quantity).value, 1e-12);
            }
        }
    }
}

#[test]
fn each_core_lesson_reads_the_same_when_brought_in_and_any_slide_of_it_stands_alone() {
    for entry in catalogue().iter().filter(|entry| entry.part == 0) {
        let lecture = Lecture { slides: built_in(entry.name), ..Lecture::default() };
        let original = clicked_through(Session::settled(&lessons::saved(entry.name).unwrap()).unwrap());
        assert_eq!(clicked_through(play(&lecture))[..original.len()], original, "{}", entry.name);
        assert_eq!(reopened(&lecture).file(), lecture.file(), "{}", entry.name);
        for slide in &lecture.slides {
            assert_eq!(slide.read(&slide.text).1, [""; 0], "{}", entry.name);
        }
    }
}

#[test]
fn a_number_of_another_act_is_written_out() {
    let slides = built_in("mouse");
    let compared = slides.iter().find(|slide| slide.text.contains("for k-means")).unwrap();
    assert!(!compared.text.contains("hard.") && compared.text.contains("{misplaced}"), "{}", compared.text);
    assert!(slides.last().unwrap().text.starts_with("• "));
}

#[test]
fn what_is_no_number_and_no_formula_stays_as_typed() {
    let editor = three_slides();
    let slide = &editor.lecture.slides[0];
    let words = |typed: &str| {
        let (wording, doubts) = slide.read(typed);
        (wording.write(), doubts.len())
    };
    assert_eq!(words("The set {1, 2} costs $5 or $6 <b>"), ("The set {{1, 2} costs $5 or $6 <b>".into(), 0));
    assert_eq!(words("$\\theta_{A}$ is {bias[A]:1}"), ("{$\\theta_{A}$} is {bias[A]:1}".into(), 0));
    // At the start there are no responsibilities yet.
    assert_eq!(words("{responsibility[0,A]} $\\nope$"), ("{{responsibility[0,A]} $\\nope$".into(), 2));
}

#[test]
fn a_question_reveals_its_answer_with_or_without_choices() {
    let mut editor = three_slides();
    for change in [Change::Ask(true), Change::SetRevealSteps(0), Change::Type(Text::Why, "It is {bias[B]}.".into())] {
        editor.apply(change).unwrap();
    }
    for (choices, offered) in [("", 0), ("Up", 0), ("Up\n\nDown\nUp", 2), ("1\n2\n3\n4\n5\n6", 5)] {
        editor.apply(Change::Type(Text::Choices, choices.into())).unwrap();
        let session = Session::settled(&editor.lecture.playing_from(2).unwrap()).unwrap();
        assert_eq!(session.question(session.lesson.as_ref().unwrap()).unwrap().choices.len(), offered);
        assert_eq!(clicked_through(session)[1].1, "Itis0.5813.");
    }
}

#[test]
fn a_reveal_takes_the_half_step_that_was_predicted_and_quotes_the_numbers_after_it() {
    let mut editor = three_slides();
    let why = Change::Type(Text::Why, "Set 1 gets {responsibility[0,A]:2}.".into());
    [Change::Choose(0), Change::Ask(true), why].into_iter().for_each(|change| editor.apply(change).unwrap());
    let lecture = reopened(&editor.lecture);
    let shown = [(0, "Startat0.6."), (1, "Set1gets0.45."), (1, "Set1:0.45."), (2, "Now0.7130.")];
    assert_eq!(clicked_through(play(&lecture)), shown.map(|(step, text)| (step, text.to_string())));
    let mut session = play(&lecture);
    [LessonMove::Onward, LessonMove::Backward].into_iter().for_each(|how| act(&mut session, Action::Lesson(how)));
    assert_eq!(session.saved(), play(&lecture).saved(), "one press back asks again");
}

#[test]
fn typing_undoes_as_one_change_and_a_deleted_slide_comes_back() {
    let mut editor = three_slides();
    let before = editor.lecture.file();
    for change in [
        Change::Choose(1),
        Change::Type(Text::Heading, "O".into()),
        Change::Type(Text::Heading, "One".into()),
        Change::Delete,
    ] {
        editor.apply(change).unwrap();
    }
    let after = editor.lecture.file();
    editor.apply(Change::Undo).unwrap();
    assert_eq!((editor.chosen, editor.text(Text::Heading)), (1, "One"));
    editor.apply(Change::Undo).unwrap();
    assert_eq!(editor.lecture.file(), before);
    (0..3).for_each(|_| editor.apply(Change::Redo).unwrap());
    assert_eq!(editor.lecture.file(), after);
}

#[test]
fn a_lecture_opens_in_its_own_notation_even_the_usual_one() {
    let other = Notation { responsibility: 'γ', weight: 'α', is_numbered: true };
    let mut editor = three_slides();
    editor.apply(Change::Move(0)).unwrap();
    for (own, page) in [(other, Notation::USUAL), (Notation::USUAL, other)] {
        editor.apply(Change::SetNotation(own)).unwrap();
        let fragment = link::write_lecture(&editor.lecture.file()).unwrap();
        let Ok(Address::Lecture(file)) = Address::read(&fragment) else { panic!("{fragment}") };
        let mut session = open_case("two-coins");
        for action in
            [Action::SetNotation(page), lessons::read_file(&file).unwrap().into(), Action::Lesson(LessonMove::Onward)]
        {
            act(&mut session, action);
        }
        assert_eq!((session.lesson.as_ref().unwrap().act, session.view.notation), (1, own));
    }
}

#[test]
fn too_many_slides_are_refused_and_nothing_is_lost() {
    let mut editor = three_slides();
    let refusal = editor.apply(Change::Add(vec![editor.lecture.slides[0].clone(); 98])).unwrap_err();
    assert_eq!((refusal.to_string().as_str(), editor.lecture.slides.len()), ("A lecture has at most 100 slides.", 3));
}

fn any_change(random: &mut Random, spare: &[Slide]) -> Change {
    const TEXTS: [&str; 6] =
        ["", "{", "{responsibility[0,A]}", "$x^$ {{A}} $", "{centre[B,x]@end:%}\n\n{A}", "é{other.rows}"];
    let boxes = [Text::Title, Text::Heading, Text::Caption, Text::Choices, Text::Why, Text::Notes, Text::Line];
    let number = random.below(6);
    match random.below(15) {
        0 => Change::Add(vec![spare[random.below(spare.len())].clone()]),
        1 => Change::Choose(number),
        2 => Change::Duplicate,
        3 => Change::Delete,
        4 => Change::Move(number),
        5 => Change::SetStep(Step(number * number)),
        6 => Change::SetHalfSteps(number),
        7 => Change::Show([Panel::Table, Panel::Chart, Panel::Arithmetic][number % 3], number < 4),
        8 => Change::Select(["responsibility[1,B]", "objective", "nothing"][number % 3].into()),
        9 => Change::Ask(number > 0),
        10 => [Change::SetAnswer(number.checked_sub(1)), Change::SetRevealSteps(number)][random.below(2)].clone(),
        11 => [Change::Undo, Change::Redo][number % 2].clone(),
        _ => Change::Type(boxes[random.below(boxes.len())], TEXTS[number].into()),
    }
}

#[test]
fn after_any_edits_the_lecture_plays_to_its_end_and_prints() {
    let spare = [built_in("kmeans-by-hand"), built_in("two-coins"), built_in("deriving-the-m-step")].concat();
    let mut random = Random::new(15);
    let mut editor = three_slides();
    for count in 0..400 {
        editor.apply(any_change(&mut random, &spare)).unwrap();
        if count % 20 == 0 && !editor.lecture.slides.is_empty() {
            assert!(clicked_through(play(&editor.lecture)).len() >= editor.lecture.slides.len());
            assert_eq!(reopened(&editor.lecture).slides.len(), editor.lecture.slides.len());
            let mut handout = crate::export::lecture::Handout::new(&editor.lecture);
            editor.lecture.slides.iter().for_each(|slide| handout.add(slide));
            let printed = crate::export::html::write(&handout.finish());
            assert_eq!(printed.matches("<figure").count(), editor.lecture.slides.len());
        }
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn any_text_is_a_valid_caption_and_comes_back_as_typed(typed in "([{}$ \\\\^A1é\n]|rows|\\{rows\\}|\\$x\\$){0,14}") {
        let (wording, _) = typing::read(&typed, &|_| Ok(()));
        let stored = Wording::read(&Field::new("text", &wording.write().into())).unwrap();
        let script = Script::of_run(Session::first_visit(), &[]);
        prop_assert_eq!(typing::write(&stored, &script.ending(), |_: &Formula| false), typed);
    }
}
