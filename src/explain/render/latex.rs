use super::{Math, Tag};

/// The signs and Greek letters that formulas and sentences use, as maths-mode commands.
const COMMANDS: [(char, &str); 29] = [
    ('α', "\\alpha"),
    ('β', "\\beta"),
    ('γ', "\\gamma"),
    ('δ', "\\delta"),
    ('ε', "\\varepsilon"),
    ('θ', "\\theta"),
    ('λ', "\\lambda"),
    ('μ', "\\mu"),
    ('ξ', "\\xi"),
    ('π', "\\pi"),
    ('σ', "\\sigma"),
    ('Δ', "\\Delta"),
    ('Σ', "\\Sigma"),
    ('ℓ', "\\ell"),
    ('−', "-"),
    ('×', "\\times"),
    ('·', "\\cdot"),
    ('∞', "\\infty"),
    ('∈', "\\in"),
    ('→', "\\to"),
    ('≈', "\\approx"),
    ('≤', "\\le"),
    ('≥', "\\ge"),
    ('⌊', "\\lfloor"),
    ('⌋', "\\rfloor"),
    ('²', "{}^2"),
    ('|', "|"),
    ('<', "<"),
    ('>', ">"),
];

fn command(letter: char) -> Option<&'static str> {
    COMMANDS.iter().find(|(known, _)| *known == letter).map(|(_, command)| *command)
}

fn signs(text: &str) -> String {
    text.chars().map(|letter| command(letter).map_or(letter.to_string(), |command| format!("{command} "))).collect()
}

/// Any text, as text-mode LaTeX that pdfLaTeX compiles. A letter that it has no glyph for shows as its code point.
pub fn escape_latex(text: &str) -> String {
    let escape = |letter: char| match (letter, command(letter)) {
        (_, Some(command)) => format!("${command}$"),
        ('\\', _) => "\\textbackslash{}".into(),
        ('^', _) => "\\textasciicircum{}".into(),
        ('~', _) => "\\textasciitilde{}".into(),
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{letter}"),
        ('[' | ']' | '*', _) => format!("{{{letter}}}"),
        (' '..='~' | 'À'..='ÿ' | '°' | '£' | 'µ' | '–' | '—' | '‘' | '’' | '“' | '”' | '…', _) => {
            letter.to_string()
        }
        _ if letter.is_whitespace() || letter.is_control() => " ".into(),
        _ => format!("(U+{:04X})", u32::from(letter)),
    };
    text.chars().map(escape).collect()
}

pub fn to_latex(math: &Math) -> String {
    let part = |index: usize| to_latex(&math.children[index]);
    let inside = || math.children.iter().map(to_latex).collect::<String>();
    match &math.tag {
        Tag::Row | Tag::Link(..) => inside(),
        Tag::Letter(letter) if letter.is_ascii() || command(*letter).is_some() => signs(&letter.to_string()),
        Tag::Letter(letter) => format!("\\text{{{}}}", escape_latex(&letter.to_string())),
        Tag::Word(word) => format!("\\text{{{}}}", escape_latex(word)),
        Tag::Digits(digits) if digits.starts_with('−') => format!("{{{}}}", signs(digits)),
        Tag::Digits(digits) => signs(digits),
        Tag::Operator(" ") => "\\,".into(),
        Tag::Operator(",") => ",".into(),
        Tag::Operator(sign) => format!(" {} ", signs(sign).trim_end()),
        Tag::Function(name) => format!("\\{name} "),
        Tag::Fraction => format!("\\frac{{{}}}{{{}}}", part(0), part(1)),
        Tag::Scripts => {
            let script = |mark: char, text: String| if text.is_empty() { text } else { format!("{mark}{{{text}}}") };
            format!("{{{}}}{}{}", part(0), script('_', part(1)), script('^', part(2)))
        }
        Tag::Root => format!("\\sqrt{{{}}}", inside()),
        Tag::Fenced(open, close) if math.is_tall() => {
            format!("\\left{}{}\\right{}", signs(open), inside(), signs(close))
        }
        Tag::Fenced(open, close) => format!("{}{}{}", signs(open), inside(), signs(close)),
        Tag::Sum => format!("\\sum_{{{}}} ", inside()),
        Tag::Elision(_) => "\\cdots ".into(),
    }
}
