use crate::kit::draw::Shape;
use crate::studies::theory::prelude::*;
use crate::studies::theory::tests::*;
use crate::testing::open;

#[test]
fn each_row_is_drawn_as_its_copies() {
    let mut session = open(&json!({
        "halfstep": 1, "model": "coins", "data": { "sets": [[5, 5], [9, 1]] },
        "start": { "weights": [0.5, 0.5], "biases": [0.6, 0.5] },
        "options": { "assignment": "rounded", "copies": 4 }, "view": { "study": { "name": "copies" } }
    }));
    act(&mut session, Action::GoTo(Step(1)));
    let owner =
        |shape| if let Shape::Text { text, .. } = shape { Some(text.split_once(" → ")?.1.to_string()) } else { None };
    // The posteriors are 0.449 and 0.805.
    assert_eq!(picture(&session).into_iter().filter_map(owner).collect::<String>(), "AABBAAAB");
}
