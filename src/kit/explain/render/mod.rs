//! Lays a formula out once, as a tree that MathML, LaTeX and plain text are each written from.

mod by_hand;
pub mod latex;
pub mod layout;
pub mod mathml;
#[cfg(test)]
mod tests;
mod tex;
pub mod text;

pub use by_hand::{ByHand, inputs};
pub use latex::{escape_latex, to_latex};
pub use layout::{Style, array_equation, equation, lines, lines_folded_at, row_equation, symbol};
pub use mathml::{escape_xml, to_mathml};
pub use tex::from_tex;
pub use text::to_text;

use super::Quantity;

#[derive(Clone, Debug, PartialEq)]
pub struct Math {
    pub tag: Tag,
    pub children: Vec<Math>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Tag {
    Row,
    /// One italic letter.
    Letter(char),
    /// Upright text, which may be the user's.
    Word(String),
    /// A row's name, set as a word.
    RowName(usize, String),
    Digits(String),
    Operator(&'static str),
    /// ln, exp, min or max.
    Function(&'static str),
    /// min, max, arg min or arg max, as the base of a subscript.
    Limit(&'static str),
    /// ∑ or ∏, as the base of its limits.
    Large(char),
    /// Numerator, denominator.
    Fraction,
    /// Base, subscript, superscript; either script may be an empty row.
    Scripts,
    Root,
    Fenced(&'static str, &'static str),
    /// A bracket whose partner is in another piece, such as one around a sum that may wrap.
    Bracket(char),
    /// ∑ with its index beneath.
    Sum,
    /// A number that can be followed back, in its cluster's colour.
    Link(Quantity, Option<usize>),
    /// A symbol of the algorithm, by its place among them.
    Symbol(usize),
    /// Stands for this many terms left out.
    Elision(usize),
    /// Entries line after line, in this many columns.
    Matrix(usize),
    /// ⋯, ⋮ or ⋱ for entries left out, and whether asking for more terms would show any of them.
    Dots(char, bool),
    /// The space after one of several equations on a line.
    Gap,
}

impl Math {
    fn leaf(tag: Tag) -> Self {
        Self { tag, children: Vec::new() }
    }

    fn row(children: Vec<Self>) -> Self {
        Self { tag: Tag::Row, children }
    }

    fn inside(self, tag: Tag) -> Self {
        Self { tag, children: vec![self] }
    }

    fn is_empty(&self) -> bool {
        self.tag == Tag::Row && self.children.is_empty()
    }

    /// Whether brackets around it must stretch.
    fn is_tall(&self) -> bool {
        matches!(self.tag, Tag::Fraction | Tag::Sum | Tag::Large(_) | Tag::Matrix(_))
            || self.children.iter().any(Self::is_tall)
    }

    /// Whether asking for more terms would show more of it.
    pub fn is_elided(&self) -> bool {
        matches!(self.tag, Tag::Elision(_) | Tag::Dots(_, true)) || self.children.iter().any(Self::is_elided)
    }

    /// The numbers that can be followed back, in reading order, each with the part that shows it.
    pub fn linked_parts(&self) -> Vec<(Quantity, &Self)> {
        match self.tag {
            Tag::Link(quantity, _) => vec![(quantity, self)],
            _ => self.children.iter().flat_map(Self::linked_parts).collect(),
        }
    }

    /// The numbers that can be followed back, but for the entries of vectors and matrices.
    pub fn scalar_links(&self) -> Vec<Quantity> {
        match self.tag {
            Tag::Link(quantity, _) => vec![quantity],
            Tag::Matrix(_) => Vec::new(),
            _ => self.children.iter().flat_map(Self::scalar_links).collect(),
        }
    }

    #[cfg(test)]
    pub fn links(&self) -> Vec<Quantity> {
        self.linked_parts().into_iter().map(|(quantity, _)| quantity).collect()
    }
}
