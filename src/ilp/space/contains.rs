//! Whether one rule is in a space, and if not, what keeps it out. The space is never listed.

use super::admit::Violation;
use super::schema::{Place, normalised, outline};
use super::skeleton::{Element, FIRST_LOCAL, RuleSkeleton, SchemaLiteral, Variable};
use super::vocabulary::Vocabulary;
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
    let explicit = task.bias.explicit_rules.iter().filter(|each| each.rule.canonical() == spelling);
    if let Some(length) = explicit.map(|each| each.length).min() {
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

/// A literal of the rule with its conditions, and where it stands.
struct Part {
    place: Place,
    literal: Literal,
    conditions: Vec<Literal>,
}

/// A rule that is being read as a skeleton.
struct Reading<'a> {
    vocabulary: &'a Vocabulary<'a>,
    /// Without the atoms of types and the thresholds, which no skeleton holds, and with a name for each `_`.
    rule: Rule,
    globals: Vec<Name>,
    locals: Vec<Name>,
}

impl<'a> Reading<'a> {
    fn new(vocabulary: &'a Vocabulary<'a>, rule: &Rule) -> Self {
        let (mut rule, mut terms_seen) = (rule.clone(), 0);
        rule.terms_mut(&mut |term, _| {
            term.replace(&mut |term| {
                terms_seen += 1;
                matches!(term.kind, TermKind::Anonymous).then(|| Term::variable(&format!("_{terms_seen}")))
            })
        });
        let is_type_atom = |literal: &Literal| match literal.as_positive().and_then(Term::as_atom) {
            Some((signature, [Term { kind: TermKind::Variable(_), .. }])) => {
                vocabulary.types.iter().any(|each| each.is_added && each.name == signature.name)
            }
            _ => false,
        };
        let is_implicit =
            |literal: &Literal| is_type_atom(literal) || vocabulary.task.bias.is_threshold(literal);
        let mut globals = rule.global_variables();
        rule.body.retain(|item| !item.as_literal().is_some_and(is_implicit));
        for (atom, conditions) in rule.head_atoms() {
            if conditions.is_empty() {
                atom.collect_variables(&mut globals);
            }
        }
        let mut locals = Vec::new();
        rule.terms(&mut |term, _| term.collect_variables(&mut locals));
        locals.retain(|name| !globals.contains(name));
        Reading { vocabulary, rule, globals, locals }
    }

    /// The ways to read the rule as a skeleton, whether or not the space holds them.
    fn skeletons(&self) -> Result<Vec<RuleSkeleton>, Diagnostic> {
        let parts = self.parts()?;
        let variables = self.globals.len().max(self.locals.len());
        if variables > FIRST_LOCAL as usize {
            return Err(self.explain(Violation::Past(Limit::Variables, variables)));
        }
        let mut skeletons = vec![RuleSkeleton::default()];
        for (number, part) in parts.iter().enumerate() {
            skeletons =
                extended(&skeletons, &self.readings(part.place, &part.literal)?, |skeleton, literal| {
                    skeleton.elements.push(Element { literal, conditions: Vec::new() });
                });
            for condition in &part.conditions {
                skeletons = extended(
                    &skeletons,
                    &self.readings(Place::Condition, condition)?,
                    |skeleton, literal| {
                        skeleton.elements[number].conditions.push(literal);
                    },
                );
            }
        }
        Ok(skeletons)
    }

    /// The first of the rule's skeletons that the space holds.
    fn admitted_skeleton(&self) -> Result<RuleSkeleton, Diagnostic> {
        let mut violations = Vec::new();
        for skeleton in self.skeletons()? {
            match self
                .vocabulary
                .check_viable(&skeleton)
                .and_then(|()| self.vocabulary.check_complete(&skeleton))
            {
                Ok(()) => return Ok(skeleton),
                Err(violation) => violations.push(violation),
            }
        }
        // A reading that takes the wrong mode fails on that mode. One that fails on anything else was meant.
        let meant = violations.into_iter().min_by_key(|violation| {
            matches!(violation, Violation::Types(..) | Violation::Recall(_) | Violation::Reflexive(_))
        });
        Err(self.explain(meant.unwrap_or(Violation::Empty)))
    }

    /// The rule as the space writes it, and its length.
    fn admit(&self) -> Result<(Rule, u32), Diagnostic> {
        let (vocabulary, skeleton) = (self.vocabulary, self.admitted_skeleton()?);
        let variants = vocabulary.write(&vocabulary.canonical(&skeleton));
        let is_it = |other: &Rule| match (&self.rule.head, &other.head) {
            (Head::Choice(own), Head::Choice(other)) => {
                choice_bounds(own).is_some() && choice_bounds(own) == choice_bounds(other)
            }
            (Head::Cost(own), Head::Cost(other)) => own[1].to_string() == other[1].to_string(),
            _ => true,
        };
        if let Some(found) = variants.into_iter().find(|each| is_it(&each.rule)) {
            return Ok((found.rule, found.length));
        }
        if let Head::Cost(_) = self.rule.head {
            let levels = vocabulary.limit(Limit::Levels);
            return Err(note(format!("its level is not from 1 to {levels}, which `#maxp` sets")));
        }
        let (head, _) = vocabulary.split(&skeleton);
        let most = *vocabulary.upper_bounds(head).end();
        Err(note(format!(
            "its bounds are not numbers with 0 <= lower <= upper and an upper bound from 1 to {most}"
        )))
    }

    fn parts(&self) -> Result<Vec<Part>, Diagnostic> {
        let head = |place, atom: &Term, conditions: &[Literal]| Part {
            place,
            literal: Literal::atom(Sign::Positive, atom.clone()),
            conditions: conditions.to_vec(),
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
                BodyItem::Literal(literal) => {
                    Part { place, literal: literal.clone(), conditions: Vec::new() }
                }
                BodyItem::Conditional(each) if place == Place::Body => {
                    Part { place, literal: each.literal.clone(), conditions: each.condition.clone() }
                }
                _ => return Err(note(format!("no mode gives `{item}` here"))),
            });
        }
        Ok(parts)
    }

    /// The ways to read a literal as a schema of `place`.
    fn readings(&self, place: Place, written: &Literal) -> Result<Vec<SchemaLiteral>, Diagnostic> {
        let literal = normalised(written.clone(), |_| false);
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
        let read = |literal: &Literal| -> Vec<SchemaLiteral> {
            let mut found = Vec::new();
            for (number, schema) in self.vocabulary.at(place) {
                if let Some(variables) = self.variables(&schema.template, literal) {
                    found.push(SchemaLiteral { schema: number, variables: variables.into() });
                }
            }
            found
        };
        let found: Vec<SchemaLiteral> = spellings.iter().flat_map(read).collect();
        if !found.is_empty() {
            return Ok(found);
        }
        let directive = ["#modeh", "#modeha", "#weight", "#modeb", "#modeo", "#modec"][place as usize];
        let other_sign = Literal {
            sign: if literal.sign == Sign::Positive { Sign::Not } else { Sign::Positive },
            ..literal
        };
        let unsigned = read(&normalised(other_sign, |_| false))
            .first()
            .and_then(|each| self.vocabulary.mode(self.vocabulary.schema(each)));
        Err(match unsigned {
            Some(mode) => {
                Diagnostic::note(mode.span, format!("`{written}` has a sign that its mode does not allow"))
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
                let local = || Some(FIRST_LOCAL as usize + self.locals.iter().position(|each| each == name)?);
                variables.push(global.or_else(local)? as Variable);
                Some(Term::variable("V"))
            })
        });
        (blank.to_string() == outline(template)).then_some(variables)
    }

    fn explain(&self, violation: Violation) -> Diagnostic {
        let vocabulary = self.vocabulary;
        let name = |variable: Variable| {
            self.globals
                .get(variable as usize)
                .unwrap_or_else(|| &self.locals[usize::from(variable - FIRST_LOCAL)])
        };
        let mode = |schema: u32| vocabulary.mode(&vocabulary.schemas[schema as usize]);
        let at = |schema: u32, text: String| {
            Diagnostic::note(mode(schema).map(|mode| mode.span).unwrap_or_default(), text)
        };
        match violation {
            Violation::Types(variable, types) => {
                let [first, second] = types.map(|each| &vocabulary.types[each].name);
                note(format!("`{}` would have two types, `{first}` and `{second}`", name(variable)))
            }
            Violation::Recall(schema) => {
                let recall = mode(schema).and_then(|mode| mode.recall).unwrap_or(0) as usize;
                at(
                    schema,
                    format!(
                        "it uses a mode more often than its recall allows, which is {}",
                        words::count(recall, "time")
                    ),
                )
            }
            Violation::Reflexive(schema) => {
                at(schema, "it gives an anti-reflexive mode the same variable twice".into())
            }
            Violation::Repeats => note("it holds the same atom twice, so a shorter rule says as much"),
            Violation::HeadVariables => {
                note("`#disallow_multiple_head_variables` keeps a choice head to one variable")
            }
            Violation::Numbers => note("it has two `num_var` variables of one type"),
            Violation::Condition => note(
                "a literal and each of its conditions must have a variable that the rest of the rule lacks",
            ),
            Violation::LearnedCondition(schema) => {
                at(schema, "a condition in its body depends on what is learned".into())
            }
            Violation::Input(schema) => {
                at(schema, "neither the head nor another literal supplies this mode's `+` variable".into())
            }
            Violation::Past(limit, has) => {
                let spelt = limit.directive().map_or(String::new(), |directive| format!(" (`{directive}`)"));
                note(format!(
                    "the number of {} is {has} here, and `{}`{spelt} is {}",
                    limit.counts(),
                    limit.name(),
                    vocabulary.limit(limit)
                ))
            }
            Violation::Unsafe(variable) => {
                note(format!("it is unsafe: no positive literal gives `{}` a value", name(variable)))
            }
            Violation::NoConstraints if vocabulary.has_markers => {
                note("modes with `+`, `-` and `#` give no constraints")
            }
            Violation::NoConstraints if vocabulary.task.settings.constraints => {
                note("FastLAS's modes give no constraints")
            }
            Violation::NoConstraints => note("constraints are switched off"),
            Violation::Empty => note("it has no body"),
        }
    }
}

/// Each of `skeletons` with each of `readings` added, up to [`MAX_READINGS`] in all.
fn extended(
    skeletons: &[RuleSkeleton],
    readings: &[SchemaLiteral],
    add: impl Fn(&mut RuleSkeleton, SchemaLiteral),
) -> Vec<RuleSkeleton> {
    let mut longer = Vec::new();
    for skeleton in skeletons {
        for reading in readings.iter().take(MAX_READINGS - longer.len()) {
            let mut skeleton = skeleton.clone();
            add(&mut skeleton, reading.clone());
            longer.push(skeleton);
        }
    }
    longer
}
