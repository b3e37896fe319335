//! A whole trace on paper: as a web page to print, and as a LaTeX document.

use super::{latex, marked_up};
use crate::syntax::words::count;
use crate::trace::{Examples, Fate, Group, Step, Trace};

/// A part of a handout. In prose, code stands between backticks.
enum Block {
    Heading(String),
    Prose(String),
    Code(Vec<String>),
    /// The first row is the header.
    Table(Vec<Vec<String>>),
}

pub struct Handout {
    title: String,
    /// Each should stay on one page.
    sections: Vec<Vec<Block>>,
}

fn coverage(trace: &Trace, examples: &Examples) -> String {
    let Examples { covered_positive, covered_negative, missed_positive, ruled_out_negative, .. } = examples;
    let names = |(title, group): (&str, &Group)| {
        let labels = group.sample.iter().map(|&place| format!("`{}`", trace.examples[place].label));
        let rest =
            (group.count > group.sample.len()).then(|| format!("{} more", group.count - group.sample.len()));
        (group.count > 0).then(|| format!("{title}: {}.", labels.chain(rest).collect::<Vec<_>>().join(", ")))
    };
    let groups = [
        ("Positives covered", covered_positive),
        ("Positives missed", missed_positive),
        ("Negatives let in", covered_negative),
        ("Negatives ruled out", ruled_out_negative),
    ];
    groups.into_iter().filter_map(names).collect::<Vec<_>>().join(" ")
}

fn blocks(trace: &Trace, number: usize, step: &Step) -> Vec<Block> {
    let mut blocks =
        vec![Block::Heading(format!("Step {}", number + 1)), Block::Prose(step.sentence.clone())];
    let clause = step.clause.as_ref().map(|clause| {
        vec![format!(
            "{} :- {}",
            clause.head,
            if clause.body.is_empty() { "true".into() } else { clause.body.join(", ") }
        )]
    });
    let rewrite = step
        .rewrite
        .as_ref()
        .map(|each| [&["% Before".into()], &each.before[..], &["% After".into()], &each.after].concat());
    blocks.extend(
        rewrite
            .or(step.hypothesis.clone())
            .or(clause)
            .or(step.program.clone())
            .filter(|lines| !lines.is_empty())
            .map(Block::Code),
    );
    for witness in &step.witnesses {
        blocks.push(Block::Prose(format!(
            "{}: {}",
            witness.caption,
            witness.atoms.as_ref().map_or("none".into(), |atoms| format!("`{{{}}}`", atoms.join(", ")))
        )));
    }
    blocks.extend(step.examples.as_ref().map(|examples| Block::Prose(coverage(trace, examples))));
    if let Some(choice) = step.choice.as_ref().filter(|choice| !choice.candidates.is_empty()) {
        let rows = choice.candidates.iter().map(|each| {
            let verdict = if each.fate == Fate::Chosen { "chosen" } else { "" };
            vec![
                format!("`{}`", each.literal),
                each.after.positive.to_string(),
                each.after.negative.to_string(),
                format!("{:.2}", each.gain),
                verdict.into(),
            ]
        });
        blocks.push(Block::Table(
            [["Candidate", "Positive", "Negative", "Gain", ""].map(String::from).into()]
                .into_iter()
                .chain(rows)
                .collect(),
        ));
    }
    blocks.extend(
        step.table
            .as_ref()
            .map(|table| Block::Table([std::slice::from_ref(&table.columns), &table.rows[..]].concat())),
    );
    blocks
}

fn for_html(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

const STYLE: &str = "body{max-width:44rem;margin:2rem auto;padding:0 1rem;font:11pt/1.45 Georgia,serif}section{break-inside:avoid}\
h2{margin:1.2em 0 .2em;font-size:1em}p{margin:.3em 0}code,pre{font:9.5pt ui-monospace,monospace;overflow-wrap:anywhere}\
pre{margin:.4em 0;padding:.4em .8em;border-left:2px solid #888;white-space:pre-wrap}table{border-collapse:collapse}\
td,th{padding:.1em 1.2em .1em 0;border-bottom:1px solid #ccc;text-align:left}";

impl Handout {
    /// `task` is empty for a table.
    pub fn new(name: &str, task: &str, trace: &Trace, theory: &str) -> Handout {
        let listing =
            |title: &str, lines: Vec<String>| vec![Block::Heading(title.into()), Block::Code(lines)];
        let lines = |text: &str| text.trim().lines().map(String::from).collect();
        let mut sections = Vec::new();
        if !task.trim().is_empty() {
            sections.push(listing("The task", lines(task)));
        }
        sections.push(listing("The algorithm", trace.pseudocode.clone()));
        sections.extend(trace.steps.iter().enumerate().map(|(number, step)| blocks(trace, number, step)));
        if trace.omitted > 0 {
            let text = format!("The trace leaves out {}.", count(trace.omitted, "later step"));
            sections.push(vec![Block::Prose(text)]);
        }
        sections.push(listing("The theory", lines(theory)));
        Handout { title: format!("{} on {name}", trace.learner), sections }
    }

    pub fn html(&self) -> String {
        let prose = |text: &String| marked_up(text, for_html, ["<code>", "</code>"]);
        let row = |(place, cells): (usize, &Vec<String>)| {
            let tag = if place == 0 { "th" } else { "td" };
            format!(
                "<tr>{}</tr>",
                cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", prose(cell))).collect::<String>()
            )
        };
        let block = |block: &Block| match block {
            Block::Heading(text) => format!("<h2>{}</h2>", for_html(text)),
            Block::Prose(text) => format!("<p>{}</p>", prose(text)),
            Block::Code(lines) => format!("<pre>{}</pre>", for_html(&lines.join("\n"))),
            Block::Table(rows) => {
                format!("<table>{}</table>", rows.iter().enumerate().map(row).collect::<String>())
            }
        };
        let sections: String = self
            .sections
            .iter()
            .map(|blocks| format!("<section>{}</section>\n", blocks.iter().map(block).collect::<String>()))
            .collect();
        let title = for_html(&self.title);
        format!(
            "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>{title}</title>\n<style>{STYLE}</style>\n<h1>{title}</h1>\n{sections}</html>\n"
        )
    }

    pub fn latex(&self) -> String {
        let line = |line: &String| {
            let indent = (line.len() - line.trim_start().len()).min(latex::MAX_INDENT);
            format!(
                "\\hangindent={}ex\\hspace*{{{indent}ex}}{}\\par\n",
                indent + 4,
                latex::escaped(line.trim_start())
            )
        };
        let block = |block: &Block| match block {
            Block::Heading(text) => format!("\\subsection*{{{}}}\n", latex::escaped(text)),
            Block::Prose(text) => format!("{}\\par\\smallskip\n", latex::prose(text)),
            Block::Code(lines) => format!(
                "{{\\small\\ttfamily\\leftskip=1em\n{}}}\\smallskip\n",
                lines.iter().map(line).collect::<String>()
            ),
            Block::Table(rows) => format!("{{\\small\n{}}}\n", table_in_latex(rows)),
        };
        let blocks: String = self.sections.iter().flatten().map(block).collect();
        let body = latex::with_fonts(&format!("\\section*{{{}}}\n{blocks}", latex::escaped(&self.title)));
        format!("{PREAMBLE}\\begin{{document}}\n\\raggedright\n{body}\\end{{document}}\n")
    }
}

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{array,longtable}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\setlength\LTpre{\smallskipamount}\setlength\LTpost{\smallskipamount}
";

/// About how many small characters fit in a line, and the most in a cell that is sure to fit on a page.
const LINE_WIDTH: usize = 70;
const MAX_CELL: usize = 400;

/// A table that runs over pages and wraps its long cells. One that cannot fit is set as a paragraph to a row.
fn table_in_latex(rows: &[Vec<String>]) -> String {
    const GAP: usize = 3;
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widest =
        |column: usize| rows.iter().filter_map(|row| row.get(column)).map(String::len).max().unwrap_or(0);
    let mut widths: Vec<usize> = (0..columns).map(|column| widest(column).max(1)).collect();
    let is_short = widths.iter().all(|&width| width <= MAX_CELL);
    let fits = |widths: &[usize]| widths.iter().map(|width| width + GAP).sum::<usize>() <= LINE_WIDTH;
    for most in (latex::MAX_WORD..LINE_WIDTH).rev() {
        if !fits(&widths) {
            widths.iter_mut().for_each(|width| *width = most.min(*width));
        }
    }
    let row = |cells: &Vec<String>, between: &str| {
        cells.iter().map(|cell| latex::prose(cell)).collect::<Vec<_>>().join(between)
    };
    if columns == 0 || !is_short || !fits(&widths) {
        return rows.iter().map(|cells| format!("{}\\par\\smallskip\n", row(cells, "\n$|$ "))).collect();
    }
    let column = |width: &usize| format!(">{{\\raggedright}}p{{{:.1}em}}", 0.53 * *width as f64);
    let rows: Vec<String> =
        rows.iter().map(|cells| format!("{{}}{}\\tabularnewline\n", row(cells, " & "))).collect();
    format!(
        "\\begin{{longtable}}[l]{{{}}}\n{}\\hline\\endhead\n{}\\end{{longtable}}\n",
        widths.iter().map(column).collect::<String>(),
        rows[0],
        rows[1..].concat()
    )
}
