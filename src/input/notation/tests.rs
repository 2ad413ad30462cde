use super::*;

pub fn items(text: &str) -> Result<Vec<Item>> {
    parse(&without_layout(&text.replace("\r\n", "\n")).0)
}

fn shown(value: &Literal) -> String {
    match value {
        Literal::List(values) => format!("[{}]", values.iter().map(shown).collect::<Vec<_>>().join(" ")),
        Literal::Record(members) => format!("{{{}}}", listed(members)),
        leaf => leaf.cell(),
    }
}

fn listed(items: &[Item]) -> String {
    let item = |item: &Item| item.name.as_ref().map_or(String::new(), |name| format!("{name}=")) + &shown(&item.value);
    items.iter().map(item).collect::<Vec<_>>().join(" ")
}

#[test]
fn values_keep_their_names_and_shapes() {
    let mut faults = Vec::new();
    for (text, expected) in [
        ("mu = array([[1.5, 2.], [3., 4.]])", "mu=[[1.5 2] [3 4]]"),
        ("P1(2,10), P2(2,5)", "P1=[2 10] P2=[2 5]"),
        ("new means: [[ 1.5 -2. ]\n [ 3.   4. ]]\nweights [0.5 0.5]", "new means=[[1.5 -2] [3 4]] weights=[0.5 0.5]"),
        ("0.3 0.7\n0.6 0.4", "[[0.3 0.7] [0.6 0.4]]"),
        ("k = 2\n1, 2,\n3 and 4.", "k=2 [1 2 3 4]"),
        ("μ₁ = −1/2, σ² = 1½; m = 3/2 = 1.5", "μ1=-0.5 σ²=1.5 m=1.5"),
        ("P(A | B) = 0.3, x(1) = (1; 2)", "P(A | B)=0.3 x(1)=[1 2]"),
        ("{'mu': [np.float64(1.5), nan], \"k\": 2} # done", "mu=[1.5 NA] k=2"),
        ("[{\"a\": 1}, {\"a\": null}]", "[{a=1} {a=NA}]"),
        ("m <- matrix(c(1, 2, 3, 4), ncol = 2)", "m=[[1 3] [2 4]]"),
        ("matrix(c(1L, 2L, 3L, 4L), 2, byrow = TRUE)", "[[1 2] [3 4]]"),
        ("a(1, 2) b(3, 4) c(5, 6)", "a=[1 2] b=[3 4] c=[5 6]"),
        ("$mu\n[1] 1.5 2.0\n[3] 3.0\n\n$pi\n[1] 0.5", "mu=[1.5 2 3] pi=0.5"),
        ("     [,1]\n[1,]    1\n[2,]    3\n     [,2]\n[1,]    2\n[2,]    4", "[[1 2] [3 4]]"),
        (">> X\n\nX =\n\n  1.0e+03 *\n\n Column 1\n\n 0.0010\n 2\n\n Column 2\n\n 3\n 4", "X X=[[1 3000] [2000 4000]]"),
        ("A = [1 2 ...\n 3; 4, 5, 6]';", "Line 1"),
        ("A = [1 2 ...\n 3; 4 5 6]';", "A=[[1 4] [2 5] [3 6]]"),
        ("np.array([1, 2, 3, 4], dtype=float).reshape(-1, 2).T", "[[1 3] [2 4]]"),
        ("$\\mu_{1} = \\begin{pmatrix} \\frac{1}{2} \\\\ -3 \\end{pmatrix}$", "mu_1=[0.5 -3]"),
        ("(1,5; 2) (3|4,25) <1, 2> (1,,3)", "[1.5 2] [3 4.25] [1 2] [1 NA 3]"),
        ("2 × 10^3, 1.5e-2, − 4", "[2000 0.015 -4]"),
        ("X = np.random.randn(5, 2) (10 marks)", "X=np.random.randn(5, 2) 10 marks"),
        ("a) 9 heads and 1 tail", "a heads=9 tails=1"),
        ("[1, b = 2, 3] (1,2,3; 4,5)", "[1 2 3] [[1 2 3] [4 5]]"),
        ("(see below) [see below] (a 1)", "see below [see below] [a 1]"),
        ("$x = \\frac{1}{2}$ % was 3\n$y = 2$", "x=0.5 y=2"),
        ("$X = \\begin{array}{cc} 1 & 2 \\end{array} \\begin{pmatrix} 3 & 4 \\end{pmatrix}$", "X=[1 2] [3 4]"),
        ("[1] 1 2\n[1] 3 4", "[1 2] [3 4]"),
        ("## 1 2\n## 3 4", "[[1 2] [3 4]]"),
        ("X =\n\n 1 NaN\n 2 3", "X=[[1 NA] [2 3]]"),
        ("k =\n3\nnext step", "k=3 next step"),
        ("matrix(c(1, 2, 3), ncol = 2)", "Line 1"),
        ("x = 1\ny = [1, 2", "Line 2: the bracket at \"[1, 2\" is never closed."),
        ("(1, 2), 3, 4)", "Line 1: \")\" closes no bracket."),
        ("(1, 2]", "Line 1: the bracket at \"(1, 2]\" is closed by \"]\"."),
        ("(25, 40,500)", "Line 1: \"500\" could be a number, or part"),
        ("(1,5, 2,5)", "Line 1: \"5\" could be"),
        ("{\"a\": }", "Line 1: a value is missing after \"a\"."),
        (&"[".repeat(100_000), "Line 1: the bracket at \"[[[["),
    ] {
        let (got, is_right) = match items(text) {
            Ok(items) => (listed(&items), listed(&items) == expected),
            Err(refusal) => (refusal.to_string(), refusal.to_string().starts_with(expected)),
        };
        faults.extend((!is_right).then(|| format!("{text:?} gives {got}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_number_keeps_its_places_and_an_item_its_line() {
    let found = items("a = 0.50\n\nb = 7\r\nc = 1.5e-3 d = 1/3").unwrap();
    let places = |item: &Item| if let Literal::Number(numeral) = item.value { numeral.places } else { Some(-1) };
    let found: Vec<_> = found.iter().map(|item| (item.line, places(item))).collect();
    assert_eq!(found, [(1, Some(2)), (3, Some(0)), (4, Some(4)), (4, None)]);
    let latex = items("$a = \\begin{pmatrix} 1 \\\\\n 2 \\end{pmatrix}$\n\n$b = 7$").unwrap();
    assert_eq!(latex.iter().map(|item| item.line).collect::<Vec<_>>(), [1, 4]);
}
