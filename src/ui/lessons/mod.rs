//! Learn: the list of lessons, and the screen that plays one.

mod caption;
mod finished;
mod list;
mod own;
mod screen;
mod words;

pub use list::LessonList;
pub use own::OwnLesson;
pub use screen::LessonScreen;
