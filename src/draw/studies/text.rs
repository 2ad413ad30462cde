use crate::draw::{Px, Scene, TextStyle};

/// Text that shrinks a little to fit a width, and is then cut short.
pub fn fitted_text(scene: &mut Scene, at: Px, text: &str, mut style: TextStyle, width: f64) {
    // `width_of` errs on the wide side.
    let overrun = |style: TextStyle, text: &str| 0.92 * style.width_of(text) / width;
    style.size = (style.size / overrun(style, text).max(1.0)).max(11.0);
    let mut shown = text.to_string();
    while overrun(style, &shown) > 1.001 && shown.pop().is_some() {}
    if shown != text {
        shown.pop();
        shown.push('…');
    }
    scene.text(at, shown, style);
}
