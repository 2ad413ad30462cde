//! Solve: the question's form, and beside it the solution or the marking of an answer.

mod check;
mod form;
mod solution;

use super::arithmetic::Arithmetic;
use crate::scenario::Tab;
use crate::session::solve::{self, Solve, SolveMove};
use crate::ui::files::{FileStore, use_files};
use crate::ui::prelude::*;

pub fn paragraph(class: &'static str, text: &str) -> Html {
    html! { <p {class}>{text}</p> }
}

pub fn actions(buttons: Vec<Html>) -> Html {
    html! { <div class="actions">{for buttons}</div> }
}

fn waiting(page: &Page, files: Option<FileStore>, solve: &Solve, reason: &str) -> Html {
    if solve.typed.get(solve::DATA).is_some_and(|text| !text.trim().is_empty()) {
        return paragraph("waiting", &format!("The solution appears here once the question is complete. {reason}"));
    }
    let example = solve.reading.model.form().map_or("", |form| form.example);
    let text = "Paste a homework question, or type its data. The worked solution appears here as you type.";
    let offer = button("", "Fill in an example", page.on(SolveMove::Set(solve::DATA.into(), example.into())));
    let earlier =
        files.filter(FileStore::has_stored_work).and_then(|files| files.stored_work_button("", Callback::noop()));
    [paragraph("waiting", text), actions([offer].into_iter().chain(earlier).collect())].into_iter().collect()
}

fn try_first(page: &Page) -> OnClick {
    callback_with(&page.store, |store, _| {
        super::practice::store_user_work(&store.session());
        store.dispatch(SolveMove::TryFirst);
    })
}

fn hidden(page: &Page, solve: &Solve) -> Html {
    let mut buttons = vec![button("", "Show the solution", page.on(SolveMove::Show(Tab::Solution)))];
    let text = match page.session.sheet(solve) {
        Some(Ok(_)) => {
            buttons.insert(0, button("primary", "Open the answer sheet", try_first(page)));
            "The solution is hidden. Fill in the answer sheet, or work on paper and use Check my work.".into()
        }
        Some(Err(refusal)) => format!("The solution is hidden. {refusal} Work on paper, and use Check my work."),
        None => "The solution will stay hidden while you type the question.".to_string(),
    };
    [paragraph("waiting", &text), actions(buttons)].into_iter().collect()
}

#[component]
pub fn SolvePlace(PageProps { page }: &PageProps) -> Html {
    let session = &page.session;
    let node = use_node_ref();
    let files = use_files();
    let is_blank = session.solve.as_ref().is_some_and(|solve| solve.typed.0.is_empty());
    // A blank form is ready to be pasted into.
    use_effect_with((node.clone(), is_blank), |(node, is_blank)| {
        is_blank.then(|| focus_within(node, "textarea")).unwrap_or_default()
    });
    let Some(solve) = &session.solve else { return Html::default() };
    let tab = |label: &'static str, tab: Tab, is_pressed: bool| {
        toggle_button("tab", label, is_pressed, page.on(SolveMove::Show(tab)))
    };
    let (content, footer) = match (&solve.reading.outcome, solve.tab) {
        (_, Tab::Hidden) => (hidden(page, solve), Vec::new()),
        (Err(reason), _) => (waiting(page, files, solve, reason), Vec::new()),
        (_, Tab::Check) => (check::check(page, solve), Vec::new()),
        _ => solution::solution(page, solve),
    };
    let mut offers = vec![button("", "Try it myself first", try_first(page))];
    offers.extend(solve.is_ready().then(|| button("", "Set me one like this", page.on(SolveMove::SetAnother))));
    let jump = callback_with(&node, |node, _| {
        browser::find_within(node, ".answer").into_iter().for_each(|answer| answer.scroll_into_view())
    });
    let jump = solve.is_ready().then(|| button("primary jump", "Solution", jump));
    let heading_offer = match &solve.own {
        Some(_) => Some(button("link", "Back to my question", page.on(SolveMove::BackToOwn))),
        None => (!solve.typed.0.is_empty()).then(|| button("link", "Clear", page.on(SolveMove::Clear))),
    };
    let is_open = session.selection.is_asked_for();
    let arithmetic = (is_open && solve.is_ready()).then(|| {
        let close = sign_button("×", "Close the arithmetic", Some(page.on(SolveMove::CloseArithmetic)));
        html! { <><Arithmetic page={page.clone()} />{close}</> }
    });
    // A new key starts each iteration at its top.
    let key = format!("{} {}", solve.tab as u8, solve.iteration);
    // Each section keeps its number of children: Yew would otherwise rebuild the box that is being typed in.
    html! {
        <div ref={node} class="solve">
            <section class="card question" aria-label="Your problem">
                <div class="head"><h2>{"Your problem"}</h2>{jump}{heading_offer}</div>
                {form::rows(page, &solve.reading.rows)}
                {actions(offers)}
            </section>
            <section class="card answer" aria-label="Its solution">
                <div class="head">
                    {tab("Solution", Tab::Solution, solve.tab == Tab::Solution)}
                    {tab("Check my work", Tab::Check, solve.tab == Tab::Check)}
                </div>
                <div class="pages"><div {key} class="page" role="group" aria-label="Working" tabindex="0">{content}</div></div>
                <div class="opened">{arithmetic}</div>
                {actions(footer)}
            </section>
        </div>
    }
}
