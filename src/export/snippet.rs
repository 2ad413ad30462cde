//! Code that puts the page into a course page, a slide deck or a notebook.

use crate::kit::explain::render::escape_xml;
use crate::kit::prelude::*;

/// Sends the clicker's keys to the frame on the current slide, which turns the slide itself when its run is over. A
/// frame that has not said that it is ready gets no keys, so a deck without a network still turns.
const DECK_SCRIPT: &str = r#"<script>
addEventListener("message", ({ source, data }) => {
  for (const frame of document.querySelectorAll("iframe.halfstep"))
    if (frame.contentWindow === source && data?.halfstep === "ready") frame.dataset.ready = "";
});
addEventListener("keydown", (event) => {
  const frame = document.querySelector(".reveal:not(.overview, .paused) section.present:not(.stack) .halfstep[data-ready]");
  if (!frame || !["PageDown", "PageUp", "ArrowRight", "ArrowLeft", " "].includes(event.key)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  frame.contentWindow.postMessage({ halfstepKey: event.key }, "*");
}, true);
</script>"#;

#[derive(Clone, Copy, PartialEq)]
pub enum Host {
    CoursePage,
    Reveal,
    Quarto,
    Jupyter,
}

impl Host {
    pub const ALL: [Self; 4] = [Self::CoursePage, Self::Reveal, Self::Quarto, Self::Jupyter];

    pub fn name(self) -> &'static str {
        ["A course page", "reveal.js", "Quarto slides", "Jupyter"][self as usize]
    }

    /// Where the code goes.
    pub fn instruction(self) -> &'static str {
        match self {
            Self::CoursePage => "Paste it into the page’s HTML.",
            Self::Reveal => "Paste it inside a slide’s <section>. The clicker steps the run, and then turns the slide.",
            Self::Quarto => "Paste it under a slide’s heading. The clicker steps the run, and then turns the slide.",
            Self::Jupyter => "Paste it into a Python cell, and run that.",
        }
    }

    pub fn is_deck(self) -> bool {
        matches!(self, Self::Reveal | Self::Quarto)
    }
}

pub struct Embed<'a> {
    pub site: &'a str,
    pub fragment: &'a str,
    pub title: &'a str,
    pub hidden: &'a [&'a str],
    /// The first step that a deck's clicker goes to, and the last unless that is the run's end. A lesson has its own.
    pub steps: Option<(Step, Option<Step>)>,
}

impl Embed<'_> {
    pub fn code(&self, host: Host) -> String {
        let mut address = format!("{}?embed", self.site);
        if !self.hidden.is_empty() {
            address += &format!("&hide={}", self.hidden.join(","));
        }
        if host.is_deck() {
            address += &match self.steps {
                Some((first, Some(last))) => format!("&deck={}-{}", first.0, last.0),
                Some((first, None)) => format!("&deck={}", first.0),
                None => "&deck".into(),
            };
        }
        address += &format!("#{}", self.fragment);
        let frame = |class: &str, height: u32| {
            format!(
                r#"<iframe{class} src="{}" title="Halfstep: {}" width="100%" height="{height}" allow="fullscreen" style="border:0"></iframe>"#,
                escape_xml(&address),
                // A line break could end Quarto's block.
                escape_xml(&super::shortened(self.title, super::LONGEST_TITLE)),
            )
        };
        let slide = format!("{}\n{DECK_SCRIPT}", frame(r#" class="halfstep""#, 560));
        match host {
            Host::CoursePage => frame("", 640),
            Host::Reveal => slide,
            Host::Quarto => format!("```{{=html}}\n{slide}\n```"),
            // IPython puts the address into HTML as it stands.
            Host::Jupyter => format!(
                "from IPython.display import IFrame\nIFrame({}, width=\"100%\", height=640)",
                stringify(&address.replace('"', "%22").into())
            ),
        }
    }
}
