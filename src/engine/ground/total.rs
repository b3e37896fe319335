//! The value of one ground aggregate: what facts have fixed, and the tuples that the solver will decide.

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use crate::engine::program::{GroundProgram, Literal};
use crate::engine::value::{Value, Values};
use crate::engine::{Budget, Halt};
use crate::syntax::ast::{Comparison, Function};

/// The solver adds weights as 64-bit integers. Sums below this leave it room to.
pub const MAX_WEIGHT: i64 = 1 << 60;

pub enum Total {
    Sum {
        function: Function,
        fixed: Decimal,
        open: Vec<(Literal, Decimal)>,
    },
    /// `#max` if `beats` is `Greater`, and `#min` if it is `Less`.
    Extreme {
        beats: Comparison,
        fixed: Value,
        open: Vec<(Literal, Value)>,
    },
}

impl Total {
    pub fn new(function: Function) -> Total {
        match function {
            Function::Min => Total::Extreme { beats: Comparison::Less, fixed: Value::SUPREMUM, open: vec![] },
            Function::Max => {
                Total::Extreme { beats: Comparison::Greater, fixed: Value::INFIMUM, open: vec![] }
            }
            _ => Total::Sum { function, fixed: Decimal::ZERO, open: vec![] },
        }
    }

    pub fn open_tuples(&self) -> usize {
        match self {
            Total::Sum { open, .. } => open.len(),
            Total::Extreme { open, .. } => open.len(),
        }
    }

    /// Adds a tuple that is there when `literal` holds. One without a fitting weight counts for nothing.
    pub fn add(&mut self, tuple: &[Value], literal: Literal, values: &Values) -> Result<(), Halt> {
        match self {
            Total::Sum { function, fixed, open } => {
                let number = || tuple.first().and_then(|&first| values.as_number(first)).unwrap_or_default();
                let weight = match function {
                    Function::Sum => number(),
                    Function::SumPositive => number().max(Decimal::ZERO),
                    _ => Decimal::ONE,
                };
                if literal == Literal::TRUE {
                    *fixed = fixed.checked_add(weight).ok_or(Halt::Overflow)?;
                } else if !weight.is_zero() {
                    open.push((literal, weight));
                }
            }
            Total::Extreme { beats, fixed, open } => match tuple.first() {
                Some(&weight) if literal != Literal::TRUE => open.push((literal, weight)),
                Some(&weight) if beats.holds(values.compare(weight, *fixed)) => *fixed = weight,
                _ => {}
            },
        }
        Ok(())
    }

    pub fn possible_values(&self, values: &mut Values, budget: &Budget) -> Result<Vec<Value>, Halt> {
        match self {
            Total::Sum { fixed, open, .. } => {
                let mut sums = vec![*fixed];
                for &(_, weight) in open {
                    // Each sum will need a rule as long as the aggregate.
                    if sums.len().saturating_mul(open.len()) > budget.size.saturating_mul(4) {
                        return Err(Halt::Size);
                    }
                    budget.spend(sums.len())?;
                    for i in 0..sums.len() {
                        sums.push(sums[i].checked_add(weight).ok_or(Halt::Overflow)?);
                    }
                    sums.sort();
                    sums.dedup();
                }
                Ok(sums.into_iter().map(|sum| values.number(sum)).collect())
            }
            Total::Extreme { beats, fixed, open } => {
                let better = open
                    .iter()
                    .map(|&(_, weight)| weight)
                    .filter(|&w| beats.holds(values.compare(w, *fixed)));
                let mut possible: Vec<Value> = better.chain([*fixed]).collect();
                possible.sort_by(|&a, &b| values.compare(a, b));
                possible.dedup();
                Ok(possible)
            }
        }
    }

    /// The literal for `self < bound`, or for `<=`, `>=` or `>`.
    pub fn compared(
        &self,
        comparison: Comparison,
        bound: Value,
        values: &Values,
        program: &mut GroundProgram,
    ) -> Result<Literal, Halt> {
        let upwards = matches!(comparison, Comparison::Greater | Comparison::GreaterOrEqual);
        match self {
            Total::Sum { fixed, open, .. } => {
                let Some(bound) = values.as_number(bound) else {
                    return Ok(Literal::constant(upwards == (bound == Value::INFIMUM)));
                };
                let scale = open.iter().map(|(_, weight)| weight.scale()).max().unwrap_or(0);
                let factor = Decimal::from(10i128.pow(scale) * if upwards { 1 } else { -1 });
                let scaled = |number: Decimal| number.checked_mul(factor).ok_or(Halt::Overflow);
                let (mut terms, mut reach) = (Vec::new(), 0i64);
                for &(literal, weight) in open {
                    let weight = scaled(weight)?.to_i64().ok_or(Halt::Overflow)?;
                    reach = reach.saturating_add(weight.saturating_abs());
                    terms.push((literal, weight));
                }
                if reach >= MAX_WEIGHT {
                    return Err(Halt::Overflow);
                }
                let missing = scaled(bound.checked_sub(*fixed).ok_or(Halt::Overflow)?)?;
                let missing = missing.clamp((-MAX_WEIGHT).into(), MAX_WEIGHT.into());
                let strict = matches!(comparison, Comparison::Greater | Comparison::Less);
                let least = if strict { missing.floor() + Decimal::ONE } else { missing.ceil() };
                Ok(program.at_least(least.to_i64().ok_or(Halt::Overflow)?, terms.into_iter()))
            }
            Total::Extreme { beats, fixed, open } => {
                // A maximum is high enough if some weight is, and low enough if none is too high.
                let some = upwards == (*beats == Comparison::Greater);
                let decisive = |&&(_, weight): &&(Literal, Value)| {
                    comparison.holds(values.compare(weight, bound)) == some
                };
                let fixed = [(Literal::TRUE, *fixed)];
                let literals: Vec<Literal> =
                    fixed.iter().chain(open).filter(decisive).map(|&(l, _)| l).collect();
                Ok(if some { program.any(&literals) } else { program.any(&literals).negated() })
            }
        }
    }

    /// Two groups of literals that pull the aggregate in opposite directions. With a gap in the
    /// values that it accepts, as under `!=`, any literal can pull either way.
    pub fn opposed(&self, has_gap: bool) -> [Vec<Literal>; 2] {
        [true, false].map(|negative| match self {
            Total::Sum { open, .. } => open
                .iter()
                .filter(|(_, w)| has_gap || w.is_sign_negative() == negative)
                .map(|&(l, _)| l)
                .collect(),
            Total::Extreme { open, .. } => {
                open.iter().filter(|_| has_gap).map(|&(literal, _)| literal).collect()
            }
        })
    }
}
