//! Handing in a sheet of a class set.

use crate::export::{class_set, file_name};
use crate::kit::counted;
use crate::practice::class::code;
use crate::ui::files::NewTabOffer;
use crate::ui::giving::{Copyable, section};
use crate::ui::prelude::*;

fn ways(session: &Session) -> Option<Html> {
    let practice = session.practice.as_ref()?;
    let class = practice.class.as_ref()?;
    let code = code::write(class, &practice.sheet, &practice.answers);
    let scenario = session.fit.scenario();
    let file = (file_name(&scenario, "answers", "txt"), class_set::handed_in(scenario.title(), &class.student, &code));
    let save = callback_with(&file, |(name, text), _| browser::download(name, "text/plain", text.as_bytes()));
    let faults =
        [(practice.unanswered(), "no answer"), (practice.unreadable(), "something that is not a number or a cluster")];
    let fault = |(count, what): &(usize, &str)| {
        tag("p", "refusal", format!("{} {} {what}.", counted(*count, "cell"), if *count == 1 { "has" } else { "have" }))
    };
    let mut parts: Vec<Html> = faults.iter().filter(|(count, _)| *count > 0).map(fault).collect();
    parts.extend([
        tag("p", "", "Nothing is sent from this page. Give your lecturer the code or the file, in the way they asked."),
        section(
            "Code",
            "It holds your sheet’s number and your answers.",
            html! { <Copyable label="Your code" action="Copy code" text={code} /> },
        ),
        section("File", "The same, to upload or attach.", button("", "Save my answers", save)),
    ]);
    parts.push(html! { <NewTabOffer /> });
    Some(parts.into_iter().collect())
}

#[component]
pub fn HandInButton(PageProps { page }: &PageProps) -> Html {
    let open = use_state_eq(|| false);
    html! {
        <div>
            {button("primary", "Hand in", setting(&open, true))}
            if *open { <Dialog title="Hand in" class="files" onclose={setting(&open, false)}>{ways(&page.session).unwrap_or_default()}</Dialog> }
        </div>
    }
}
