//! A scene as SVG, shape for shape as the canvas paints it.

use crate::input::crc32;
use crate::kit::draw::{Raster, Shape};
use crate::kit::explain::render::escape_xml;
use crate::kit::prelude::*;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use std::f64::consts::TAU;

/// Drawing programs ignore `dominant-baseline`, so text is lowered by this much of its size instead.
const BASELINE_DROP: f64 = 0.34;
/// Slide programs cannot hold larger coordinates, and nothing so far out can be seen.
const FARTHEST: f64 = 1e6;
const QUICK_COMPRESSION: u8 = 2;

/// The file a shape at a time, since compressing many rasters takes a while.
pub fn pieces(scene: &Scene) -> impl Iterator<Item = String> + '_ {
    let [width, height] = scene.size.map(round);
    // A figure's first text is its title.
    let title =
        scene.shapes.iter().find_map(|shape| if let Shape::Text { text, .. } = shape { Some(text) } else { None });
    let opening = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"{width}\" \
         height=\"{height}\" viewBox=\"0 0 {width} {height}\" font-family=\"'Halfstep Text', Inter, Helvetica, Arial, sans-serif\" \
         stroke-linecap=\"round\" stroke-linejoin=\"round\" xml:space=\"preserve\">\n<title>{}</title>\n<g>\n",
        escape_xml(title.map_or("", String::as_str))
    );
    let elements = scene.shapes.iter().enumerate().map(|(index, shape)| element(shape, index) + "\n");
    std::iter::once(opening).chain(elements).chain(["</g>\n</svg>\n".into()])
}

/// Puts the page's font inside the file, so that it looks the same where that is not installed.
pub fn with_font(svg: &str, woff2: &[u8]) -> String {
    let style = format!(
        "</title>\n<style>@font-face{{font-family:'Halfstep Text';font-weight:400 700;\
         src:url(data:font/woff2;base64,{})}}text{{font-weight:420}}text[font-weight]{{font-weight:650}}</style>",
        STANDARD.encode(woff2)
    );
    svg.replacen("</title>", &style, 1)
}

fn round(length: f64) -> f64 {
    if length.is_nan() { 0.0 } else { (length.clamp(-FARTHEST, FARTHEST) * 100.0).round() / 100.0 }
}

fn pair([x, y]: Px) -> String {
    format!("{} {}", round(x), round(y))
}

fn rect_attrs(area: Rect) -> String {
    let [x, y, width, height] = [area.x, area.y, area.width, area.height].map(round);
    format!("x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"")
}

fn colour_attrs(name: &str, colour: Colour) -> String {
    let opacity = if colour.alpha < 1.0 { format!(" {name}-opacity=\"{:.3}\"", colour.alpha) } else { String::new() };
    format!(" {name}=\"{}\"{opacity}", colour.code())
}

fn paint(fill: Option<Colour>, stroke: Option<Stroke>) -> String {
    let mut attributes = fill.map_or(" fill=\"none\"".into(), |colour| colour_attrs("fill", colour));
    if let Some(stroke) = stroke {
        attributes += &format!("{} stroke-width=\"{}\"", colour_attrs("stroke", stroke.colour), round(stroke.width));
        attributes.extend(stroke.dash.map(|dash| format!(" stroke-dasharray=\"{}\"", pair(dash))));
    }
    attributes
}

fn element(shape: &Shape, index: usize) -> String {
    match shape {
        Shape::Path { lines, closed, fill, stroke } => {
            let mut path = String::new();
            for line in lines {
                // The canvas skips places that are not finite.
                let mut places = line.iter().filter(|[x, y]| x.is_finite() && y.is_finite());
                let Some(first) = places.next() else { continue };
                path += &format!("M{}", pair(*first));
                path.extend(places.map(|place| format!("L{}", pair(*place))));
                path.extend(closed.then_some('Z'));
            }
            format!("<path d=\"{path}\"{}/>", paint(*fill, *stroke))
        }
        Shape::Circle { centre: [x, y], radius, fill, stroke } => {
            let [x, y, radius] = [*x, *y, radius.max(0.0)].map(round);
            format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"{}/>", paint(*fill, *stroke))
        }
        Shape::Wedge { centre: [x, y], radius, turns: [from, to], fill } => {
            // In two arcs, since one cannot make a whole turn.
            let [first, middle, last] = [*from, (from + to) / 2.0, *to]
                .map(|turn| pair([x + radius * libm::sin(TAU * turn), y - radius * libm::cos(TAU * turn)]));
            let arc = format!("A{} 0 0 1", pair([*radius; 2]));
            let centre = pair([*x, *y]);
            format!("<path d=\"M{centre}L{first}{arc} {middle}{arc} {last}Z\"{}/>", colour_attrs("fill", *fill))
        }
        Shape::Box { area, rounding, fill, stroke } => {
            let radius = round(rounding.min(area.width / 2.0).min(area.height / 2.0).max(0.0));
            format!("<rect {} rx=\"{radius}\"{}/>", rect_attrs(*area), paint(*fill, *stroke))
        }
        Shape::Text { at, text, style } => text_element(*at, text, style),
        Shape::Raster(raster) => format!(
            "<image {} preserveAspectRatio=\"none\" style=\"image-rendering:pixelated\" \
             xlink:href=\"data:image/png;base64,{}\"/>",
            rect_attrs(raster.area),
            STANDARD.encode(png(raster))
        ),
        Shape::Clip(None) => "</g><g>".into(),
        Shape::Clip(Some(area)) => {
            let area = rect_attrs(*area);
            // Figures on one printed page share their ids, so the same id must mean the same area.
            let id = format!("c{index}-{}", crc32(area.as_bytes()));
            format!("</g><clipPath id=\"{id}\"><rect {area}/></clipPath><g clip-path=\"url(#{id})\">")
        }
    }
}

fn text_element([x, y]: Px, text: &str, style: &TextStyle) -> String {
    format!(
        "<text x=\"{}\" y=\"{}\" font-size=\"{}\" text-anchor=\"{}\"{}{}{}>{}</text>",
        round(x),
        round(y + BASELINE_DROP * style.size),
        round(style.size),
        ["start", "middle", "end"][style.align as usize],
        if style.bold { " font-weight=\"bold\"" } else { "" },
        if style.upright { format!(" transform=\"rotate(-90 {})\"", pair([x, y])) } else { String::new() },
        colour_attrs("fill", style.colour),
        escape_xml(text)
    )
}

/// A minimal PNG file.
fn png(raster: &Raster) -> Vec<u8> {
    let lines: Vec<&[u8]> = raster.rgba.chunks(4 * raster.columns.max(1)).collect();
    // Each line begins with its filter, and 0 is none.
    let filtered = [&[0][..], &lines.join(&0)].concat();
    let [width, height] = [raster.columns, lines.len()].map(|side| (side as u32).to_be_bytes());
    let eight_bit_rgba = [8, 6, 0, 0, 0];
    let chunks = [
        [&b"IHDR"[..], &width, &height, &eight_bit_rgba].concat(),
        [&b"IDAT"[..], &miniz_oxide::deflate::compress_to_vec_zlib(&filtered, QUICK_COMPRESSION)].concat(),
        b"IEND".to_vec(),
    ];
    let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
    for chunk in chunks {
        file.extend([&(chunk.len() as u32 - 4).to_be_bytes()[..], &chunk, &crc32(&chunk).to_be_bytes()].concat());
    }
    file
}
