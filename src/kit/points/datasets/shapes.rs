//! What each generator draws. Stored links depend on these numbers and draws: never change them.

use super::STEPS_PER_UNIT;
use crate::math::random::Random;
use Cloud::{Arc, Ring, Round, Slanted, Square, Wait};
use std::f64::consts::{PI, TAU};

pub struct Shape(&'static [Group]);

struct Group {
    name: &'static str,
    /// Its size relative to the other groups.
    weight: i32,
    cloud: Cloud,
}

const fn group(name: &'static str, weight: i32, cloud: Cloud) -> Group {
    Group { name, weight, cloud }
}

enum Cloud {
    /// A centre and a standard deviation.
    Round([f64; 2], f64),
    /// A centre, and one standard deviation along each of two directions.
    Slanted([f64; 2], [[f64; 2]; 2]),
    /// Noisy points on a circle, between two angles.
    Arc { centre: [f64; 2], radius: f64, angles: [f64; 2] },
    /// Evenly spread in a ring, between two radii.
    Ring([f64; 2], [f64; 2]),
    /// Evenly spread, with both coordinates between two values.
    Square(f64, f64),
    /// Exponential, with this mean.
    Wait(f64),
}

const ARC_NOISE: f64 = 0.2;
const DIAGONAL: [[f64; 2]; 2] = [[1.3, 1.3], [-0.16, 0.16]];

pub const BLOBS: Shape = Shape(&[
    group("Group 1", 1, Round([2.2, 2.8], 0.65)),
    group("Group 2", 1, Round([7.8, 2.4], 0.65)),
    group("Group 3", 1, Round([5.2, 7.4], 0.65)),
]);
pub const FIVE_BLOBS: Shape = Shape(&[
    group("Group 1", 1, Round([1.6, 2.0], 0.5)),
    group("Group 2", 1, Round([8.2, 1.6], 0.5)),
    group("Group 3", 1, Round([5.0, 4.8], 0.5)),
    group("Group 4", 1, Round([2.0, 8.2], 0.5)),
    group("Group 5", 1, Round([8.4, 7.8], 0.5)),
]);
pub const MOUSE: Shape = Shape(&[
    group("Head", 3, Ring([5.0, 4.0], [0.0, 2.8])),
    group("Left ear", 1, Round([2.3, 6.9], 0.38)),
    group("Right ear", 1, Round([7.7, 6.9], 0.38)),
]);
pub const STRETCHED: Shape = Shape(&[
    group("Group 1", 1, Slanted([2.8, 5.2], DIAGONAL)),
    group("Group 2", 1, Slanted([5.0, 5.0], DIAGONAL)),
    group("Group 3", 1, Slanted([7.2, 4.8], DIAGONAL)),
]);
pub const UNEQUAL: Shape = Shape(&[
    group("Large", 7, Round([4.2, 5.0], 1.4)),
    group("Medium", 2, Round([8.7, 7.2], 0.5)),
    group("Small", 1, Round([8.2, 3.0], 0.25)),
]);
pub const MOONS: Shape = Shape(&[
    group("Upper", 1, Arc { centre: [3.5, 4.25], radius: 3.0, angles: [0.0, PI] }),
    group("Lower", 1, Arc { centre: [6.5, 5.75], radius: 3.0, angles: [PI, TAU] }),
]);
pub const RINGS: Shape = Shape(&[
    group("Outer", 2, Arc { centre: [5.0, 5.0], radius: 4.0, angles: [0.0, TAU] }),
    group("Inner", 1, Arc { centre: [5.0, 5.0], radius: 1.5, angles: [0.0, TAU] }),
]);
pub const UNIFORM: Shape = Shape(&[group("", 1, Square(0.0, 10.0))]);
pub const OUTLIERS: Shape = Shape(&[
    group("Group 1", 12, Slanted([3.4, 4.2], [[0.5, 0.3], [-0.14, 0.24]])),
    group("Group 2", 12, Slanted([6.6, 5.8], [[0.45, -0.35], [0.17, 0.22]])),
    // Stored files hold the groups' names.
    group("Strays", 1, Ring([5.0, 5.0], [4.0, 6.0])),
]);
pub const BUMPS: Shape = Shape(&[group("Narrow", 2, Round([3.0, 0.0], 0.6)), group("Wide", 3, Round([6.0, 0.0], 1.3))]);
pub const NESTED: Shape =
    Shape(&[group("Narrow", 1, Round([5.0, 0.0], 0.4)), group("Wide", 1, Round([5.0, 0.0], 2.0))]);
pub const WAITS: Shape = Shape(&[group("Short", 3, Wait(0.5)), group("Long", 2, Wait(5.0))]);

impl Shape {
    /// Each row's group. The one furthest behind its share goes next, so any first few rows are a fair sample.
    pub fn group_order(&self) -> impl Iterator<Item = u8> {
        let total: i32 = self.0.iter().map(|group| group.weight).sum();
        let mut deficit = vec![0; self.0.len()];
        std::iter::repeat_with(move || {
            deficit.iter_mut().zip(self.0).for_each(|(deficit, group)| *deficit += group.weight);
            let next = crate::math::arg_max(deficit.iter().map(|&deficit| f64::from(deficit)));
            deficit[next] -= total;
            next as u8
        })
    }

    /// Empty for a shape with no groups to find.
    pub fn group_names(&self) -> Vec<String> {
        self.0.iter().filter(|group| !group.name.is_empty()).map(|group| group.name.to_owned()).collect()
    }

    pub fn point(&self, group: u8, random: &mut Random) -> [f64; 2] {
        match self.0[usize::from(group)].cloud {
            Round(centre, deviation) => centre.map(|middle| middle + deviation * random.normal()),
            Slanted(centre, [long, short]) => {
                let along = random.normal();
                let across = random.normal();
                [0, 1].map(|axis| centre[axis] + along * long[axis] + across * short[axis])
            }
            Arc { centre, radius, angles: [from, to] } => {
                polar(centre, radius + ARC_NOISE * random.normal(), random.between(from, to))
            }
            Ring(centre, [inner, outer]) => {
                polar(centre, random.between(inner * inner, outer * outer).sqrt(), random.between(0.0, TAU))
            }
            Square(low, high) => [random.between(low, high), random.between(low, high)],
            Wait(mean) => [(-mean * libm::log(1.0 - random.uniform())).max(1.0 / STEPS_PER_UNIT), 0.0],
        }
    }
}

fn polar([x, y]: [f64; 2], radius: f64, angle: f64) -> [f64; 2] {
    [x + radius * libm::cos(angle), y + radius * libm::sin(angle)]
}
