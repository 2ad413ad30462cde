use crate::ui::prelude::*;
use js_sys::{Function, Promise};
use std::cell::{Cell, RefCell};
use yew::Callback;

/// Long work aims to yield to the browser within this time.
const TIME_SLICE_MS: f64 = 60.0;
/// After this much work, rendering gets a task of its own.
const DEFER_RENDER_MS: f64 = 25.0;
/// An action that takes longer than this to render is not settled until its frame is drawn.
const SLOW_RENDER_MS: f64 = 8.0;

/// Holds the session outside Yew, so that the page API can change it and read it back at once.
#[derive(Clone)]
pub struct Store(Rc<Shared>);

struct Shared {
    session: RefCell<Rc<Session>>,
    watcher: RefCell<Callback<()>>,
    renderer: RefCell<Callback<()>>,
    /// The resolvers of the promises that `settled` gave out.
    resolvers: RefCell<Vec<Function>>,
    /// The same, for `outcome`.
    outcome_resolvers: RefCell<Vec<Function>>,
    is_shown: Cell<bool>,
    is_task_scheduled: Cell<bool>,
    /// In milliseconds, during the work under way.
    slowest_slice: Cell<f64>,
    task_began: Cell<f64>,
}

impl PartialEq for Store {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Store {
    pub fn new(session: Session) -> Self {
        let session = RefCell::new(Rc::new(session));
        let store = Self(Rc::new(Shared {
            session,
            watcher: RefCell::default(),
            renderer: RefCell::default(),
            resolvers: RefCell::default(),
            outcome_resolvers: RefCell::default(),
            is_shown: Cell::new(false),
            is_task_scheduled: Cell::new(false),
            slowest_slice: Cell::new(0.0),
            task_began: Cell::new(0.0),
        }));
        store.dispatch(Action::Work);
        store
    }

    pub fn session(&self) -> Rc<Session> {
        self.0.session.borrow().clone()
    }

    /// `watcher` is called at once after every action.
    pub fn watch(&self, watcher: Callback<()>) {
        self.0.watcher.replace(watcher);
    }

    /// `renderer` is called after every action, though perhaps in a later task.
    pub fn render_with(&self, renderer: Callback<()>) {
        self.0.renderer.replace(renderer);
    }

    /// Applies the action; a refusal becomes the page's message.
    pub fn dispatch(&self, action: impl Into<Action>) {
        if let Err(refusal) = self.try_dispatch(action) {
            let mut session = Session::clone(&self.session());
            session.refuse(&refusal);
            self.commit(session, browser::now());
        }
    }

    /// Applies the action; a refusal is returned and changes nothing. One that comes in a later task is shown as the
    /// page's message, and given to [`Store::outcome`].
    pub fn try_dispatch(&self, action: impl Into<Action>) -> Result<()> {
        self.try_dispatch_since(browser::now(), action.into())
    }

    /// For a task that had other work to do first.
    pub fn try_dispatch_since(&self, began: f64, action: Action) -> Result<()> {
        let mut session = Session::clone(&self.session());
        let is_cancelling = matches!(action, Action::Pause | Action::Load(_));
        let is_for_earlier_action = session.is_pending() && !is_cancelling;
        let mut outcome = self.timed(&mut session, action);
        while outcome.is_ok()
            && session.is_working()
            && browser::now() - began + self.0.slowest_slice.get() < TIME_SLICE_MS
        {
            outcome = self.timed(&mut session, Action::Work);
        }
        if let Err(refusal) = outcome {
            if !is_for_earlier_action {
                return Err(refusal);
            }
            session.refuse(&refusal);
            self.resolve_outcome(refusal.to_string().into());
        }
        if is_cancelling {
            self.resolve_outcome(false.into());
        }
        self.commit(session, began);
        Ok(())
    }

    /// Loads the scenario from the next task on, for a task that is long already.
    pub fn load_later(&self, began: f64, saved: Saved) {
        let mut session = Session::clone(&self.session());
        session.postpone(saved.into());
        self.resolve_outcome(false.into());
        self.commit(session, began);
    }

    /// Applies the action, and gives whether it was done rather than stopped.
    pub async fn complete(&self, action: impl Into<Action>) -> Result<bool> {
        self.try_dispatch(action)?;
        self.outcome().await
    }

    /// Waits for any pending action, and gives whether it was done rather than stopped.
    pub fn outcome(&self) -> impl Future<Output = Result<bool>> + use<> {
        let wait = || Promise::new(&mut |resolve, _| self.0.outcome_resolvers.borrow_mut().push(resolve));
        let promise = self.session().is_pending().then(wait);
        async move {
            let Some(promise) = promise else { return Ok(true) };
            let outcome = JsFuture::from(promise).await.unwrap_or_default();
            outcome.as_string().map_or(Ok(outcome.is_truthy()), |refusal| Err(Refusal::new(refusal)))
        }
    }

    fn resolve_outcome(&self, outcome: JsValue) {
        self.0.outcome_resolvers.take().iter().for_each(|resolve| drop(resolve.call1(&JsValue::NULL, &outcome)));
    }

    /// The session after any action that a script has not waited for, so that the script reads its result.
    pub fn caught_up(&self) -> Rc<Session> {
        while self.session().is_catching_up() {
            self.dispatch(Action::Work);
        }
        self.session()
    }

    /// `undefined`, or a promise for the moment when the work has ended and the screen shows it.
    pub fn settled(&self) -> JsValue {
        if self.0.is_shown.get() {
            return JsValue::UNDEFINED;
        }
        Promise::new(&mut |resolve, _| self.0.resolvers.borrow_mut().push(resolve)).into()
    }

    /// Call once `session` has been rendered.
    pub fn note_shown(&self, session: &Rc<Session>) {
        if Rc::ptr_eq(session, &self.session()) && !session.is_working() {
            self.0.is_shown.set(true);
            // Otherwise a script's next call would delay the frame, and its timing would include the painting.
            let was_slow = browser::now() - self.0.task_began.get() > SLOW_RENDER_MS;
            for resolve in self.0.resolvers.take() {
                if was_slow { browser::after_frame(resolve) } else { drop(resolve.call0(&JsValue::NULL)) }
            }
        }
    }

    fn timed(&self, session: &mut Session, action: Action) -> Result<()> {
        let began = browser::now();
        let is_slice = matches!(action, Action::Work);
        let outcome = session.try_apply(action);
        let slowest = self.0.slowest_slice.get().max(if is_slice { browser::now() - began } else { 0.0 });
        self.0.slowest_slice.set(if session.is_working() { slowest } else { 0.0 });
        outcome
    }

    fn commit(&self, session: Session, began: f64) {
        let is_working = session.is_working();
        if !session.is_pending() {
            self.resolve_outcome(true.into());
        }
        session.view.notation.make_current();
        self.0.session.replace(Rc::new(session));
        self.0.is_shown.set(false);
        self.0.task_began.set(began);
        let [watcher, renderer] = [&self.0.watcher, &self.0.renderer].map(|callback| callback.borrow().clone());
        watcher.emit(());
        if browser::now() - began < DEFER_RENDER_MS {
            renderer.emit(());
        } else {
            browser::soon(move || renderer.emit(()));
        }
        if is_working && !self.0.is_task_scheduled.replace(true) {
            let store = self.clone();
            browser::soon(move || {
                store.0.is_task_scheduled.set(false);
                store.dispatch(Action::Work);
            });
        }
    }
}
