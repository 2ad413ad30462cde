//! Opening a lesson file of one's own.

use crate::lessons;
use crate::ui::inputs::{choose_file, take_file};
use crate::ui::prelude::*;
use web_sys::File;

async fn open_file(store: &Store, file: &File) -> Result<()> {
    lessons::check_size(file.size() as usize)?;
    let text = JsFuture::from(file.text()).await.ok().and_then(|text| text.as_string());
    let saved = lessons::read_file(&text.ok_or_else(|| Refusal::new("The browser could not read it."))?)?;
    store.complete(saved).await.map(drop)
}

#[component]
pub fn OwnLesson(PageProps { page }: &PageProps) -> Html {
    let picker = use_node_ref();
    let onchange = callback_with(&page.store, |store, event| {
        let Some(file) = take_file(event) else { return };
        let store = store.clone();
        browser::spawn(async move {
            if let Err(refusal) = open_file(&store, &file).await {
                store.dispatch(Action::Refuse(Refusal::new(format!("{} was not opened. {refusal}", file.name()))));
            }
        });
    });
    html! {
        <>
            {button("", "Open a lesson file", choose_file(&picker))}
            <input ref={picker} type="file" accept=".json,application/json" hidden=true {onchange} />
        </>
    }
}
