//! Makes each export in short tasks, so that the page stays responsive and the user can cancel.

use super::{font, print};
use crate::export::figure::{ContactSheet, Look, SLIDE};
use crate::export::gif::Gif;
use crate::export::homework::{self, Homework};
use crate::export::solution::{Solution, told_steps};
use crate::export::{Document, csv, figure, file_name, handout, latex, markdown, python, steps, svg};
use crate::kit::draw::{Scene, Theme};
use crate::kit::explain::{ITERATIONS, overview};
use crate::models::abilities::Estimator;
use crate::run::{Phase, SLICE, Task};
use crate::scenario::Snapshot;
use crate::session::solve::Solve;

use crate::ui::prelude::*;
use crate::ui::stage::paint::{context, new_canvas, paint};
use js_sys::{Promise, Uint8Array};
use std::cell::Cell;
use web_sys::Blob;

/// How many cells of a table are written between two looks at the clock.
const CELLS_AT_ONCE: usize = 512;
const TIME_SLICE_MS: f64 = 20.0;
/// Device pixels for each of a scene's: a slide comes out at 1920×1080, and the animation at 1280×720.
const SLIDE_DENSITY: f64 = 1.875;
const ANIMATION_DENSITY: f64 = 1.25;
const DOCUMENT_DENSITY: f64 = 1.5;
const MOST_ANIMATED_STEPS: usize = 60;
/// The first steps are eased and held longer, since that is where most happens. Times are in hundredths of a second.
const EASED_STEPS: usize = 8;
/// Each frame's progress and delay.
const EASING: [(f64, u16); 4] = [(0.16, 8), (0.5, 8), (0.84, 8), (1.0, 110)];
const LATER_DELAY: u16 = 50;
const END_DELAY: u16 = 250;
const NO_CANVAS: &str = "The browser could not make a picture of this size. Try SVG.";

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Png,
    Svg,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Export {
    Figure(Format),
    Sheet(Format),
    Animation,
    /// The index of one of the step's tables.
    Table(usize),
    Latex,
    Markdown,
    Print,
    Script,
}

pub struct Job {
    /// A copy, which can run on without moving the page.
    pub snapshot: Snapshot,
    /// Set in Solve, whose solution is then the one to export.
    pub solve: Option<Solve>,
    pub look: Look,
    /// Whether a worked solution has the full working, and is not a handout.
    pub is_full: bool,

    pub cancelled: Rc<Cell<bool>>,
    pub progress: Callback<String>,
    pub slice_began: Cell<f64>,
}

/// The message for the user, on success as on failure.
type Outcome<T = String> = Result<T, String>;

impl Job {
    /// Yields to the browser if the time slice is used up. `all` is 0 where the end is not known.
    async fn pause(&self, doing: &str, done: usize, all: usize) -> Outcome<()> {
        if browser::now() - self.slice_began.get() > TIME_SLICE_MS {
            let percent = (100 * done).checked_div(all);
            self.progress.emit(percent.map_or(format!("{doing} {done}…"), |percent| format!("{doing} {percent}%")));
            browser::next_task().await;
            self.slice_began.set(browser::now());
        }
        if self.cancelled.get() { Err("Cancelled.".into()) } else { Ok(()) }
    }

    /// A copy at this step, or at the last if the run ends sooner, with any study's work done.
    async fn taken_to(&self, step: Step) -> Outcome<Snapshot> {
        let snapshot = self.snapshot.clone();
        self.finish(Task::new(async move |budget| snapshot.taken_to(step, budget).await)).await
    }

    async fn finish<T: Clone + 'static>(&self, task: Task<T>) -> Outcome<T> {
        loop {
            match task.advance(SLICE) {
                Some(result) => return Ok(result),
                None => self.pause("Running iteration", self.snapshot.history().known().round(), 0).await?,
            }
        }
    }

    /// How scikit-learn repeats the run up to `last`, or why it cannot.
    pub async fn estimator(&self, last: Step) -> Outcome<Estimator> {
        let fit = self.snapshot.fit.clone();
        self.finish(Task::new(async move |budget| python::estimator(&fit, last, budget).await)).await?
    }

    fn save(&self, what: &str, extension: &str, mime: &str, bytes: &[u8]) -> Outcome {
        Ok(saved(&file_name(&self.snapshot.fit.scenario(), what, extension), mime, bytes))
    }

    async fn save_svg(&self, scene: &Scene, what: &str) -> Outcome {
        let mut text = String::new();
        for (place, piece) in svg::pieces(scene).enumerate() {
            text += &piece;
            self.pause("Writing", place, scene.shapes.len() + 2).await?;
        }
        let font = font::text_font().await;
        let text = font.as_ref().map(|font| svg::with_font(&text, font)).unwrap_or(text);
        self.pause("Writing", 1, 1).await?;
        let lack =
            if font.is_some() { "" } else { " The page’s font could not be fetched, so it is not in the file." };
        Ok(self.save(what, "svg", "image/svg+xml", text.as_bytes())? + lack)
    }

    async fn save_png(&self, canvas: &HtmlCanvasElement, what: &str) -> Outcome {
        let bytes = png_of(canvas).await.or(Err(NO_CANVAS))?;
        self.pause("Writing", 1, 1).await?;
        self.save(what, "png", "image/png", &bytes)
    }

    async fn figure(&self, format: Format) -> Outcome {
        let scene = figure::slide(&self.snapshot, 1.0, self.look);
        let what = format!("step {}", self.snapshot.clock().0);
        match format {
            Format::Svg => self.save_svg(&scene, &what).await,
            Format::Png => self.save_png(&painted(&scene, SLIDE_DENSITY)?, &what).await,
        }
    }

    async fn animation(&mut self, last: Step) -> Outcome {
        let steps = steps::chosen(last, MOST_ANIMATED_STEPS);
        let canvas = new_canvas().ok_or(NO_CANVAS)?;
        let [width, height] = SLIDE.map(|side| side * ANIMATION_DENSITY);
        let mut gif = Gif::new([width as u16, height as u16]);
        for (place, &step) in steps.iter().enumerate() {
            self.snapshot = self.taken_to(step).await?;
            let frames = if (1..=EASED_STEPS).contains(&step.0) { &EASING[..] } else { &[(1.0, LATER_DELAY)] };
            for &(progress, delay) in frames {
                let scene = figure::slide(&self.snapshot, progress, self.look);
                self.pause("Animating", place, steps.len()).await?;
                paint(&canvas, &scene, ANIMATION_DENSITY);
                let pixels = context(&canvas).and_then(|context| context.get_image_data(0.0, 0.0, width, height).ok());
                self.pause("Animating", place, steps.len()).await?;
                let is_an_end = progress == 1.0 && (step == Step::START || step == last);
                gif.add(&pixels.ok_or(NO_CANVAS)?.data(), if is_an_end { END_DELAY } else { delay });
                self.pause("Animating", place, steps.len()).await?;
            }
        }
        Ok(with_cut_note(self.save("run", "gif", "image/gif", &gif.finish())?, &steps))
    }

    async fn table(&self, index: usize) -> Outcome {
        let snapshot = &self.snapshot;
        let step = snapshot.step;
        let mut table = snapshot.explainer().tables(step).swap_remove(index);
        if table.title == ITERATIONS {
            table = overview::iterations(snapshot.explainer(), step, usize::MAX);
        }
        let rows_at_once = (CELLS_AT_ONCE / table.columns.len()).max(1);
        let mut text = csv::header(&table);
        for row in 0..table.rows {
            if table.title == ITERATIONS && !snapshot.history().is_kept(row) {
                self.taken_to(Step::arriving_at(row)).await?;
            }
            text += &csv::row(&table, row);
            if row % rows_at_once == 0 {
                self.pause("Writing", row, table.rows).await?;
            }
        }
        Ok(saved(&csv::name(&snapshot.fit.scenario(), &table, step), "text/csv", text.as_bytes()))
    }

    /// The document that Solve shows, an iteration at a time.
    async fn homework(&self, solve: &Solve, last: Step) -> Outcome<Document> {
        const FIGURE: [f64; 2] = [380.0, 270.0];
        let mut document = homework::document(&self.snapshot.fit.scenario(), solve.reading.in_words());
        let mut homework = Homework::new(&self.snapshot, solve.fractions());
        let ends: Vec<Step> = told_steps(last).filter(|step| step.phase() == Phase::M).collect();
        for (place, step) in ends.iter().enumerate() {
            self.taken_to(*step).await?;
            let figure = homework::picture(&self.snapshot, step.iteration(), FIGURE, Theme::LIGHT);
            let figure = [0, ends.len() - 1].contains(&place).then_some(figure);
            document.add_iteration(step.iteration(), homework.iteration(step.iteration()), figure);
            self.pause("Working", place, ends.len()).await?;
        }
        Ok(document)
    }

    async fn worked_solution(&self, last: Step) -> Outcome<Document> {
        let mut solution = Solution::new(&self.snapshot);
        for (place, step) in told_steps(last).enumerate() {
            self.taken_to(step).await?;
            solution.add(step);
            self.pause("Working", place, told_steps(last).count()).await?;
        }
        solution.add_picture(handout::picture(&self.drawn(last).await?));
        Ok(solution.finish())
    }

    async fn drawn(&self, last: Step) -> Outcome<Vec<Snapshot>> {
        let mut snapshots = Vec::new();
        for step in handout::drawn_steps(last) {
            snapshots.push(self.taken_to(step).await?);
        }
        Ok(snapshots)
    }

    async fn handout(&self, last: Step) -> Outcome<Document> {
        let picture = handout::picture(&self.drawn(last).await?);
        let given = self.solve.as_ref().map_or(Vec::new(), |solve| solve.reading.in_words());
        Ok(handout::write(&self.snapshot, &given, self.solve.as_ref().and_then(Solve::fractions), picture))
    }

    async fn solution(&self, export: Export, last: Step) -> Outcome {
        let mut document = match &self.solve {
            _ if !self.is_full => self.handout(last).await?,
            Some(solve) => self.homework(solve, last).await?,
            None => self.worked_solution(last).await?,
        };
        match export {
            Export::Latex => self.save("solution", "tex", "application/x-tex", latex::write(&document).as_bytes()),
            Export::Markdown => {
                paint_pictures(&mut document);
                self.save("solution", "md", "text/markdown", markdown::write(&document).as_bytes())
            }
            _ => {
                print::lay_out(&[document]);
                browser::window().print().map_err(|_| "This page may not print.")?;
                Ok("Ready to print.".into())
            }
        }
    }

    async fn contact_sheet(&mut self, format: Format, last: Step) -> Outcome {
        let steps = steps::chosen(last, ContactSheet::MOST_STEPS);
        let mut sheet = ContactSheet::new(&self.snapshot, &steps, self.look.theme);
        let canvas = (format == Format::Png).then(|| painted(&sheet.scene, 1.0)).transpose()?;
        for (place, step) in steps.iter().enumerate() {
            self.snapshot = self.taken_to(*step).await?;
            let (panel, [x, y]) = sheet.panel(place, &self.snapshot);
            if let Some(context) = canvas.as_ref().and_then(context) {
                context.draw_image_with_html_canvas_element(&painted(&panel, 1.0)?, x, y).or(Err(NO_CANVAS))?;
            } else {
                sheet.scene.inset(panel, [x, y], 1.0);
            }
            self.pause("Drawing", place, steps.len()).await?;
        }
        let message = match &canvas {
            Some(canvas) => self.save_png(canvas, "steps").await?,
            None => self.save_svg(&sheet.scene, "steps").await?,
        };
        Ok(with_cut_note(message, &steps))
    }

    /// `last` is where the exports of a whole run stop.
    pub async fn make(mut self, export: Export, last: Step) -> Outcome {
        let is_one_step = matches!(export, Export::Figure(_) | Export::Table(_));
        let data_file = python::data_file(&self.snapshot);
        if matches!(export, Export::Latex | Export::Markdown | Export::Print | Export::Script) {
            self.snapshot.study = None;
        }
        self.snapshot = self.taken_to(if is_one_step { self.snapshot.clock() } else { last }).await?;
        let last = self.snapshot.clock();
        match export {
            Export::Figure(format) => self.figure(format).await,
            Export::Sheet(format) => self.contact_sheet(format, last).await,
            Export::Animation => self.animation(last).await,
            Export::Table(index) => self.table(index).await,
            Export::Script => {
                let script = python::script(&self.snapshot, &self.estimator(last).await?, data_file)?;
                self.save("sklearn", "py", "text/x-python", script.as_bytes())
            }
            Export::Latex | Export::Markdown | Export::Print => self.solution(export, last).await,
        }
    }
}

fn painted(scene: &Scene, density: f64) -> Outcome<HtmlCanvasElement> {
    Ok(new_canvas().inspect(|canvas| paint(canvas, scene, density)).ok_or(NO_CANVAS)?)
}

/// Gives each picture its PNG, for Markdown.
pub fn paint_pictures(document: &mut Document) {
    for picture in document.pictures() {
        picture.png = painted(&picture.scene, DOCUMENT_DENSITY).ok().and_then(|canvas| canvas.to_data_url().ok());
    }
}

fn saved(name: &str, mime: &str, bytes: &[u8]) -> String {
    browser::download(name, mime, bytes);
    format!("Saved {name}.")
}

fn with_cut_note(message: String, steps: &[Step]) -> String {
    steps::cut_note(steps).map_or(message.clone(), |note| format!("{message} It shows {note}."))
}

async fn png_of(canvas: &HtmlCanvasElement) -> Result<Vec<u8>, JsValue> {
    let encoded = Promise::new(&mut |resolve, reject| {
        drop(canvas.to_blob(&resolve).or_else(|error| reject.call1(&error, &error).map(drop)))
    });
    let blob: Blob = JsFuture::from(encoded).await?.dyn_into()?;
    Ok(Uint8Array::new(&JsFuture::from(blob.array_buffer()).await?).to_vec())
}
