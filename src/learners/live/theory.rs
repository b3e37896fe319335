//! LIVE on a task: learn a definition for each target by itself, and then combine the definitions.

use super::combine::Combiner;
use super::covering::learn_definition;
use super::definition::DefinitionTask;
use super::golem;
use crate::engine::{Budget, Failure};
use crate::ilp::outcome::{Ending, Learned};
use crate::ilp::three_valued::Targets;
use crate::syntax::{Diagnostic, Span};
use crate::task::{Settings, Task};
use crate::trace::Recorder;

pub fn learn_theory(
    task: &Task,
    targets: &Targets,
    trace: &mut Recorder,
    budget: &Budget,
) -> Result<Learned, Failure> {
    let mut learned = Learned { notes: targets.prepared.language.notes.clone(), ..Learned::default() };
    let mut combiner = Combiner::new(task, targets);
    for (place, target) in targets.all.iter().enumerate() {
        let wanted = DefinitionTask {
            prepared: &targets.prepared,
            goal: targets.goal(target),
            is_opposite: target.is_opposite,
            head: combiner.definition_head(place).to_string(),
            settings: &task.settings,
        };
        let definition = learn_definition(&wanted, trace, budget);
        combiner.add_definition(place, &definition.clauses);
        if definition.is_cut {
            learned.notes.push(cut_warning(&task.settings));
        }
        if let Some(halt) = definition.halt {
            learned.ending = Ending::Halted(halt);
            break;
        }
    }
    combiner.combine(&mut learned, trace, budget)?;
    Ok(learned)
}

fn cut_warning(settings: &Settings) -> Diagnostic {
    let (literals, variables) = (golem::LIMITS.max_literals, settings.max_variables());
    let text = format!(
        "a generalisation grew past the limit of {literals} literals or {variables} variables and was cut, so its \
         clause may not be least general"
    );
    Diagnostic::warning(Span::default(), text)
}
