use super::{Math, Tag};

/// The signs and Greek letters that formulas, sentences and names use, each followed by its maths-mode command.
const COMMANDS: &str = "α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ζ\\zeta η\\eta θ\\theta ι\\iota κ\\kappa \
    λ\\lambda μ\\mu ν\\nu ξ\\xi οo π\\pi ρ\\rho ς\\varsigma σ\\sigma τ\\tau υ\\upsilon φ\\varphi χ\\chi ψ\\psi ω\\omega \
    Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Φ\\Phi Ψ\\Psi Ω\\Omega ℓ\\ell −- ×\\times ·\\cdot ∞\\infty \
    ∈\\in →\\to ←\\gets ↔\\leftrightarrow ≈\\approx ≠\\ne ≤\\le ≥\\ge ⌊\\lfloor ⌋\\rfloor √\\surd ∑\\sum ∏\\prod \
    ⋯\\cdots ⋮\\vdots ⋱\\ddots ∣\\mid ′{}' ᵀ{}^T ⁻{}^- ²{}^2 ³{}^3 ₖ{}_k ᵢ{}_i ₜ{}_t ₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₄{}_4 ₅{}_5 ₆{}_6 ₇{}_7 ₈{}_8 ₉{}_9 \
    ‖\\Vert 𝒩\\mathcal{N} ∂\\partial ∝\\propto |\\vert << >>";
/// Other commands for the same signs, which are read but not written.
const SYNONYMS: &str = "‖\\| φ\\phi ε\\epsilon ≤\\leq ≥\\geq ≠\\neq →\\rightarrow ←\\leftarrow ⋯\\dots T\\top";

fn command(letter: char) -> Option<&'static str> {
    let may_have_one = !letter.is_ascii() || matches!(letter, '|' | '<' | '>');
    may_have_one.then(|| COMMANDS.split(' ').find_map(|entry| entry.strip_prefix(letter)))?
}

/// The sign that the command of this name stands for.
pub(super) fn sign_of(name: &str) -> Option<char> {
    let mut entries = COMMANDS.split(' ').chain(SYNONYMS.split(' ')).filter_map(|entry| entry.split_once('\\'));
    entries.find(|(_, command)| *command == name)?.0.chars().next()
}

fn signs(text: &str) -> String {
    text.chars().map(|letter| command(letter).map_or(letter.to_string(), |command| format!("{command} "))).collect()
}

/// Each letter with its command. Three Greek letters together are a word and not symbols, so they have none.
fn with_commands(text: &str) -> Vec<(char, Option<&'static str>)> {
    let letters: Vec<char> = text.chars().collect();
    let is_greek = |letter: &char| ('Ά'..='ώ').contains(letter);
    let mut found = Vec::new();
    for run in letters.chunk_by(|a, b| is_greek(a) && is_greek(b)) {
        found.extend(run.iter().map(|letter| (*letter, command(*letter).filter(|_| run.len() < 3))));
    }
    found
}

/// Any text, as text-mode LaTeX.
pub fn escape_latex(text: &str) -> String {
    let escape = |(letter, command): (char, _)| match (letter, command) {
        (_, Some(command)) => format!("${command}$"),
        ('\\', _) => "\\textbackslash{}".into(),
        ('^', _) => "\\textasciicircum{}".into(),
        ('~', _) => "\\textasciitilde{}".into(),
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{letter}"),
        // These could be taken for an argument of the command before, or join their neighbour in a ligature.
        ('[' | ']' | '*' | '`', _) => format!("{{{letter}}}"),
        _ if letter.is_whitespace() || letter.is_control() => " ".into(),
        _ => letter.to_string(),
    };
    with_commands(text).into_iter().map(escape).collect::<String>().replace("--", "-{}-{}")
}

/// Any text inside a formula. Signs are set outside `\text`, where MathJax and KaTeX read them as LaTeX does.
fn word(text: &str) -> String {
    let piece = |(letter, command): (char, _)| match (letter, command) {
        (_, Some(command)) => format!("}}{{{command}}}\\text{{"),
        ('\\', _) => "}\\backslash\\text{".into(),
        ('^', _) => "}\\hat{}\\text{".into(),
        ('~', _) => "}{\\sim}\\text{".into(),
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("}}\\{letter}\\text{{"),
        ('[' | ']' | '*', _) => format!("}}{{{letter}}}\\text{{"),
        ('`', _) => "‘".into(),
        _ if letter.is_whitespace() || letter.is_control() => " ".into(),
        _ => letter.to_string(),
    };
    format!("\\text{{{}}}", with_commands(text).into_iter().map(piece).collect::<String>()).replace("\\text{}", "")
}

pub fn to_latex(math: &Math) -> String {
    let part = |index: usize| to_latex(&math.children[index]);
    let inside = || math.children.iter().map(to_latex).collect::<String>();
    match &math.tag {
        Tag::Row | Tag::Link(..) | Tag::Symbol(_) => inside(),
        Tag::Letter(letter) if letter.is_ascii() || command(*letter).is_some() => signs(&letter.to_string()),
        Tag::Letter(letter) => word(&letter.to_string()),
        Tag::Word(text) | Tag::RowName(_, text) => word(text),
        Tag::Digits(digits) if digits.starts_with('−') => format!("{{{}}}", signs(digits)),
        Tag::Digits(digits) => signs(digits),
        Tag::Operator(" ") => "\\,".into(),
        Tag::Operator(",") => ",".into(),
        Tag::Operator(sign) => format!(" {} ", signs(sign).trim_end()),
        Tag::Function(name) => format!("\\{name} "),
        Tag::Limit(name) => format!("\\{} ", name.replace(' ', "\\")),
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
        Tag::Matrix(columns) => {
            let entries: Vec<String> = math.children.iter().map(to_latex).collect();
            let lines: Vec<String> = entries.chunks(*columns).map(|line| line.join(" & ")).collect();
            format!("\\begin{{array}}{{{}}}{}\\end{{array}}", "r".repeat(*columns), lines.join(" \\\\ "))
        }
        Tag::Dots(sign, _) | Tag::Bracket(sign) | Tag::Large(sign) => signs(&sign.to_string()),
        Tag::Gap => "\\quad ".into(),
    }
}
