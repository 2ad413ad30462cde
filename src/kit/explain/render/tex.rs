//! Reads the small part of TeX that lessons and the algorithms are written in.

use super::latex::sign_of;
use super::layout::{NOTHING, digits, operator, scripts, word};
use super::{Math, Tag};
use crate::kit::notation::Notation;

/// Deeper nesting of braces and brackets than this could overflow the stack.
const DEEPEST: usize = 16;
const OPERATORS: &str = "+−=,<>≤≥≈≠∈→←↔×·∣∝";
const OPENING: &str = "([⌊|‖";
const CLOSING: &str = ")]⌋|‖";
const BARS: &str = "|‖";

/// The error names the cause, and the place by the number of its character.
pub fn from_tex(source: &str, notation: Notation) -> Result<Math, String> {
    let mut reader = Reader { source, rest: source, notation };
    let math = reader.row(0)?;
    if reader.rest.is_empty() { Ok(math) } else { Err(reader.error("} closes nothing", reader.rest)) }
}

struct Reader<'a> {
    source: &'a str,
    rest: &'a str,
    notation: Notation,
}

/// The sign as a piece of `signs`, which lasts as a tag needs it to.
fn among(signs: &'static str, sign: char) -> Option<&'static str> {
    signs.matches(sign).next()
}

impl<'a> Reader<'a> {
    /// `from` is the end of the source, from the fault onwards.
    fn error(&self, cause: &str, from: &str) -> String {
        let place = self.source[..self.source.len() - from.len()].chars().count() + 1;
        format!("{cause}, at character {place} of the maths")
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, is_wanted: fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|next| !is_wanted(next)).unwrap_or(self.rest.len()))
    }

    /// The next character that is not a space.
    fn peek(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.rest.chars().next()
    }

    fn skip(&mut self, sign: char) -> bool {
        self.peek() == Some(sign) && !self.take(sign.len_utf8()).is_empty()
    }

    /// Up to a closing brace or the end. A bracket may lack its partner, since a live number can come between the two.
    fn row(&mut self, depth: usize) -> Result<Math, String> {
        let mut row = Row { items: Vec::new(), open: Vec::new() };
        while let Some(next) = self.peek().filter(|next| *next != '}') {
            let depth = depth + row.open.len();
            let item = match next {
                '0'..='9' => digits(self.take_while(|next| matches!(next, '0'..='9' | '.'))),
                '_' | '^' => NOTHING,
                _ => self.atom(depth)?,
            };
            let Some(item) = row.pair_up(item) else { continue };
            let is_large = matches!(item.tag, Tag::Large(_) | Tag::Limit(_));
            if (is_large || matches!(item.tag, Tag::Function(_))) && row.ends_with_operand() {
                row.items.push(operator(" "));
            }
            row.items.push(self.scripted(item, depth)?);
            row.items.extend(is_large.then(|| operator(" ")));
        }
        Ok(Math::row(row.items))
    }

    fn scripted(&mut self, base: Math, depth: usize) -> Result<Math, String> {
        let mut found = [None, None];
        while let Some(mark @ ('_' | '^' | '²' | 'ᵀ')) = self.peek() {
            let script = &mut found[usize::from(mark != '_')];
            if script.is_some() {
                return Err(self.error("A second subscript or superscript needs braces", self.rest));
            }
            self.skip(mark);
            *script = Some(match mark {
                '²' => digits("2"),
                'ᵀ' => word("T"),
                _ => self.atom(depth + 1)?,
            });
        }
        let [below, above] = found.map(|script| script.unwrap_or(NOTHING));
        Ok(if below.is_empty() && above.is_empty() { base } else { scripts(base, below, above) })
    }

    /// One character, one command or a group in braces.
    fn atom(&mut self, depth: usize) -> Result<Math, String> {
        let next = self.peek();
        let start = self.rest;
        if depth > DEEPEST {
            return Err(self.error("Braces and brackets are nested too deeply", start));
        }
        let Some(next) = next.filter(|next| !matches!(next, '}' | '_' | '^')) else {
            return Err(self.error("A symbol or a group in braces is missing", start));
        };
        self.skip(next);
        match next {
            '{' => {
                let group = self.row(depth + 1)?;
                if self.skip('}') { Ok(group) } else { Err(self.error("{ is never closed", start)) }
            }
            '\\' => self.command(depth + 1, start),
            _ => Ok(character(next)),
        }
    }

    fn command(&mut self, depth: usize, start: &str) -> Result<Math, String> {
        let name = match self.take_while(|next| next.is_ascii_alphabetic()) {
            "" => self.take(self.rest.chars().next().map_or(0, char::len_utf8)),
            name => name,
        };
        let tag = match name {
            "frac" => return Ok(Math { tag: Tag::Fraction, children: vec![self.atom(depth)?, self.atom(depth)?] }),
            "sqrt" => return Ok(self.atom(depth)?.inside(Tag::Root)),
            // Brackets stretch when they need to.
            "left" | "right" => return self.atom(depth),
            // MathML drops an ordinary space at either end.
            "text" => Tag::Word(self.text(start)?.replace(' ', "\u{a0}")),
            "cluster" => match self.text(start)?.as_bytes() {
                [letter @ b'A'..=b'Z'] => Tag::Word(self.notation.cluster(usize::from(letter - b'A'))),
                _ => return Err(self.error("\\cluster takes one capital letter", start)),
            },
            "resp" => Tag::Letter(self.notation.responsibility),
            "weight" => Tag::Letter(self.notation.weight),
            "ln" => Tag::Function("ln"),
            "log" => Tag::Function("log"),
            "exp" => Tag::Function("exp"),
            "min" => Tag::Limit("min"),
            "max" => Tag::Limit("max"),
            "argmin" => Tag::Limit("arg min"),
            "argmax" => Tag::Limit("arg max"),
            "quad" => Tag::Gap,
            "," | ";" | " " => Tag::Operator(" "),
            "{" | "}" | "%" => Tag::Word(name.into()),
            _ => {
                return sign_of(name)
                    .map(character)
                    .ok_or_else(|| self.error(&format!("\\{name} is not known"), start));
            }
        };
        Ok(Math::leaf(tag))
    }

    /// What is between the next braces, as it stands.
    fn text(&mut self, start: &str) -> Result<&'a str, String> {
        let is_opened = self.skip('{');
        let text = self.take_while(|next| next != '}');
        if is_opened && self.skip('}') { Ok(text) } else { Err(self.error("Text must be in braces", start)) }
    }
}

/// Only letters, digits and known signs reach MathML as they are. Anything else is a word, which is escaped.
fn character(sign: char) -> Math {
    Math::leaf(match sign {
        '-' => Tag::Operator("−"),
        '\'' => Tag::Word("′".into()),
        '0'..='9' => Tag::Digits(sign.into()),
        '∑' | '∏' => Tag::Large(sign),
        _ if sign.is_alphabetic() || sign == '∂' => Tag::Letter(sign),
        _ if OPENING.contains(sign) || CLOSING.contains(sign) => Tag::Bracket(sign),
        _ => among(OPERATORS, sign).map_or_else(|| Tag::Word(sign.into()), Tag::Operator),
    })
}

struct Row {
    items: Vec<Math>,
    /// The brackets that are not yet closed, each with its place in `items`.
    open: Vec<(usize, &'static str)>,
}

impl Row {
    fn ends_with_operand(&self) -> bool {
        let is_just_opened = self.open.last().is_some_and(|(place, _)| place + 1 == self.items.len());
        !is_just_opened && self.items.last().is_some_and(|last| !matches!(last.tag, Tag::Operator(_) | Tag::Gap))
    }

    /// Keeps an opening bracket, and gives a closing one back with all that it closes.
    fn pair_up(&mut self, item: Math) -> Option<Math> {
        let sign = match item.tag {
            // A minus with nothing to its left is unary, and has no space around it.
            Tag::Operator("−") if !self.ends_with_operand() => return Some(digits("−")),
            Tag::Bracket(sign) => sign,
            _ => return Some(item),
        };
        let closes_bar = BARS.contains(sign) && self.open.last().is_some_and(|(_, open)| open.starts_with(sign));
        if let Some(opening) = among(OPENING, sign).filter(|_| !closes_bar) {
            self.open.push((self.items.len(), opening));
            self.items.push(item);
            return None;
        }
        while let Some((place, opening)) = self.open.pop() {
            if closes_bar || !BARS.contains(opening) {
                let inside = Math::row(self.items.split_off(place + 1));
                self.items.pop();
                return Some(inside.inside(Tag::Fenced(opening, among(CLOSING, sign)?)));
            }
            // A lone bar between brackets means "given".
            self.items[place] = operator(if opening == "|" { "∣" } else { opening });
        }
        Some(item)
    }
}
