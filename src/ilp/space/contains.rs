//! Whether one rule is in a space, and if not, what keeps it out. The space is never listed.

use super::admit::Fault;
use super::constants::outline;
use super::draft::{Draft, Element, LOCAL, Use, Variable};
use super::schema::{Place, Schema, Vocabulary, plain};
use crate::check::{Filter, choice_bounds};
use crate::engine::{Budget, Failure};
use crate::syntax::ast::{
    BodyItem, Comparison, Head, Literal, LiteralKind, Name, Rule, Sign, Term, TermKind,
};
use crate::syntax::{Diagnostic, Span, words};
use crate::task::{Dialect, Limit, Task};

/// Modes that are written alike give one literal several readings. This many combinations of them are tried.
const MAX_READINGS: usize = 10_000;

/// The rule's length, or a note on why it is not in the space, which stands at the mode concerned.
pub fn contains(task: &Task, rule: &Rule, budget: &Budget) -> Result<Result<u32, Diagnostic>, Failure> {
    let spelling = rule.canonical();
    let offered = task.bias.offered.iter().filter(|each| each.rule.canonical() == spelling);
    if let Some(length) = offered.map(|each| each.length).min() {
        return Ok(Ok(length));
    }
    if task.bias.modes.is_empty() {
        return Ok(Err(note("it is not among the offered rules, and the task has no modes")));
    }
    let vocabulary = Vocabulary::new(task, budget)?;
    let (written, length) = match Reading::new(&vocabulary, rule).admit() {
        Ok(found) => found,
        Err(why) => return Ok(Err(why)),
    };
    let removed = || {
        Diagnostic::note(
            task.bias.filter.as_ref().map(|each| each.1).unwrap_or_default(),
            "`#bias` removes it",
        )
    };
    // The space's own spelling lacks the thresholds, which FastLAS's bias sees.
    let described = if task.dialect() == Dialect::FastLas { rule } else { &written };
    Ok(Filter::new(task, budget)?.length(described, length, budget)?.ok_or_else(removed))
}

fn note(text: impl Into<String>) -> Diagnostic {
    Diagnostic::note(Span::default(), text)
}

/// A literal of the rule, where it stands, and its conditions.
type Part = (Place, Literal, Vec<Literal>);

struct Reading<'a> {
    vocabulary: &'a Vocabulary<'a>,
    rule: Rule,
    globals: Vec<Name>,
    locals: Vec<Name>,
}

impl<'a> Reading<'a> {
    fn new(vocabulary: &'a Vocabulary<'a>, rule: &Rule) -> Self {
        let (mut rule, mut unnamed, mut all) = (rule.clone(), 0, Vec::new());
        rule.terms_mut(&mut |term, _| {
            term.replace(&mut |term| {
                unnamed += 1;
                matches!(term.kind, TermKind::Anonymous).then(|| Term::variable(&format!("_{unnamed}")))
            })
        });
        let is_type_atom = |item: &BodyItem| {
            let atom = item.as_literal().and_then(Literal::as_positive).and_then(Term::as_atom);
            atom.is_some_and(|(signature, arguments)| {
                matches!(arguments, [Term { kind: TermKind::Variable(_), .. }])
                    && vocabulary.types.iter().any(|kind| kind.is_added && kind.name == signature.name)
            })
        };
        let mut globals = rule.global_variables();
        rule.body.retain(|item| {
            !is_type_atom(item)
                && !item.as_literal().is_some_and(|each| vocabulary.task.bias.is_threshold(each))
        });
        rule.head_atoms()
            .iter()
            .filter(|(_, condition)| condition.is_empty())
            .for_each(|(atom, _)| atom.collect_variables(&mut globals));
        rule.terms(&mut |term, _| term.collect_variables(&mut all));
        all.retain(|name| !globals.contains(name));
        Reading { vocabulary, rule, globals, locals: all }
    }

    /// The rule as the space writes it, and its length.
    fn admit(&self) -> Result<(Rule, u32), Diagnostic> {
        let (vocabulary, parts) = (self.vocabulary, self.parts()?);
        let variables = self.globals.len().max(self.locals.len());
        if variables > LOCAL as usize {
            return Err(self.explain(Fault::Past(Limit::Variables, variables)));
        }
        let mut drafts = vec![Draft::default()];
        for (place, literal, conditions) in &parts {
            let readings = self.uses(*place, literal)?;
            drafts = extended(&drafts, &readings, |draft, literal| {
                draft.0.push(Element { literal, conditions: Vec::new() })
            });
            for condition in conditions {
                let readings = self.uses(Place::Condition, condition)?;
                drafts = extended(&drafts, &readings, |draft, each| {
                    draft.0.last_mut().into_iter().for_each(|last| last.conditions.push(each.clone()))
                });
            }
        }
        let judge = |draft: &Draft| vocabulary.viable(draft).and_then(|()| vocabulary.complete(draft));
        let verdicts: Vec<_> = drafts.iter().map(judge).collect();
        let Some(place) = verdicts.iter().position(Result::is_ok) else {
            // The reading that fails on a limit or on safety is the one that was meant.
            let faults = verdicts.into_iter().filter_map(Result::err);
            let meant = faults.min_by_key(|fault| {
                matches!(fault, Fault::Types(..) | Fault::Recall(_) | Fault::Reflexive(_))
            });
            return Err(self.explain(meant.unwrap_or(Fault::Empty)));
        };
        let variants = vocabulary.write(&vocabulary.canonical(&drafts[place]));
        let is_it = |other: &Rule| match (&self.rule.head, &other.head) {
            (Head::Choice(own), Head::Choice(other)) => {
                choice_bounds(own).is_some() && choice_bounds(own) == choice_bounds(other)
            }
            (Head::Cost(own), Head::Cost(other)) => own[1].to_string() == other[1].to_string(),
            _ => true,
        };
        variants.into_iter().find(|each| is_it(&each.rule)).map(|each| (each.rule, each.length)).ok_or_else(|| {
            note(match self.rule.head {
                Head::Cost(_) => format!("its level is not from 1 to {}, which `#maxp` sets", vocabulary.limit(Limit::Levels)),
                _ => {
                    let most = vocabulary.upper_bounds(vocabulary.split(&drafts[place]).0);
                    format!("its bounds are not numbers with 0 <= lower <= upper and an upper bound from 1 to {}", most.end())
                }
            })
        })
    }

    fn parts(&self) -> Result<Vec<Part>, Diagnostic> {
        let head = |place, atom: &Term, conditions: &[Literal]| {
            (place, Literal::atom(Sign::Positive, atom.clone()), conditions.to_vec())
        };
        let mut parts: Vec<Part> = match &self.rule.head {
            Head::None => Vec::new(),
            Head::Atom(atom) => vec![head(Place::Head, atom, &[])],
            Head::Cost(terms) => vec![head(Place::Weight, &terms[0], &[])],
            Head::Choice(_) if !self.vocabulary.task.settings.choice => {
                return Err(note("choice rules are switched off"));
            }
            Head::Choice(_) => self
                .rule
                .head_atoms()
                .into_iter()
                .map(|(atom, each)| head(Place::Choice, atom, each))
                .collect(),
            Head::Disjunction(_) | Head::Show(_) => {
                return Err(note("no mode gives a disjunction or a `#show`"));
            }
        };
        let place = if matches!(self.rule.head, Head::Cost(_)) { Place::Weak } else { Place::Body };
        for item in &self.rule.body {
            parts.push(match item {
                BodyItem::Literal(literal) => (place, literal.clone(), Vec::new()),
                BodyItem::Conditional(each) if place == Place::Body => {
                    (place, each.literal.clone(), each.condition.clone())
                }
                _ => return Err(note(format!("no mode gives `{item}` here"))),
            });
        }
        Ok(parts)
    }

    /// The ways to read a literal as a schema of `place`.
    fn uses(&self, place: Place, written: &Literal) -> Result<Vec<Use>, Diagnostic> {
        let literal = plain(written.clone());
        let mut spellings = vec![literal.clone()];
        if let LiteralKind::Comparison(left, rest) = &literal.kind
            && let [(comparison, right)] = rest.as_slice()
        {
            spellings.push(Literal::comparison(
                right.clone(),
                Comparison::mirrored(*comparison),
                left.clone(),
            ));
        }
        let read = |literal: &Literal| -> Vec<Use> {
            let each = |(schema, own): (u32, &Schema)| {
                Some(Use { schema, variables: self.variables(&own.template, literal)?.into() })
            };
            self.vocabulary.at(place).filter_map(each).collect()
        };
        let found: Vec<Use> = spellings.iter().flat_map(read).collect();
        if !found.is_empty() {
            return Ok(found);
        }
        let directive = ["#modeh", "#modeha", "#weight", "#modeb", "#modeo", "#modec"][place as usize];
        let other_sign = Literal {
            sign: if literal.sign == Sign::Positive { Sign::Not } else { Sign::Positive },
            ..literal
        };
        let unsigned = read(&plain(other_sign))
            .first()
            .and_then(|each| self.vocabulary.mode(self.vocabulary.schema(each)));
        Err(match unsigned {
            Some((_, span)) => {
                Diagnostic::note(*span, format!("`{written}` has a sign that its mode does not allow"))
            }
            None => note(format!("no `{directive}` gives `{written}`")),
        })
    }

    /// The variable in each of a template's slots, if the literal is that template but for them.
    fn variables(&self, template: &Literal, literal: &Literal) -> Option<Vec<Variable>> {
        let (mut blank, mut variables) = (literal.clone(), Vec::new());
        blank.terms_mut(&mut |term, _| {
            term.replace(&mut |term| {
                let TermKind::Variable(name) = &term.kind else { return None };
                let global = self.globals.iter().position(|each| each == name);
                let local = || Some(LOCAL as usize + self.locals.iter().position(|each| each == name)?);
                variables.push(global.or_else(local)? as Variable);
                Some(Term::variable("V"))
            })
        });
        (blank.to_string() == outline(template)).then_some(variables)
    }

    fn explain(&self, fault: Fault) -> Diagnostic {
        let vocabulary = self.vocabulary;
        let name = |variable: Variable| {
            self.globals.get(variable as usize).unwrap_or_else(|| &self.locals[usize::from(variable - LOCAL)])
        };
        let mode = |schema: u32| vocabulary.mode(&vocabulary.schemas[schema as usize]);
        let at = |schema: u32, text: String| {
            Diagnostic::note(mode(schema).map(|&(_, span)| span).unwrap_or_default(), text)
        };
        match fault {
            Fault::Types(variable, kinds) => {
                let [first, second] = kinds.map(|kind| &vocabulary.types[kind].name);
                note(format!("`{}` would have two types, `{first}` and `{second}`", name(variable)))
            }
            Fault::Recall(schema) => {
                let recall = mode(schema).and_then(|(mode, _)| mode.recall).unwrap_or(0) as usize;
                at(
                    schema,
                    format!(
                        "it uses a mode more often than its recall allows, which is {}",
                        words::count(recall, "time")
                    ),
                )
            }
            Fault::Reflexive(schema) => {
                at(schema, "it gives an anti-reflexive mode the same variable twice".into())
            }
            Fault::Repeats => note("it holds the same atom twice, so a shorter rule says as much"),
            Fault::HeadVariables => {
                note("`#disallow_multiple_head_variables` keeps a choice head to one variable")
            }
            Fault::Numbers => note("it has two `num_var` variables of one type"),
            Fault::Condition => note(
                "a literal and each of its conditions must have a variable that the rest of the rule lacks",
            ),
            Fault::LearnedCondition(schema) => {
                at(schema, "a condition in its body depends on what is learned".into())
            }
            Fault::Input(schema) => {
                at(schema, "neither the head nor another literal supplies this mode's `+` variable".into())
            }
            Fault::Past(limit, has) => {
                let spelt = limit.directive().map_or(String::new(), |directive| format!(" (`{directive}`)"));
                note(format!(
                    "the number of {} is {has} here, and `{}`{spelt} is {}",
                    limit.counts(),
                    limit.name(),
                    vocabulary.limit(limit)
                ))
            }
            Fault::Unsafe(variable) => {
                note(format!("it is unsafe: no positive literal gives `{}` a value", name(variable)))
            }
            Fault::NoConstraints if vocabulary.has_markers => {
                note("modes with `+`, `-` and `#` give no constraints")
            }
            Fault::NoConstraints if vocabulary.task.settings.constraints => {
                note("FastLAS's modes give no constraints")
            }
            Fault::NoConstraints => note("constraints are switched off"),
            Fault::Empty => note("it has no body"),
        }
    }
}

fn extended(drafts: &[Draft], readings: &[Use], add: impl Fn(&mut Draft, Use)) -> Vec<Draft> {
    let with = |(draft, reading): (&Draft, &Use)| {
        let mut draft = draft.clone();
        add(&mut draft, reading.clone());
        draft
    };
    drafts
        .iter()
        .flat_map(|draft| readings.iter().map(move |each| (draft, each)))
        .take(MAX_READINGS)
        .map(with)
        .collect()
}
