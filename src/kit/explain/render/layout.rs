use super::{Math, Tag, to_text};
use crate::kit::explain::Index;
use crate::kit::explain::expr::{Fold, Function, Operator, Series};
use crate::kit::explain::number::Numeral;
use crate::kit::prelude::*;

/// A series this short is written out in symbols too.
const LONGEST_SPELT_OUT: usize = 2;
/// More rows and columns of a matrix than this would stall the page.
const LONGEST_SIDE: usize = 24;
/// In place of a subscript or a superscript.
pub(super) const NOTHING: Math = Math { tag: Tag::Row, children: Vec::new() };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    pub decimals: usize,
    /// How many terms of a long sum to show.
    pub terms: usize,
}

/// The formula in symbols, then with its values and the result. Each line is a list of pieces that may be wrapped.
pub fn lines(term: &Term, formula: Option<&Expr>, style: Style) -> Vec<Vec<Math>> {
    lines_folded_at(term, formula, style, style.terms)
}

/// As [`lines`], where a long vector or matrix shows its first `entries` rows and columns, and its last.
pub fn lines_folded_at(term: &Term, formula: Option<&Expr>, style: Style, entries: usize) -> Vec<Vec<Math>> {
    let equals = |right: Math| Math::row(vec![operator("="), right]);
    let name = symbol(&term.symbol);
    let Some(formula) = formula else {
        return vec![vec![name, equals(numeral(Numeral::input(term.value, style.decimals)))]];
    };
    let side = |values: bool| {
        let mut pieces = Layout::new(style, entries, values).pieces(formula);
        pieces[0] = equals(pieces[0].clone());
        pieces
    };
    let result = equals(numeral(Numeral::answer(term.value, style.decimals)));
    let mut values = side(true);
    // A lone input is its own result.
    if !(matches!(formula.node(), Node::Input(_)) && to_text(&values[0]) == to_text(&result)) {
        values.push(result);
    }
    vec![[vec![name], side(false)].concat(), values]
}

/// "name = value", to stand beside others on a line.
pub fn equation(term: &Term, decimals: usize) -> Math {
    beside_others(symbol(&term.symbol), numeral(Numeral::input(term.value, decimals)))
}

/// "name = [entries]", folded as in [`lines_folded_at`].
pub fn array_equation(array: &Array, style: Style, entries: usize) -> Math {
    let layout = Layout::new(style, entries, true);
    beside_others(array_name(array), layout.matrix(array, array.is_matrix()))
}

/// A vector as "name = [a row]ᵀ", which takes one line.
pub fn row_equation(vector: &Array, style: Style) -> Math {
    let row = Layout::new(style, style.terms, true).matrix(&vector.clone().transposed(), false);
    beside_others(array_name(vector), scripts(row, NOTHING, word("T")))
}

pub(super) fn beside_others(name: Math, value: Math) -> Math {
    Math::row(vec![name, operator("="), value, Math::leaf(Tag::Gap)])
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Precedence {
    Sum,
    Product,
    Power,
    Atom,
}

type Writer<'a> = &'a dyn Fn(&Term) -> (Math, Precedence);

pub(super) struct Layout<'a> {
    style: Style,
    /// How many rows and columns of a long vector or matrix to show before the dots.
    entries: usize,
    /// Whether values are written in place of symbols.
    values: bool,
    /// Writes an input's value in place of its decimal.
    write: Option<Writer<'a>>,
}

impl<'a> Layout<'a> {
    pub fn new(style: Style, entries: usize, values: bool) -> Self {
        Self { style, entries, values, write: None }
    }

    pub fn writing(self, write: Writer<'a>) -> Self {
        Self { write: Some(write), ..self }
    }

    /// Its decimal, as a link if it can be followed back.
    pub fn input(&self, term: &Term) -> (Math, Precedence) {
        let (math, precedence) = self.number(term.value);
        (linked(math, term), precedence)
    }

    /// A sum is cut before each sign, and a product of matrices between its factors; anything else is one piece.
    pub fn pieces(&self, expr: &Expr) -> Vec<Math> {
        let signed = |sign: &'static str, term: Math| Math::row(vec![operator(sign), term]);
        match expr.node() {
            Node::Binary(operation @ (Operator::Plus | Operator::Minus), left, right) => {
                let mut pieces = self.pieces(left);
                let sign = if *operation == Operator::Plus { "+" } else { "−" };
                pieces.extend(
                    self.long_sum(vec![operator(sign)], right)
                        .unwrap_or_else(|| vec![signed(sign, self.factor(right))]),
                );
                pieces
            }
            Node::Binary(Operator::Times, left, right) if matches!(right.node(), Node::Series(_)) => {
                self.long_sum(vec![self.factor(left), operator("×")], right).unwrap_or_else(|| vec![self.bare(expr)])
            }
            Node::Series(series) if series.fold == Fold::Sum && self.spells_out(series) && series.count > 0 => {
                let joined = |(place, term)| if place == 0 { term } else { signed("+", term) };
                self.terms(series, Precedence::Product).into_iter().enumerate().map(joined).collect()
            }
            Node::Product(factors) if self.values => {
                let has_matrix = factors.iter().any(Array::is_matrix);
                factors.iter().map(|array| self.matrix(array, has_matrix)).collect()
            }
            _ => vec![self.bare(expr)],
        }
    }

    /// `before` and then the values of a long sum in brackets, as pieces. Brackets that must stretch cannot be parted.
    fn long_sum(&self, mut before: Vec<Math>, expr: &Expr) -> Option<Vec<Math>> {
        let Node::Series(Series { fold: Fold::Sum, count, .. }) = expr.node() else { return None };
        let mut pieces = (self.values && *count > LONGEST_SPELT_OUT).then(|| self.pieces(expr))?;
        if pieces.iter().any(Math::is_tall) {
            return None;
        }
        let last = pieces.pop()?;
        pieces.push(Math::row(vec![last, Math::leaf(Tag::Bracket(')'))]));
        before.extend([Math::leaf(Tag::Bracket('(')), pieces.remove(0)]);
        pieces.insert(0, Math::row(before));
        Some(pieces)
    }

    /// The entries in brackets. A vector `with_matrix` folds as the matrix does, so that their entries pair up.
    pub fn matrix(&self, array: &Array, with_matrix: bool) -> Math {
        let most = if with_matrix { LONGEST_SIDE } else { usize::MAX };
        let first = self.entries.min(most);
        // The dots and the last entry take the room of two.
        let shown = |length: usize| -> Vec<Option<usize>> {
            match length <= first.saturating_add(2) {
                true => (0..length).map(Some).collect(),
                false => (0..first).map(Some).chain([None, Some(length - 1)]).collect(),
            }
        };
        let dots = |sign| Math::leaf(Tag::Dots(sign, first < most));
        let columns = shown(array.columns);
        let mut children = Vec::new();
        for row in shown(array.rows) {
            children.extend(columns.iter().map(|column| match (row, *column) {
                (Some(row), Some(column)) => self.bare(&(array.entry)(row, column).into()),
                (Some(_), None) => dots('⋯'),
                (None, Some(_)) => dots('⋮'),
                (None, None) => dots('⋱'),
            }));
        }
        Math { tag: Tag::Matrix(columns.len().max(1)), children }.inside(Tag::Fenced("[", "]"))
    }

    fn spells_out(&self, series: &Series) -> bool {
        self.values || series.count <= LONGEST_SPELT_OUT
    }

    fn terms(&self, series: &Series, precedence: Precedence) -> Vec<Math> {
        // Eliding a term or two saves no room.
        let shown = if series.count <= self.style.terms.saturating_add(2) { series.count } else { self.style.terms };
        let mut terms: Vec<Math> = (0..shown).map(|index| self.operand(&(series.term)(index), precedence)).collect();
        terms.extend((shown < series.count).then(|| Math::leaf(Tag::Elision(series.count - shown))));
        terms
    }

    /// The term of a series with letters for its indices: whatever differs between the first and the last.
    fn general_term(&self, series: &Series) -> Math {
        let [first, last] = [0, series.count - 1].map(|index| self.factor(&(series.term)(index)));
        let mut letters = series.index.chars().take_while(|letter| *letter != '∈');
        let for_rows = letters.next().unwrap_or('i');
        generalise(first, &last, for_rows, letters.last().unwrap_or(for_rows))
    }

    /// Without brackets around it.
    fn bare(&self, expr: &Expr) -> Math {
        self.whole(expr).0
    }

    /// In brackets if it is a sum.
    fn factor(&self, expr: &Expr) -> Math {
        self.operand(expr, Precedence::Product)
    }

    /// In brackets if it binds less tightly than `needed`.
    fn operand(&self, expr: &Expr, needed: Precedence) -> Math {
        let (math, precedence) = self.whole(expr);
        if precedence < needed { bracketed(math) } else { math }
    }

    fn whole(&self, expr: &Expr) -> (Math, Precedence) {
        match expr.node() {
            Node::Input(term) if !self.values => {
                let scripted = term.symbol.superscript.is_some() || term.symbol.name.contains(' ');
                (symbol(&term.symbol), if scripted { Precedence::Power } else { Precedence::Atom })
            }
            Node::Input(term) => self.write.map_or_else(|| self.input(term), |write| write(term)),
            Node::Constant(value) => self.number(*value),
            Node::TwoPi => like_product(vec![digits("2"), Math::leaf(Tag::Letter('π'))]),
            Node::Binary(Operator::Plus | Operator::Minus, ..) => (Math::row(self.pieces(expr)), Precedence::Sum),
            Node::Binary(Operator::Times, left, right) => {
                let sign =
                    if self.values || matches!(right.node(), Node::Constant(_) | Node::TwoPi) { "×" } else { " " };
                like_product(vec![self.factor(left), operator(sign), self.factor(right)])
            }
            Node::Binary(Operator::Over, top, bottom) => {
                (Math { tag: Tag::Fraction, children: vec![self.bare(top), self.bare(bottom)] }, Precedence::Power)
            }
            Node::Binary(Operator::Power, base, exponent) => {
                (scripts(self.operand(base, Precedence::Atom), NOTHING, self.bare(exponent)), Precedence::Power)
            }
            Node::Call(function, argument) => self.call(*function, argument),
            Node::Series(series) => self.series(expr, series),
            Node::Product(_) if self.values => like_product(self.pieces(expr)),
            Node::Product(factors) => {
                like_product(factors.iter().flat_map(|array| [operator(" "), factor_name(array)]).skip(1).collect())
            }
            Node::Wins(series, candidate) => {
                let best = self.bare(&Node::Series(series.clone()).into());
                let test = Math::row(vec![self.bare(&(series.term)(*candidate)), operator("="), best]);
                (test.inside(Tag::Fenced("[", "]")), Precedence::Atom)
            }
        }
    }

    fn number(&self, value: f64) -> (Math, Precedence) {
        let written = Numeral::input(value, self.style.decimals);
        let precedence = match written.power {
            _ if value < 0.0 => Precedence::Sum,
            Some(_) => Precedence::Product,
            None => Precedence::Atom,
        };
        (numeral(written), precedence)
    }

    fn call(&self, function: Function, argument: &Expr) -> (Math, Precedence) {
        let named = |name, argument| like_product(vec![Math::leaf(Tag::Function(name)), argument]);
        match function {
            Function::Negate if self.values && matches!(argument.node(), Node::Input(term) if term.value == 0.0) => {
                self.whole(argument)
            }
            Function::Negate => (Math::row(vec![digits("−"), self.factor(argument)]), Precedence::Sum),
            Function::Root => (self.bare(argument).inside(Tag::Root), Precedence::Power),
            Function::Exp => named("exp", bracketed(self.bare(argument))),
            Function::Ln => named("ln", self.operand(argument, Precedence::Atom)),
            Function::Abs => (self.bare(argument).inside(Tag::Fenced("|", "|")), Precedence::Atom),
            Function::Floor => (self.bare(argument).inside(Tag::Fenced("⌊", "⌋")), Precedence::Atom),
        }
    }

    fn series(&self, expr: &Expr, series: &Series) -> (Math, Precedence) {
        let index = || index_row(&series.index);
        let name = Math::leaf(Tag::Function(if series.fold == Fold::Min { "min" } else { "max" }));
        match (series.fold, self.spells_out(series)) {
            _ if series.count == 0 => self.number(0.0),
            _ if series.count == 1 => self.whole(&(series.term)(0)),
            (Fold::Sum, true) => (Math::row(self.pieces(expr)), Precedence::Sum),
            (Fold::Sum, false) => like_product(vec![index().inside(Tag::Sum), self.general_term(series)]),
            (_, true) => like_product(vec![name, bracketed(listed(self.terms(series, Precedence::Sum)))]),
            (_, false) => like_product(vec![scripts(name, index(), NOTHING), operator(" "), self.general_term(series)]),
        }
    }
}

pub(super) fn linked(math: Math, term: &Term) -> Math {
    let Some(source) = term.source else { return math };
    math.inside(Tag::Link(source, term.symbol.focus().cluster))
}

/// Puts an index letter wherever `first` and `last` differ: `for_rows` for digits and rows, `for_names` for words.
fn generalise(first: Math, last: &Math, for_rows: char, for_names: char) -> Math {
    match (&first.tag, &last.tag) {
        (a @ (Tag::Digits(_) | Tag::RowName(..)), b @ (Tag::Digits(_) | Tag::RowName(..))) if a != b => {
            Math::leaf(Tag::Letter(for_rows))
        }
        (Tag::Word(a), Tag::Word(b)) if a != b => Math::leaf(Tag::Letter(for_names)),
        (a, b) if a == b && first.children.len() == last.children.len() => {
            let pairs = first.children.into_iter().zip(&last.children);
            Math { tag: first.tag, children: pairs.map(|(a, b)| generalise(a, b, for_rows, for_names)).collect() }
        }
        _ => first,
    }
}

fn index_row(index: &str) -> Math {
    let (letters, set) = index.split_once('∈').map_or((index, None), |(letters, set)| (letters, Some(set)));
    let mut row = listed(letters.chars().filter(|letter| *letter != ',').map(Tag::Letter).map(Math::leaf).collect());
    row.children.extend(set.into_iter().flat_map(|set| [operator("∈"), word(set)]));
    row
}

pub(super) fn digits(text: impl Into<String>) -> Math {
    Math::leaf(Tag::Digits(text.into()))
}

pub(super) fn word(text: impl Into<String>) -> Math {
    Math::leaf(Tag::Word(text.into()))
}

pub(super) fn operator(sign: &'static str) -> Math {
    Math::leaf(Tag::Operator(sign))
}

pub(super) fn bracketed(math: Math) -> Math {
    math.inside(Tag::Fenced("(", ")"))
}

pub(super) fn scripts(base: Math, subscript: Math, superscript: Math) -> Math {
    Math { tag: Tag::Scripts, children: vec![base, subscript, superscript] }
}

/// Parts side by side, which bind as tightly as a product.
fn like_product(parts: Vec<Math>) -> (Math, Precedence) {
    (Math::row(parts), Precedence::Product)
}

pub(super) fn listed(items: Vec<Math>) -> Math {
    Math::row(items.into_iter().flat_map(|item| [operator(","), item]).skip(1).collect())
}

fn numeral(Numeral { digits: written, power }: Numeral) -> Math {
    let Some(power) = power else { return digits(written) };
    let exponent = digits(power.to_string().replace('-', "−"));
    Math::row(vec![digits(written), operator("·"), scripts(digits("10"), NOTHING, exponent)])
}

/// Σ⁻¹, x − μ or (x − μ)ᵀ
fn array_name(array: &Array) -> Math {
    let mut name = symbol(&array.symbol);
    if let Some(minus) = &array.minus {
        name = Math::row(vec![name, operator("−"), symbol(minus)]);
    }
    if !array.is_transposed {
        return name;
    }
    let needs_brackets = array.minus.is_some() || array.symbol.superscript.is_some();
    scripts(if needs_brackets { bracketed(name) } else { name }, NOTHING, word("T"))
}

fn factor_name(array: &Array) -> Math {
    if array.minus.is_some() && !array.is_transposed { bracketed(array_name(array)) } else { array_name(array) }
}

pub fn symbol(symbol: &Symbol) -> Math {
    let name = |text: &str| match (text.chars().next(), text.chars().nth(1)) {
        (Some(only), None) if only.is_alphabetic() => Math::leaf(Tag::Letter(only)),
        _ => word(text),
    };
    let index = |index: &Index| match index {
        Index::Row(row) => digits((row + 1).to_string()),
        Index::NamedRow(row, name) => Math::leaf(Tag::RowName(*row, name.clone())),
        Index::Cluster(k) => word(letter(*k)),
        Index::Text(text) => word(text),
    };
    let mut math = match symbol.name.strip_prefix("ln ") {
        Some(rest) => Math::row(vec![Math::leaf(Tag::Function("ln")), name(rest)]),
        None => name(&symbol.name),
    };
    if !symbol.subscripts.is_empty() || symbol.superscript.is_some() {
        let raised = |text: &str| if text.ends_with(char::is_numeric) { digits(text) } else { word(text) };
        let subscript = listed(symbol.subscripts.iter().map(index).collect());
        math = scripts(math, subscript, symbol.superscript.map_or(NOTHING, raised));
    }
    match &symbol.argument {
        Some(argument) => Math::row(vec![math, bracketed(self::symbol(argument))]),
        None => math,
    }
}
