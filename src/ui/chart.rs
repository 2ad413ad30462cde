use super::browser::use_size;
use super::stage::paint::reset_canvas;
use crate::kit::draw::chart::Chart;
use crate::kit::explain::{Quantity, number};
use crate::session::Place;
use crate::ui::prelude::*;
use plotters::prelude::IntoDrawingArea;
use plotters_canvas::CanvasBackend;

/// plotters draws on whole pixels, so its canvas has at least this many for each of the page's.
const LEAST_DENSITY: f64 = 2.0;

fn reading(page: &Page, class: &'static str, name: &str, quantity: Option<Quantity>) -> Html {
    let session = &page.session;
    let Some(quantity) = quantity else { return tag("span", class, name.to_string()) };
    let value = number::result(session.explainer().term(quantity).value, session.view.decimals);
    let pressed = (session.selected == quantity).to_string();
    html! { <button type="button" {class} aria-pressed={pressed} onclick={page.on(Command::Select(quantity))}>{name}{" "}<b>{value}</b></button> }
}

pub fn objective_reading(page: &Page) -> Html {
    let (name, objective) = page.session.explainer().objective(page.session.step);
    objective.map(|_| reading(page, "value", name, objective)).unwrap_or_default()
}

#[component]
pub fn ObjectiveChart(PageProps { page }: &PageProps) -> Html {
    let session = &page.session;
    let explainer = session.explainer();
    let look = page.look;
    let canvas = use_node_ref();
    let size = use_size(&canvas);
    // A built-in lesson speaks of the bound only beside a study, and the early ones come before it is defined.
    let is_in_lesson = session.place() == Place::Lesson && session.shows_built_in_lesson();
    let shows_bound = !is_in_lesson || session.study.is_some();
    let chart = Rc::new(Chart::of(explainer, session.step, shows_bound));
    let node = canvas.clone();
    let drawn = chart.clone();
    use_after_render(move || {
        let Some(canvas) = node.cast::<HtmlCanvasElement>().filter(|_| size[0] > 20.0) else { return };
        let density = look.density.max(LEAST_DENSITY);
        reset_canvas(&canvas, size.map(|side| (side * density) as u32));
        CanvasBackend::with_canvas_object(canvas)
            .map(|backend| drawn.draw(&backend.into_drawing_area(), &look.theme, density * look.scale));
    });
    let last = chart.last as f64;
    let onclick = page.dispatcher().reform(move |event: MouseEvent| {
        Action::GoTo(Step((f64::from(event.offset_x()) / size[0] * last).round() as usize))
    });

    let (name, objective) = explainer.objective(session.step);
    let bound = explainer.lower_bound(session.step).filter(|_| shows_bound);
    let bound = bound.map(|bound| reading(page, "bound", "Lower bound", Some(bound)));
    let decimals = (1.0 - (chart.range[1] - chart.range[0]).log10().floor()).clamp(0.0, 6.0) as usize;
    let [low, high] = chart.range.map(|level| number::fixed(level, decimals));
    let off_scale = chart.off_scale.map(|value| {
        let class = if chart.ends_high() { "off-scale" } else { "off-scale above" };
        html! { <span {class}>{format!("← from {}, off the scale", number::fixed(value, decimals))}</span> }
    });
    html! {
        <section class="card objective" aria-label="Objective" hidden={!session.shows_steps()}>
            <div class="readings">{reading(page, "value", name, objective)}{bound.unwrap_or_default()}</div>
            <div class="chart">
                <div class="scale" aria-hidden="true"><span>{high}</span><span>{low}</span></div>
                <div class="plot">
                    <canvas ref={canvas} role="img" aria-label={format!("{name} at each half-step. The Iterations table lists it.")} {onclick} />
                    <div>{off_scale}</div>
                </div>
            </div>
        </section>
    }
}
