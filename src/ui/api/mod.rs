//! `window.halfstep`: the same actions as the buttons, for slide decks, course pages and tests.

mod check;
mod convert;

use super::files::FileStore;
use super::store::Store;
use crate::kit::Field;
use crate::scenario::{State, read_step};
use crate::session::{LessonMove, Place, demo};
use crate::ui::prelude::*;
use js_sys::{Object, Promise, Reflect};
use wasm_bindgen::closure::Closure;
use wasm_bindgen_futures::future_to_promise;

/// Copying this many numbers out of a script's arrays is work enough for one task.
const SLOW_TO_COPY: usize = 1_000_000;

type Call = fn(&Store, JsValue) -> Result<JsValue>;

/// A call returns at once if its work is small, and a promise otherwise.
fn act(store: &Store, action: Action) -> Result<JsValue> {
    store.try_dispatch(action)?;
    result(store)
}

fn load(store: &Store, scenario: JsValue) -> Result<JsValue> {
    let began = browser::now();
    let saved = convert::read_scenario(&scenario)?;
    if saved.scenario.data_size() < SLOW_TO_COPY {
        store.try_dispatch_since(began, saved.into())?;
    } else {
        store.load_later(began, saved);
    }
    result(store)
}

fn result(store: &Store) -> Result<JsValue> {
    if !store.session().is_pending() {
        return Ok(store.settled());
    }
    let outcome = store.outcome();
    let store = store.clone();
    Ok(future_to_promise(async move { outcome.await.map(|_| store.settled()).map_err(error) }).into())
}

fn go_to(store: &Store, step: JsValue) -> Result<JsValue> {
    if step.as_f64() == Some(f64::INFINITY) {
        return act(store, Action::GoTo(Step::END));
    }
    act(store, Action::GoTo(read_step(&Field::new("goTo", &convert::json(&step)?))?))
}

/// As a clicker's key, within the run or the lesson. It resolves to whether there was anywhere to go.
fn click(store: &Store, is_onward: bool) -> Result<JsValue> {
    if !store.caught_up().can_click(is_onward) {
        return Ok(false.into());
    }
    let shown = act(store, Action::Lesson(if is_onward { LessonMove::Onward } else { LessonMove::Backward }))?;
    Ok(future_to_promise(async move { JsFuture::from(Promise::resolve(&shown)).await.map(|_| true.into()) }).into())
}

const CALLS: [(&str, Call); 11] = [
    ("load", load),
    ("step", |store, _| act(store, Action::Forward)),
    ("back", |store, _| act(store, Action::Back)),
    ("reset", |store, _| act(store, Action::GoTo(Step::START))),
    ("next", |store, _| click(store, true)),
    ("previous", |store, _| click(store, false)),
    ("goTo", go_to),
    ("run", |store, _| act(store, Action::GoTo(Step::END))),
    ("check", check::check),
    ("scenario", |store, _| Ok(convert::write_scenario(&store.caught_up().saved()))),
    ("state", |store, _| {
        let session = store.caught_up();
        Ok(convert::write_state(&State::of(&session.fit, session.step)))
    }),
];

fn error(refusal: Refusal) -> JsValue {
    js_sys::Error::new(&refusal.to_string()).into()
}

async fn open(files: FileStore, file: JsValue, options: JsValue) -> Result<JsValue, JsValue> {
    let file = file.dyn_into().map_err(|_| error(Refusal::new("open: expected a File.")))?;
    let wanted = convert::read_open_options(&options).map_err(error)?;
    // How a table is read depends on the model on screen, and Home's must not change what a script gets.
    if files.store.session().place() == Place::Home {
        let work = files.work();
        files.store.dispatch(if work.shows_demo() {
            Action::ShowDemo(demo::COINS)
        } else {
            Action::Go(work.place_of_work())
        });
    }
    files.open_file(file, wanted).await.map_err(error)?;
    Ok(files.store.settled())
}

pub fn install(files: &FileStore) {
    let api = Object::new();
    let store = &files.store;
    for (name, call) in CALLS {
        let store = store.clone();
        let throwing = move |argument| call(&store, argument).map_err(error);
        let function = Closure::<dyn Fn(JsValue) -> Result<JsValue, JsValue>>::new(throwing).into_js_value();
        let _ = Reflect::set(&api, &name.into(), &function);
    }
    let files = files.clone();
    let opening = move |file, options| future_to_promise(open(files.clone(), file, options)).into();
    let function = Closure::<dyn Fn(JsValue, JsValue) -> JsValue>::new(opening).into_js_value();
    let _ = Reflect::set(&api, &"open".into(), &function);
    let _ = Reflect::set(&browser::window(), &"halfstep".into(), &api);
    let _ = web_sys::Event::new("halfstep-ready").map(|ready| browser::window().dispatch_event(&ready));
}
