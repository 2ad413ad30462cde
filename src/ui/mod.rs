//! Yew components and browser glue. Props in, actions out.

mod algorithm;
mod api;
mod elements;
mod explore;
mod help;
mod home;
mod teach;
mod terms;
mod app;
mod arithmetic;
mod browser;
mod chart;
mod dialog;
mod exports;
mod files;
mod header;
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
mod transport;

pub use files::start;
