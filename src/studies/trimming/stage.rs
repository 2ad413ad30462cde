//! The run's own picture, beside each cluster's sorted log-densities.

use super::{Cluster, Member, Trimming};
use crate::studies::theory::charts::{NARROW, chart, padded};
use crate::studies::theory::prelude::*;

/// A larger cluster shows rows at even steps through its ranks.
const MOST_MARKS: usize = 200;
/// A row this far below every cluster's median would flatten the rest, so it is drawn at the edge.
const DEEPEST: f64 = 14.0;

impl StudyStage for Trimming {
    fn draw(&self, studied: &Studied, frame: &Frame, scene: &mut Scene) {
        let [width, height] = scene.size;
        let theme = scene.theme;
        let (size, room) = match width < NARROW || studied.fit.points().is_none() {
            true => ([width, 0.56 * height], Rect::new(0.0, 0.56 * height, width, 0.44 * height)),
            false => ([0.58 * width, height], Rect::new(0.58 * width, 0.0, 0.42 * width, height)),
        };
        scene.inset(studied.fit.stage(frame, size, theme), [0.0, 0.0], 1.0);
        scene.hint = "Grey rows are left out of the M-step.".into();
        let ranks = |rank: fn(usize) -> usize| {
            let filled = self.clusters.iter().map(|cluster| &cluster.members).filter(|members| !members.is_empty());
            extent(filled.map(|members| members[rank(members.len())].log_density).filter(|value| value.is_finite()))
        };
        let lowest = ranks(|_| 0).0;
        let deepest = ranks(|count| count / 2).0 - DEEPEST;
        let floor = lowest.max(deepest);
        let ranges = [[-3.0, 103.0], padded((floor, ranks(|count| count - 1).1))];
        let viewport = chart(scene, room, ranges, ["Rank in its cluster (%)", "Log-density"]);
        let area = viewport.area;
        if let Some(trim) = self.trim().filter(|trim| *trim > 0.0) {
            let x = viewport.x(100.0 * trim);
            let left_out = Rect::new(area.x, area.y, x - area.x, area.height);
            scene.rectangle(left_out, 0.0, Some(theme.unassigned.faded(0.12)), None);
            scene.line(vec![[x, area.y], [x, area.bottom()]], Stroke::new(theme.warning, 2.0).dashed());
            scene.text([x + 6.0, area.centre()[1]], "The cut", TextStyle::new(theme.warning, 13.0, Align::Left));
        }
        if lowest < deepest {
            scene.caption([area.right(), area.bottom() - 10.0], "The lowest are off the scale", Align::Right);
        }
        let log_density = self.mixture.log_densities(&self.mixture.theta(self.round));
        let focus = frame.focus();
        for (k, Cluster { members, cut, .. }) in self.clusters.iter().enumerate() {
            let count = members.len();
            let place = |rank: usize| {
                viewport.px([100.0 * (rank as f64 + 0.5) / count as f64, members[rank].log_density.max(floor)])
            };
            for rank in (0..count).step_by(count.div_ceil(MOST_MARKS).max(1)) {
                let colour = if members[rank].is_trimmed { theme.unassigned } else { theme.cluster(k) };
                marks::marker(scene, place(rank), if count > 40 { 2.8 } else { 4.5 }, k, colour);
            }
            let key = [
                area.right() - 30.0 - 36.0 * (k / 4) as f64,
                area.bottom() - 34.0 - 20.0 * (self.clusters.len().min(4) - 1 - k % 4) as f64,
            ];
            marks::marker(scene, key, 4.5, k, theme.cluster(k));
            let style = TextStyle::new(theme.cluster_text(k), 14.0, Align::Left).bold();
            scene.text([key[0] + 10.0, key[1]], letter(k), style);
            let selected = focus.row.map(|row| Member { row, log_density: log_density(row, k), is_trimmed: false });
            if let Some(Ok(rank)) = selected.map(|selected| members.binary_search_by(|member| member.order(&selected)))
            {
                marks::spotlight(scene, place(rank), 3.0);
            }
            if let Some((rank, cut)) = cut.zip(self.cut(k)) {
                let label = format!("The cut of {}", studied.cluster_name(k));
                scene.button(Rect::around(place(rank), 24.0, 24.0), label, Command::Select(cut));
            }
        }
    }
}
