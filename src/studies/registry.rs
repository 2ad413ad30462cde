//! The one list of studies, in the order that Explore offers them.

use super::settings::Entry;

pub const STUDIES: &[Entry] = &[
    Entry::of::<super::sampling::Sampling>(),
    Entry::of::<super::eigen::Eigen>(),
    Entry::of::<super::slope::Slope>(),
    Entry::of::<super::bound::Bound>(),
    Entry::of::<super::ascent::Ascent>(),
    Entry::of::<super::surface::Surface>(),
    Entry::of::<super::jensen::Jensen>(),
    Entry::of::<super::joint::Joint>(),
    Entry::of::<super::copies::Copies>(),
    Entry::of::<super::trimming::Trimming>(),
    Entry::of::<super::climbs::Climbs>(),
    Entry::of::<super::missing::state::Missing>(),
    Entry::of::<super::compare::Compare>(),
    Entry::of::<super::restarts::Restarts>(),
    Entry::of::<super::sweep::Sweep>(),
];
