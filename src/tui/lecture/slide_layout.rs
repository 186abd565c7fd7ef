//! A slide laid out for a screen: its text, its picture and its verdict, revealed from the top down.

use ratatui::layout::{Rect, Size};

use crate::deck::{ComputedSlide, Problem, Slide, View};
use crate::drawing::{self, LineFormat, PROSE_WIDTH};
use crate::lesson::Track;
use crate::markup::{self, Charset, Displays, Line, Span, Text, Tone};
use crate::picture::{Picture, tint};
use crate::wording;

/// The size that decks are checked at.
pub const STANDARD: Size = Size { width: 80, height: 24 };
/// A projector's font may leave less room than the tutor needs.
pub const SMALLEST: Size = Size { width: 40, height: 10 };
const MARGIN: u16 = 2;
const WIDEST: u16 = 120;
/// A picture is not squeezed below this to share a screen with text.
const LEAST_PICTURE: usize = 7;

/// One screenful.
#[derive(Debug, Default)]
struct Screen {
    view: usize,
    lines: Vec<Line>,
    /// How many lines show after each click. The last is all of them.
    stops: Vec<usize>,
}

/// Everything that a slide's clicks show.
#[derive(Debug)]
pub struct SlideLayout(Vec<Screen>);

/// What one click shows.
pub struct Shown<'a> {
    /// The index among the slide's views.
    pub view: usize,
    pub lines: &'a [Line],
}

/// The part of the screen under the title and above the counter.
pub fn area(size: Size) -> Rect {
    let width = size.width.saturating_sub(2 * MARGIN).min(WIDEST);
    let gap_above_counter = u16::from(size.height >= STANDARD.height);
    Rect::new((size.width - width) / 2, 2, width, size.height.saturating_sub(3 + gap_above_counter))
}

/// A line of Markdown as a heading, cut short if it must be.
pub fn title_line(title: &str, width: usize, charset: Charset) -> Line {
    let lay_out = |width| markup::layout(&format!("# {title}"), width, charset).into_iter();
    let mut lines = lay_out(width);
    if lines.len() <= 1 {
        return lines.next().unwrap_or_default();
    }
    let ellipsis = charset.spell("…");
    let mut line = lay_out(width.saturating_sub(ellipsis.chars().count())).next().unwrap_or_default();
    line.0.push(Span::new(ellipsis, Tone::Heading));
    line
}

/// The parts of one view, measured for a room.
struct Parts<'a> {
    lead: Vec<Line>,
    /// The lines of the lead at which a click starts.
    starts: Vec<usize>,
    picture: Option<&'a Picture>,
    /// It has its room from the start, and shows once the step is whole.
    verdict: Vec<Line>,
    is_whole: bool,
    format: LineFormat,
    /// The most lines that the picture may claim before the text must make way.
    most_needed: usize,
}

impl<'a> Parts<'a> {
    fn new(view: &'a View, format: LineFormat) -> Self {
        let prose = |text: &Text| {
            text.lines_and_starts(format.width.min(PROSE_WIDTH), format.charset, Displays::Tall)
        };
        let ((lead, starts), (verdict, _)) = (prose(&view.lead), prose(&view.verdict));
        let is_whole = !view.is_verdict_hidden;
        Self {
            lead,
            starts,
            picture: view.picture.as_ref(),
            verdict,
            is_whole,
            format,
            most_needed: usize::MAX,
        }
    }

    /// The lines needed under the lead, with the gap before each part.
    fn rest_height(&self) -> usize {
        let picture = self.picture.map_or(0, |picture| {
            let drawn = drawing::draw(picture, self.format, self.least_picture(picture)).lines.len();
            1 + usize::from(!picture.title.is_empty()) + drawn
        });
        picture + self.verdict_height()
    }

    fn least_picture(&self, picture: &Picture) -> usize {
        drawing::least_height(picture, self.format).clamp(LEAST_PICTURE, self.most_needed)
    }

    fn verdict_height(&self) -> usize {
        self.verdict.len() + usize::from(!self.verdict.is_empty())
    }

    /// By how many lines the parts are too tall for one screen.
    fn excess(&self, height: usize) -> usize {
        (self.lead.len() + self.rest_height()).saturating_sub(height + usize::from(self.lead.is_empty()))
    }

    fn drawing(&self, height: usize) -> Vec<Line> {
        let Some(picture) = self.picture else { return Vec::new() };
        let mut lines = markup::wrap(&picture.title, Tone::Muted, self.format.width, self.format.charset);
        lines.truncate(1);
        lines.extend(drawing::draw(picture, self.format, height.saturating_sub(lines.len())).lines);
        lines
    }

    /// Text that does not fit goes on to further screens. `lead_height` keeps the picture still in a loop.
    fn screens(mut self, lead_height: usize, height: usize) -> Vec<Screen> {
        let mut screens = vec![Screen::default()];
        let room_for_lead = height.saturating_sub(self.rest_height());
        let is_crowded = self.excess(height) > 0;
        if (self.lead.len()..=room_for_lead).contains(&lead_height) {
            self.lead.resize(lead_height, Line::default());
        }
        add_text(&mut screens, &self.lead, &self.starts, height);
        let used = screens.last().map_or(0, |screen| screen.lines.len());
        let taken = if used == 0 || is_crowded && used > room_for_lead { 0 } else { used + 1 };
        let picture_height = height
            .saturating_sub(taken + self.verdict_height())
            .max(LEAST_PICTURE.min(height - taken.min(height)));
        for part in [self.drawing(picture_height), if self.is_whole { self.verdict } else { Vec::new() }] {
            if !part.is_empty() {
                add(&mut screens, &part, true, height);
            }
        }
        screens
    }
}

/// Adds text, with a click for each paragraph and each item of a list.
fn add_text(screens: &mut Vec<Screen>, text: &[Line], starts: &[usize], height: usize) {
    let is_blank = |line: &Line| line.width() == 0;
    let starts = [starts, &[text.len()]].concat();
    for bounds in starts.windows(2) {
        let part = &text[bounds[0]..bounds[1]];
        // One blank line before the next part is that part's gap.
        let has_gap = bounds[0] > 0 && is_blank(&text[bounds[0] - 1]);
        let is_followed = bounds[1] < text.len() && part.last().is_some_and(is_blank);
        add(screens, &part[..part.len() - usize::from(is_followed)], has_gap, height);
    }
}

/// Adds what one click reveals, on a new screen if it does not fit on the last.
fn add(screens: &mut Vec<Screen>, part: &[Line], has_gap: bool, height: usize) {
    for piece in part.chunks(height.max(1)) {
        let used = screens.last().map_or(0, |screen| screen.lines.len());
        if used > 0 && used + usize::from(has_gap) + piece.len() > height {
            screens.push(Screen::default());
        }
        let Some(screen) = screens.last_mut() else { return };
        screen.lines.extend((has_gap && !screen.lines.is_empty()).then(Line::default));
        screen.lines.extend_from_slice(piece);
        screen.stops.push(screen.lines.len());
    }
}

impl SlideLayout {
    pub fn new(live: &ComputedSlide, room: Size, charset: Charset) -> Self {
        let (format, height) = (LineFormat { width: room.width.into(), charset }, usize::from(room.height));
        let views = Vec::from_iter(live.views.iter().map(|view| Parts::new(view, format)));
        // A slide that opens whole gives each picture all the room that its own text leaves.
        let lead_height =
            views.iter().map(|parts| parts.lead.len()).max().filter(|_| !live.opens_whole).unwrap_or(0);
        let mut screens: Vec<Screen> = Vec::new();
        for (view, parts) in views.into_iter().enumerate() {
            for mut screen in parts.screens(lead_height, height) {
                if live.subject.is_some() && live.views[view].position.step.track() == Track::Main {
                    screen.lines.iter_mut().for_each(tint);
                }
                // After the first view, each click is a whole part or turn.
                if view > 0 || live.opens_whole || screen.stops.is_empty() {
                    screen.stops = vec![screen.lines.len()];
                }
                // Under a slide's own text, a part may change nothing.
                if let Some(last) = screens
                    .last_mut()
                    .filter(|last| live.views[view].position.is_outside() && last.lines == screen.lines)
                {
                    last.view = view;
                    continue;
                }
                screens.push(Screen { view, ..screen });
            }
        }
        if let ([screen], None) = (&mut screens[..], &live.subject) {
            screen.lower(height.saturating_sub(screen.lines.len()) / 3);
        }
        Self(screens)
    }

    pub fn first_screen(&self) -> &[Line] {
        self.0.first().map_or(&[], |screen| &screen.lines)
    }

    /// At least 1.
    pub fn clicks(&self) -> usize {
        self.0.iter().map(|screen| screen.stops.len()).sum()
    }

    /// `click` counts from 0, and stops at the last.
    pub fn shown(&self, click: usize) -> Option<Shown<'_>> {
        let mut all = self.0.iter().flat_map(|screen| {
            screen.stops.iter().map(|&stop| Shown { view: screen.view, lines: &screen.lines[..stop] })
        });
        all.nth(click.min(self.clicks().saturating_sub(1)))
    }
}

impl Screen {
    fn lower(&mut self, by: usize) {
        self.lines.splice(..0, std::iter::repeat_n(Line::default(), by));
        self.stops.iter_mut().for_each(|stop| *stop += by);
    }
}

/// How many clicks the slide takes at the standard size.
pub fn clicks(live: &ComputedSlide, charset: Charset) -> usize {
    SlideLayout::new(live, area(STANDARD).as_size(), charset).clicks()
}

/// What the lecturer wrote on this slide that does not fit one screen of the standard size.
pub fn overflow(slide: &Slide, live: &ComputedSlide, charset: Charset) -> Vec<Problem> {
    let (room, Size { width, height }) = (area(STANDARD), STANDARD);
    let format = LineFormat { width: room.width.into(), charset };
    let title = slide
        .title
        .as_ref()
        .filter(|title| markup::layout(&format!("# {title}"), format.width, charset).len() > 1);
    let title = title.map(|_| {
        Problem::new(
            slide.lines.title,
            format!("the title overflows: {} columns fit at {width}×{height}", format.width),
        )
    });
    // A deck is not to blame for a picture that needs more: that one moves on to a screen of its own.
    let parts = |view| Parts { most_needed: LEAST_PICTURE, ..Parts::new(view, format) };
    let excess = live.views.iter().map(|view| parts(view).excess(room.height.into())).max();
    let text = excess.filter(|&excess| excess > 0 && slide.text.is_some()).map(|excess| {
        let lines = wording::counted(excess as u64, "line");
        Problem::new(slide.lines.text, format!("the text overflows a screen of {width}×{height} by {lines}"))
    });
    title.into_iter().chain(text).collect()
}
