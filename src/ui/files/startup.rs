//! Decides what the page opens on, and follows the address when it changes.

use super::autosave::{Origin, screen};
use super::overlays::{Root, RootProps};
use super::{FileStore, Notice, View, history, storage};
use crate::lessons;
use crate::run::Task;
use crate::scenario::link::{Address, Record};
use crate::session::Place;
use crate::ui::browser::Turns;
use crate::ui::help::preferred_notation;
use crate::ui::prelude::*;
use crate::ui::{api, library, rescue};
use js_sys::{Promise, Reflect};

/// What an embedded page shows if its address names nothing.
const USUAL_EMBED: &str = "lesson=two-coins";
/// Each may hold large data. Older ones are found in the browser's storage, if they were the person's own.
const MOST_LEFT: usize = 4;

enum Source {
    Address(String),
    Stored(Record),
    /// The lesson file inside an offline copy of the page.
    Lecture(String),
    /// Work that the page still holds.
    Left(Box<(Saved, Record)>),
    FirstVisit,
}

impl Source {
    /// Prefers a stored record with this address, which is how a run too large for a link is found again.
    fn at(fragment: &str) -> Self {
        let stored = storage::local_records().into_iter().find(|record| record.address == fragment);
        stored.map_or_else(|| Self::Address(fragment.into()), Self::Stored)
    }

    /// Only what is refused waits for the library, since it may name a lesson or a data set.
    async fn open(&self, entropy: u64) -> Result<(Session, Origin)> {
        let mut has_waited = false;
        loop {
            match self.open_now(entropy).await {
                Err(_) if !has_waited => library::arrival().await,
                outcome => return outcome,
            }
            has_waited = true;
        }
    }

    async fn open_now(&self, entropy: u64) -> Result<(Session, Origin)> {
        let (mut saved, origin) = self.fetch().await?;
        saved.use_notation(preferred_notation());
        let task = Task::new(async move |budget| Session::open(&saved, entropy, budget).await);
        let mut session = Turns::finish(task).await?;
        if let Origin::Stored(record) = &origin {
            session.recall_question(&record.question);
        }
        Ok((session, origin))
    }

    async fn fetch(&self) -> Result<(Saved, Origin)> {
        match self {
            Self::Stored(record) => Ok((storage::load(record).await?, Origin::Stored(record.clone()))),
            Self::FirstVisit => Ok((Session::first_visit(), Origin::Link(None))),
            Self::Lecture(file) => Ok((lessons::read_file(file)?, Origin::Teach)),
            Self::Left(left) => Ok((left.0.clone(), Origin::Stored(left.1.clone()))),
            Self::Address(fragment) => match Address::read(fragment)? {
                Address::Run(saved) => Ok((*saved, Origin::Link(None))),
                Address::Lesson(name) => Ok((lessons::saved(name)?, Origin::Link(None))),
                Address::Lecture(file) => Ok((lessons::read_file(&file)?, Origin::Link(Some(fragment.clone())))),
                Address::Solve => Ok((Session::blank_question(), Origin::Link(Some("solve".into())))),
                Address::Practice(address) => {
                    Ok((crate::practice::saved(address)?, Origin::Link(Some(format!("practice={address}")))))
                }
            },
        }
    }
}

/// Without its `#`. A fragment that points at a part of the page is no link.
fn fragment() -> Option<String> {
    let hash = browser::window().location().hash().ok()?;
    let fragment = js_sys::decode_uri_component(&hash).map_or(hash, String::from).get(1..)?.to_string();
    (!fragment.is_empty() && browser::document().get_element_by_id(&fragment).is_none()).then_some(fragment)
}

/// The place that a fragment asks for, if it names no run. `solve` does name one: a blank form.
fn place_named(fragment: Option<&str>) -> Option<Place> {
    Place::named(fragment?).filter(|place| place.is_front() || *place == Place::Explore)
}

fn is_reload() -> bool {
    let entry = browser::window().performance().map(|timing| timing.get_entries_by_type("navigation").get(0));
    entry.and_then(|entry| Reflect::get(&entry, &"type".into()).ok()).is_some_and(|kind| kind == "reload")
}

/// The sources to try, in order, and the user's work that opening a link would replace.
fn sources() -> (Vec<Source>, Option<Record>) {
    let tab = storage::tab_record();
    let fragment =
        fragment().or_else(|| (browser::is_embedded() && browser::own_lecture().is_none()).then(|| USUAL_EMBED.into()));
    let user_work =
        tab.clone().filter(|record| record.is_user_work).or_else(|| storage::local_records().into_iter().next());
    if storage::take_fault() {
        return (vec![Source::FirstVisit], user_work);
    }
    if place_named(fragment.as_deref()).is_some() {
        return (
            [tab, user_work].into_iter().flatten().map(Source::Stored).chain([Source::FirstVisit]).collect(),
            None,
        );
    }
    // The address is written after a delay, so on a reload it may be either of the tab's last two.
    let known = if is_reload() { 2 } else { 1 };
    let reloaded =
        tab.filter(|tab| fragment.as_ref().is_some_and(|link| [&tab.address, &tab.before][..known].contains(&link)));
    let replaced = user_work.clone().filter(|_| reloaded.is_none());
    let lecture = browser::own_lecture().map(Source::Lecture);
    let wanted =
        [reloaded.map(Source::Stored), fragment.as_deref().map(Source::at), lecture, user_work.map(Source::Stored)];
    (wanted.into_iter().flatten().chain([Source::FirstVisit]).collect(), replaced)
}

/// Starts the page inside the element with the id `halfstep-page`.
pub fn start() {
    browser::spawn(async {
        let entropy = getrandom::u64().unwrap_or(1);
        let (sources, replaced) = sources();
        let mut refusal = None;
        for source in sources {
            match source.open(entropy).await {
                Ok((session, origin)) => {
                    let place = place_named(fragment().as_deref())
                        .or(matches!(source, Source::FirstVisit).then_some(Place::Home));
                    return launch(session, origin, place, replaced, refusal).await;
                }
                Err(why) => refusal = Some(why),
            }
        }
    });
}

async fn launch(
    session: Session,
    origin: Origin,
    place: Option<Place>,
    replaced: Option<Record>,
    refusal: Option<Refusal>,
) {
    let files = FileStore::new(Store::new(session));
    let Some(root) = browser::document().get_element_by_id("halfstep-page") else { return };
    rescue::install(&files.store);
    if let Some(record) = replaced.filter(|_| matches!(origin, Origin::Link(_))) {
        files.offer_restore(&record.title, files.restore_callback(record.clone()));
    }
    files.track(origin);
    files.autosave.borrow_mut().history.follow();
    let has_forgotten = storage::take_forgotten();
    if has_forgotten {
        files.confirm_forgetting();
    }
    if let Some(place) = place.or((has_forgotten && fragment().is_none()).then_some(Place::Home)) {
        let _ = files.store.complete(Action::Go(place)).await;
    }
    match refusal {
        Some(refusal) => files.refuse_link(refusal),
        None => files.save(),
    }
    storage::prune(&files.autosave.borrow().record);
    files.store.watch(callback_with(&files, |files, ()| files.schedule_save()));
    root.set_inner_html("");
    yew::Renderer::<Root>::with_root_and_props(root, RootProps { files: files.clone() }).render();
    let _ = JsFuture::from(Promise::resolve(&files.store.settled())).await;
    // A script may load any lesson or data set, and read its state at once.
    library::arrival().await;
    files.store.dispatch(Action::Redraw);
    if files.store.session().message.is_some() {
        files.skip_pending_save();
    }
    api::install(&files);
}

impl FileStore {
    fn refuse_link(&self, refusal: Refusal) {
        self.store.dispatch(Action::Refuse(refusal));
        self.skip_pending_save();
    }

    pub fn offer_restore(&self, title: &str, go_back: Callback<()>) {
        let text = format!("Your own work, “{title}”, is set aside, not lost.");
        let notice = Notice { text, button_label: "Back to my work", onclick: go_back };
        self.update(|view| view.notice = Some(notice));
    }

    /// A callback that brings back stored work.
    pub fn restore_callback(&self, record: Record) -> Callback<()> {
        callback_with(self, move |files, ()| files.go_to(Source::Stored(record.clone())))
    }

    /// After the browser has moved in its history, or a link has been followed.
    pub fn follow_address(&self) {
        let fragment = fragment();
        let is_of_work = fragment.as_ref().is_none_or(|fragment| *fragment == self.autosave.borrow().record.address);
        self.autosave.borrow_mut().history.follow();
        let place_of_work = || history::remembered_place().unwrap_or(self.work().place_of_work());
        match (place_named(fragment.as_deref()), fragment) {
            (None, Some(fragment)) if !is_of_work => {
                let left = self.left.borrow().iter().rfind(|(_, record)| record.address == fragment).cloned();
                return self.go_to(left.map_or_else(|| Source::at(&fragment), |left| Source::Left(left.into())));
            }
            (None, None) => {}
            (place, _) => {
                self.new_request();
                self.store.dispatch(Action::Go(place.unwrap_or_else(place_of_work)));
            }
        }
        self.save();
    }

    /// Shows a lecture or a sheet from Teach, as a link would. The person's work waits for [`Self::end_visit`].
    pub fn visit(&self, saved: Saved) {
        self.spawn(async |files| {
            files.flush(true);
            let before = (screen(&files.work()), files.autosave.borrow().record.clone());
            match files.switch_to((saved, Origin::Teach)).await {
                Ok(()) => drop(files.before_visit.replace(Some(before))),
                Err(refusal) => files.refuse(&refusal),
            }
        });
    }

    /// Back in Teach. The work returns, unless the person has gone on to other work from there.
    pub fn end_visit(&self) {
        let is_visiting = matches!(self.work().place_of_work(), Place::Lesson | Place::Practice);
        let is_in_front = Rc::ptr_eq(&self.work(), &self.store.session());
        let Some((saved, record)) = self.before_visit.take().filter(|_| is_visiting && is_in_front) else { return };
        self.spawn(async |files| files.replace_work(Action::LoadBehind(saved.into()), Origin::Stored(record)).await);
    }

    fn go_to(&self, source: Source) {
        let request = self.new_request();
        self.skip_pending_save();
        self.spawn(async move |files| {
            library::arrival().await;
            let fetched = source.fetch().await;
            if files.request.get() == request {
                files.update(View::close_dialog);
                let switched = async { files.switch_to(fetched?).await };
                switched.await.unwrap_or_else(|why| files.refuse_link(why));
            }
        });
    }

    async fn switch_to(&self, (saved, origin): (Saved, Origin)) -> Result<()> {
        self.flush(true);
        let previous = self.autosave.borrow().record.clone();
        let saved_before = screen(&self.work());
        self.replace_work(saved.into(), origin).await?;
        if previous.is_user_work && !self.autosave.borrow().record.is_user_work && !browser::is_embedded() {
            // From memory, so that it works even where storage does not.
            let title = previous.title.clone();
            let go_back = callback_with(self, move |files, ()| {
                files.flush(true);
                let saved = saved_before.clone();
                let origin = Origin::Stored(previous.clone());
                files.spawn(async |files| files.replace_work(saved.into(), origin).await);
            });
            self.offer_restore(&title, go_back);
        }
        Ok(())
    }

    async fn replace_work(&self, load: Action, origin: Origin) -> Result<()> {
        self.before_visit.take();
        let record = self.autosave.borrow().record.clone();
        if record.is_private {
            let mut left = self.left.borrow_mut();
            left.push((screen(&self.work()), record));
            let surplus = left.len().saturating_sub(MOST_LEFT);
            left.drain(..surplus);
        }
        self.autosave.borrow_mut().loads += 1;
        let loaded = self.store.complete(load).await;
        if let (Ok(true), Origin::Stored(record)) = (&loaded, &origin) {
            self.store.dispatch(Action::RecallQuestion(record.question.clone()));
        }
        self.autosave.borrow_mut().loads -= 1;
        if !loaded? {
            return Ok(());
        }
        if matches!(origin, Origin::Stored(_)) {
            self.update(|view| view.notice = None);
        }
        self.track(origin);
        self.save();
        storage::prune(&self.autosave.borrow().record);
        Ok(())
    }
}
