//! The course: a route on which each step brings its own example, and asks before it shows.

mod answer;
mod prediction;
mod screen;
mod stop;
#[cfg(test)]
pub mod tests;
mod values;

use std::sync::LazyLock;

use serde::Deserialize;

pub use self::answer::Form;
pub use self::prediction::{Outcome, Posed};
pub use self::screen::{Bookmark, Moment, ScreenId};
use self::stop::Listing;
pub use self::stop::{Shown, Stop};
pub(super) use self::values::fill;
use super::assets::asset;
use super::example::Example;
use super::library::{StepId, Track};

pub struct Course {
    pub chapters: Vec<String>,
    /// Never empty.
    pub stops: Vec<Stop>,
}

impl Course {
    pub fn get() -> &'static Self {
        static COURSE: LazyLock<Course> = LazyLock::new(|| {
            asset("course.toml").and_then(Course::read).expect("the embedded course is checked by the tests")
        });
        &COURSE
    }

    fn read(text: &str) -> Result<Self, String> {
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        struct Chapter {
            title: String,
            stops: Vec<Listing>,
        }
        #[derive(Deserialize)]
        struct Route {
            chapter: Vec<Chapter>,
        }
        let route: Route = toml::from_str(text).map_err(|error| error.to_string())?;
        let mut course = Self { chapters: Vec::new(), stops: Vec::new() };
        for (index, Chapter { title, stops }) in route.chapter.into_iter().enumerate() {
            course.chapters.push(title);
            for listing in stops {
                course.stops.push(Stop::new(listing, index, &course.stops)?);
            }
        }
        Ok(course)
    }

    /// The first stop at this step, or else the one that makes its point.
    fn place_of(&self, step: StepId) -> Option<usize> {
        let own = self.stops.iter().position(|stop| stop.step == step);
        own.or_else(|| self.stops.iter().position(|stop| stop.covers.contains(&step)))
    }
}

/// The number on which the course shows this step.
pub fn example_for(step: StepId) -> Option<&'static Example> {
    let course = Course::get();
    course.stops[course.place_of(step).filter(|_| step.track() == Track::Main)?].example
}
