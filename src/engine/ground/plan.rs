//! Puts the goals of a body in an order that binds each variable before it is needed, cheapest first.

use std::rc::Rc;

use super::clause::{Aggregate, Expr, Goal, Pattern, Slot};
use crate::engine::arithmetic::Operator;
use crate::engine::database::{Database, Predicate};
use crate::engine::relation::Path;
use crate::engine::value::{Functor, Value};
use crate::syntax::ast::{Binary, Comparison, Sign, Unary};

/// Which rows of a relation that is still growing a goal may see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Window {
    All,
    Old,
    New,
}

#[derive(Debug)]
pub enum Matcher {
    Bind(Slot),
    Same(Slot),
    Is(Value),
    Function(Functor, Vec<Matcher>),
}

#[derive(Debug)]
pub enum Step {
    /// Looks up an atom whose variables are all bound.
    Test(Sign, Pattern, Window),
    Compare(Expr, Comparison, Expr),
    Within(Slot, Expr, Expr),
    Assign(Matcher, Expr),
    Count(Slot, Expr, Expr),
    Scan(Scan),
    Aggregate(Box<AggregateStep>),
}

#[derive(Debug)]
pub struct Scan {
    pub predicate: Predicate,
    pub window: Window,
    /// An index of the relation, and the key to look up in it.
    pub index: Option<(usize, Vec<Expr>)>,
    pub matchers: Vec<Matcher>,
}

#[derive(Debug)]
pub struct AggregateStep {
    pub goal: Rc<Aggregate>,
    /// For each element, the steps of its condition and of each consequent.
    pub elements: Vec<(Vec<Step>, Vec<Vec<Step>>)>,
    /// Binds the variables of an `=` guard to each value that the aggregate can take.
    pub assign: Option<Matcher>,
}

/// The variables that nothing binds.
pub type Unbound = Vec<Slot>;

pub struct Planner<'a> {
    pub database: &'a mut Database,
    pub bound: Vec<bool>,
    /// Solves only the equations that clingo solves, so that the same rules are safe in both.
    pub strict: bool,
}

impl Planner<'_> {
    /// Plans `goals`, after which `needed` must be computable. The goal at `new` reads only new rows and goes
    /// first, and those after it read only old rows, so that no combination is found twice.
    pub fn plan(
        &mut self,
        goals: &[Goal],
        new: Option<usize>,
        needed: &[Expr],
    ) -> Result<Vec<Step>, Unbound> {
        let window = |place: usize| match new {
            Some(new) if place == new => Window::New,
            Some(new) if place > new => Window::Old,
            _ => Window::All,
        };
        let mut waiting: Vec<(&Goal, Window)> =
            goals.iter().enumerate().map(|(i, goal)| (goal, window(i))).collect();
        let (mut steps, mut counted) = (Vec::new(), Vec::new());
        if let Some(new) = new
            && let (Goal::Atom(sign, atom), window) = waiting.remove(new)
        {
            steps.push(self.lookup(*sign, atom, window));
        }
        loop {
            let before = steps.len();
            waiting
                .retain(|&(goal, window)| self.certain(goal, window).map(|step| steps.push(step)).is_none());
            if steps.len() == before {
                let step = self.generator(&mut waiting)?.or_else(|| self.between(&waiting, &mut counted));
                let Some(step) = step else { break };
                steps.push(step);
            }
        }
        let mut unbound = Vec::new();
        let mut note = |slot: Slot| unbound.extend((!self.bound[slot]).then_some(slot));
        needed.iter().for_each(|expr| expr.slots(&mut note));
        waiting.iter().for_each(|(goal, _)| goal.slots(&mut note));
        if !unbound.is_empty() {
            return Err(unbound);
        }
        // Aggregates go last: they are dear, and write rules that a later failure would waste.
        for (goal, _) in waiting {
            if let Goal::Aggregate(aggregate) = goal {
                steps.push(self.aggregate(aggregate, None)?);
            }
        }
        Ok(steps)
    }

    fn knows(&self, expr: &Expr) -> bool {
        let mut known = true;
        expr.slots(&mut |slot| known &= self.bound[slot]);
        known
    }

    /// The step for a goal that has at most one solution now.
    fn certain(&mut self, goal: &Goal, window: Window) -> Option<Step> {
        match goal {
            Goal::Atom(sign, atom) if atom.arguments.iter().all(|argument| self.knows(argument)) => {
                Some(Step::Test(*sign, atom.clone(), window))
            }
            Goal::Compare(left, comparison, right) if self.knows(left) && self.knows(right) => {
                Some(Step::Compare(left.clone(), *comparison, right.clone()))
            }
            Goal::Compare(left, Comparison::Equal, right) => self.equation(left, right, false),
            Goal::Range(slot, low, high) if self.bound[*slot] && self.knows(low) && self.knows(high) => {
                Some(Step::Within(*slot, low.clone(), high.clone()))
            }
            _ => None,
        }
    }

    /// Solves `left = right` for its one unknown side, by undoing that side's arithmetic on the other.
    fn equation(&mut self, left: &Expr, right: &Expr, divide: bool) -> Option<Step> {
        let (mut unknown, known) = if self.knows(left) { (right, left) } else { (left, right) };
        if !self.knows(known) {
            return None;
        }
        let mut value = known.clone();
        let given = |expr: &Expr| if self.strict { expr.as_value().is_some() } else { self.knows(expr) };
        let factor = |expr: &Expr| divide && expr.as_value().is_some_and(|value| value.small() != Some(0));
        let written = |operator, left, right| Expr::binary(Operator::Written(operator), left, right);
        loop {
            (unknown, value) = match unknown {
                Expr::Unary(Unary::Minus, inner) => (&**inner, Expr::Unary(Unary::Minus, Box::new(value))),
                Expr::Binary(Operator::Written(operator), a, b) => match (operator, &**a, &**b) {
                    (Binary::Add, x, k) | (Binary::Add, k, x) if given(k) => {
                        (x, written(Binary::Subtract, value, k.clone()))
                    }
                    (Binary::Subtract, x, k) if given(k) => (x, written(Binary::Add, value, k.clone())),
                    (Binary::Subtract, k, x) if given(k) => (x, written(Binary::Subtract, k.clone(), value)),
                    (Binary::Multiply, x, k) | (Binary::Multiply, k, x) if factor(k) => {
                        (x, Expr::binary(Operator::Exact, value, k.clone()))
                    }
                    _ => return None,
                },
                Expr::Unary(..) | Expr::Binary(..) => return None,
                _ => break,
            };
        }
        is_matchable(unknown).then(|| Step::Assign(self.matcher(unknown), value))
    }

    /// Takes the waiting goal that binds new variables in the fewest ways.
    fn generator(&mut self, waiting: &mut Vec<(&Goal, Window)>) -> Result<Option<Step>, Unbound> {
        let costs = waiting.iter().enumerate().filter_map(|(i, (goal, _))| Some((self.cost(goal)?, i)));
        if let Some((_, cheapest)) = costs.min_by(|a, b| a.0.total_cmp(&b.0)) {
            return Ok(match waiting.remove(cheapest) {
                (Goal::Atom(sign, atom), window) => Some(self.lookup(*sign, atom, window)),
                (Goal::Range(slot, low, high), _) => Some(self.count(*slot, low, high)),
                (Goal::Aggregate(goal), _) => Some(self.aggregate(goal, self.assignable(goal))?),
                (Goal::Compare(..), _) => None,
            });
        }
        // Dividing comes last because it finds only whole solutions, where a relation might hold others.
        for (i, (goal, _)) in waiting.iter().enumerate() {
            if let Goal::Compare(left, Comparison::Equal, right) = goal
                && let Some(step) = self.equation(left, right, true)
            {
                waiting.remove(i);
                return Ok(Some(step));
            }
        }
        Ok(None)
    }

    /// A guess at the number of solutions.
    fn cost(&self, goal: &Goal) -> Option<f64> {
        match goal {
            Goal::Atom(Sign::Positive, atom) => {
                let free: f64 = atom.arguments.iter().map(|argument| self.freedom(argument)).sum();
                Some(libm::pow(
                    f64::from(self.database[atom.predicate].len()),
                    free / atom.arguments.len() as f64,
                ))
            }
            Goal::Range(_, low, high) if self.knows(low) && self.knows(high) => {
                let small = |expr: &Expr| expr.as_value().and_then(Value::small);
                Some(small(high).zip(small(low)).map_or(1000.0, |(high, low)| (high - low + 1) as f64))
            }
            Goal::Aggregate(aggregate) => self.assignable(aggregate).map(|_| f64::MAX),
            _ => None,
        }
    }

    /// The share of a term that is not bound yet.
    fn freedom(&self, expr: &Expr) -> f64 {
        match expr {
            Expr::Function(_, parts) if !parts.is_empty() => {
                parts.iter().map(|part| self.freedom(part)).sum::<f64>() / parts.len() as f64
            }
            _ => f64::from(u8::from(!self.knows(expr))),
        }
    }

    /// Counts through a variable that comparisons bound by numbers on both sides, as in `1 <= X < Y <= 9`.
    /// Those already `counted` in this way are numbers too.
    fn between(&mut self, waiting: &[(&Goal, Window)], counted: &mut Vec<Slot>) -> Option<Step> {
        let mut ascending = Vec::new();
        for (goal, _) in waiting {
            match goal {
                Goal::Compare(low, Comparison::Less | Comparison::LessOrEqual, high)
                | Goal::Compare(high, Comparison::Greater | Comparison::GreaterOrEqual, low) => {
                    ascending.push([low, high])
                }
                _ => {}
            }
        }
        // The number that a chain of comparisons leads to, downwards for side 0 and upwards for side 1.
        let limit = |slot: Slot, side: usize| {
            let (mut reached, mut next) = (vec![slot], 0);
            while let Some(&slot) = reached.get(next) {
                next += 1;
                for pair in ascending
                    .iter()
                    .filter(|pair| matches!(pair[1 - side], Expr::Variable(own) if *own == slot))
                {
                    match pair[side] {
                        Expr::Value(value) if value.small().is_some() => return Some(pair[side]),
                        Expr::Variable(other) if counted.contains(other) => return Some(pair[side]),
                        Expr::Variable(other) if !reached.contains(other) => reached.push(*other),
                        _ => {}
                    }
                }
            }
            None
        };
        let mut unbound = (0..self.bound.len()).filter(|&slot| !self.bound[slot]);
        let (slot, low, high) = unbound.find_map(|slot| Some((slot, limit(slot, 0)?, limit(slot, 1)?)))?;
        counted.push(slot);
        Some(self.count(slot, low, high))
    }

    fn count(&mut self, slot: Slot, low: &Expr, high: &Expr) -> Step {
        self.bound[slot] = true;
        Step::Count(slot, low.clone(), high.clone())
    }

    fn lookup(&mut self, sign: Sign, atom: &Pattern, window: Window) -> Step {
        if atom.arguments.iter().all(|argument| self.knows(argument)) {
            return Step::Test(sign, atom.clone(), window);
        }
        let mut known = Vec::new();
        self.known_paths(&atom.arguments, &Path::new(), &mut known);
        let (paths, key): (Vec<_>, Vec<_>) = known.into_iter().unzip();
        let index =
            (!key.is_empty() && !self.strict).then(|| (self.database[atom.predicate].index_on(paths), key));
        let matchers = atom.arguments.iter().map(|argument| self.matcher(argument)).collect();
        Step::Scan(Scan { predicate: atom.predicate, window, index, matchers })
    }

    fn known_paths(&self, arguments: &[Expr], prefix: &Path, found: &mut Vec<(Path, Expr)>) {
        for (place, argument) in arguments.iter().enumerate() {
            let path: Path = prefix.iter().copied().chain([place as u32]).collect();
            match argument {
                Expr::Function(_, inner) => self.known_paths(inner, &path, found),
                _ if self.knows(argument) => found.push((path, argument.clone())),
                _ => {}
            }
        }
    }

    fn matcher(&mut self, expr: &Expr) -> Matcher {
        match expr {
            Expr::Variable(slot) if std::mem::replace(&mut self.bound[*slot], true) => Matcher::Same(*slot),
            Expr::Variable(slot) => Matcher::Bind(*slot),
            Expr::Function(functor, parts) => {
                Matcher::Function(*functor, parts.iter().map(|part| self.matcher(part)).collect())
            }
            other => Matcher::Is(other.as_value().expect("lowering moves arithmetic out of what is matched")),
        }
    }

    /// The guard that an aggregate could bind now, if that leaves all its guards known.
    fn assignable<'g>(&self, aggregate: &'g Aggregate) -> Option<&'g Expr> {
        let mut unknown = aggregate.guards.iter().filter(|(_, bound)| !self.knows(bound));
        let ready = aggregate.sign == Sign::Positive && aggregate.outer.iter().all(|&slot| self.bound[slot]);
        match (unknown.next(), unknown.next()) {
            (Some((Comparison::Equal, target)), None) if ready => Some(target),
            _ => None,
        }
    }

    fn aggregate(&mut self, goal: &Rc<Aggregate>, target: Option<&Expr>) -> Result<Step, Unbound> {
        // No two elements share a variable of their own, so what one binds cannot mislead the next.
        let mut elements = Vec::new();
        for element in &goal.elements {
            let condition = self.plan(&element.condition, None, &element.tuple)?;
            let consequents: Result<_, _> =
                element.consequents.iter().map(|each| self.plan(each, None, &[])).collect();
            elements.push((condition, consequents?));
        }
        let assign = target.map(|target| self.matcher(target));
        Ok(Step::Aggregate(Box::new(AggregateStep { goal: goal.clone(), elements, assign })))
    }
}

fn is_matchable(expr: &Expr) -> bool {
    match expr {
        Expr::Function(_, parts) => parts.iter().all(is_matchable),
        Expr::Value(_) | Expr::Variable(_) => true,
        Expr::Unary(..) | Expr::Binary(..) => false,
    }
}
