//! Text in the scripts that pdfLaTeX lacks. XeLaTeX sets it in the first installed font that has its letters.

/// The letters of Latin Extended-A that pdfLaTeX's usual fonts lack.
const MISSING: &str = "ĦħĸĿŀŉŦŧſ";

/// The first letter of each block of Unicode, and what follows "Noto Sans" in the name of its font.
const SCRIPTS: &str = "\0|\u{530} Armenian|\u{590} Hebrew|\u{600} Arabic|\u{700} Syriac|\u{750} Arabic|\u{780} Thaana|\
    \u{7c0} NKo|\u{870} Arabic|\u{900} Devanagari|\u{980} Bengali|\u{a00} Gurmukhi|\u{a80} Gujarati|\u{b00} Oriya|\
    \u{b80} Tamil|\u{c00} Telugu|\u{c80} Kannada|\u{d00} Malayalam|\u{d80} Sinhala|\u{e00} Thai|\u{e80} Lao|\
    \u{f00} Tibetan|\u{1000} Myanmar|\u{10a0} Georgian|\u{1100} CJK KR|\u{1200} Ethiopic|\u{13a0} Cherokee|\
    \u{1400} Canadian Aboriginal|\u{1780} Khmer|\u{1800} Mongolian|\u{1d00}|\u{2190} Symbols|\u{2d30} Tifinagh|\
    \u{2e80} CJK SC|\u{a000} Yi|\u{ac00} CJK KR|\u{f900} CJK SC|\u{fb1d} Hebrew|\u{fb50} Arabic|\u{ff00} CJK SC|\
    \u{10000} Symbols2|\u{20000} CJK SC";

/// `\name{font}{text}` tries the document's font, the script's own, those of TeX Live, and then those of Linux, Windows
/// and macOS. A search for an absent font is slow, so it is not repeated.
pub const PREAMBLE: &str = r#"\RequireXeTeX
\TeXXeTstate=1 \XeTeXlinebreaklocale "zh" \suppressfontnotfounderror=1
\makeatletter
\newif\if@covered
\def\@cover#1{\@coveredtrue\@tfor\@letter:=#1\do{\iffontchar\font\expandafter`\@letter\else\@coveredfalse\fi}}
\DeclareRobustCommand{\name}[2]{{\@cover{#2}%
  \@for\@face:=#1,[FreeSerif.otf],[FandolSong-Regular.otf],[HaranoAjiMincho-Regular.otf],[UnBatang.ttf],%
    WenQuanYi Micro Hei,DejaVu Sans,Segoe UI,Nirmala UI,Microsoft YaHei,Malgun Gothic,Arial Unicode MS\do{%
    \if@covered\else\@ifundefined{no \@face}{\font\@try="\@face" at \f@size pt
      \ifx\@try\nullfont\global\@namedef{no \@face}{}\else\@try\@cover{#2}\fi}{}\fi}%
  \if@covered#2\else\@latex@warning{No font has the letters of #2. Install #1}\selectfont
    \@tfor\@letter:=#2\do{(U+\@nameuse{int_to_Hex:n}{\expandafter`\@letter})}\fi}}
\makeatother
"#;

fn is_beyond_pdflatex(letter: char) -> bool {
    let is_usual = matches!(letter, '\0'..='~' | '¡'..='ž' | '–' | '—' | '‘' | '’' | '“' | '”' | '…' | '€');
    !is_usual || MISSING.contains(letter)
}

pub fn is_needed(latex: &str) -> bool {
    latex.contains(is_beyond_pdflatex)
}

fn script(letter: char) -> &'static str {
    let block = SCRIPTS.rsplit('|').find(|block| block.starts_with(|first| first <= letter)).unwrap_or_default();
    block.find(' ').map_or("", |space| &block[space..])
}

/// Puts each stretch of one script in `\name`, with the spaces inside it.
pub fn with_names(latex: &str) -> String {
    let mut written = String::new();
    let mut rest = latex;
    while let Some(start) = rest.find(is_beyond_pdflatex) {
        written += &rest[..start];
        rest = &rest[start..];
        let own = rest.chars().next().map_or("", script);
        let is_joiner = |letter| matches!(letter, ' ' | '\u{200c}' | '\u{200d}');
        let ends = |letter| !is_joiner(letter) && (!is_beyond_pdflatex(letter) || script(letter) != own);
        let stretch = rest[..rest.find(ends).unwrap_or(rest.len())].trim_end_matches(' ');
        let name = format!("\\name{{Noto Sans{own}}}{{{stretch}}}");
        let runs_leftwards = [" Hebrew", " Arabic", " Syriac", " Thaana", " NKo"].contains(&own);
        written += &if runs_leftwards { format!("\\leavevmode\\beginR{name}\\endR{{}}") } else { name };
        rest = &rest[stretch.len()..];
    }
    written + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_stretch_of_a_script_names_its_font() {
        assert_eq!(
            with_names("é 数据 Иван Петров नाम."),
            r"é \name{Noto Sans CJK SC}{数据} \name{Noto Sans}{Иван Петров} \name{Noto Sans Devanagari}{नाम}."
        );
        assert_eq!(with_names("طول كبير x"), r"\leavevmode\beginR\name{Noto Sans Arabic}{طول كبير}\endR{} x");
        assert!(!is_needed("Café Łódź – “ß”\n") && is_needed("Ħ"));
    }
}
