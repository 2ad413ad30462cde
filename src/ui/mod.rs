//! Yew components and browser glue. Props in, actions out.

mod api;
mod app;
mod arithmetic;
mod browser;
mod chart;
mod dialog;
mod header;
mod help;
mod inputs;
mod keys;
mod look;
mod page;
mod rescue;
mod sidebar;
mod stage;
mod store;
mod story;
mod studies;
mod tables;
mod transport;

use crate::run::ModelKind;
use crate::session::Session;
use store::Store;

/// Starts the page inside the element with the id `halfstep-page`.
pub fn start() {
    let Some(root) = browser::document().get_element_by_id("halfstep-page") else { return };
    let entropy = getrandom::u64().unwrap_or(1);
    let Ok(session) = Session::open(&ModelKind::Coins.example().into(), entropy) else { return };
    let store = Store::new(session);
    rescue::install(&store);
    root.set_inner_html("");
    yew::Renderer::<app::App>::with_root_and_props(root, app::AppProps { store: store.clone() }).render();
    api::install(&store);
}
