//! The Practise button, the choice of a problem, and the return to the user's work.

use crate::practice;
use crate::scenario::BuiltIn;
use crate::session::{Place, PracticeMove};
use crate::ui::prelude::*;

/// A reload empties the undo history, so the work that practice displaces is also kept under this key.
const USER_WORK_KEY: &str = "halfstep.before-practice";
/// More points than this would not fit in the tab's storage.
const MOST_KEPT_POINTS: usize = 20_000;

fn session_storage() -> Option<web_sys::Storage> {
    browser::window().session_storage().ok()?
}

pub fn store_user_work(session: &Session) {
    let Some(storage) = session_storage() else { return };
    let _ = storage.remove_item(USER_WORK_KEY);
    if session.fit.points().is_none_or(|data| data.source.is_some() || data.points.len() <= MOST_KEPT_POINTS) {
        let _ = storage.set_item(USER_WORK_KEY, &session.saved().write(BuiltIn::ByName));
    }
}

/// A callback that restores the work that practice replaced, if there was any.
pub fn restore_callback(page: &Page) -> Option<OnClick> {
    if page.session.before_practice().is_some() {
        return Some(page.on(Action::Practice(PracticeMove::Leave)));
    }
    let kept = session_storage()?.get_item(USER_WORK_KEY).ok()??;
    Some(page.dispatcher().reform(move |_| load(Saved::read(&kept))))
}

fn load(saved: Result<Saved>) -> Action {
    saved.map_or_else(Action::Refuse, Action::from)
}

fn choices(page: &Page, close: Callback<()>) -> Html {
    let session = &page.session;
    let begin = callback_with(&page.store, move |store, problem| {
        let session = store.session();
        if session.practice.is_none() {
            store_user_work(&session);
        }
        close.emit(());
        store.dispatch(load(problem));
    });
    let seed = session.fresh_seed();
    let topics = practice::topics().map(|(topic, _)| {
        button("", topic.title, begin.reform(move |_| practice::saved(&format!("{}-{seed}", topic.name))))
    });
    let from_run = match practice::from_run(&session.fit, session.step) {
        Ok(saved) => button("", "Use the run on screen", begin.reform(move |_| Ok(saved.clone()))),
        Err(refusal) => refusal.to_string().into(),
    };
    html! {
        <>
            <p>{"Do one E-step and one M-step by hand, as in an exam. Each cell is marked, and its working is there if you ask."}</p>
            <h3>{"A new problem"}</h3>
            <div class="actions">{for topics}</div>
            if session.place() == Place::Explore {
                <h3>{"Your own run, from the parameters on screen"}</h3>
                <p>{from_run}</p>
            }
        </>
    }
}

#[component]
pub fn PractiseButton(PageProps { page }: &PageProps) -> Html {
    let open = use_state_eq(|| false);
    let close = setting(&open, false);
    html! {
        <div class="practise">
            {button("", "Practise", setting(&open, true))}
            if *open { <Dialog title="Practise" onclose={close.clone()}>{choices(page, close)}</Dialog> }
        </div>
    }
}
