//! Lets an exact learner take a large space a body length at a time, and keeps account of the rules that it never sees.
//!
//! A search of part of a space proves as much as a search of the whole if every rule that was left out is at least as
//! long as the score that it found. Where that fails, the result carries a warning that withholds the claim.

use crate::engine::{Budget, Failure, Halt};
use crate::ilp::clause::safety::domain_remark;
use crate::ilp::outcome::{Cause, Ending, Learned, LearnedRule};
use crate::ilp::space::{self, Survey};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Rule, Term};
use crate::syntax::words::count;
use crate::task::{Dialect, Limit, Role, Task, placeholders};
use crate::trace::Recorder;

/// Bodies grow no further than keeps a space within this size, where nothing asks that they should: FastLAS sets no
/// limit on them, and a search that can prove nothing has no need to see them all.
const ROOM: f64 = 20_000.0;

/// Searches all of a task's space. It is told whether no larger space will follow.
type Search = fn(&Task, bool, &mut Recorder, &Budget) -> Result<Learned, Failure>;

/// A limit that the task did not ask for, and that keeps rules out of the search.
struct Cap {
    limit: Limit,
    value: usize,
    /// No rule past it is shorter than this.
    least_length: u64,
}

/// A space of marker modes with more than `at_once` rules is searched with one more body literal at a time.
pub fn by_bodies(
    task: &Task,
    at_once: f64,
    search: Search,
    trace: &mut Recorder,
    budget: &Budget,
) -> Result<Learned, Failure> {
    let (mut task, mut caps, mut is_large) = (task.clone(), Vec::new(), false);
    let domains = space::add_domains(&mut task);
    if task.bias.has_markers() {
        let survey = space::survey(&task, budget)?;
        (caps, is_large) = (default_caps(&task, &survey), survey.size > at_once);
    } else if task.dialect() == Dialect::FastLas && !task.settings.limits.is_set(Limit::Body) {
        caps.extend(fit_bodies(&mut task, budget)?);
    }
    task.left_out = caps.iter().map(|cap| cap.least_length).chain(task.left_out).min();
    let mut learned =
        if is_large { deepen(&task, search, trace, budget)? } else { search(&task, true, trace, budget)? };
    let reached = reached(&learned);
    if let Some(proof) = &mut learned.proof {
        proof.lower_bound = task.declared_bound(proof.lower_bound);
    }
    if !is_impossible(&learned) {
        learned.notes.extend(caps.iter().filter(|cap| cap.least_length < reached).map(unasked));
    }
    define_domains(&mut learned, &domains);
    Ok(learned)
}

/// Adds to each hypothesis the facts of the domains that it uses.
fn define_domains(learned: &mut Learned, domains: &[Rule]) {
    for rule in space::used_domains(domains, learned.rules.iter().map(|each| &each.rule)) {
        let name = rule.atoms().flat_map(Term::signatures).next().map(|signature| signature.name);
        learned.remarks.extend(name.as_ref().map(domain_remark));
        learned.rules.push(LearnedRule { rule, step: None, covers: None });
    }
    if let Some(proof) = &mut learned.proof {
        for rules in proof.ties.iter_mut().chain(proof.impasse.as_mut().map(|impasse| &mut impasse.nearest)) {
            rules.extend(space::used_domains(domains, rules.iter()));
        }
    }
}

/// No hypothesis that a search saw scores less than this.
fn reached(learned: &Learned) -> u64 {
    match learned.ending {
        Ending::Unsatisfiable => u64::MAX,
        _ => learned.proof.as_ref().map_or(0, |proof| proof.lower_bound),
    }
}

/// Whether it was shown that no program at all is a solution.
fn is_impossible(learned: &Learned) -> bool {
    let impasse = learned.proof.as_ref().and_then(|proof| proof.impasse.as_ref());
    impasse.is_some_and(|impasse| impasse.cause == Cause::Examples)
}

/// Allows one more body literal until a rule that needs it would be longer than the best score.
fn deepen(task: &Task, search: Search, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    let (most, mut shorter, mut last) = (task.settings.max_body(), task.clone(), None::<Learned>);
    let (mut best, mut is_stalled) = (u64::MAX, false);
    for body in 1..=most {
        let left_out = task.least_length(body + 1);
        shorter.settings.limits.set(Limit::Body, body);
        shorter.left_out = if body == most { task.left_out } else { Some(task.declared_bound(left_out)) };
        if is_stalled
            && space::survey(&shorter, budget)?.size > ROOM
            && let Some(mut last) = last
        {
            last.notes.push(
                only_within(Limit::Body, body - 1)
                    .help("the last step gained nothing, and the next is large"),
            );
            return Ok(last);
        }
        let (mut steps, before) = (trace.fresh(), best);
        let mut learned = match (search(&shorter, body == most, &mut steps, budget), last) {
            (Err(Failure::Limit(halt, why)), Some(last)) if last.ending == Ending::Finished => {
                return Ok(Learned { notes: vec![why], ending: Ending::Halted(halt), ..last });
            }
            (Ok(Learned { ending: ending @ Ending::Halted(_), notes, .. }), Some(last))
                if last.ending == Ending::Finished =>
            {
                return Ok(Learned { ending, notes, ..last });
            }
            (result, _) => result?,
        };
        *trace = steps;
        best = reached(&learned);
        is_stalled = learned.ending == Ending::Finished && best == before && task.declared_bound(best) < best;
        let is_proved = best < left_out || (best == left_out && task.settings.solutions == 1);
        if body == most || is_proved || is_impossible(&learned) {
            return Ok(learned);
        }
        let proof = learned.proof.get_or_insert_default();
        (proof.lower_bound, proof.ties) = (best.min(left_out), Vec::new());
        if matches!(learned.ending, Ending::Halted(_)) {
            return Ok(learned);
        }
        last = Some(learned);
    }
    Err(Halt::Work.into())
}

/// Sets the limit on a body as high as there is room for. There is no cap if that takes in the whole space.
fn fit_bodies(task: &mut Task, budget: &Budget) -> Result<Option<Cap>, Failure> {
    let mut fitting = 1;
    for body in 2..=Limit::Body.range().1 {
        task.settings.limits.set(Limit::Body, body);
        let survey = space::survey(task, budget)?;
        let is_whole = survey.longest_body.is_some_and(|longest| longest < body);
        if is_whole {
            return Ok(None);
        }
        if survey.size > if body <= 3 { task.settings.space_limit as f64 } else { ROOM } {
            break;
        }
        fitting = body;
    }
    task.settings.limits.set(Limit::Body, fitting);
    Ok(Some(Cap { limit: Limit::Body, value: fitting, least_length: task.least_length(fitting + 1) }))
}

/// Those of our default limits on marker modes that the modes could pass.
fn default_caps(task: &Task, survey: &Survey) -> Vec<Cap> {
    let most_variables = |is_head: bool| {
        let modes = task.bias.modes.iter().filter(|(mode, _)| mode.is_head() == is_head);
        let is_new = |role: Role| role != Role::Constant && (is_head || role != Role::Input);
        let counts = modes
            .map(|(mode, _)| placeholders(&mode.literal).1.iter().filter(|place| is_new(place.role)).count());
        counts.max().unwrap_or(0)
    };
    let (body, variables) = (task.space_limit(Limit::Body), task.space_limit(Limit::Variables));
    let literals_past_variables =
        match ((variables + 1).saturating_sub(most_variables(true)), most_variables(false)) {
            (0, _) => 0,
            (_, 0) => usize::MAX,
            (lacking, each) => lacking.div_ceil(each),
        };
    // The longest body that the task itself allows, as far as the first literal that passes a default.
    let recalls =
        task.bias.bodies().map(|(mode, _)| mode.recall.map_or(usize::MAX, |recall| recall as usize));
    let is_set = |limit| task.settings.limits.is_set(limit);
    let longest = recalls
        .fold(0, usize::saturating_add)
        .min(task.space_limit(Limit::RuleLength) - 1)
        .min(survey.longest_body.map_or(usize::MAX, |longest| longest + 1))
        .min(body + usize::from(!is_set(Limit::Body)));
    let mut caps = Vec::new();
    for (limit, value, literals) in
        [(Limit::Body, body, body + 1), (Limit::Variables, variables, literals_past_variables)]
    {
        if !is_set(limit) && literals <= longest {
            caps.push(Cap { limit, value, least_length: task.least_length(literals) });
        }
    }
    caps
}

fn unasked(cap: &Cap) -> Diagnostic {
    let help = format!("the task sets no such limit; choose one with the setting `{}`", cap.limit.name());
    only_within(cap.limit, cap.value).help(help)
}

fn only_within(limit: Limit, value: usize) -> Diagnostic {
    let noun = if limit == Limit::Body { "body literal" } else { "variable" };
    let text = format!("only rules with at most {} were searched", count(value, noun));
    Diagnostic::warning(<_>::default(), &text).narrows(text)
}
