//! The meaning of Event-B formulas, from the definitions of the operators and with Rodin's
//! left-to-right well-definedness. It is slow and plain, and may say that it does not know.

mod binder;
mod search;
mod set;
mod value;

use std::collections::BTreeSet;

pub use search::Search;
pub use set::Set;
pub use value::{Env, Value};

use crate::notation::{Op, Term, Type};

/// The most integers of an interval that are listed.
const LONGEST_INTERVAL: i128 = 64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    IllDefined,
    /// Infinite, or too much work.
    Unknown,
}

pub type Result<T> = std::result::Result<T, Stop>;

enum Meaning {
    Truth(bool),
    Scalar(Value),
    Set(Set),
}

pub fn holds(term: &Term, env: &Env) -> Result<bool> {
    let Meaning::Truth(truth) = meaning(term, env)? else { panic!("{term} is no predicate") };
    Ok(truth)
}

pub fn value(term: &Term, env: &Env) -> Result<Value> {
    match meaning(term, env)? {
        Meaning::Truth(_) => panic!("{term} is no expression"),
        Meaning::Scalar(value) => Ok(value),
        Meaning::Set(set) => {
            let members = set.list()?;
            env.spend(members.len())?;
            Ok(Value::Set(members))
        }
    }
}

fn set(term: &Term, env: &Env) -> Result<Set> {
    match meaning(term, env)? {
        Meaning::Truth(_) => panic!("{term} is no set"),
        Meaning::Scalar(value) => Ok(Set::Listed(value.members().clone())),
        Meaning::Set(set) => Ok(set),
    }
}

/// Every value of a type.
pub fn universe(ty: &Type, env: &Env) -> Set {
    match ty {
        Type::Int => Set::ruled(true, |_| Ok(true)),
        Type::Bool => [false, true].map(Value::Bool).into_iter().collect(),
        Type::Carrier(name) => Set::Listed(env.get(name).members().clone()),
        Type::Set(element) => universe(element, env).subsets(),
        Type::Pair(left, right) => universe(left, env).product(universe(right, env)),
        Type::Pred | Type::Unknown(_) => panic!("{ty} has no values"),
    }
}

fn defined(condition: bool) -> Result<()> {
    if condition { Ok(()) } else { Err(Stop::IllDefined) }
}

fn meaning(term: &Term, env: &Env) -> Result<Meaning> {
    use Meaning::{Scalar, Truth};
    env.spend(1)?;
    let args = &term.args;
    let truth = |place: usize| holds(&args[place], env);
    let val = |place: usize| value(&args[place], env);
    let int = |place| Ok(val(place)?.int());
    let of = |place: usize| set(&args[place], env);
    let list = |place| of(place)?.list();
    let number = |number: Option<i128>| number.map(Value::Int).map(Scalar).ok_or(Stop::Unknown);
    let keys = || universe(term.ty.element().and_then(Type::halves).expect("a relation").0, env);
    let space = |laws| Ok(Meaning::Set(relations(of(0)?, of(1)?, laws)?));
    let made: Set = match term.op {
        Op::Name => return Ok(Scalar(env.get(&term.text).clone())),
        Op::Number => return number(term.text.parse().ok()),

        Op::Top => return Ok(Truth(true)),
        Op::Bottom => return Ok(Truth(false)),
        Op::Not => return Ok(Truth(!truth(0)?)),
        Op::And => return Ok(Truth(truth(0)? && truth(1)?)),
        Op::Or => return Ok(Truth(truth(0)? || truth(1)?)),
        Op::Implies => return Ok(Truth(!truth(0)? || truth(1)?)),
        Op::Iff => return Ok(Truth(truth(0)? == truth(1)?)),
        Op::Forall => return binder::forall(term, env).map(Truth),
        Op::Exists => return binder::exists(term, env).map(Truth),

        Op::Equal | Op::NotEqual => {
            let sets = args[0].ty.element().is_some();
            let same = if sets { of(0)?.equals(&of(1)?)? } else { val(0)? == val(1)? };
            return Ok(Truth(same == (term.op == Op::Equal)));
        }
        Op::Less => return Ok(Truth(int(0)? < int(1)?)),
        Op::LessEqual => return Ok(Truth(int(0)? <= int(1)?)),
        Op::Greater => return Ok(Truth(int(0)? > int(1)?)),
        Op::GreaterEqual => return Ok(Truth(int(0)? >= int(1)?)),
        Op::In | Op::NotIn => return Ok(Truth(of(1)?.has(&val(0)?)? == (term.op == Op::In))),
        Op::Subset | Op::NotSubset => {
            return Ok(Truth(of(0)?.is_subset(&of(1)?)? == (term.op == Op::Subset)));
        }
        Op::ProperSubset | Op::NotProperSubset => {
            let (part, whole) = (of(0)?, of(1)?);
            let proper = part.is_subset(&whole)? && !whole.is_subset(&part)?;
            return Ok(Truth(proper == (term.op == Op::ProperSubset)));
        }
        Op::Finite => return Ok(Truth(!of(0)?.is_endless() && list(0).map(|_| true)?)),
        Op::Partition => {
            let parts = (1..args.len()).map(list).collect::<Result<Vec<_>>>()?;
            let mut members: Vec<_> = parts.iter().flat_map(|part| part.iter()).collect();
            members.sort();
            return Ok(Truth(members.into_iter().eq(list(0)?.iter())));
        }

        Op::True => return Ok(Scalar(Value::Bool(true))),
        Op::False => return Ok(Scalar(Value::Bool(false))),
        Op::Bool => return Ok(Scalar(Value::Bool(truth(0)?))),
        Op::Maplet => return Ok(Scalar(Value::pair(&val(0)?, &val(1)?))),
        Op::Apply => return apply(&of(0)?, &val(1)?).map(Scalar),
        Op::OfType => return meaning(&args[0], env),

        Op::Plus => return number(int(0)?.checked_add(int(1)?)),
        Op::Minus => return number(int(0)?.checked_sub(int(1)?)),
        Op::Negate => return number(int(0)?.checked_neg()),
        Op::Times => return number(int(0)?.checked_mul(int(1)?)),
        Op::Div => {
            let (a, b) = (int(0)?, int(1)?);
            defined(b != 0)?;
            return number(Some(a.signum() * b.signum() * (a.abs() / b.abs())));
        }
        Op::Mod => {
            let (a, b) = (int(0)?, int(1)?);
            defined(a >= 0 && b > 0)?;
            return number(Some(a % b));
        }
        Op::Power => {
            let (a, b) = (int(0)?, int(1)?);
            defined(a >= 0 && b >= 0)?;
            return number(b.try_into().ok().and_then(|b| a.checked_pow(b)));
        }
        Op::Card => {
            let members = of(0)?;
            defined(!members.is_endless())?;
            return number(members.list()?.len().try_into().ok());
        }
        Op::Min => return list(0)?.first().cloned().map(Scalar).ok_or(Stop::IllDefined),
        Op::Max => return list(0)?.last().cloned().map(Scalar).ok_or(Stop::IllDefined),

        Op::Integers => universe(&Type::Int, env),
        Op::Naturals => Set::ruled(true, |n| Ok(n.int() >= 0)),
        Op::Naturals1 => Set::ruled(true, |n| Ok(n.int() >= 1)),
        Op::Booleans => universe(&Type::Bool, env),
        Op::Empty => Set::from_iter([]),
        Op::Extension => (0..args.len()).map(val).collect::<Result<_>>()?,
        Op::UpTo => match (int(0)?, int(1)?) {
            (a, b) if b.saturating_sub(a) < LONGEST_INTERVAL => (a..=b).map(Value::Int).collect(),
            (a, b) => Set::ruled(false, move |n| Ok((a..=b).contains(&n.int()))),
        },
        Op::Union => of(0)?.union(of(1)?),
        Op::Inter => of(0)?.intersection(of(1)?)?,
        Op::SetMinus => of(0)?.difference(of(1)?)?,
        Op::Product => of(0)?.product(of(1)?),
        Op::Pow => of(0)?.subsets(),
        Op::Pow1 => of(0)?.subsets().difference(Set::from_iter([Value::set([])]))?,
        Op::UnionOf => list(0)?.iter().flat_map(|set| set.members().iter().cloned()).collect(),
        Op::InterOf => common(list(0)?.iter().map(|set| Set::Listed(set.members().clone())))?,

        Op::Comprehension | Op::ShortComprehension | Op::Lambda => {
            binder::comprehension(term, env)?
        }
        Op::UnionOver | Op::ShortUnionOver => {
            binder::family(term, env)?.into_iter().fold(Set::from_iter([]), Set::union)
        }
        Op::InterOver | Op::ShortInterOver => common(binder::family(term, env)?.into_iter())?,

        Op::Id => keys().graph(Value::clone),
        Op::Prj1 => keys().graph(|pair| pair.first().clone()),
        Op::Prj2 => keys().graph(|pair| pair.second().clone()),
        Op::Succ => keys().graph(|n| Value::Int(n.int() + 1)),
        Op::Pred => keys().graph(|n| Value::Int(n.int() - 1)),
        Op::Dom => match of(0)? {
            Set::Listed(pairs) => pairs.iter().map(|pair| pair.first().clone()).collect(),
            ruled => Set::ruled(false, move |key| Ok(!ruled.image(key)?.is_empty())),
        },
        Op::Ran => list(0)?.iter().map(|pair| pair.second().clone()).collect(),
        Op::Converse => converse(of(0)?),
        Op::Image => {
            let pairs = restricted(of(0)?, of(1)?)?.list()?;
            pairs.iter().map(|pair| pair.second().clone()).collect()
        }
        Op::DomainRestriction => restricted(of(1)?, of(0)?)?,
        Op::DomainSubtraction => keeping(of(1)?, Value::first, of(0)?, false)?,
        Op::RangeRestriction => keeping(of(0)?, Value::second, of(1)?, true)?,
        Op::RangeSubtraction => keeping(of(0)?, Value::second, of(1)?, false)?,
        Op::Override => {
            let (old, new) = (of(0)?, of(1)?);
            let newer = new.clone();
            old.filter(move |pair| Ok(newer.image(pair.first())?.is_empty()))?.union(new)
        }
        Op::Forward => joined(&of(0)?, &of(1)?, Value::second, |p, z| Value::pair(p.first(), z))?,
        Op::Backward => joined(&of(1)?, &of(0)?, Value::second, |p, z| Value::pair(p.first(), z))?,
        Op::Direct => joined(&of(0)?, &of(1)?, Value::first, |p, z| {
            Value::pair(p.first(), &Value::pair(p.second(), z))
        })?,
        Op::Parallel => (of(0)?.product(of(1)?).list()?.iter())
            .map(|both| {
                let half =
                    |of: fn(&Value) -> &Value| Value::pair(of(both.first()), of(both.second()));
                Value::pair(&half(Value::first), &half(Value::second))
            })
            .collect(),

        Op::Relations => return space(&[]),
        Op::TotalRelations => return space(&[Law::Total]),
        Op::SurjectiveRelations => return space(&[Law::Onto]),
        Op::TotalSurjectiveRelations => return space(&[Law::Total, Law::Onto]),
        Op::PartialFunctions => return space(&[Law::Function]),
        Op::TotalFunctions => return space(&[Law::Function, Law::Total]),
        Op::PartialInjections => return space(&[Law::Function, Law::OneToOne]),
        Op::TotalInjections => return space(&[Law::Function, Law::OneToOne, Law::Total]),
        Op::PartialSurjections => return space(&[Law::Function, Law::Onto]),
        Op::TotalSurjections => return space(&[Law::Function, Law::Onto, Law::Total]),
        Op::Bijections => return space(&[Law::Function, Law::OneToOne, Law::Onto, Law::Total]),
    };
    Ok(Meaning::Set(made))
}

fn side(pairs: &BTreeSet<Value>, half: fn(&Value) -> &Value) -> BTreeSet<Value> {
    pairs.iter().map(half).cloned().collect()
}

fn apply(function: &Set, key: &Value) -> Result<Value> {
    if let Set::Listed(pairs) = function {
        defined(side(pairs, Value::first).len() == pairs.len())?;
    }
    let values: BTreeSet<_> = function.image(key)?.into_iter().collect();
    defined(values.len() == 1)?;
    values.into_iter().next().ok_or(Stop::IllDefined)
}

fn common(mut sets: impl Iterator<Item = Set>) -> Result<Set> {
    let first = sets.next().ok_or(Stop::IllDefined)?;
    sets.try_fold(first, Set::intersection)
}

fn converse(relation: Set) -> Set {
    let turned = |pair: &Value| Value::pair(pair.second(), pair.first());
    match relation {
        Set::Listed(pairs) => pairs.iter().map(turned).collect(),
        ruled => Set::ruled(ruled.is_endless(), move |pair| ruled.has(&turned(pair))),
    }
}

/// The pairs with that half in `set`, or else those with it outside.
fn keeping(relation: Set, half: fn(&Value) -> &Value, set: Set, inside: bool) -> Result<Set> {
    relation.filter(move |pair| Ok(set.has(half(pair))? == inside))
}

fn restricted(relation: Set, keys: Set) -> Result<Set> {
    match (&relation, &keys) {
        (Set::Ruled(_), Set::Listed(_)) => joined(&keys, &relation, |key| key, Value::pair),
        _ => keeping(relation, Value::first, keys, true),
    }
}

/// `make(x, z)` for each `x` of `left`, and each `z` that `right` relates `key(x)` to.
fn joined(
    left: &Set,
    right: &Set,
    key: fn(&Value) -> &Value,
    make: fn(&Value, &Value) -> Value,
) -> Result<Set> {
    let mut made = Vec::new();
    for x in left.list()?.iter() {
        made.extend(right.image(key(x))?.iter().map(|z| make(x, z)));
    }
    Ok(made.into_iter().collect())
}

enum Law {
    Function,
    OneToOne,
    Total,
    Onto,
}

fn relations(from: Set, to: Set, laws: &'static [Law]) -> Result<Set> {
    from.clone().product(to.clone()).subsets().filter(move |relation| {
        let pairs = relation.members();
        laws.iter().try_fold(true, |so_far, law| {
            Ok(so_far
                && match law {
                    Law::Function => side(pairs, Value::first).len() == pairs.len(),
                    Law::OneToOne => side(pairs, Value::second).len() == pairs.len(),
                    Law::Total => from.is_subset(&Set::Listed(side(pairs, Value::first).into()))?,
                    Law::Onto => to.is_subset(&Set::Listed(side(pairs, Value::second).into()))?,
                })
        })
    })
}
