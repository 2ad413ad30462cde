//! The sheet's tables, with a box for each blank.

use crate::practice::{Entry, Mark, Part, Verdict};
use crate::session::{Practice, PracticeMove};
use crate::ui::inputs::input_of;
use crate::ui::prelude::*;
use crate::ui::tables::column_heading;

#[derive(Default)]
pub struct Badge {
    pub class: &'static str,
    pub sign: &'static str,
    name: &'static str,
}

pub fn badge(verdict: Verdict) -> Badge {
    match verdict {
        Verdict::Right => Badge { class: "right", sign: "✓", name: "Right" },
        Verdict::Carried => Badge { class: "carried", sign: "→", name: "Error carried" },
        Verdict::Wrong => Badge { class: "wrong", sign: "×", name: "Wrong" },
    }
}

fn blank(page: &Page, practice: &Practice, index: usize, mark: Option<&Mark>) -> Html {
    let label = &practice.sheet.blanks[index].label;
    let Badge { class, sign, name } = mark.map(|mark| badge(mark.verdict)).unwrap_or_default();
    let typed = move |event: InputEvent| Action::Practice(PracticeMove::Type(index, input_of(&event).value()));
    let id = format!("mark-{index}");
    let is_revealed = practice.revealed == Some(index);
    let reveal = page.on(Action::Practice(PracticeMove::Reveal((!is_revealed).then_some(index))));
    html! {
        <div class={classes!("blank", class, is_revealed.then_some("revealed"))}>
            <input type="text" class="number" autocomplete="off" spellcheck="false" maxlength={Practice::LONGEST_ANSWER.to_string()}
                aria-label={label.clone()} aria-describedby={id.clone()} aria-invalid={(class == "wrong").to_string()}
                data-blank={index.to_string()} value={practice.answers[index].clone()} oninput={page.dispatcher().reform(typed)} />
            <b aria-hidden="true" title={name}>{sign}</b>
            <span {id} hidden=true>{mark.map(|mark| format!("{name}. {}", mark.comment))}</span>
            {practice.checks().then(|| sign_button("?", format!("{} the working: {label}", if is_revealed { "Hide" } else { "Show" }), Some(reveal)))}
        </div>
    }
}

pub fn table(page: &Page, practice: &Practice, part: &Part, marks: &[Option<Mark>]) -> Html {
    let cell = |(column, entry): (usize, &Entry)| match entry {
        Entry::Given(text) if column == 0 => html! { <th scope="row">{text}</th> },
        Entry::Given(text) => html! { <td>{text}</td> },
        Entry::Blank(index) => html! { <td>{blank(page, practice, *index, marks[*index].as_ref())}</td> },
    };

    html! {
        <table>
            <caption>{part.title}</caption>
            <thead><tr>{for part.columns.iter().map(column_heading)}</tr></thead>
            <tbody>{for part.rows.iter().map(|row| html! { <tr>{for row.iter().enumerate().map(cell)}</tr> })}</tbody>
        </table>
    }
}
