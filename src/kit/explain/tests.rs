use super::{Clusters, Slot};
use crate::kit::prelude::*;
use crate::testing::open_case;

/// A heading, ten data columns and a cluster. Each cell holds its column's index.
fn wide() -> Table<'static> {
    let mut columns = vec![Column::new("Point")];
    columns.extend((1..=10).map(|axis| Column::foldable(format!("x{axis}"))));
    columns.push(Column::for_cluster(0));
    let row = |_| (0..12).map(|column| Cell::new(Content::Exact(column.into()))).collect();
    Table { title: "Wide", columns, rows: 1, row: Box::new(row), lists_data: true }
}

#[test]
fn a_folded_table_keeps_its_clusters_and_the_wanted_column() {
    let whole = wide();
    let shown = |most, wanted| {
        let slots = whole.folded(most, wanted);
        let table = whole.with_columns(&slots);
        let cells = (table.row)(0);
        assert_eq!(cells.len(), table.columns.len());
        cells.iter().map(|cell| cell.shown(4)).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(shown(3, None), "0 1 2 3 ⋯ 11");
    assert_eq!(shown(3, Some(11)), "0 1 2 3 ⋯ 11");
    assert_eq!(shown(3, Some(5)), "0 ⋯ 4 5 6 ⋯ 11");
    assert_eq!(shown(3, Some(10)), "0 ⋯ 10 11");
    assert_eq!(shown(0, None), "0 ⋯ 11");
    assert_eq!(shown(10, Some(5)), "0 1 2 3 4 5 6 7 8 9 10 11");
}

#[test]
fn dots_count_what_they_stand_for_and_lead_to_the_next_page() {
    let slots = Slot::page(0..7, 2, 3);
    assert_eq!(slots[0], Slot::Folded { count: 2, nearest: 1 });
    assert_eq!(slots[1..], [Slot::Shown(2), Slot::Shown(3), Slot::Folded { count: 3, nearest: 4 }]);
    assert!(Slot::page(0..0, 6, 0).is_empty());
}

#[test]
fn the_arrows_pass_from_a_mean_to_its_covariance_and_on_to_the_next_cluster() {
    let session = open_case("gaussian-faithful-full");
    let clusters = Clusters::of(session.explainer(), 0).unwrap();
    let walk = |mut place, direction| {
        let mut met = Vec::new();
        while let Some((quantity, next)) = clusters.number_from(place, direction) {
            assert_eq!(clusters.number_at(clusters.place_of(quantity).unwrap()), Some(quantity));
            met.push(format!("{} {}{}", quantity.kind, quantity.at[0], quantity.at[1]));
            place = next;
        }
        met.join(", ")
    };
    assert_eq!(walk([2, 1], [1, 0]), "covariance 01, mean 11, covariance 12, covariance 11");
    assert_eq!(walk([4, 0], [-1, 0]), "covariance 02, covariance 00, mean 00");
    assert_eq!(walk([1, 0], [0, 1]), "mean 01, weight 10, mean 10, mean 11");
    assert!(Clusters::of(open_case("two-coins").explainer(), 0).is_none());
}
