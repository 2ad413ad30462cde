use super::{Math, Tag, to_text};
use crate::kit::prelude::*;

const COMMA: &str = "<mo>,";
const SCRIPT_COMMA: &str = "<mo lspace=\"0.04em\" rspace=\"0.08em\">,";

/// One `<math>` element. `link` gives the attributes of each number that can be followed back, and `elision` those
/// of the dots that stand for more terms.
pub fn to_mathml(math: &Math, link: &dyn Fn(Quantity, Option<usize>) -> String, elision: &str) -> String {
    format!("<math displaystyle=\"true\">{}</math>", element(math, link, elision))
}

pub fn escape_xml(text: &str) -> String {
    let printable: String =
        text.chars().filter(|letter| !letter.is_control() && !matches!(letter, '\u{fffe}' | '\u{ffff}')).collect();
    printable.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn element(math: &Math, link: &dyn Fn(Quantity, Option<usize>) -> String, elision: &str) -> String {
    let is_absent = |place: usize| math.tag == Tag::Scripts && place > 0 && math.children[place].is_empty();
    let shown = (0..math.children.len()).filter(|place| !is_absent(*place));
    let mut parts: Vec<String> = shown.map(|place| element(&math.children[place], link, elision)).collect();
    if math.tag == Tag::Scripts {
        // As in TeX, the signs in a script have no space around them.
        for part in &mut parts[1..] {
            *part = part.replace(COMMA, SCRIPT_COMMA).replace("<mo>", "<mo lspace=\"0\" rspace=\"0\">");
        }
        if matches!(math.children[0].tag, Tag::Letter(_) | Tag::Limit(_)) {
            // Browsers hang a subscript from a letter's tail, so that μ's would be lower than x's.
            parts[0] = format!("<mpadded depth=\"0\">{}</mpadded>", parts[0]);
        }
    }
    let inside = parts.concat();
    match &math.tag {
        // The empty element makes a leading sign an infix one, with its usual space on both sides.
        Tag::Row if matches!(math.children.first(), Some(Math { tag: Tag::Operator(_), .. })) => {
            format!("<mrow><mi></mi>{inside}</mrow>")
        }
        Tag::Row => format!("<mrow>{inside}</mrow>"),
        Tag::Letter(capital @ 'Α'..='Ω') => format!("<mi mathvariant=\"normal\">{capital}</mi>"),
        Tag::Letter(letter) => format!("<mi>{letter}</mi>"),
        Tag::Word(word) | Tag::RowName(_, word) => format!("<mtext>{}</mtext>", escape_xml(word)),
        Tag::Digits(digits) => format!("<mn>{digits}</mn>"),
        Tag::Operator(" ") => "<mspace width=\"0.17em\"></mspace>".into(),
        Tag::Operator(sign @ ("·" | "∈")) => format!("<mo lspace=\"0.04em\" rspace=\"0.08em\">{sign}</mo>"),
        Tag::Operator("×") => "<mo lspace=\"0.12em\" rspace=\"0.12em\">×</mo>".into(),
        Tag::Operator(sign) => format!("<mo>{}</mo>", escape_xml(sign)),
        Tag::Function(name) => format!("<mrow><mi>{name}</mi><mspace width=\"0.14em\"></mspace></mrow>"),
        Tag::Limit(name) => format!("<mtext>{name}</mtext>"),
        Tag::Large(sign) => format!("<mo largeop=\"false\" lspace=\"0\" rspace=\"0\">{sign}</mo>"),
        Tag::Fraction => format!("<mfrac>{inside}</mfrac>"),
        Tag::Scripts if math.children[1].is_empty() => format!("<msup>{inside}</msup>"),
        Tag::Scripts if math.children[2].is_empty() => format!("<msub>{inside}</msub>"),
        Tag::Scripts => format!("<msubsup>{inside}</msubsup>"),
        Tag::Root => format!("<msqrt>{inside}</msqrt>"),
        Tag::Fenced(open, close) => {
            let fence =
                |sign: &str| format!("<mo stretchy=\"{}\" lspace=\"0\" rspace=\"0\">{sign}</mo>", math.is_tall());
            format!("<mrow>{}{inside}{}</mrow>", fence(open), fence(close))
        }
        Tag::Bracket(sign) => format!("<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">{sign}</mo>"),
        Tag::Sum => format!("<msub><mo largeop=\"false\" lspace=\"0.1em\">∑</mo>{inside}</msub>"),
        Tag::Link(quantity, cluster) => format!("<mrow {}>{inside}</mrow>", link(*quantity, *cluster)),
        Tag::Symbol(place) => format!("<mrow data-symbol=\"{place}\">{inside}</mrow>"),
        Tag::Elision(count) => format!("<mtext {elision}>⋯\u{a0}{}\u{a0}more</mtext>", grouped(*count)),
        Tag::Matrix(columns) => table(&math.children, &parts, *columns),
        Tag::Dots(sign, can_unfold) => format!("<mtext {}>{sign}</mtext>", if *can_unfold { elision } else { "" }),
        Tag::Gap => "<mspace width=\"0.7em\"></mspace>".into(),
    }
}

/// The style sheet sets entries to the right. Padding each to its column's longest fraction lines up the points.
fn table(entries: &[Math], elements: &[String], columns: usize) -> String {
    // In ems: a digit is a half, and the point a quarter.
    let fraction =
        |entry: &Math| to_text(entry).split_once('.').map_or(0.0, |(_, rest)| 0.25 + 0.5 * rest.chars().count() as f64);
    let fractions: Vec<f64> = entries.iter().map(fraction).collect();
    let mut rows = String::new();
    for (place, element) in elements.iter().enumerate() {
        let column = place % columns;
        let longest = fractions[column..].iter().step_by(columns).fold(0.0, |most, length| length.max(most));
        let cell = match entries[place].tag {
            Tag::Dots(..) => format!("<mtd class=\"dots\">{element}</mtd>"),
            _ => format!("<mtd>{element}<mspace width=\"{}em\"></mspace></mtd>", longest - fractions[place]),
        };
        rows += if column == 0 { "<mtr>" } else { "" };
        rows += &cell;
        rows += if column + 1 == columns { "</mtr>" } else { "" };
    }
    format!("<mtable>{rows}</mtable>")
}
