use super::browser;
use crate::scenario::Refusal;
use crate::session::{Action, Session};
use js_sys::{Function, Promise};
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use wasm_bindgen::JsValue;
use yew::Callback;

/// Long work gives the browser a turn after this many milliseconds.
const TURN: f64 = 40.0;

/// Holds the session outside Yew, so that the page API can change it and read it back at once.
#[derive(Clone)]
pub struct Store(Rc<Shared>);

struct Shared {
    session: RefCell<Rc<Session>>,
    watchers: RefCell<Vec<Callback<()>>>,
    /// To call when the work has ended and the screen shows it.
    waiting: RefCell<Vec<Function>>,
    is_shown: Cell<bool>,
    turn_is_booked: Cell<bool>,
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
            watchers: RefCell::default(),
            waiting: RefCell::default(),
            is_shown: Cell::new(false),
            turn_is_booked: Cell::new(false),
        }));
        store.dispatch(Action::Work);
        store
    }

    pub fn session(&self) -> Rc<Session> {
        self.0.session.borrow().clone()
    }

    /// `watcher` is called after every action, for the life of the page.
    pub fn watch(&self, watcher: Callback<()>) {
        self.0.watchers.borrow_mut().push(watcher);
    }

    /// Applies the action; a refusal becomes the page's message.
    pub fn dispatch(&self, action: Action) {
        let (mut session, began) = (Session::clone(&self.session()), browser::now());
        session.apply(action);
        self.commit(session, began);
    }

    /// Applies the action; a refusal is returned and changes nothing.
    pub fn try_dispatch(&self, action: Action) -> Result<(), Refusal> {
        let (mut session, began) = (Session::clone(&self.session()), browser::now());
        session.try_apply(action)?;
        self.commit(session, began);
        Ok(())
    }

    /// `undefined`, or a promise for the moment when the work has ended and the screen shows it.
    pub fn settled(&self) -> JsValue {
        if self.0.is_shown.get() {
            return JsValue::UNDEFINED;
        }
        Promise::new(&mut |resolve, _| self.0.waiting.borrow_mut().push(resolve)).into()
    }

    /// Call once `session` has been rendered.
    pub fn note_shown(&self, session: &Rc<Session>) {
        if Rc::ptr_eq(session, &self.session()) && !session.is_working() {
            self.0.is_shown.set(true);
            self.0.waiting.take().iter().for_each(|resolve| drop(resolve.call0(&JsValue::NULL)));
        }
    }

    fn commit(&self, mut session: Session, began: f64) {
        while session.is_working() && browser::now() - began < TURN {
            session.apply(Action::Work);
        }
        let is_working = session.is_working();
        self.0.session.replace(Rc::new(session));
        self.0.is_shown.set(false);
        let watchers = self.0.watchers.borrow().clone();
        watchers.iter().for_each(|watcher| watcher.emit(()));
        if is_working && !self.0.turn_is_booked.replace(true) {
            let store = self.clone();
            browser::soon(move || {
                store.0.turn_is_booked.set(false);
                store.dispatch(Action::Work);
            });
        }
    }
}
