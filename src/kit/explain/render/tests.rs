use super::*;
use crate::kit::notation::Notation;
use crate::kit::prelude::*;
use crate::testing::seeded;
use proptest::prelude::*;

const STYLE: Style = Style { decimals: 4, terms: 3 };

fn entry(value: f64, at: &[usize]) -> Term {
    Term { source: Some(Quantity::new("entry", 0, at)), ..Symbol::new("a").is(value) }
}

/// Row 2, column 3 holds 203.
fn numbered(side: usize) -> Array<'static> {
    Array::matrix(Symbol::new("Σ"), side, side, |i, j| entry((100 * (i + 1) + j + 1) as f64, &[i, j]))
}

fn gap(length: usize) -> Array<'static> {
    let vector = Array::vector(Symbol::new("x").row(0), length, |i| entry(1.0 - 3.0 * i as f64, &[i]));
    Array { minus: Some(Symbol::new("μ").cluster(0)), ..vector }
}

fn mahalanobis(inverse: Array<'static>) -> Expr<'static> {
    let length = inverse.rows;
    Expr::product(vec![gap(length).transposed(), inverse, gap(length)])
}

#[test]
fn a_product_is_written_in_symbols_and_then_wraps_between_its_factors() {
    let entries = [[2.0, -0.5], [-0.5, 0.25]];
    let inverse = Array::matrix(Symbol::new("Σ").raised("−1"), 2, 2, move |i, j| entry(entries[i][j], &[i, j]));
    let formula = mahalanobis(inverse);
    assert_eq!(formula.evaluate(), 5.0);
    let lines = lines(&Symbol::new("D").raised("2").is(5.0), Some(&formula), STYLE);
    let pieces = |line: usize| lines[line].iter().map(to_text).collect::<Vec<_>>();
    assert_eq!(pieces(0), ["D^2", " = (x_1 − μ_A)^T Σ^−1 (x_1 − μ_A)"]);
    assert_eq!(pieces(1), [" = [1, −2]", "[2, −0.5; −0.5, 0.25]", "[1; −2]", " = 5"]);
    assert_eq!(to_latex(&lines[1][2]), r"\left[\begin{array}{r}1 \\ {- 2}\end{array}\right]");
    assert_eq!((lines[1][1].links().len(), lines[1][1].scalar_links().len()), (4, 0));
}

#[test]
fn a_large_matrix_keeps_its_corner_and_its_last_row_and_column() {
    let folded = array_equation(&numbered(7), STYLE, 2);
    assert_eq!(to_text(&folded), "Σ = [101, 102, ⋯, 107; 201, 202, ⋯, 207; ⋮, ⋮, ⋱, ⋮; 701, 702, ⋯, 707] ");
    assert!(to_latex(&folded).contains(r"\vdots  & \vdots  & \ddots  & \vdots  \\ 701"));
    assert!(folded.is_elided() && !array_equation(&numbered(4), STYLE, 2).is_elided());
}

#[test]
fn unfolding_is_offered_only_while_it_shows_more() {
    let shown = |terms| {
        let formula = mahalanobis(numbered(64));
        let values = lines(&Symbol::new("D").is(0.0), Some(&formula), Style { terms, ..STYLE }).remove(1);
        (values[..3].iter().map(|factor| factor.links().len()).collect::<Vec<_>>(), values.iter().any(Math::is_elided))
    };
    assert_eq!(shown(12), (vec![13, 169, 13], true));
    assert_eq!(shown(48), (vec![25, 625, 25], false));
    assert_eq!(array_equation(&gap(64), STYLE, 192).links().len(), 64);
}

#[test]
fn decimal_points_line_up_inside_stretched_brackets() {
    let vector = Array::vector(Symbol::new("μ"), 3, |i| Symbol::new("μ").is([1.25, 10.5, 3.0][i]));
    let mathml = to_mathml(&array_equation(&vector, STYLE, 3), &|_, _| String::new(), "");
    for (digits, padding) in [("1.25", "0"), ("10.5", "0.5"), ("3", "1.25")] {
        assert!(mathml.contains(&format!("<mtr><mtd><mn>{digits}</mn><mspace width=\"{padding}em\">")), "{mathml}");
    }
    assert_eq!(mathml.matches("stretchy=\"true\"").count(), 2);
}

#[test]
fn a_working_ends_with_its_arrays_and_a_missing_value_is_a_question_mark() {
    let point = Array::vector(Symbol::new("x"), 2, |i| entry([f64::NAN, 2.5][i], &[i]));
    let working = Working::given("Where?", "").showing(vec![point, gap(2)]);
    let lines = working.lines(&entry(f64::NAN, &[]), STYLE);
    let text: Vec<String> = lines.iter().map(|line| line.iter().map(to_text).collect()).collect();
    assert_eq!(text, ["a = ?", "x = [?; 2.5] x_1 − μ_A = [1; −2] "]);
    let crowded = Working::given("Where?", "").showing(vec![gap(3), numbered(3)]).lines(&entry(0.0, &[]), STYLE);
    assert_eq!(to_text(&crowded[1][0]), "x_1 − μ_A = [1, −2, −5]^T ");
    assert_eq!(Cell::new(Content::Exact(f64::NAN)).shown(4), "?");
}

#[test]
fn a_long_sum_wraps_inside_its_brackets() {
    let sum = || Expr::sum("j", 9, |j| entry(j as f64, &[j]).into());
    let pieces =
        |formula: Expr| lines(&entry(1.0, &[]), Some(&formula), STYLE)[1].iter().map(to_text).collect::<Vec<_>>();
    assert_eq!(pieces(Expr::from(2.0) * sum()), [" = 2 × (0", " + 1", " + 2", " + … (6 more))", " = 1"]);
    assert_eq!(pieces(Expr::from(2.0) - sum())[..3], [" = 2", " − (0", " + 1"]);
}

fn tex(source: &str) -> Math {
    from_tex(source, Notation::default()).unwrap()
}

fn plain_mathml(math: &Math) -> String {
    to_mathml(math, &|_, _| String::new(), "")
}

#[test]
fn tex_becomes_text_and_latex() {
    for (source, text, latex) in [
        (r"\theta_k^2 \le \frac{a+1}{2}", "θ_k^2 ≤ (a + 1) / 2", r"{\theta }_{k}^{2} \le \frac{a + 1}{2}"),
        (r"\sum_{i=1}^n x_i", "∑_(i = 1)^n x_i", r"{\sum }_{i = 1}^{n}\,{x}_{i}"),
        (r"r \ln p(x|z)", "r ln p(x ∣ z)", r"r\,\ln p(x \mid z)"),
        (r"\|x\|² - |y|", "‖x‖^2 − |y|", r"{\Vert x\Vert }^{2} - \vert y\vert "),
        (r"\argmax_θ \sqrt{0.25}", "arg max_θ √(0.25)", r"{\arg\max }_{\theta }\,\sqrt{0.25}"),
        (r"\partial Q \in [0, 1)", "∂Q∈[0, 1)", r"\partial Q \in [0,1)"),
    ] {
        assert_eq!((to_text(&tex(source)).as_str(), to_latex(&tex(source)).as_str()), (text, latex));
    }
}

#[test]
fn tex_follows_the_notation() {
    let source = r"\resp_{i\cluster{B}} = \weight";
    let course = Notation { responsibility: 'γ', weight: 'α', is_numbered: true };
    assert_eq!(to_text(&tex(source)), "r_iB = π");
    assert_eq!(to_text(&from_tex(source, course).unwrap()), "γ_i2 = α");
}

#[test]
fn a_minus_is_unary_with_nothing_to_its_left() {
    assert_eq!(to_text(&tex("-a - (-b) = -c^{-1} - |-d|")), "−a − (−b) = −c^−1 − |−d|");
}

#[test]
fn brackets_stretch_only_around_tall_content_and_may_lack_a_partner() {
    let stretched = |source| plain_mathml(&tex(source)).matches("stretchy=\"true\"").count();
    assert_eq!([r"(a)(\frac{1}{2})", r"\left(a_i\right)", r"(\frac{1}{2}", r"a)^2"].map(stretched), [2, 0, 0, 0]);
    assert_eq!(tex("(a + b)^2").children[0].children[0].tag, Tag::Fenced("(", ")"));
}

#[test]
fn a_fault_in_tex_is_named_with_its_place() {
    for (source, cause, place) in [
        (r"θ + \thetta", r"\thetta is not known", 5),
        ("x_{i", "{ is never closed", 3),
        ("μ}", "} closes nothing", 2),
        (r"\frac{a}", "A symbol or a group in braces is missing", 9),
        ("x_i_j", "A second subscript or superscript needs braces", 4),
        (r"a \text b", "Text must be in braces", 3),
        (r"\cluster{a}", r"\cluster takes one capital letter", 1),
    ] {
        assert_eq!(from_tex(source, Notation::default()), Err(format!("{cause}, at character {place} of the maths")));
    }
    for opening in ["{", "(", "|(", r"\sqrt", r"\left", "x^{"] {
        assert!(from_tex(&opening.repeat(100_000), Notation::default()).unwrap_err().contains("too deeply"));
    }
}

const TEX_PIECES: &str =
    r#"x θ 1 .5 _ ^ ² { } { } ( ) [ ] | \| - < > & " \ \, \frac \sqrt \sum \ln \min \text{<b>&} \resp 𝒩"#;

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_tex_is_refused_or_gives_well_formed_output(
        pieces in prop::collection::vec(prop::sample::select(TEX_PIECES.split(' ').collect::<Vec<_>>()), 0..9),
        noise in ".{0,2}",
    ) {
        let Ok(math) = from_tex(&(pieces.join(" ") + &noise), Notation::default()) else { return Ok(()) };
        to_text(&math);
        let latex = to_latex(&math).replace(r"\{", "").replace(r"\}", "");
        prop_assert_eq!(latex.matches('{').count(), latex.matches('}').count());
        // Each open element, with how many children it has so far.
        let mut open = vec![("", 0)];
        let mathml = plain_mathml(&math);
        for piece in mathml.split('<').skip(1) {
            let (tag, text) = piece.split_once('>').unwrap();
            let bare = ["&amp;", "&lt;", "&gt;", "&quot;"].iter().fold(text.to_string(), |text, it| text.replace(it, ""));
            prop_assert!(!bare.contains(['&', '>', '"']), "{mathml}");
            if let Some(closed) = tag.strip_prefix('/') {
                let (name, children) = open.pop().unwrap();
                let needed = match name { "msub" | "msup" | "mfrac" => 2, "msubsup" => 3, _ => children };
                prop_assert_eq!((name, children), (closed, needed));
            } else {
                prop_assert!(tag.starts_with('m'), "{mathml}");
                open.last_mut().unwrap().1 += 1;
                open.push((tag.split(' ').next().unwrap(), 0));
            }
        }
        prop_assert_eq!(open, [("", 1)]);
    }
}
