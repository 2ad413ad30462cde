//! Reads a file or pasted text a slice at a time, and loads it.

use super::source::decode;
use super::{FileStore, Modal, View};
use crate::input::{Ambiguity, Choices, Problem, Progress, Reader, Table, Wanted, json_text};
use crate::kit::prelude::{SLICE, Task};
use crate::lessons;
use crate::practice::class::ClassSet;
use crate::session::Place;
use crate::session::import::{Imported, Picks};
use crate::ui::prelude::*;
use crate::ui::studies::open_picture;
use js_sys::Uint8Array;
use web_sys::{Blob, File};

const SLICE_BYTES: usize = 100_000;
const TIME_SLICE_MS: f64 = 30.0;
const UNNAMED: &str = "Pasted data";

/// A file, with what the person has decided about reading it.
#[derive(Clone)]
pub struct Upload {
    pub name: String,
    bytes: Rc<[u8]>,
    pub choices: Choices,
    pub wanted: Wanted,
}

pub struct Question {
    pub upload: Upload,
    pub ambiguity: Ambiguity,
}

/// The last table that was read.
#[derive(Clone)]
pub struct Opened {
    pub upload: Upload,
    pub table: Rc<Table>,
    pub picks: Picks,
    /// What was loaded, or why nothing was.
    pub outcome: Result<String>,
    /// The scenario's title afterwards. The preview is offered for as long as it stays.
    pub title: String,
}

impl Upload {
    fn new(name: String, bytes: &[u8], wanted: Wanted) -> Self {
        // A script may name a column that its sheet hides.
        let choices = Choices { reads_hidden: matches!(wanted, Wanted::Named(_)), ..Choices::default() };
        Self { name, bytes: bytes.into(), choices, wanted }
    }

    pub fn is(&self, text: &str) -> bool {
        *self.bytes == *text.as_bytes()
    }

    fn cancelled(&self) -> Refusal {
        Refusal::new(format!("Opening “{}” was cancelled.", self.name))
    }

    fn title(&self) -> &str {
        self.name.rsplit_once('.').map_or(&self.name, |(stem, _)| stem)
    }
}

impl FileStore {
    /// Any refusal is shown as well as returned.
    pub async fn open_file(&self, file: Blob, wanted: Wanted) -> Result<()> {
        let name = file.dyn_ref::<File>().map_or(UNNAMED.into(), File::name);
        Reader::check_size(file.size() as u64).inspect_err(|refusal| self.refuse(refusal))?;
        let request = self.new_request();
        if file.type_().starts_with("image/") {
            self.note_file();
            open_picture(&self.store, &file, &name).await.inspect_err(|refusal| self.refuse(refusal))?;
            self.close_dialog_and_preview();
            return Ok(());
        }
        let unreadable = |_| Refusal::new(format!("“{name}” could not be read. If it is a folder, open a file in it."));
        let buffer = JsFuture::from(file.array_buffer()).await.map_err(unreadable);
        let buffer = buffer.inspect_err(|refusal| self.refuse(refusal))?;
        let upload = Upload::new(name, &Uint8Array::new(&buffer).to_vec(), wanted);
        self.open(upload, request).await
    }

    pub fn submit_file(&self, file: File) {
        self.spawn(async |files| files.open_file(file.into(), Wanted::All).await);
    }

    pub fn submit_text(&self, text: &str) {
        self.submit(Upload::new(UNNAMED.into(), text.as_bytes(), Wanted::All));
    }

    pub fn submit(&self, upload: Upload) {
        let request = self.new_request();
        let is_typed = upload.is(&self.view().typed);
        self.spawn(async move |files| {
            if files.open(upload, request).await.is_ok() && is_typed {
                files.update(|view| view.typed = AttrValue::default());
            }
        });
    }

    pub fn cancel_reading(&self) {
        self.new_request();
        self.update(|view| view.progress = None);
    }

    async fn open(&self, upload: Upload, request: u32) -> Result<()> {
        self.between_stages(&upload, request).await?;
        if let Some(text) = json_text(&upload.bytes, decode) {
            return self.open_scenario(&text).await.inspect_err(|refusal| self.refuse(refusal));
        }
        match self.read(&upload, request).await.ok_or_else(|| upload.cancelled())? {
            Ok(table) => {
                self.between_stages(&upload, request).await?;
                let picks = self.store.session().usual_picks(&table, &upload.wanted);
                let picks = picks.inspect_err(|refusal| self.refuse(refusal))?;
                self.load_table(upload, table.into(), picks, request).await
            }
            Err(Problem::Refused(refusal)) => Err(refusal).inspect_err(|refusal| self.refuse(refusal)),
            Err(Problem::Ambiguous(ambiguity)) => {
                let refusal = Refusal::new(&ambiguity.reason);
                let question = Rc::new(Question { upload, ambiguity });
                self.update(|view| {
                    view.dialog = Some(Modal::Ask(question));
                    view.progress = None;
                });
                Err(refusal)
            }
        }
    }

    fn close_dialog_and_preview(&self) {
        self.update(|view| {
            view.close_dialog();
            view.opened = None;
        });
    }

    async fn open_scenario(&self, text: &str) -> Result<()> {
        let is_lesson = lessons::is_lesson_file(text);
        self.note_file();
        if ClassSet::is_file(text) {
            self.teach.open_class_set(text).await?;
        } else if is_lesson && self.store.session().place() == Place::Teach {
            self.teach.open_lecture(text).await?;
        } else {
            self.store.complete(if is_lesson { lessons::read_file(text) } else { Saved::read(text) }?).await?;
        }
        self.close_dialog_and_preview();
        Ok(())
    }

    /// `None` if it was cancelled.
    async fn read(&self, upload: &Upload, request: u32) -> Option<Result<Box<Table>, Problem>> {
        let mut began = browser::now();
        let mut reader = Reader::new(upload.bytes.to_vec(), &upload.choices, decode);
        while self.request.get() == request {
            match reader.advance(SLICE_BYTES) {
                Progress::Done(result) => return Some(result),
                Progress::Reading(share) => self.pause_if_due(&mut began, share).await,
            }
        }
        None
    }

    /// `None` if it was cancelled.
    async fn import(&self, upload: &Upload, table: Rc<Table>, picks: Picks, request: u32) -> Option<Result<Imported>> {
        let session = self.store.session();
        let title = upload.title().to_owned();
        let task = Task::new(async move |budget| session.import(&table, &picks, &title, budget).await);
        let mut began = browser::now();
        while self.request.get() == request {
            match task.advance(SLICE) {
                None => self.pause_if_due(&mut began, task.progress()).await,
                done => return done,
            }
        }
        None
    }

    /// Shows the share that is done, and gives the page its turn, once the time slice is used up.
    async fn pause_if_due(&self, began: &mut f64, share: f64) {
        if browser::now() - *began >= TIME_SLICE_MS {
            self.update(|view| view.progress = Some(share));
            browser::next_task().await;
            *began = browser::now();
        }
    }

    /// With a large table, each stage of loading is slow enough to need a task of its own.
    async fn between_stages(&self, upload: &Upload, request: u32) -> Result<()> {
        if upload.bytes.len() > SLICE_BYTES {
            browser::next_task().await;
        }
        if self.request.get() == request { Ok(()) } else { Err(upload.cancelled()) }
    }

    pub async fn load_table(&self, upload: Upload, table: Rc<Table>, picks: Picks, request: u32) -> Result<()> {
        self.between_stages(&upload, request).await?;
        let import = self.import(&upload, table.clone(), picks.clone(), request).await;
        let import = import.ok_or_else(|| upload.cancelled())?;
        self.between_stages(&upload, request).await?;
        let loading = async {
            let Imported { load, summary, .. } = import?;
            self.note_file();
            if self.store.complete(load).await? { Ok(summary) } else { Err(upload.cancelled()) }
        };
        let outcome = loading.await;
        let view = self.view();
        let is_in_preview = view.opened.as_ref().is_some_and(|last| Rc::ptr_eq(&last.upload.bytes, &upload.bytes));
        let title = self.store.session().fit.scenario().title().into();
        let opened = Rc::new(Opened { upload, table, picks, outcome: outcome.clone(), title });
        // Even a refused table is previewed, since other columns or another reading may work.
        self.update(|view| {
            view.opened = Some(opened);
            view.is_previewing = true;
            view.progress = None;
        });
        match &outcome {
            Err(refusal) if !is_in_preview => self.refuse(refusal),
            _ => self.update(|view| view.dialog = None),
        }
        outcome.map(drop)
    }

    /// The page's message would be hidden behind the open dialog, so the error goes inside the dialog.
    pub fn refuse(&self, refusal: &Refusal) {
        if matches!(self.view().dialog, Some(Modal::Open)) {
            self.update(|view| {
                view.refusal = Some(refusal.to_string());
                view.progress = None;
            });
        } else {
            self.update(View::close_dialog);
            self.store.dispatch(Action::Refuse(refusal.clone()));
        }
    }
}
