//! The commonest elements. Each use of `html!` is compiled on its own, so going through these keeps the download small.

use super::page::OnClick;
use crate::ui::prelude::*;

/// An element that holds only text.
pub fn tag(name: &'static str, class: &'static str, text: impl Into<AttrValue>) -> Html {
    text_element(name, class, text.into())
}

fn text_element(name: &'static str, class: &'static str, text: AttrValue) -> Html {
    group(name, class, vec![text.into()])
}

pub fn group(name: &'static str, class: &'static str, children: Vec<Html>) -> Html {
    html! { <@{name} {class}>{for children}</@> }
}

pub fn button(class: &'static str, text: impl Into<AttrValue>, onclick: OnClick) -> Html {
    any_button(class, text.into(), State::Plain, Some(onclick))
}

/// A button with a sign in place of words. Without a callback it is disabled.
pub fn sign_button(sign: &'static str, label: impl Into<AttrValue>, onclick: Option<OnClick>) -> Html {
    any_button("sign", sign.into(), State::Labelled(label.into()), onclick)
}

pub fn toggle_button(class: &'static str, text: impl Into<AttrValue>, is_pressed: bool, onclick: OnClick) -> Html {
    any_button(class, text.into(), State::Pressed(is_pressed), Some(onclick))
}

/// While idle it is not `disabled`, which would take the keyboard's focus away in mid-lecture.
pub fn steady_button(class: &'static str, text: impl Into<AttrValue>, onclick: OnClick, is_idle: bool) -> Html {
    any_button(class, text.into(), State::Idle(is_idle), Some(onclick))
}

enum State {
    Plain,
    Labelled(AttrValue),
    Pressed(bool),
    Idle(bool),
}

fn any_button(class: &'static str, text: AttrValue, state: State, onclick: Option<OnClick>) -> Html {
    let word = |flag: bool| Some(if flag { "true" } else { "false" });
    let (label, pressed, idle) = match state {
        State::Plain => (None, None, None),
        State::Labelled(label) => (Some(label), None, None),
        State::Pressed(is_pressed) => (None, word(is_pressed), None),
        State::Idle(is_idle) => (None, None, word(is_idle)),
    };
    html! {
        <button type="button" {class} title={label.clone()} aria-label={label} aria-pressed={pressed} aria-disabled={idle} disabled={onclick.is_none()} {onclick}>{text}</button>
    }
}
