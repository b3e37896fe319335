//! Judges `#example` atoms, and the atoms that a closed world forbids.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::Miss;
use crate::engine::ground::{self, Ground};
use crate::engine::program::{Level, Literal};
use crate::engine::solve::Solver;
use crate::engine::{Budget, Database, Failure};
use crate::syntax::Span;
use crate::syntax::ast::{BodyItem, Literal as Written, Sign, Signature, Term};
use crate::task::{Example, Framework, Placeholder, Role, Task, placeholders};

pub fn judge(
    task: &Task,
    mut ground: Ground,
    budget: &Budget,
) -> Result<(Vec<Miss>, Option<Database>), Failure> {
    let unlisted = unlisted(task, &ground.database, budget)?;
    let examples: Vec<&Example> = task.examples.iter().chain(&unlisted).collect();
    let fails = |example: &&Example| ground.literal(&example.atom).under(Sign::for_truth(!example.positive));
    let failures: Vec<Literal> = examples.iter().map(fails).collect();
    let mut solver = Solver::new(&ground.program, budget)?;
    let lits: Vec<_> = failures.iter().map(|&literal| solver.lit(literal)).collect();
    let mut best = None;
    solver.optimise(&levels(&examples, &failures), &[], budget, |solver| best = Some(solver.truth()))?;
    let Some(truth) = best else {
        let reason = "the background and the theory have no answer set together";
        let whole = Miss { example: "the whole task".into(), reason, penalty: None, span: Span::default() };
        let all = examples.iter().map(|example| Miss { reason, ..miss(example, Framework::Brave) });
        let is_hard = examples.iter().any(|example| example.penalty.is_none());
        return Ok((all.chain((!is_hard).then_some(whole)).collect(), None));
    };
    let missed = match task.settings.framework {
        Framework::Cautious => solver.possible(&lits, &[], budget)?.unwrap_or_default(),
        _ => failures.iter().map(|literal| literal.holds_in(&truth)).collect(),
    };
    let misses = examples
        .iter()
        .zip(missed)
        .filter(|(_, missed)| *missed)
        .map(|(e, _)| miss(e, task.settings.framework));
    ground.database.keep(|atom| truth[atom.index()]);
    Ok((misses.collect(), Some(ground.database)))
}

fn miss(example: &Example, framework: Framework) -> Miss {
    let reason = match (example.positive, framework) {
        (true, Framework::Cautious) => "some answer set lacks it",
        (false, Framework::Cautious) => "some answer set holds it",
        (true, _) => "it does not follow",
        (false, _) => "it follows, but should not",
    };
    Miss { example: example.name(), reason, penalty: example.penalty, span: example.span }
}

/// Examples without a penalty come first, then the others by priority.
fn levels(examples: &[&Example], failures: &[Literal]) -> Vec<Level> {
    let mut levels = BTreeMap::<_, Level>::new();
    for (example, &failure) in examples.iter().zip(failures).filter(|(example, _)| example.penalty != Some(0))
    {
        let level = levels.entry((example.penalty.is_none(), example.priority)).or_default();
        level.terms.push((failure, example.penalty.map_or(1, i64::from)));
    }
    levels.into_values().rev().collect()
}

/// The negative examples of a closed world that could be missed: those that some rule may derive.
pub fn unlisted(task: &Task, possible: &Database, budget: &Budget) -> Result<Vec<Example>, Failure> {
    let Some(span) = task.closed_world else { return Ok(Vec::new()) };
    let listed: FxHashSet<String> = task.examples.iter().map(|example| example.atom.to_string()).collect();
    let mut examples = Vec::new();
    for signature in task.example_predicates() {
        let atoms = within_types(task, &signature, possible, budget)?.into_iter();
        let negative = |atom| Example { positive: false, atom, penalty: None, priority: 0, span };
        examples.extend(atoms.filter(|atom| !listed.contains(&atom.to_string())).map(negative));
    }
    Ok(examples)
}

/// The possible atoms of a predicate, within the types that its head modes name and the background defines.
fn within_types(
    task: &Task,
    signature: &Signature,
    possible: &Database,
    budget: &Budget,
) -> Result<Vec<Term>, Failure> {
    let is_for = |literal: &&Written| {
        literal.as_atom().and_then(Term::as_atom).is_some_and(|(own, _)| own == *signature)
    };
    let modes: Vec<_> =
        task.bias.heads().map(|(mode, _)| &mode.literal).filter(is_for).map(placeholders).collect();
    let Some(relation) = possible.relation(signature) else { return Ok(Vec::new()) };
    if modes.is_empty() {
        return Ok(relation.rows().map(|row| possible.values.atom(signature, row)).collect());
    }
    let (mut possible, mut atoms) = (possible.clone(), std::collections::BTreeSet::new());
    possible.keep(|_| true);
    for (template, places) in modes {
        let mut body = vec![template.clone()];
        for (place, Placeholder { type_name: kind, role, .. }) in places.iter().enumerate() {
            let kind = Signature::new(kind, 1);
            if *role != Role::Constant && possible.relation(&kind).is_some_and(|members| !members.is_empty())
            {
                body.push(Written::atom(Sign::Positive, kind.atom(vec![Placeholder::variable(place)])));
            }
        }
        let arguments =
            template.as_atom().and_then(Term::as_atom).map(|(_, all)| all.to_vec()).unwrap_or_default();
        let found = ground::query(
            &mut possible,
            arguments,
            body.into_iter().map(BodyItem::Literal).collect(),
            budget,
        )?;
        atoms.extend(found.rows().map(<[_]>::to_vec));
    }
    Ok(atoms.iter().map(|row| possible.values.atom(signature, row)).collect())
}
