//! The theme, and the size of things when presenting. These belong to the screen, not to the scenario.

use crate::kit::draw::Theme;
use crate::ui::prelude::*;

const THEME_KEY: &str = "halfstep.theme";
const DARK_QUERY: &str = "(prefers-color-scheme: dark)";
/// When presenting, the page is magnified until it is about this many of its own pixels wide and high.
const PRESENTED_SIZE: [f64; 2] = [840.0, 555.0];
/// Otherwise it is magnified only on screens larger than this.
const LARGEST_PLAIN_SIZE: [f64; 2] = [1680.0, 940.0];

#[derive(Clone, Copy, PartialEq)]
pub struct Look {
    pub theme: Theme,
    pub presenting: bool,
    /// A black screen, which a presenter asks for to turn the room's eyes away.
    pub is_blank: bool,
    /// CSS pixels for one pixel of the design.
    pub scale: f64,
    /// Device pixels for one CSS pixel.
    pub density: f64,
}

#[derive(Clone, PartialEq)]
pub struct LookSwitches {
    pub theme: Callback<()>,
    pub presenting: Callback<()>,
    pub blank: Callback<()>,
}

fn scale(presenting: bool) -> f64 {
    let window = browser::window();
    let [width, height] = [window.inner_width(), window.inner_height()]
        .map(|side| side.ok().and_then(|side| side.as_f64()).unwrap_or(0.0));
    let target = if presenting { PRESENTED_SIZE } else { LARGEST_PLAIN_SIZE };
    ((width / target[0]).min(height / target[1]).max(1.0) * 16.0).floor() / 16.0
}

pub fn fill_screen() {
    let document = browser::document();
    document.document_element().filter(|_| document.fullscreen_enabled()).map(|root| root.request_fullscreen());
}

#[hook]
pub fn use_look() -> (Look, LookSwitches) {
    let chosen_dark = use_state(|| browser::local_storage()?.get_item(THEME_KEY).ok()?.map(|name| name == "dark"));
    let presenting = use_state_eq(|| browser::own_lecture().is_some());
    let blank = use_state_eq(|| false);
    let redraw = use_force_update();
    let refresh = Callback::from(move |_| redraw.force_update());
    let is_full_screen = || browser::document().fullscreen_element().is_some();
    use_window_listener("resize", refresh.clone());
    use_listener(Box::new(|| browser::window().match_media(DARK_QUERY).ok()?.map(Into::into)), "change", refresh);
    let on_full_screen = callback_with(&presenting, move |presenting, _| presenting.set(is_full_screen()));
    use_listener(Box::new(|| Some(browser::document().into())), "fullscreenchange", on_full_screen);

    let system_is_dark = browser::media_matches(DARK_QUERY);
    let is_dark = chosen_dark.unwrap_or(system_is_dark);
    let theme = if is_dark { Theme::DARK } else { Theme::LIGHT };
    let density = browser::window().device_pixel_ratio();
    let look =
        Look { theme, presenting: *presenting, is_blank: *blank && *presenting, scale: scale(*presenting), density };
    use_effect_with(look, |look| {
        let style = format!("{};font-size:{}%", look.theme.css_variables(), 100.0 * look.scale);
        browser::document().document_element().map(|root| root.set_attribute("style", &style));
    });

    let switch_theme = Callback::from(move |()| {
        // Switching back to the system's theme follows the system again.
        let choice = (is_dark == system_is_dark).then_some(!is_dark);
        browser::local_storage().map(|storage| match choice {
            Some(dark) => storage.set_item(THEME_KEY, if dark { "dark" } else { "light" }),
            None => storage.remove_item(THEME_KEY),
        });
        chosen_dark.set(choice);
    });
    let switch_blank = setting(&blank, !look.is_blank);
    let switch_presenting = Callback::from(move |()| {
        if !*presenting {
            fill_screen();
        } else if is_full_screen() {
            browser::document().exit_fullscreen();
        }
        blank.set(false);
        presenting.set(!*presenting);
    });
    (look, LookSwitches { theme: switch_theme, presenting: switch_presenting, blank: switch_blank })
}
