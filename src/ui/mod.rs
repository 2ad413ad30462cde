//! Yew components and browser glue. Props in, actions out.

mod algorithm;
mod api;
mod app;
mod arithmetic;
mod browser;
mod chart;
mod dialog;
mod elements;
mod explore;
mod exports;
mod files;
mod giving;
mod header;
mod help;
mod home;
mod inputs;
mod keys;
mod lessons;
mod library;
mod look;
mod page;
mod practice;
mod prelude;
mod rescue;
mod sidebar;
mod solve;
mod stage;
mod store;
mod story;
mod studies;
mod tables;
mod teach;
mod terms;
mod transport;

pub use files::start;
