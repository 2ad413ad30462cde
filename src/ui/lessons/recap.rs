//! What a lesson claims, checked against its runs.

use super::words::words;
use crate::lessons::Claim;
use crate::session::Playing;
use crate::ui::page::Page;
use yew::prelude::*;

pub fn recap(page: &Page, playing: &Playing) -> Html {
    let scope = playing.script.ending();
    let claim = |claim: &Claim| {
        let (sign, verdict) = if scope.holds(&claim.check) { ("✓", "Confirmed") } else { ("×", "Not confirmed") };
        html! { <li><b role="img" aria-label={verdict}>{sign}</b>{words(page, &scope, &claim.text)}</li> }
    };
    html! {
        <>
            <ul class="claims">{for playing.script.lesson.claims.iter().map(claim)}</ul>
            <p class="note">{"Each line has just been checked against the lesson’s own runs."}</p>
        </>
    }
}
