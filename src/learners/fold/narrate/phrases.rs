//! The longer phrases of the sentences: why a literal won, what it did, and what pruning took out.

use crate::ilp::clause::Clause;
use crate::ilp::narration::{Refinement, Scene};
use crate::ilp::refinement::{Ranking, Scored};
use crate::learners::fold::rule::Rule;
use crate::syntax::words::{agree, grouped, some_of};
use crate::trace::Choice;

/// How the first candidate of `choice` came to win, as the next literal of `clause`.
pub fn why_chosen(scene: &Scene, clause: &Clause, ranking: &Ranking, choice: &Choice) -> String {
    let text = |each: &Scored| clause.text_of(&each.condition, scene.language);
    let best = &choice.candidates[0];
    let tied = ranking.tied().len() - 1;
    let merit = match choice.alpha {
        Some(_) if best.score > best.gain => format!("a score of {:.2}", best.score),
        _ => format!("a gain of {:.2} bits", best.gain),
    };
    if choice.forced {
        return format!("is your choice, with {merit}");
    }
    // A literal that gains at least as much, and loses only by the cumulative score.
    let overtaken = ranking
        .candidates
        .iter()
        .filter(|each| each.gain > best.gain - 1e-9 && each.score < best.score - 1e-9)
        .max_by(|a, b| a.gain.total_cmp(&b.gain));
    match overtaken {
        Some(overtaken) => format!(
            "gains no more than `{}`, but its last score lifts it to {:.2} and it wins",
            text(overtaken),
            best.score
        ),
        None if tied == 0 => format!("is best, with {merit}"),
        None => {
            let rivals = some_of(ranking.tied().skip(1).map(text), tied);
            format!("ties with {rivals} at {merit}, and wins because it {}", ranking.tie_break())
        }
    }
}

/// A sentence for each kind of literal that a finished rule has lost, each after a space.
pub fn pruning(scene: &Scene, rule: &Rule) -> String {
    let Some(clause) = &rule.notes.unpruned else { return String::new() };
    let texts = clause.texts(scene.language);
    let dropped = clause.dropped();
    let sentence = |places: &[usize], why: &str| match places.len() {
        0 => String::new(),
        all => {
            let named = some_of(places.iter().map(|&place| &texts[place]), all);
            format!(
                " {named} {} dropped, because {why} {}.",
                agree(all, "is", "are"),
                agree(all, "it", "them")
            )
        }
    };
    sentence(&dropped.unused, "no other literal of this rule uses")
        + &sentence(&dropped.implied, "a later threshold implies")
}

/// What a literal keeps and rules out.
pub fn effect(scene: &Scene, refinement: &Refinement, is_forced: bool) -> String {
    let before = refinement.covered_before.positives.examples().len();
    let after = refinement.covered_after.positives.examples().len();
    let kept = match (after, before) {
        (1, 1) => "the one positive".into(),
        (2, 2) => "both positives".into(),
        (kept, all) if kept == all => format!("all {} positives", grouped(all)),
        (kept, all) => format!("{} of {} positives", grouped(kept), grouped(all)),
    };
    let ruled_out = match refinement.ruled_out().as_slice() {
        [] if is_forced => "no example".into(),
        [] => "no example yet, though a larger share of the bindings is positive".into(),
        ruled_out => scene.names(ruled_out),
    };
    format!("keeps {kept} and rules out {ruled_out}")
}
