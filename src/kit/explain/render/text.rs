use super::{Math, Tag};

pub fn to_text(math: &Math) -> String {
    let part = |index: usize| to_text(&math.children[index]);
    let inside = || math.children.iter().map(to_text).collect::<String>();
    match &math.tag {
        Tag::Row | Tag::Link(..) | Tag::Symbol(_) => inside(),
        Tag::Letter(letter) => letter.to_string(),
        Tag::Word(text) | Tag::RowName(_, text) | Tag::Digits(text) => text.clone(),
        Tag::Operator(sign @ (" " | "·" | "∈")) => (*sign).into(),
        Tag::Operator(",") => ", ".into(),
        Tag::Operator(sign) => format!(" {sign} "),
        Tag::Limit(name) => (*name).into(),
        Tag::Function(name) => format!("{name} "),
        Tag::Fraction => format!("{} / {}", grouped(&part(0)), grouped(&part(1))),
        Tag::Scripts => {
            let script =
                |mark: char, text: String| if text.is_empty() { text } else { format!("{mark}{}", grouped(&text)) };
            format!("{}{}{}", part(0).trim_end(), script('_', part(1)), script('^', part(2)))
        }
        Tag::Root => format!("√({})", inside()),
        Tag::Fenced(open, close) => format!("{open}{}{close}", inside()),
        Tag::Sum => format!("∑_{} ", grouped(&inside())),
        Tag::Elision(count) => format!("… ({count} more)"),
        Tag::Matrix(columns) => {
            let entries: Vec<String> = math.children.iter().map(to_text).collect();
            entries.chunks(*columns).map(|line| line.join(", ")).collect::<Vec<_>>().join("; ")
        }
        Tag::Dots(sign, _) | Tag::Bracket(sign) | Tag::Large(sign) => sign.to_string(),
        Tag::Gap => " ".into(),
    }
}

fn grouped(text: &str) -> String {
    if text.contains([' ', '·', '∈']) { format!("({text})") } else { text.into() }
}
