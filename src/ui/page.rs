use super::look::Look;
use crate::session::Progress;
use crate::ui::prelude::*;

pub type OnClick = Callback<MouseEvent>;

/// What every component is given: the session to show, how to show it, and where to send actions.
#[derive(Clone)]
pub struct Page {
    pub session: Rc<Session>,
    pub store: Store,
    pub look: Look,
}

impl PartialEq for Page {
    fn eq(&self, other: &Self) -> bool {
        self.session.revision == other.session.revision && self.look == other.look
    }
}

impl Page {
    /// A callback that sends this action.
    pub fn on<E: 'static>(&self, action: impl Into<Action>) -> Callback<E> {
        let action: Action = action.into();
        callback_with(&self.store, move |store, _| store.dispatch(action.clone()))
    }

    pub fn dispatcher<A: Into<Action> + 'static>(&self) -> Callback<A> {
        callback_with(&self.store, |store, action| store.dispatch(action))
    }
}

#[derive(Properties, PartialEq)]
pub struct PageProps {
    pub page: Page,
}

/// For a place with a stage.
#[derive(Properties, PartialEq)]
pub struct PacedProps {
    pub page: Page,
    /// For the cards around the stage. It is updated less often during a drag.
    pub side: Page,
    /// Apart from the page, which is not redrawn as long work goes on.
    pub progress: Option<Progress>,
}

/// A callback that keeps a clone of `state`, and lends it to `handle` with each event.
pub fn callback_with<S: Clone + 'static, E>(state: &S, handle: impl Fn(&S, E) + 'static) -> Callback<E> {
    let state = state.clone();
    Callback::from(move |event| handle(&state, event))
}

/// A callback that sets `state` to `value`.
pub fn setting<T: Copy + 'static, E: 'static>(state: &UseStateHandle<T>, value: T) -> Callback<E> {
    callback_with(state, move |state, _| state.set(value))
}

/// The style that gives an element its cluster's colours.
pub fn cluster_style(cluster: Option<usize>) -> Option<String> {
    cluster.map(|k| format!("--mark:var(--mark-{0});--text:var(--text-{0});", k % 16))
}

/// A callback that passes on only the events that `pick` makes something of.
pub fn filtered<E, T: 'static>(next: &Callback<T>, pick: impl Fn(E) -> Option<T> + 'static) -> Callback<E> {
    callback_with(next, move |next, event| pick(event).into_iter().for_each(|picked| next.emit(picked)))
}
