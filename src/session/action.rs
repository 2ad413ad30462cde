//! Everything that can be done to a session, and what each does.

use super::solve::SolveMove;
use super::{LessonMove, Place, Playback, PracticeMove, SPEEDS, Session};
use crate::kit::command::{Resume, gone};
use crate::kit::explain::PARAMETERS;
use crate::kit::view::Tool;
use crate::models::prelude::*;
use crate::scenario::Saved;

#[derive(Clone)]
pub enum Action {
    Forward,
    Back,
    /// To this step, or the last if the run ends sooner.
    GoTo(Step),
    Play,
    /// Also stops any long work.
    Pause,
    /// The timer's beat while playing.
    Tick,
    /// One slice of long work.
    Work,
    /// The library has arrived, so the screen has more to show.
    Redraw,
    SetSpeed(usize),

    /// From a model's or a study's control.
    Command(Command),
    /// Opens the first of these that is not refused.
    Load(Rc<[Saved]>),
    /// As `Load`, behind the place that is on screen.
    LoadBehind(Rc<Saved>),
    /// An edit that replaces the whole scenario.
    Replace(AnyScenario),
    /// The edits between these two are one drag: they undo together, and the axes hold still.
    BeginGesture,
    EndGesture,
    Undo,
    Redo,
    Go(Place),
    /// An index into Home's runs.
    ShowDemo(usize),
    SetNotation(Notation),
    Lesson(LessonMove),
    Practice(PracticeMove),
    Solve(SolveMove),
    /// The form that was stored with the run just loaded.
    RecallQuestion(Vec<(String, String)>),

    /// Selects an input of the selected number, going to the step that shows it.
    Follow(Quantity),
    Unfollow,
    ShowMoreTerms,

    ShowTable(&'static str),
    /// `None` fits the data.
    SetWindow(Option<Window>),
    UseTool(Tool),
    SetTyping(bool),
    Refuse(Refusal),
}

impl From<Command> for Action {
    fn from(command: Command) -> Self {
        Self::Command(command)
    }
}

impl From<Saved> for Action {
    fn from(saved: Saved) -> Self {
        Self::Load([saved].into())
    }
}

impl Session {
    /// The transition function. A refusal may leave the session half changed, so call it on a copy.
    pub(super) async fn perform(&mut self, action: Action, budget: &Budget) -> Result<()> {
        if matches!(action, Action::Load(_) | Action::Replace(_) | Action::Solve(_)) {
            self.leave_front(budget).await?;
        }
        let action = self.in_solve(action);
        self.keep_lesson_s_place(&action);
        let only_seeks = matches!(action, Action::Forward | Action::Back | Action::GoTo(_)) && self.message.is_none();
        let view = self.view.clone();
        if !matches!(action, Action::Tick | Action::EndGesture | Action::Redraw) {
            self.message = None;
        }
        let was_at_start = self.clock() == Step::START && self.seek.is_none();
        let edition = self.edition;
        let is_stepping =
            matches!(action, Action::Forward | Action::GoTo(_) | Action::Play | Action::Lesson(LessonMove::Onward));
        match action {
            _ if self.is_barred_by_practice(&action) => {}
            Action::Forward => self.go_to(self.clock().next()),
            Action::Back => self.go_to(self.clock().previous()),
            Action::GoTo(step) => self.go_to(step),
            Action::Play => self.play(),
            Action::Pause if self.playback() == Playback::Paused => self.stop_study(),
            Action::Pause => self.pause(),
            Action::Tick => self.tick(),
            Action::Work | Action::Redraw => {}
            Action::SetSpeed(speed) => self.view.speed = speed.min(SPEEDS.len() - 1),

            Action::Command(command) => self.obey(command, budget).await?,
            Action::Load(candidates) => self.load(&candidates, budget).await?,
            Action::LoadBehind(saved) => self.load(std::slice::from_ref(&saved), budget).await?,
            Action::Replace(scenario) => self.edit(scenario, Resume::Restart, budget).await?,
            Action::BeginGesture => self.begin_gesture(),
            Action::EndGesture => self.end_gesture(),
            Action::Undo => self.undo(),
            Action::Redo => self.redo(),
            Action::Go(place) => self.go(place, budget).await?,
            Action::ShowDemo(index) => self.show_demo(index, budget).await?,
            Action::SetNotation(notation) => self.set_notation(notation, budget).await?,
            Action::Lesson(how) => self.move_in_lesson(how, budget).await?,
            Action::Practice(how) => self.move_in_practice(how),
            Action::Solve(how) => self.move_in_solve(how, budget).await?,
            Action::RecallQuestion(question) => self.recall_question(&question),

            Action::Follow(quantity) => self.follow(quantity),
            Action::Unfollow => self.unfollow(),
            Action::ShowMoreTerms => self.selection.show_more_terms(),

            Action::ShowTable(title) => self.view.table = Some(title.into()),
            Action::SetWindow(window) if window.is_none_or(Window::is_usable) => self.view.window = window,
            Action::SetWindow(_) => {}
            Action::UseTool(tool) => self.view.tool = tool,
            Action::SetTyping(is_typing) => self.view.is_typing = is_typing,
            Action::Refuse(refusal) => return Err(refusal),
        }
        let has_left_start = was_at_start && (self.clock() > Step::START || self.seek.is_some());
        if is_stepping && has_left_start && self.edition == edition {
            self.view.make_way_for_steps();
        }
        // Drawing the old step again would only delay the new one.
        if !(only_seeks && self.seek.is_some() && self.view == view) {
            self.revision = self.revision.wrapping_add(1);
        }
        Ok(())
    }

    async fn obey(&mut self, command: Command, budget: &Budget) -> Result<()> {
        match command {
            Command::Edit(edit) => self.apply_edit(&edit, budget).await?,
            Command::Type(parameter, value) => self.type_parameter(parameter, value, budget).await?,
            Command::DiscardTyped => self.typed.clear(),
            Command::Nudge if self.solve.is_some() => self.nudge_in_solve(budget).await?,
            Command::Nudge => self.edit(self.nudged()?, Resume::Restart, budget).await?,
            Command::SwitchModel(name) => self.edit(self.switched_to(name)?, Resume::Restart, budget).await?,
            Command::Study(change) => self.change_study(change.downcast_ref().ok_or_else(gone)?, budget).await?,
            Command::Select(quantity) => self.select(quantity),
            Command::ShowLayer(layer, shown) => self.view.show(layer, shown),
            Command::ShowPlane(plane) => {
                self.view.plane = plane;
                self.view.window = None;
                self.prepare_plane(budget).await;
            }
            Command::ScrollTo(row) => self.view.first_row = Some(row),
            Command::SetDecimals(decimals) => self.view.decimals = decimals.clamp(1, View::MOST_DECIMALS),
            Command::TypeStart => {
                self.go_to(Step::START);
                self.view.table = Some(PARAMETERS.into());
                self.view.is_typing = true;
            }
            Command::Dismiss => {}
        }
        Ok(())
    }
}
