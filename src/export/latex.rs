//! Sentences and rules as a fragment of LaTeX that needs no package.

use super::outline::Line;

/// `text` with nothing that TeX would act on, or join into a ligature.
pub fn escaped(text: &str) -> String {
    let escape = |character: char| match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' | '>' | '|' => format!("${character}$"),
        '≤' => "$\\le$".into(),
        '≥' => "$\\ge$".into(),
        '"' => "\\texttt{\\char34}".into(),
        '`' => "\\textasciigrave{}".into(),
        '-' | '\'' => format!("{character}{{}}"),
        _ if character.is_control() => " ".into(),
        _ => character.into(),
    };
    text.chars().map(escape).collect()
}

pub fn latex(sentences: &[Line], rules: &[&str]) -> String {
    let line = |depth: usize, words: String| {
        format!("\\par\\noindent\\hangindent={}em\\hspace*{{{}em}}{words}\n", 2 * depth + 4, 2 * depth)
    };
    let sentences: String = sentences.iter().map(|(depth, words)| line(*depth, escaped(words))).collect();
    let typed =
        |rule: &&str| line(0, format!("\\texttt{{{}}}", escaped(rule).replace(":-{}", "$\\leftarrow$")));
    let gap = if rules.is_empty() { "" } else { "\\par\\medskip\n" };
    format!(
        "\\begin{{flushleft}}\n{sentences}{gap}{}\\par\n\\end{{flushleft}}\n",
        rules.iter().map(typed).collect::<String>()
    )
}
