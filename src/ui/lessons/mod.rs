//! Learn: the list of lessons, and the screen that plays one.

mod caption;
mod finished;
mod list;
mod screen;
mod words;

pub use list::LessonList;
pub use screen::LessonScreen;
pub use words::plain_words;
