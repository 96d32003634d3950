//! Sets: listed where they are small, and otherwise known by a test of membership.

use std::rc::Rc;

use super::value::Members;
use super::{Result, Stop, Value};

/// The most members of a product that are listed, and of a set whose subsets are.
const LARGEST_PRODUCT: usize = 400;
const LARGEST_BASE: usize = 9;

type Query<T> = Rc<dyn Fn(&Value) -> Result<T>>;

#[derive(Clone)]
pub enum Set {
    Listed(Members),
    Ruled(Rule),
}

#[derive(Clone)]
pub struct Rule {
    has: Query<bool>,
    /// Of a relation: what a key is related to.
    image: Option<Query<Vec<Value>>>,
    /// Of a set of sets: a listed set that they all lie in.
    base: Option<Members>,
    /// Whether it is known to be infinite.
    endless: bool,
}

impl FromIterator<Value> for Set {
    fn from_iter<I: IntoIterator<Item = Value>>(members: I) -> Set {
        Set::Listed(Rc::new(members.into_iter().collect()))
    }
}

/// The values that pass a test which may fail.
fn passing(
    values: impl IntoIterator<Item = Value>,
    test: impl Fn(&Value) -> Result<bool>,
) -> Result<Vec<Value>> {
    let kept = |value| test(&value).map(|passes| passes.then_some(value)).transpose();
    values.into_iter().filter_map(kept).collect()
}

impl Set {
    pub fn ruled(endless: bool, has: impl Fn(&Value) -> Result<bool> + 'static) -> Set {
        Set::Ruled(Rule { has: Rc::new(has), image: None, base: None, endless })
    }

    pub fn with_image(self, image: impl Fn(&Value) -> Result<Vec<Value>> + 'static) -> Set {
        match self {
            Set::Listed(_) => self,
            Set::Ruled(rule) => Set::Ruled(Rule { image: Some(Rc::new(image)), ..rule }),
        }
    }

    /// `λx·x ∈ self ∣ value(x)`
    pub fn graph(self, value: fn(&Value) -> Value) -> Set {
        if let Ok(keys) = self.list() {
            return keys.iter().map(|key| Value::pair(key, &value(key))).collect();
        }
        let keys = self.clone();
        let has = move |p: &Value| Ok(keys.has(p.first())? && value(p.first()) == *p.second());
        Set::ruled(self.is_endless(), has)
            .with_image(move |key| Ok(self.has(key)?.then(|| value(key)).into_iter().collect()))
    }

    pub fn has(&self, value: &Value) -> Result<bool> {
        match self {
            Set::Listed(members) => Ok(members.contains(value)),
            Set::Ruled(rule) => (rule.has)(value),
        }
    }

    pub fn is_endless(&self) -> bool {
        matches!(self, Set::Ruled(rule) if rule.endless)
    }

    pub fn list(&self) -> Result<Members> {
        match self {
            Set::Listed(members) => Ok(members.clone()),
            Set::Ruled(Rule { base: Some(base), has, .. }) if base.len() <= LARGEST_BASE => {
                let subsets = (0..1 << base.len()).map(|bits: u32| {
                    let chosen = base.iter().enumerate().filter(|(bit, _)| bits >> bit & 1 == 1);
                    Value::set(chosen.map(|(_, member)| member.clone()))
                });
                Ok(Rc::new(passing(subsets, &**has)?.into_iter().collect()))
            }
            Set::Ruled(_) => Err(Stop::Unknown),
        }
    }

    /// What a relation relates the key to.
    pub fn image(&self, key: &Value) -> Result<Vec<Value>> {
        match self {
            Set::Listed(pairs) => {
                Ok(pairs.iter().filter(|p| p.first() == key).map(|p| p.second().clone()).collect())
            }
            Set::Ruled(rule) => rule.image.as_ref().ok_or(Stop::Unknown)?(key),
        }
    }

    pub fn filter(self, test: impl Fn(&Value) -> Result<bool> + Clone + 'static) -> Result<Set> {
        let Set::Ruled(Rule { has, base, .. }) = self.clone() else {
            return Ok(passing(self.list()?.iter().cloned(), test)?.into_iter().collect());
        };
        let passes = test.clone();
        let has = Rc::new(move |value: &Value| Ok(has(value)? && passes(value)?));
        Ok(Set::Ruled(Rule { has, image: None, base, endless: false }).with_image(move |key| {
            passing(self.image(key)?, |value| test(&Value::pair(key, value)))
        }))
    }

    pub fn union(self, other: Set) -> Set {
        if let (Ok(a), Ok(b)) = (self.list(), other.list()) {
            return a.union(&b).cloned().collect();
        }
        let (a, b) = (self.clone(), other.clone());
        Set::ruled(a.is_endless() || b.is_endless(), move |v| Ok(a.has(v)? || b.has(v)?))
            .with_image(move |key| Ok([self.image(key)?, other.image(key)?].concat()))
    }

    pub fn intersection(self, other: Set) -> Result<Set> {
        let (few, many) =
            if matches!(self, Set::Listed(_)) { (self, other) } else { (other, self) };
        few.filter(move |value| many.has(value))
    }

    pub fn difference(self, other: Set) -> Result<Set> {
        let endless = self.is_endless() && matches!(other, Set::Listed(_));
        Ok(match self.filter(move |value| Ok(!other.has(value)?))? {
            Set::Ruled(rule) => Set::Ruled(Rule { endless, ..rule }),
            listed => listed,
        })
    }

    pub fn product(self, other: Set) -> Set {
        let inhabited = |set: &Set| set.is_endless() || set.list().is_ok_and(|m| !m.is_empty());
        match (self.list(), other.list()) {
            (Ok(a), Ok(b)) if a.len() * b.len() <= LARGEST_PRODUCT => {
                a.iter().flat_map(|x| b.iter().map(move |y| Value::pair(x, y))).collect()
            }
            (Ok(none), _) | (_, Ok(none)) if none.is_empty() => Set::Listed(none),
            (_, values) => {
                let endless = self.is_endless() && inhabited(&other)
                    || other.is_endless() && inhabited(&self);
                let keys = self.clone();
                Set::ruled(endless, move |p| Ok(self.has(p.first())? && other.has(p.second())?))
                    .with_image(move |key| {
                        passing(values.clone()?.iter().cloned(), |_| keys.has(key))
                    })
            }
        }
    }

    pub fn subsets(self) -> Set {
        let (base, endless) = (self.list().ok(), self.is_endless());
        let has = Rc::new(move |part: &Value| Set::Listed(part.members().clone()).is_subset(&self));
        Set::Ruled(Rule { has, image: None, base, endless })
    }

    pub fn is_subset(&self, other: &Set) -> Result<bool> {
        if self.is_endless() && other.list().is_ok() {
            return Ok(false);
        }
        let members = self.list()?;
        Ok(passing(members.iter().cloned(), |member| other.has(member))?.len() == members.len())
    }

    pub fn equals(&self, other: &Set) -> Result<bool> {
        Ok(self.is_subset(other)? && other.is_subset(self)?)
    }
}
