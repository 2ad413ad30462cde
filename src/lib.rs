//! Halfstep steps through k-means and EM one half-step at a time.

mod math;
mod models;
mod run;
mod scenario;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod testing;
