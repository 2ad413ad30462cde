//! A lecturer's own slides. They are stored and played as a lesson file, in which neighbours with one run are an act.

mod slide;
#[cfg(test)]
mod tests;
mod typing;

pub use slide::{Prediction, Slide};

use super::file::{MOST_ACTS, MOST_ENTRIES, VERSION};
use super::{Caption, Lesson, MOST_BYTES, Scope, Script};
use crate::kit::field::members;
use crate::kit::prelude::*;
use crate::scenario::{LessonSource, Saved};
use slide::Setting;

/// A recap with more letters than this goes on to another slide.
const LONGEST_RECAP: usize = 360;

#[derive(Clone, Default)]
pub struct Lecture {
    pub title: String,
    pub notation: Notation,
    pub slides: Vec<Slide>,
}

impl Lecture {
    pub const UNTITLED: &str = "My lecture";

    /// Any lesson as slides: one for each caption, and then its exercise and its recap.
    pub async fn of(script: Script, budget: &Budget) -> Result<Self> {
        let script = Rc::new(script);
        script.rehearse(budget).await;
        let lesson = &script.lesson;
        let mut slides = Vec::new();
        for (index, act) in lesson.acts.iter().enumerate() {
            let setting = Setting::of(&script, index)?;
            for caption in &act.captions {
                let scope = Scope { script: &script, act: index, step: caption.step, live: None };
                slides.push(Slide::of_caption(&setting, caption, &scope));
            }
        }
        let ending = Slide::blank(&Setting::of(&script, lesson.acts.len() - 1)?, Step::END);
        let typed = |wording| typing::write(wording, &script.ending(), |_| true);
        if let Some(exercise) = &lesson.exercise {
            // It is put where the last caption leaves the run, since the end of the run may give the answer away.
            let step = slides.last().map_or(ending.step, Slide::until);
            let half_steps = exercise.step.map_or(0, |answered| answered.min(ending.step).0.saturating_sub(step.0));
            let question = Some(Prediction { why: typed(&exercise.answer), half_steps, ..Prediction::default() });
            let (heading, text) = ("Your turn".into(), typed(&exercise.text));
            slides.push(Slide { heading, text, question, step, ..ending.clone() });
        }
        let recap_starts = slides.len();
        for claim in &lesson.claims {
            let line = format!("• {}", typed(&claim.text));
            match slides[recap_starts..].last_mut().filter(|recap| recap.text.len() + line.len() < LONGEST_RECAP) {
                Some(recap) => recap.text += &format!("\n{line}"),
                None => slides.push(Slide { heading: "Recap".into(), text: line, ..ending.clone() }),
            }
        }
        let notation = lesson.notation.unwrap_or(lesson.acts[0].saved.screen.view.notation);
        Ok(Self { title: lesson.title.clone(), notation, slides })
    }

    /// A built-in lesson's slides, to bring into another lecture, each under the lesson's title.
    pub async fn built_in(name: &str, budget: &Budget) -> Result<Vec<Slide>> {
        let script = Script::new(Lesson::open(LessonSource::Name(name.into()))?);
        let Self { title, mut slides, .. } = Self::of(script, budget).await?;
        slides.iter_mut().filter(|slide| slide.heading.is_empty()).for_each(|slide| slide.heading.clone_from(&title));
        Ok(slides)
    }

    /// A slide of a run at its step. `caption` is what a lesson says of it, with that lesson's scope.
    pub async fn slide_of(
        &self,
        saved: Saved,
        caption: Option<(&Caption, Scope<'_>)>,
        budget: &Budget,
    ) -> Result<Slide> {
        // Each value takes a digit and a comma at least.
        Refusal::when(2 * saved.scenario.data_size() > MOST_BYTES, &too_large())?;
        let step = saved.step;
        let script = Rc::new(Script::of_run(saved, caption.map_or(&[], |(_, scope)| scope.free())));
        let scenario = Setting::written(&script, 0);
        let is_same =
            |setting: &&Rc<Setting>| setting.scenario == scenario && setting.free() == script.lesson.acts[0].free;
        let setting = match self.slides.iter().map(|slide| &slide.setting).find(is_same) {
            Some(known) => known.clone(),
            None => {
                script.rehearse(budget).await;
                let too_slow = |_| Refusal::new("This run is too long for a slide. Set its most iterations lower.");
                Setting::of(&script, 0).map_err(too_slow)?
            }
        };
        let blank = Slide::blank(&setting, step);
        Ok(match caption {
            Some((caption, scope)) => {
                Slide { step: blank.step, half_steps: 0, ..Slide::of_caption(&setting, caption, &scope) }
            }
            None => blank,
        })
    }

    pub fn heading(&self) -> &str {
        if self.title.trim().is_empty() { Self::UNTITLED } else { &self.title }
    }

    /// The slides of each act. Within one the steps never go back.
    fn acts(&self) -> Vec<&[Slide]> {
        let goes_on =
            |before: &Slide, slide: &Slide| slide.step >= before.until() && slide.setting.is_like(&before.setting);
        self.slides.chunk_by(goes_on).flat_map(|run| run.chunks(MOST_ENTRIES)).collect()
    }

    /// Refuses a lecture that the player would.
    pub fn check_size(&self) -> Result<()> {
        Refusal::when(self.slides.len() > MOST_ACTS, &format!("A lecture has at most {MOST_ACTS} slides."))?;
        Refusal::when(self.file().len() > MOST_BYTES, &too_large())
    }

    /// The lesson file. One with no slides is only fit to be stored.
    pub fn file(&self) -> String {
        let mut before = &Value::Null;
        let mut acts = Vec::new();
        for slides in self.acts() {
            let setting = &slides[0].setting;
            let mut act = json!({ "captions": Value::from_iter(slides.iter().map(Slide::write)) });
            match before {
                Value::Null => act["scenario"] = setting.scenario.clone(),
                _ => act["change"] = change(before, &setting.scenario),
            }
            act["free"] = (!setting.free().is_empty()).then(|| written(&setting.free())).into();
            acts.push(members(&act));
            before = &setting.scenario;
        }
        let mut file = json!({ "lesson": VERSION, "title": self.heading() });
        file["notation"] = self.notation.write();
        file["acts"] = acts.into();
        stringify(&file)
    }

    /// The player, at a slide.
    pub fn playing_from(&self, mut slide: usize) -> Result<Saved> {
        Refusal::when(slide >= self.slides.len(), "Add a slide first.")?;
        let mut act = 0;
        for slides in self.acts() {
            let Some(later) = slide.checked_sub(slides.len()) else { break };
            slide = later;
            act += 1;
        }
        Ok(super::read(&self.file())?.at(act, slide))
    }
}

fn too_large() -> String {
    format!("A lecture holds at most {} MB, and this would be more. Use a sample of the data.", MOST_BYTES / 1_000_000)
}

/// The fields that differ, with `null` for one that has gone. So data that stays is written once.
fn change(before: &Value, after: &Value) -> Value {
    let mut change = json!({});
    for name in ["model", "data", "start", "options", "view"] {
        if before[name] != after[name] {
            change[name] = after[name].clone();
        }
    }
    change
}
