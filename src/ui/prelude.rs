//! The names that most components use.

pub(super) use super::browser;
pub use super::browser::{
    Timeout, closest, closest_attribute, focus_within, use_after_render, use_listener, use_window_listener,
};
pub use super::dialog::Dialog;
pub use super::elements::{button, group, sign_button, steady_button, tag, toggle_button};
pub use super::inputs::checkbox;
pub use super::page::{OnClick, PacedProps, Page, PageProps, callback_with, cluster_style, filtered, setting};
pub use super::store::Store;
pub use crate::kit::command::Command;
pub use crate::kit::field::stringify;
pub use crate::kit::{Refusal, Result};
pub use crate::run::Step;
pub use crate::scenario::Saved;
pub use crate::session::{Action, Session};
pub use std::rc::Rc;
pub use wasm_bindgen::{JsCast, JsValue, closure::Closure};
pub use wasm_bindgen_futures::JsFuture;
pub use web_sys::{Element, HtmlCanvasElement, HtmlElement, HtmlInputElement, HtmlTextAreaElement};
pub use yew::prelude::*;
