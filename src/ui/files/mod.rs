//! Work coming in and going out: files, pasted tables, the address, and the browser's storage.

mod autosave;
mod columns;
mod history;
mod open_dialog;
mod opening;
mod overlays;
mod preview;
mod privacy;
mod share;
mod source;
mod startup;
mod storage;
mod stored_work;

pub use open_dialog::OpenButton;
pub use preview::{Preview, scroll_to_preview};
pub use share::{NewTabOffer, ShareButton};
pub use source::decode;
pub use startup::start;
pub use storage::random_key;

use crate::scenario::link::Record;
use crate::session::import::Picks;
use crate::ui::prelude::*;
use crate::ui::teach::TeachStore;
use autosave::Autosave;
use opening::{Opened, Question};
use std::cell::{Cell, RefCell};
use std::ops::Deref;

/// The state of file opening, sharing and autosave. It lives outside Yew, so that the page API can use it.
#[derive(Clone)]
pub struct FileStore(Rc<Shared>);

pub struct Shared {
    pub store: Store,
    pub teach: TeachStore,
    view: RefCell<Rc<View>>,
    redraw: RefCell<Callback<()>>,
    autosave: RefCell<Autosave>,
    /// The work that a lecture or a marked sheet has taken the place of.
    before_visit: RefCell<Option<(Saved, Record)>>,
    /// Private work that this page has left, oldest first. Its address holds nothing, so Back finds it here.
    left: RefCell<Vec<(Saved, Record)>>,
    /// The id of the latest request to open something. An earlier request that is still running gives up.
    request: Cell<u32>,
}

#[derive(Clone, Default)]
struct View {
    dialog: Option<Modal>,
    /// What is in the paste box. It stays until it is loaded, even while the dialog is closed.
    typed: AttrValue,
    /// The error shown inside the open dialog.
    refusal: Option<String>,
    /// The share of a file that has been read.
    progress: Option<f64>,
    opened: Option<Rc<Opened>>,
    /// The last choice in the preview, with its request. It shows at once, though a large table is slow to follow.
    picked: Option<(u32, Picks)>,
    is_previewing: bool,
    notice: Option<Notice>,
}

impl View {
    /// The last table that was read, unless the session has moved on to other data.
    fn table_of(&self, session: &Session) -> Option<Rc<Opened>> {
        self.opened.clone().filter(|opened| opened.title == session.fit.scenario().title())
    }

    fn close_dialog(&mut self) {
        self.dialog = None;
        self.progress = None;
    }
}

#[derive(Clone)]
enum Modal {
    Open,
    Ask(Rc<Question>),
    Share,
    StoredWork { has_forgotten: bool },
}

/// Unlike the session's message, it outlasts a step.
#[derive(Clone)]
struct Notice {
    text: String,
    button_label: &'static str,
    onclick: Callback<()>,
}

/// The context that components read.
#[derive(Clone)]
struct FilesContext {
    files: FileStore,
    view: Rc<View>,
}

impl PartialEq for FilesContext {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.view, &other.view)
    }
}

impl PartialEq for FileStore {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Deref for FileStore {
    type Target = Shared;

    fn deref(&self) -> &Shared {
        &self.0
    }
}

#[hook]
pub fn use_files() -> Option<FileStore> {
    use_context::<FilesContext>().map(|context| context.files)
}

impl FileStore {
    /// A callback that offers the ways to bring data in.
    pub fn on_open(&self) -> OnClick {
        self.on(|view| {
            view.dialog = Some(Modal::Open);
            view.refusal = None;
        })
    }

    fn new(store: Store) -> Self {
        Self(Rc::new(Shared {
            teach: TeachStore::new(store.clone()),
            store,
            view: RefCell::default(),
            redraw: RefCell::default(),
            autosave: RefCell::default(),
            before_visit: RefCell::default(),
            left: RefCell::default(),
            request: Cell::new(0),
        }))
    }

    fn view(&self) -> Rc<View> {
        self.view.borrow().clone()
    }

    fn update(&self, change: impl FnOnce(&mut View)) {
        change(Rc::make_mut(&mut self.view.borrow_mut()));
        self.redraw.borrow().clone().emit(());
    }

    /// A callback that changes what is shown.
    fn on<E: 'static>(&self, change: fn(&mut View)) -> Callback<E> {
        callback_with(self, move |files, _| files.update(change))
    }

    /// Runs a task that outlives the event that starts it, and ignores its result.
    fn spawn<T>(&self, task: impl AsyncFnOnce(Self) -> T + 'static) {
        let files = self.clone();
        browser::spawn(async move { drop(task(files).await) });
    }

    fn new_request(&self) -> u32 {
        self.request.set(self.request.get().wrapping_add(1));
        self.request.get()
    }
}
