//! The page's places, and going from one to another with the run.

use super::solve::SolveMove;
use super::{Session, demo};
use crate::kit::prelude::*;
use crate::scenario::Saved;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Home,
    /// The list of lessons.
    Lessons,
    Teach,
    Explore,
    Solve,
    Lesson,
    Practice,
}

impl Place {
    pub(super) const ALL: [Self; 7] =
        [Self::Home, Self::Lessons, Self::Teach, Self::Explore, Self::Solve, Self::Lesson, Self::Practice];

    /// Addresses hold these, so they never change.
    pub fn name(self) -> &'static str {
        ["home", "learn", "teach", "explore", "solve", "lesson", "practice"][self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|place| place.name() == name)
    }

    /// Whether it stands in front of the work and shows none of it. Its address is then only its name.
    pub fn is_front(self) -> bool {
        matches!(self, Self::Home | Self::Lessons | Self::Teach)
    }
}

impl Session {
    pub fn place(&self) -> Place {
        self.front.unwrap_or_else(|| self.place_of_work())
    }

    /// Where the run is shown, once nothing stands in front of it.
    pub fn place_of_work(&self) -> Place {
        match (&self.practice, &self.solve) {
            (Some(_), _) => Place::Practice,
            (_, Some(_)) => Place::Solve,
            _ if self.is_learning() => Place::Lesson,
            _ => Place::Explore,
        }
    }

    /// The session that holds the person's work: this one, unless Home has set it aside.
    pub fn kept(self: &Rc<Self>) -> Rc<Self> {
        self.set_aside.clone().unwrap_or_else(|| self.clone())
    }

    /// Whether the run is only one of Home's, which nobody would want back on a later visit.
    pub fn shows_demo(&self) -> bool {
        let is_bare = self.lesson.is_none() && self.solve.is_none() && self.practice.is_none() && self.study.is_none();
        self.front == Some(Place::Home) || (is_bare && demo::is_one(&self.fit.scenario()))
    }

    pub(super) async fn go(&mut self, place: Place, budget: &Budget) -> Result<()> {
        if place == self.place() {
            return Ok(());
        }
        self.pause();
        let was_on_screen = self.front.is_none();
        self.leave_front(budget).await?;
        match place {
            _ if place == self.place() => {}
            Place::Home if !self.shows_demo() => {
                let work = Rc::new(self.clone());
                self.show_demo(0, budget).await?;
                self.set_aside = Some(work);
            }
            Place::Home | Place::Lessons | Place::Teach | Place::Practice => {}
            Place::Solve => self.enter_solve(was_on_screen, budget).await,
            Place::Explore | Place::Lesson => {
                if self.practice.is_some() {
                    self.load(&[Saved::from(self.fit.scenario())], budget).await?;
                }
                self.move_in_solve(SolveMove::Leave, budget).await?;
                if place == Place::Lesson { self.resume_lesson(budget).await? } else { self.let_lesson_wait(true) }
            }
        }
        self.front = Some(place).filter(|place| place.is_front());
        Ok(())
    }

    /// Shows the work again.
    pub(super) async fn leave_front(&mut self, budget: &Budget) -> Result<()> {
        self.front = None;
        let Some(work) = self.set_aside.take() else { return Ok(()) };
        let notation = self.view.notation;
        *self = Self { revision: self.revision, ..Rc::unwrap_or_clone(work) };
        self.set_notation(notation, budget).await
    }

    pub(super) async fn show_demo(&mut self, index: usize, budget: &Budget) -> Result<()> {
        let mut saved = Saved::from(demo::all()[index].scenario.clone());
        saved.screen.view.notation = self.view.notation;
        self.reopen(saved, budget).await?;
        self.undo = Default::default();
        Ok(())
    }

    /// Labels and notices are written as a run is made, so the run is made again.
    pub(super) async fn set_notation(&mut self, notation: Notation, budget: &Budget) -> Result<()> {
        if notation == self.view.notation {
            return Ok(());
        }
        let edition = self.edition;
        self.remember();
        self.view.notation = notation;
        self.reopen(self.saved(), budget).await?;
        self.edition = edition;
        Ok(())
    }

    /// Opens a scenario without leaving the place or touching the undo history.
    fn reopen<'a>(&'a mut self, saved: Saved, budget: &'a Budget) -> Work<'a, Result<()>> {
        Box::pin(async move {
            saved.screen.view.notation.make_current();
            let opened = Self::open(&saved, self.fresh_seed(), budget).await?;
            self.replace_with(opened);
            Ok(())
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::session::Action;
    use crate::testing::{act, open_case, state};

    fn first_visit() -> Session {
        let mut session = Session::settled(&Session::first_visit()).unwrap();
        act(&mut session, Action::Go(Place::Home));
        session
    }

    #[test]
    fn each_of_home_s_runs_converges_and_goes_along_to_explore() {
        assert_eq!(demo::all().len(), 3);
        for index in 0..3 {
            let mut session = first_visit();
            act(&mut session, Action::ShowDemo(index));
            act(&mut session, Action::GoTo(Step::END));
            let shown = state(&session);
            assert_eq!((session.place(), &shown["status"]), (Place::Home, &json!("converged")));
            act(&mut session, Action::Go(Place::Explore));
            assert_eq!((session.place(), state(&session), session.shows_demo()), (Place::Explore, shown, true));
        }
    }

    #[test]
    fn home_leaves_a_person_s_work_and_its_undo_history_as_they_were() {
        let mut session = open_case("two-coins");
        act(&mut session, Edit::parameter("bias", &[0], 0.9));
        act(&mut session, Action::Forward);
        let work = session.saved();
        for action in
            [Action::Go(Place::Home), Action::ShowDemo(1), Action::Forward, Action::Undo, Action::Go(Place::Teach)]
        {
            act(&mut session, action);
            assert_eq!(Rc::new(session.clone()).kept().saved(), work);
        }
        act(&mut session, Action::Go(Place::Explore));
        assert_eq!((session.saved(), session.can_undo()), (work, true));
    }

    #[test]
    fn solve_starts_blank_from_home_and_the_work_is_still_in_explore() {
        let mut session = open_case("two-coins");
        act(&mut session, Action::GoTo(Step(3)));
        let work = session.fit.scenario();
        for place in [Place::Home, Place::Solve] {
            act(&mut session, Action::Go(place));
        }
        assert!(session.solve.as_ref().unwrap().typed.0.is_empty());
        act(&mut session, Action::Go(Place::Explore));
        assert_eq!(session.fit.scenario(), work);
    }

    #[test]
    fn any_place_leads_to_any_other() {
        let places = [Place::Home, Place::Lessons, Place::Teach, Place::Explore, Place::Solve];
        let mut random = Random::new(1);
        for opening in
            [crate::lessons::saved("two-coins"), crate::practice::saved("coins-1"), Ok(Session::first_visit())]
        {
            let mut session = Session::settled(&opening.unwrap()).unwrap();
            for _ in 0..60 {
                let place = places[random.below(places.len())];
                act(&mut session, Action::Go(place));
                act(&mut session, Action::Forward);
                assert_eq!(session.place(), place);
            }
        }
    }

    #[test]
    fn a_notation_changes_no_number_and_lasts_into_the_next_lesson() {
        let notation = Notation { responsibility: 'γ', weight: 'α', is_numbered: true };
        let mut session = open_case("two-coins");
        act(&mut session, Action::GoTo(Step(3)));
        let before = state(&session);
        act(&mut session, Action::SetNotation(notation));
        assert_eq!(state(&session)["params"], before["params"]);
        assert!(session.explainer().parameters()[0].label.ends_with('1'));
        act(&mut session, crate::lessons::saved("old-faithful").unwrap());
        let text = session.saved().write(crate::scenario::BuiltIn::ByName);
        assert_eq!(Saved::read(&text).unwrap().screen.view.notation, notation);
    }
}
