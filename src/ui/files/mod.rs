//! Work coming in and going out: files, pasted tables, the address, and the browser's storage.

mod arrival;
mod keeper;
mod open_dialog;
mod opening;
mod overlays;
mod preview;
mod share;
mod storage;

pub use arrival::start;
pub use open_dialog::OpenButton;
pub use preview::Preview;
pub use share::ShareButton;

use super::{browser, store::Store};
use js_sys::Promise;
use keeper::Keeper;
use opening::{Opened, Question};
use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::rc::Rc;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;
use yew::prelude::*;

/// What is known about files and links beside the session. It lives outside Yew, so that the page API can use it.
#[derive(Clone)]
pub struct Desk(Rc<Shared>);

pub struct Shared {
    pub store: Store,
    shown: RefCell<Rc<Shown>>,
    redraw: RefCell<Callback<()>>,
    keeper: RefCell<Keeper>,
    /// Raised by each thing that is opened, so that an earlier one still under way gives up.
    ticket: Cell<u32>,
}

#[derive(Clone, Default)]
struct Shown {
    dialog: Option<Window>,
    /// Why what was offered in the open dialog was refused.
    refusal: Option<String>,
    /// The share of a file that has been read.
    progress: Option<f64>,
    opened: Option<Rc<Opened>>,
    is_previewing: bool,
    notice: Option<Notice>,
}

#[derive(Clone)]
enum Window {
    Open,
    Ask(Rc<Question>),
    Share,
}

/// Unlike the session's message, it outlasts a step.
#[derive(Clone)]
struct Notice {
    text: String,
    remedy: (&'static str, Callback<()>),
}

/// The context that components read.
#[derive(Clone)]
struct Files {
    desk: Desk,
    shown: Rc<Shown>,
}

impl PartialEq for Files {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.shown, &other.shown)
    }
}

impl PartialEq for Desk {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Deref for Desk {
    type Target = Shared;

    fn deref(&self) -> &Shared {
        &self.0
    }
}

impl Desk {
    fn new(store: Store) -> Self {
        let (shown, redraw, keeper, ticket) = Default::default();
        Self(Rc::new(Shared { store, shown, redraw, keeper, ticket }))
    }

    fn shown(&self) -> Rc<Shown> {
        self.shown.borrow().clone()
    }

    fn show(&self, change: &dyn Fn(&mut Shown)) {
        let mut shown = Shown::clone(&self.shown());
        change(&mut shown);
        self.shown.replace(Rc::new(shown));
        self.redraw.borrow().clone().emit(());
    }

    /// A callback that changes what is shown.
    fn on<E: 'static>(&self, change: fn(&mut Shown)) -> Callback<E> {
        let desk = self.clone();
        Callback::from(move |_| desk.show(&change))
    }

    fn take_ticket(&self) -> u32 {
        self.ticket.set(self.ticket.get().wrapping_add(1));
        self.ticket.get()
    }
}

/// Lets the browser paint and take input.
async fn give_way() {
    let turn = Promise::new(&mut |resolve, _| browser::soon(move || drop(resolve.call0(&JsValue::NULL))));
    let _ = JsFuture::from(turn).await;
}

/// A task that outlives the event that starts it.
fn spawn(task: impl Future<Output = ()> + 'static) {
    wasm_bindgen_futures::spawn_local(Box::pin(task) as std::pin::Pin<Box<dyn Future<Output = ()>>>);
}
