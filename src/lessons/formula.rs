//! Arithmetic and comparisons on a run's numbers: `poor.objective@end > 2 * objective@end`.

use crate::kit::prelude::*;
use crate::math::decimal;

/// Keeps the parser's recursion shallow.
const LONGEST: usize = 400;
/// `=` allows this relative difference, unless `within` gives an absolute one.
const ROUNDING: f64 = 1e-9;

type Operation = fn(f64, f64) -> f64;

const FUNCTIONS: [(&str, Operation); 4] =
    [("sqrt(", |x, _| x.sqrt()), ("abs(", |x, _| x.abs()), ("ln(", |x, _| x.ln()), ("exp(", |x, _| x.exp())];
/// Truth is 1 and falsehood 0.
const COMPARISONS: [(&str, Operation); 4] = [
    ("<=", |a, b| f64::from(a <= b)),
    (">=", |a, b| f64::from(a >= b)),
    ("<", |a, b| f64::from(a < b)),
    (">", |a, b| f64::from(a > b)),
];
const SUMS: [(&str, Operation); 2] = [("+", |a, b| a + b), ("-", |a, b| a - b)];
const PRODUCTS: [(&str, Operation); 2] = [("*", |a, b| a * b), ("/", |a, b| a / b)];

/// `act.name[index, …]@step`: one number of a run. The act and the step default to those on screen.
#[derive(Debug, PartialEq)]
pub struct Figure {
    pub act: Option<String>,
    pub name: String,
    pub indices: Vec<String>,
    pub step: Option<Step>,
}

pub struct Formula {
    pub text: String,
    root: Node,
}

enum Node {
    Number(f64),
    Figure(Figure),
    Apply(Operation, Box<[Node; 2]>),
}

/// Gives a figure's value, or says why there is none.
pub type Lookup<'a> = &'a dyn Fn(&Figure) -> Result<f64, String>;

impl Formula {
    pub(super) fn read(text: &str, place: &Field) -> Result<Self> {
        Self::parse(text, place, Parser::sum)
    }

    pub(super) fn read_check(field: &Field) -> Result<Self> {
        Self::parse(field.text()?, field, Parser::check)
    }

    /// One number, with nothing done to it.
    pub fn read_figure(field: &Field) -> Result<Self> {
        let formula = Self::parse(field.text()?, field, Parser::sum)?;
        if formula.figure().is_some() { Ok(formula) } else { Err(field.expected("one number, such as mean[A]")) }
    }

    fn parse<'a>(text: &'a str, place: &Field, rule: fn(&mut Parser<'a>) -> Parsed) -> Result<Self> {
        if text.len() > LONGEST {
            return Err(place.refuse(&format!("a formula may have at most {LONGEST} characters")));
        }
        let mut parser = Parser { rest: text };
        let parsed = rule(&mut parser);
        let rest = parser.rest.trim();
        let root = parsed.and_then(|root| rest.is_empty().then_some(root).ok_or("nothing more"));
        let root = root.map_err(|expected| {
            let found = if rest.is_empty() { "the end".into() } else { format!("“{rest}”") };
            place.refuse(&format!("in “{text}”, expected {expected} at {found}"))
        })?;
        Ok(Self { text: text.into(), root })
    }

    pub fn value(&self, lookup: Lookup) -> Result<f64, String> {
        self.root.value(lookup)
    }

    /// Whether any of its figures names an act.
    pub fn quotes_an_act(&self) -> bool {
        self.root.quotes_an_act()
    }

    /// The figure, if the formula is nothing else.
    pub fn figure(&self) -> Option<&Figure> {
        if let Node::Figure(figure) = &self.root { Some(figure) } else { None }
    }
}

impl Node {
    fn apply(operation: Operation, left: Self, right: Self) -> Self {
        Self::Apply(operation, Box::new([left, right]))
    }

    fn quotes_an_act(&self) -> bool {
        match self {
            Self::Number(_) => false,
            Self::Figure(figure) => figure.act.is_some(),
            Self::Apply(_, sides) => sides.iter().any(Self::quotes_an_act),
        }
    }

    fn value(&self, lookup: Lookup) -> Result<f64, String> {
        let value = match self {
            Self::Number(number) => *number,
            Self::Figure(figure) => lookup(figure)?,
            Self::Apply(operation, sides) => operation(sides[0].value(lookup)?, sides[1].value(lookup)?),
        };
        if value.is_nan() { Err("the result is not a number".into()) } else { Ok(value) }
    }
}

struct Parser<'a> {
    rest: &'a str,
}

/// An error is what was expected instead.
type Parsed = Result<Node, &'static str>;

impl<'a> Parser<'a> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn eat_one_of(&mut self, operations: &[(&str, Operation)]) -> Option<Operation> {
        operations.iter().find(|(token, _)| self.eat(token)).map(|(_, operation)| *operation)
    }

    fn take(&mut self, belongs: fn(char) -> bool) -> &'a str {
        let text = self.rest.trim_start();
        let (taken, rest) = text.split_at(text.find(|letter| !belongs(letter)).unwrap_or(text.len()));
        self.rest = rest;
        taken
    }

    fn chain(&mut self, operations: &[(&str, Operation)], operand: fn(&mut Self) -> Parsed) -> Parsed {
        let mut node = operand(self)?;
        while let Some(operation) = self.eat_one_of(operations) {
            node = Node::apply(operation, node, operand(self)?);
        }
        Ok(node)
    }

    fn check(&mut self) -> Parsed {
        self.chain(&[("and ", f64::min)], Self::comparison)
    }

    fn comparison(&mut self) -> Parsed {
        let left = self.sum()?;
        if !self.eat("=") {
            let comparison = self.eat_one_of(&COMPARISONS).ok_or("a comparison (<, <=, =, >= or >)")?;
            return Ok(Node::apply(comparison, left, self.sum()?));
        }
        let right = self.sum()?;
        if self.eat("within ") {
            let gap = Node::apply(|a, b| (a - b).abs(), left, right);
            return Ok(Node::apply(|gap, allowed| f64::from(gap <= allowed), gap, self.sum()?));
        }
        Ok(Node::apply(|a, b| f64::from(a == b || (a - b).abs() <= ROUNDING * a.abs().min(b.abs())), left, right))
    }

    fn sum(&mut self) -> Parsed {
        self.chain(&SUMS, |parser| parser.chain(&PRODUCTS, Self::atom))
    }

    fn atom(&mut self) -> Parsed {
        if self.eat("-") {
            return Ok(Node::apply(|a, b| a - b, Node::Number(0.0), self.atom()?));
        }
        if let Some(function) = self.eat_one_of(&FUNCTIONS).or_else(|| self.eat_one_of(&[("(", |x, _| x)])) {
            let inner = self.sum()?;
            return if self.eat(")") { Ok(Node::apply(function, inner, Node::Number(0.0))) } else { Err("a )") };
        }
        if self.rest.trim_start().starts_with(char::is_alphabetic) {
            return self.figure();
        }
        let text = self.rest;
        self.take(|letter| letter.is_ascii_digit() || letter == '.');
        if self.rest.starts_with('e') && (self.eat("e-") || self.eat("e")) {
            self.take(|letter| letter.is_ascii_digit());
        }
        decimal::parse(text[..text.len() - self.rest.len()].trim()).map(Node::Number).ok_or("a number or a name")
    }

    fn figure(&mut self) -> Parsed {
        let path = self.take(|letter| letter.is_alphanumeric() || matches!(letter, '-' | '.'));
        let (act, name) = path.split_once('.').map_or((None, path), |(act, name)| (Some(act.into()), name));
        let mut figure = Figure { act, name: name.into(), indices: Vec::new(), step: None };
        if self.eat("[") {
            figure.indices = self.take(|letter| letter != ']').split(',').map(|index| index.trim().into()).collect();
            self.eat("]").then_some(()).ok_or("a ]")?;
        }
        if self.eat("@") {
            let number = |parser: &mut Self| parser.take(|letter| letter.is_ascii_digit()).parse().map(Step);
            figure.step =
                Some(if self.eat("end") { Step::END } else { number(self).map_err(|_| "a step’s number or end")? });
        }
        Ok(Node::Figure(figure))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn check(text: &str) -> Result<bool, String> {
        let formula = Formula::read_check(&Field::new("check", &json!(text))).map_err(|refusal| refusal.to_string())?;
        Ok(formula.value(&|figure| Ok(figure.step.map_or(7.0, |step| step.0 as f64)))? == 1.0)
    }

    #[test]
    fn arithmetic_has_the_usual_precedence() {
        for text in ["1 + 2 * 3 = log-likelihood", "8 / 2 / 2 - 1 - 1 = 0", "-(1 - x@5) = sqrt(16)", "1e-3 * 1e3 = 1"] {
            assert_eq!(check(text), Ok(true), "{text}");
        }
    }

    #[test]
    fn checks_can_fail() {
        assert_eq!(check("0.713 = 0.7 within 0.02 and 1 <= 1"), Ok(true));
        for text in ["0.713 = 0.7 within 0.01", "1 < 1", "1 < 2 and 2 < 1", "1e-12 = 2e-12", "1 / 0 = 5"] {
            assert_eq!(check(text), Ok(false), "{text}");
        }
        assert!(check("sqrt(-1) < 1").is_err());
    }

    #[test]
    fn a_figure_names_its_act_indices_and_step() {
        let formula = Formula::read("poor.member-sum[A, x]@end", &Field::new("", &json!(null))).unwrap();
        let act = Some("poor".into());
        let indices = vec!["A".into(), "x".into()];
        assert_eq!(formula.figure(), Some(&Figure { act, name: "member-sum".into(), indices, step: Some(Step::END) }));
    }

    #[test]
    fn a_mistake_is_placed() {
        assert_eq!(check("1 < 2 3").unwrap_err(), "check: in “1 < 2 3”, expected nothing more at “3”.");
        assert!(check("bias[A]").unwrap_err().contains("expected a comparison"));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(500))]

        #[test]
        fn no_text_panics(text in "[-+*/()<=>@.,\\[\\] 0-9eaθ−]{0,24}") {
            prop_assert!(check(&text).is_ok() || check(&text).is_err_and(|message| !message.is_empty()));
        }
    }
}
