//! The course as a list of screens: one for each press of a key.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::Course;
use super::stop::Stop;
use crate::input::words::no_such;
use crate::lesson::library::{Library, StepId};

/// What a screen does beside showing its view. A prediction is given by its place in the stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    Reading,
    Asking(usize),
    /// Gives the answer. If the view has changed since the question, it is the answer's picture.
    Telling(usize),
}

#[derive(Clone, Copy, Debug)]
struct Screen {
    stop: usize,
    view: usize,
    moment: Moment,
}

/// The default is the start of the course.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ScreenId(usize);

static SCREENS: LazyLock<Vec<Screen>> = LazyLock::new(|| {
    let of_stop = |(place, stop)| {
        moments(stop).into_iter().map(move |(view, moment)| Screen { stop: place, view, moment })
    };
    Course::get().stops.iter().enumerate().flat_map(of_stop).collect()
});

/// A question takes the place of plain reading, and its answer comes with the next view.
fn moments(stop: &Stop) -> Vec<(usize, Moment)> {
    let mut moments = Vec::new();
    for view in 0..stop.views.len() {
        let asked = stop.predictions.iter().enumerate().filter(|(_, prediction)| prediction.after == view);
        for (index, _) in asked {
            let is_last = stop.predictions.get(index + 1).is_none_or(|next| next.after > view);
            let answer = (view + usize::from(is_last)).min(stop.views.len() - 1);
            moments.extend([(view, Moment::Asking(index)), (answer, Moment::Telling(index))]);
        }
        if moments.last().is_none_or(|&(last, _)| last < view) {
            moments.push((view, Moment::Reading));
        }
    }
    moments
}

/// A screen as progress files name it. It survives a reordering of the route.
#[derive(Debug, Deserialize, Serialize)]
pub struct Bookmark {
    at: String,
    on: Option<String>,
    /// Counted from 0 in its stop.
    screen: usize,
}

impl Bookmark {
    pub fn screen(&self) -> Option<ScreenId> {
        let step = Library::get().find(&self.at).ok()?;
        let is_here = |id: &ScreenId| id.stop().step == step && id.bookmark().on == self.on;
        let in_stop = ScreenId::all().filter(is_here).take(self.screen.saturating_add(1)).last();
        in_stop.or_else(|| ScreenId::teaching(step))
    }
}

impl ScreenId {
    pub fn all() -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..SCREENS.len()).map(Self)
    }

    /// Where the course starts on this step, or on the point that it makes.
    pub fn teaching(step: StepId) -> Option<Self> {
        let stop = Course::get().place_of(step)?;
        Self::all().find(|id| id.get().stop == stop)
    }

    /// The screen that asks the prediction with this id, or else the error that names the nearest.
    pub fn asking(id: &str) -> Result<Self, String> {
        let asked = |screen: Self| match screen.moment() {
            Moment::Asking(index) => Some((screen, &screen.stop().predictions[index].id[..])),
            _ => None,
        };
        let found = Self::all().filter_map(asked).find_map(|(screen, own)| (own == id).then_some(screen));
        found.ok_or_else(|| no_such("prediction", id, Self::all().filter_map(asked).map(|(_, own)| own)))
    }

    fn get(self) -> Screen {
        SCREENS[self.0]
    }

    /// Counted from 1.
    pub fn number(self) -> usize {
        self.0 + 1
    }

    pub fn stop(self) -> &'static Stop {
        &Course::get().stops[self.get().stop]
    }

    pub fn chapter(self) -> &'static str {
        &Course::get().chapters[self.stop().chapter]
    }

    /// The place of its view in the stop.
    pub fn view(self) -> usize {
        self.get().view
    }

    pub fn moment(self) -> Moment {
        self.get().moment
    }

    pub fn next(self) -> Option<Self> {
        Self::all().nth(self.0 + 1)
    }

    pub fn previous(self) -> Option<Self> {
        self.0.checked_sub(1).map(Self)
    }

    /// The screens of its stop.
    pub fn siblings(self) -> impl DoubleEndedIterator<Item = Self> {
        Self::all().filter(move |id| id.get().stop == self.get().stop)
    }

    pub fn starts_stop(self) -> bool {
        self.previous().is_none_or(|previous| previous.get().stop != self.get().stop)
    }

    pub fn starts_chapter(self) -> bool {
        self.previous().is_none_or(|previous| previous.stop().chapter != self.stop().chapter)
    }

    pub fn bookmark(self) -> Bookmark {
        let Stop { step, example, .. } = self.stop();
        let screen = self.siblings().take_while(|&id| id < self).count();
        Bookmark { at: step.get().id.clone(), on: example.map(|example| example.name.clone()), screen }
    }
}
