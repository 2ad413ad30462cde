//! Halfstep steps through k-means and EM one half-step at a time.
//!
//! Imports point down this list: `ui`; `session`; `export`, `lessons`, `practice` and `scenario`; `studies`; `models`;
//! `input`; `kit`; `run`; `math`. See docs/development/architecture.md.

// The unit tests run natively; tests/page.rs runs in the browser.
#![cfg(not(all(test, target_arch = "wasm32")))]

mod export;
mod input;
mod kit;
mod lessons;
mod math;
mod models;
mod practice;
mod run;
mod scenario;
mod session;
mod studies;
#[cfg(test)]
mod testing;
mod ui;

pub use ui::start;
