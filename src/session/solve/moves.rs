//! What each move in Solve does to the session.

use super::{ANSWERED, DATA, OWN, Solve, SolveMove, Texts, filling, form};
use crate::kit::command::gone;
use crate::models::prelude::*;
use crate::practice::{self, Answer, Checked};
use crate::scenario::{Question, Saved, Snapshot, Tab};
use crate::session::{Action, LessonMove, PracticeMove, Session};

impl Session {
    /// Solve with nothing typed. The run is only what Explore would show.
    pub fn blank_question() -> Saved {
        let mut saved = Saved::from(ModelKind::ALL[0].example());
        saved.screen.solve = Some(Question::default());
        saved
    }

    pub(in crate::session) async fn open_solve(&mut self, question: &Question, budget: &Budget) {
        let mut typed = Texts::default();
        let mut own = None;
        for (key, text) in &question.typed {
            match key.strip_prefix(OWN) {
                Some(key) => own.get_or_insert_with(Texts::default).set(key, text),
                None => typed.set(key, text),
            }
        }
        self.take_form(typed, question.tab, question.iteration, budget).await;
        self.solve.iter_mut().for_each(|solve| solve.own = own.take());
    }

    /// Reads the form, and makes its scenario the session's if it has one.
    fn take_form<'a>(&'a mut self, typed: Texts, tab: Tab, iteration: usize, budget: &'a Budget) -> Work<'a, ()> {
        Box::pin(async move {
            let mut reading = Solve::read(&typed);
            let scenario = reading.outcome.as_ref().ok().map(|draft| draft.scenario.clone());
            if let Some(scenario) = scenario.filter(|scenario| *scenario != self.fit.scenario() || self.study.is_some())
            {
                match Snapshot::open(&Saved::from(scenario), budget).await {
                    Ok(snapshot) => {
                        let decimals = self.view.decimals;
                        self.snapshot = snapshot;
                        self.view.decimals = decimals;
                        self.typed.clear();
                    }
                    Err(refusal) => reading.refuse(&refusal),
                }
            }
            let (own, mut found) = self.solve.take().map(|solve| (solve.own, solve.found)).unwrap_or_default();
            reading.found.0.iter().for_each(|(key, text)| found.set(key, text));
            let mut solve = Solve { typed, reading: reading.into(), found, tab, iteration: 1, checked: None, own };
            self.pause();
            self.seek = None;
            self.lesson.take_if(|_| !solve.typed.0.is_empty());
            if solve.is_ready() {
                solve.iteration = self.go_to_iteration(iteration, budget).await;
            }
            self.solve = Some(solve);
        })
    }

    /// Gives the iteration that it came to.
    async fn go_to_iteration(&mut self, iteration: usize, budget: &Budget) -> usize {
        let step = Step(iteration.max(1).saturating_mul(2));
        self.history().reach(step, budget).await;
        self.jump_to(step);
        self.reselect();
        self.step.iteration()
    }

    /// What the keys and the page API mean in Solve, which goes by whole iterations.
    pub(in crate::session) fn in_solve(&self, action: Action) -> Action {
        let Some(solve) = &self.solve else { return action };
        let turn =
            |iteration| if solve.tab == Tab::Solution { SolveMove::Turn(iteration).into() } else { Action::Work };
        match action {
            Action::Forward | Action::Lesson(LessonMove::Onward) => turn(solve.iteration + 1),
            Action::Back | Action::Lesson(LessonMove::Backward) => turn(solve.iteration - 1),
            Action::GoTo(step) => turn(step.iteration()),
            Action::Play | Action::Undo | Action::Redo => Action::Work,
            other => other,
        }
    }

    /// With the form for the run, if it was on screen, is no lesson or demo, and the form can say it. Else, or if it
    /// gives the same run, with the form that was left.
    pub(in crate::session) async fn enter_solve(&mut self, was_on_screen: bool, budget: &Budget) {
        if self.practice.is_some() {
            self.move_in_practice(PracticeMove::Leave);
        }
        if self.solve.is_some() {
            return;
        }
        let left = self.left_form.take().map(Rc::unwrap_or_clone).unwrap_or_default();
        let is_current =
            Solve::read(&left).outcome.map_or(!left.0.is_empty(), |draft| draft.scenario == self.fit.scenario());
        let is_own_run = was_on_screen && self.lesson.is_none() && !self.shows_demo();
        let from_run = if is_own_run && !is_current { filling::from_run(&self.fit) } else { None };
        let own = Some(left.clone()).filter(|left| from_run.is_some() && !left.0.is_empty());
        self.remember();
        self.practice = None;
        self.take_form(from_run.unwrap_or(left), Tab::Solution, 1, budget).await;
        self.solve.iter_mut().for_each(|solve| solve.own.clone_from(&own));
    }

    pub(in crate::session) async fn move_in_solve(&mut self, how: SolveMove, budget: &Budget) -> Result<()> {
        if let SolveMove::Paste(_) = how {
            self.enter_solve(false, budget).await;
        }
        let Some(mut solve) = self.solve.clone() else { return Ok(()) };
        let mut typed = None;
        match how {
            SolveMove::Paste(text) => {
                solve.own = Some(std::mem::take(&mut solve.typed)).filter(|before| !before.0.is_empty());
                solve.reading = Solve::read(&solve.typed).into();
                typed = Some(solve.with_text(DATA, &text));
            }
            SolveMove::Leave => {
                self.left_form_at = solve.is_ready().then_some(self.edition);
                self.left_form = Some(solve.typed.into());
                self.solve = None;
                return Ok(());
            }
            SolveMove::Set(key, text) => {
                solve.own.take_if(|_| key == DATA);
                typed = Some(solve.with_text(&key, &text));
            }
            SolveMove::Clear => {
                solve.own = Some(solve.typed.clone());
                typed = Some(Texts::default());
            }
            SolveMove::Show(tab) => {
                solve.tab = tab;
                self.reselect();
            }
            SolveMove::Turn(iteration) if solve.is_ready() => {
                solve.iteration = self.go_to_iteration(iteration, budget).await
            }
            SolveMove::Turn(_) => {}
            SolveMove::Check => solve.checked = Some(self.check(&solve, budget).await.into()),
            SolveMove::TryFirst => {
                solve.tab = Tab::Hidden;
                if let Some(sheet) = self.sheet(&solve).and_then(Result::ok) {
                    self.solve = Some(solve);
                    return Box::pin(self.load(&[sheet], budget)).await;
                }
            }
            SolveMove::SetAnother => {
                let reason = "No other problem of this shape was found. Try it with more data.";
                typed = Some(filling::like(&solve.reading, &mut self.random).ok_or_else(|| Refusal::new(reason))?);
                solve.own.get_or_insert(solve.typed.clone());
                solve.tab = Tab::Hidden;
                solve.iteration = 1;
            }
            SolveMove::BackToOwn => {
                typed = solve.own.take();
                solve.tab = Tab::Solution;
            }
            SolveMove::CloseArithmetic => self.reselect(),
        }
        let (tab, iteration) = (solve.tab, solve.iteration);
        self.solve = Some(solve);
        if let Some(typed) = typed {
            let before = self.fit.scenario();
            self.take_form(typed, tab, iteration, budget).await;
            if !before.has_data_of(&self.fit.scenario()) && self.solve.as_ref().is_some_and(Solve::is_ready) {
                let first = self.go_to_iteration(1, budget).await;
                self.solve.iter_mut().for_each(|solve| solve.iteration = first);
            }
            self.edition = self.edition.wrapping_add(1);
        }
        Ok(())
    }

    /// The form that was left, for as long as the run is still its own. Otherwise it is empty, so that one piece of
    /// stored work never holds another's data.
    pub fn question_behind_run(&self) -> Vec<(String, String)> {
        let is_current = self.solve.is_none() && self.left_form_at == Some(self.edition);
        self.left_form.as_ref().filter(|_| is_current).map_or(Vec::new(), |form| form.0.clone())
    }

    /// Takes back what [`Self::question_behind_run`] gave.
    pub fn recall_question(&mut self, question: &[(String, String)]) {
        if !question.is_empty() {
            self.left_form = Some(Rc::new(Texts(question.into())));
            self.left_form_at = Some(self.edition);
        }
    }

    /// Types the nudged start into the form.
    pub(in crate::session) async fn nudge_in_solve(&mut self, budget: &Budget) -> Result<()> {
        let nudged = self.nudged()?;
        let solve = self.solve.clone().ok_or_else(gone)?;
        let form = nudged.model().form().ok_or_else(gone)?;
        let mut typed = solve.typed;
        typed.set(form::START, form::STARTS[0]);
        form.entries.iter().for_each(|entry| typed.set(entry.field, &(entry.write)(&nudged, entry)));
        form.rules.iter().filter(|rule| rule.entry.is_some()).for_each(|rule| typed.set(rule.key, rule.options[0]));
        self.take_form(typed, solve.tab, 1, budget).await;
        self.edition = self.edition.wrapping_add(1);
        Ok(())
    }

    /// The iteration on screen as a practice sheet, or why it cannot be one.
    pub fn sheet(&self, solve: &Solve) -> Option<Result<Saved>> {
        solve.is_ready().then(|| practice::from_run(&self.fit, Step::arriving_at(solve.iteration - 1)))
    }

    async fn check(&self, solve: &Solve, budget: &Budget) -> Result<Checked> {
        let mut answer = solve.answered(&self.fit).filter(|_| solve.is_ready()).ok_or_else(gone)?.outcome?;
        let asked = solve.typed.get(ANSWERED).map_or(Some(1), |text| text.parse().ok());
        self.history().reach(asked.map_or(Step::END, |asked: usize| Step(asked.saturating_mul(2))), budget).await;
        let last = self.history().known().round();
        answer["iteration"] = asked.unwrap_or(last).clamp(1, last).into();
        practice::check(&self.fit, Answer::read(&self.fit, &answer)?, budget).await
    }
}
