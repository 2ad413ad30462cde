//! A scene as a TikZ picture, so that a LaTeX file needs no other file beside it.

use crate::kit::draw::{Raster, Shape};
use crate::kit::explain::render::escape_latex;
use crate::kit::prelude::*;

/// TeX holds no length over 16,383 points, and nothing so far out can be seen.
const FARTHEST: f64 = 4000.0;
const BASELINE_DROP: f64 = 0.34;
const COMPRESSION: u8 = 6;
/// TeX limits the length of a line.
const PLACES_IN_A_LINE: usize = 8;
const BYTES_IN_A_LINE: usize = 48;

/// One of the scene's pixels is one point, and y runs down.
pub fn picture(scene: &Scene) -> String {
    let mut colours = Vec::new();
    let shapes: String = scene.shapes.iter().map(|shape| command(shape, &mut colours)).collect();
    let define = |(place, colour): (usize, &String)| format!("\\definecolor{{c{place}}}{{HTML}}{{{colour}}}\n");
    format!(
        "\\begin{{tikzpicture}}[x=1bp,y=-1bp,line cap=round,line join=round,inner sep=0]\n\
         \\clip (0,0) rectangle {};\n{}\\begin{{scope}}\n{shapes}\\end{{scope}}\n\\end{{tikzpicture}}",
        place(scene.size),
        colours.iter().enumerate().map(define).collect::<String>()
    )
}

fn round(length: f64) -> f64 {
    if length.is_nan() { 0.0 } else { (length.clamp(-FARTHEST, FARTHEST) * 10.0).round() / 10.0 }
}

fn place([x, y]: Px) -> String {
    // Moving it straight towards the picture keeps the direction of a line that leads to it.
    let shrinking = (x.abs().max(y.abs()) / FARTHEST).max(1.0);
    format!("({},{})", round(x / shrinking), round(y / shrinking))
}

fn rectangle(area: Rect) -> String {
    let corner = |x, y| place([round(x), round(y)]);
    format!("{} rectangle {}", corner(area.x, area.y), corner(area.right(), area.bottom()))
}

/// The option that sets `part` to the colour, which joins `colours` if it is new.
fn coloured(part: &str, colour: Colour, colours: &mut Vec<String>) -> String {
    let code = colour.code()[1..].to_ascii_uppercase();
    let place = colours.iter().position(|known| *known == code).unwrap_or_else(|| {
        colours.push(code);
        colours.len() - 1
    });
    let opacity = if colour.alpha < 1.0 { format!("{part} opacity={:.2},", colour.alpha) } else { String::new() };
    format!("{part}=c{place},{opacity}")
}

fn path(outline: &str, fill: Option<Colour>, stroke: Option<Stroke>, colours: &mut Vec<String>) -> String {
    let mut options = fill.map_or(String::new(), |colour| coloured("fill", colour, colours));
    if let Some(stroke) = stroke {
        options += &format!("{}line width={}bp,", coloured("draw", stroke.colour, colours), round(stroke.width));
        options.extend(stroke.dash.map(|[on, off]| format!("dash pattern=on {}bp off {}bp", round(on), round(off))));
    }
    format!("\\path[{}] {outline};\n", options.trim_end_matches(','))
}

fn command(shape: &Shape, colours: &mut Vec<String>) -> String {
    match shape {
        Shape::Path { lines, closed, fill, stroke } => {
            let mut outline = String::new();
            for line in lines {
                let mut places: Vec<String> =
                    line.iter().filter(|[x, y]| x.is_finite() && y.is_finite()).map(|at| place(*at)).collect();
                places.dedup();
                places.extend((*closed && !places.is_empty()).then(|| "cycle".into()));
                outline +=
                    &places.chunks(PLACES_IN_A_LINE).map(|part| part.join("--")).collect::<Vec<_>>().join("\n--");
                outline += "\n";
            }
            path(outline.replace("\n\n", "\n ").trim(), *fill, *stroke, colours)
        }
        Shape::Circle { centre, radius, fill, stroke } => {
            path(&format!("{} circle ({}bp)", place(*centre), round(radius.max(0.0))), *fill, *stroke, colours)
        }
        Shape::Wedge { centre, radius, turns, fill } => {
            let [from, to] = turns.map(|turn| round(90.0 - 360.0 * turn));
            let radius = round(*radius);
            let outline = format!("{}--+({from}:{radius}bp) arc ({from}:{to}:{radius}bp)--cycle", place(*centre));
            path(&outline, Some(*fill), None, colours)
        }
        Shape::Box { area, rounding, fill, stroke } => {
            let radius = round(rounding.min(area.width / 2.0).min(area.height / 2.0).max(0.0));
            path(&format!("[rounded corners={radius}bp] {}", rectangle(*area)), *fill, *stroke, colours)
        }
        Shape::Text { at: [x, y], text, style } => {
            let drop = BASELINE_DROP * style.size;
            format!(
                "\\node[{}anchor=base{}{}] at {} {{\\lettering{{{}}}{}{}}};\n",
                coloured("text", style.colour, colours),
                [" west", "", " east"][style.align as usize],
                if style.upright { ",rotate=90" } else { "" },
                place(if style.upright { [x + drop, *y] } else { [*x, y + drop] }),
                round(style.size),
                if style.bold { "\\bfseries " } else { "" },
                escape_latex(text)
            )
        }
        Shape::Raster(raster) => image(raster),
        Shape::Clip(None) => "\\end{scope}\\begin{scope}\n".into(),
        Shape::Clip(Some(area)) => format!("\\end{{scope}}\\begin{{scope}}\\clip {};\n", rectangle(*area)),
    }
}

/// PDF's inline image, with about one pixel for each point at most. It has no opacity, so it is laid on white and then
/// multiplied with what lies under it.
fn image(raster: &Raster) -> String {
    let Raster { area, columns, rgba } = raster;
    let stride = ((*columns as f64 / area.width) as usize).max(1);
    let lines = rgba.chunks(4 * columns.max(&1)).step_by(stride);
    let height = lines.len();
    let mut levels = Vec::new();
    for pixel in lines.flat_map(|line| line.as_chunks::<4>().0.iter().step_by(stride)) {
        levels.extend(pixel[..3].iter().map(|level| 255 - (u16::from(255 - level) * u16::from(pixel[3]) / 255) as u8));
    }
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&levels, COMPRESSION);
    let line = |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>() + "\n";
    format!(
        "\\begin{{scope}}[blend mode=multiply]\\csname pgfsys@invoke\\endcsname{{q {} 0 0 {} {} {} cm\n\
         BI /W {} /H {height} /BPC 8 /CS /RGB /F [/AHx /Fl] ID\n{}> EI Q}}\\end{{scope}}\n",
        round(area.width),
        round(area.height),
        round(area.x),
        round(-area.bottom()),
        columns.div_ceil(stride),
        packed.chunks(BYTES_IN_A_LINE).map(line).collect::<String>()
    )
}
