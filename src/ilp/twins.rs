//! Examples on opposite sides of which the background says the same, so that no condition can part them.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::ground::evaluate_atom;
use crate::engine::{Budget, Failure, Value, View};
use crate::ilp::background::background;
use crate::task::Task;

pub struct Twins {
    /// The individuals of a positive and of a negative example.
    pub first: [String; 2],
    /// Whether no atom mentions them at all.
    pub is_unknown: bool,
}

/// An atom as it reads for one individual: its relation's place, and `None` for each argument that is the individual.
type Mention = (usize, Vec<Option<Value>>);

/// `None` unless most examples of one side have a twin. It looks only at tasks with one target of one argument, whose
/// individuals are names: numbers can be compared, and other terms taken apart.
pub fn twins(task: &Task, budget: &Budget) -> Result<Option<Twins>, Failure> {
    let is_simple =
        matches!(&task.targets()[..], [only] if only.arity == 1) && task.interpretations.is_empty();
    let Some(mut background) = background(task, budget)? else { return Ok(None) };
    if !is_simple {
        return Ok(None);
    }
    let (model, mut examples) = (&mut background.model, Vec::new());
    for example in &task.examples {
        let is_named =
            example.atom.as_atom().is_some_and(|(_, arguments)| arguments[0].as_constant().is_some());
        match evaluate_atom(&example.atom, model) {
            Some((_, arguments)) if is_named => examples.push((arguments[0], example.positive)),
            _ => return Ok(None),
        }
    }
    let mut mentions: FxHashMap<Value, Vec<Mention>> =
        examples.iter().map(|&(own, _)| (own, Vec::new())).collect();
    for (place, row) in
        model.visible().enumerate().flat_map(|(place, all)| all.rows().map(move |row| (place, row)))
    {
        budget.spend(1 + 4 * row.len())?;
        for &own in row {
            if matches!(model.values.view(own), View::Function(_, inner) if !inner.is_empty()) {
                return Ok(None);
            }
            if let Some(known) = mentions.get_mut(&own) {
                known.push((place, row.iter().map(|&value| (value != own).then_some(value)).collect()));
            }
        }
    }
    for known in mentions.values_mut() {
        known.sort_unstable();
    }
    let mut first_with = FxHashMap::default();
    for &(own, positive) in &examples {
        first_with.entry((&mentions[&own], positive)).or_insert(own);
    }
    let twin = |&(own, positive): &(Value, bool)| {
        first_with.get(&(&mentions[&own], !positive)).copied().filter(|&other| other != own)
    };
    let mostly_has_twins = |side: bool| {
        let own: FxHashSet<_> = examples.iter().filter(|each| each.1 == side).collect();
        2 * own.iter().filter(|each| twin(each).is_some()).count() > own.len()
    };
    if !mostly_has_twins(true) && !mostly_has_twins(false) {
        return Ok(None);
    }
    let mut positives = examples.iter().filter(|(_, positive)| *positive);
    let Some(pair) = positives.find_map(|example| Some([example.0, twin(example)?])) else { return Ok(None) };
    Ok(Some(Twins {
        first: pair.map(|value| model.values.show(value).to_string()),
        is_unknown: mentions[&pair[0]].is_empty(),
    }))
}
