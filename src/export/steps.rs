//! Which steps of a long run to show.

use crate::run::Step;

/// Every step up to `last`, or else `most` of them: half from the beginning, where most happens, then M-steps at
/// widening gaps, then the last. `most` is even, and at least 4.
pub fn chosen(last: Step, most: usize) -> Vec<Step> {
    if last.0 < most {
        return (0..=last.0).map(Step).collect();
    }
    let mut steps: Vec<Step> = (0..=most / 2).map(Step).collect();
    for left in (2..most / 2).rev() {
        let from = steps[steps.len() - 1].round();
        let round = from as f64 * (last.round() as f64 / from as f64).powf(1.0 / left as f64);
        steps.extend(Some(Step::arriving_at((round.round() as usize).max(from + 1))).filter(|step| *step < last));
    }
    steps.push(last);
    steps
}

/// Says what was left out, if anything was.
pub fn cut_note(steps: &[Step]) -> Option<String> {
    let all = steps.last()?.0 + 1;
    let note =
        || format!("{} of {all} steps: the first few, then M-steps at widening gaps, then the last", steps.len());
    (steps.len() < all).then(note)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_run_keeps_its_ends_and_its_order() {
        for (last, most) in (0..200).chain([999, 20_000]).flat_map(|last| [(last, 12), (last, 60)]) {
            let steps = chosen(Step(last), most);
            assert!(steps.len() <= most && steps.is_sorted_by(|a, b| a < b), "{steps:?}");
            assert_eq!((steps[0], steps[steps.len() - 1]), (Step::START, Step(last)));
            assert_eq!(cut_note(&steps).is_some(), last >= most);
        }
    }
}
