//! Random well-typed formulas. Whether one is well defined is for the evaluator to say.

pub mod grammar;
mod machine;
pub mod world;

use std::collections::HashMap;
use std::rc::Rc;

use fastrand::Rng;
use grammar::Rule;

use crate::notation::{Type, Unifier, Variable, parse};

/// For bound variables. Some are the names of fields, and so hide them.
const NAMES: &[&str] = &["x", "y", "z", "u", "w", "p", "q", "t", "i", "nodes", "member", "key"];

pub struct Generator {
    pub rng: Rng,
    /// What a term may read. The later ones are read more often.
    pub scope: Vec<Variable>,
    finite: Rc<[Rule]>,
    infinite: Rc<[Rule]>,
    ranges: Rc<[Rule]>,
}

/// One use of a rule.
#[derive(Default)]
struct Use {
    types: Unifier,
    /// The name of each `$` variable.
    names: HashMap<char, String>,
    /// The text of each named hole.
    named: HashMap<String, String>,
}

fn unknown(letter: char) -> Type {
    Type::Unknown(letter as usize)
}

impl Use {
    /// Fits the patterns at the start of a rule to these types.
    fn fitting<'a>(patterns: &str, types: impl IntoIterator<Item = &'a Type>) -> Option<Use> {
        let mut fit = Use::default();
        let mut pairs = patterns.split(' ').zip(types);
        let fits = pairs.all(|(pattern, ty)| fit.types.unify(&Type::pattern(pattern, 0), ty));
        (fits && fit.types.resolve(&unknown('f')).is_finite()).then_some(fit)
    }

    fn of_rule((patterns, _): &Rule, result: &Type) -> Option<Use> {
        Use::fitting(patterns, [result, &unknown('x'), &unknown('y'), &unknown('z')])
    }
}

impl Generator {
    pub fn new(seed: u64) -> Generator {
        Generator {
            rng: Rng::with_seed(seed),
            scope: Vec::new(),
            finite: grammar::finite().into(),
            infinite: grammar::infinite().into(),
            ranges: grammar::ranges().into(),
        }
    }

    /// A type; often one that something in scope has, or has elements of.
    pub fn any_type(&mut self) -> Type {
        match self.rng.u8(0..20) {
            0..8 => Type::Int,
            8..13 => self.finite_type(),
            13 => Type::Int.by(self.any_type()),
            14 => self.finite_type().by(Type::Int),
            15 => Type::Int.set(),
            16 => self.finite_type().set(),
            _ => self.scope.last().map_or(Type::Int, |variable| variable.ty.clone()),
        }
    }

    fn finite_type(&mut self) -> Type {
        match self.rng.u8(0..5) {
            0 => Type::Bool,
            1 => Type::Carrier(world::ENUMERATED.into()),
            _ => Type::Carrier(world::DEFERRED.into()),
        }
    }

    /// The type that a pattern has in this use; what is still open in it is chosen now.
    fn settle(&mut self, pattern: &Type, fit: &mut Use) -> Type {
        for leaf in pattern.leaves() {
            for open in fit.types.resolve(leaf).leaves() {
                if matches!(fit.types.resolve(open), Type::Unknown(_)) {
                    let finite = fit.types.resolve(&unknown('f')).leaves().contains(&open);
                    let chosen = if finite { self.finite_type() } else { self.any_type() };
                    fit.types.unify(open, &chosen);
                }
            }
        }
        fit.types.resolve(pattern)
    }

    /// A term made by that rule, and its type.
    pub fn by_rule(&mut self, rule: &Rule, depth: u32) -> (String, Type) {
        let result = Type::pattern(rule.0.split(' ').next().unwrap(), 0);
        let mut fit = Use::of_rule(rule, &result).expect("a rule fits itself");
        let ty = self.settle(&result, &mut fit);
        (self.expand(&rule.1, fit, depth), ty)
    }

    pub fn term(&mut self, ty: &Type, depth: u32) -> String {
        let leaves = if *ty == Type::Pred { 8 } else { 3 };
        if depth == 0 || self.rng.u8(..leaves) == 0 {
            return self.leaf(ty);
        }
        self.one_of(&self.finite.clone(), ty, depth - 1)
    }

    fn one_of(&mut self, rules: &[Rule], ty: &Type, depth: u32) -> String {
        loop {
            let rule = self.rng.choice(rules).unwrap();
            if let Some(fit) = Use::of_rule(rule, ty) {
                return self.expand(&rule.1, fit, depth);
            }
        }
    }

    fn variable(&mut self, fits: impl Fn(&Variable) -> bool) -> Option<String> {
        let found: Vec<_> = self.scope.iter().filter(|variable| fits(variable)).collect();
        let chosen = if self.rng.bool() { found.last() } else { self.rng.choice(&found) };
        chosen.map(|variable| variable.name.to_string())
    }

    fn leaf(&mut self, ty: &Type) -> String {
        let variable = self.variable(|variable| variable.ty == *ty);
        if let Some(name) = variable.clone().filter(|_| self.rng.u8(..4) > 0) {
            return name;
        }
        let text = match ty {
            Type::Pred => "‹«Z» < «Z»|«Z» ≤ «Z»|«a» ≠ «a»|«a» = «a»|«a» ∈ «Pa»|«a» ∉ «Pa»›",
            Type::Int if self.rng.u8(..25) == 0 => "‹1000|4294967296|(−9223372036854775809)›",
            Type::Int => "‹0|1|1|2|2|3|4|(−1)|(−2)›",
            Type::Bool => "‹TRUE|FALSE›",
            Type::Carrier(_) => return variable.expect("each carrier set has a constant"),
            Type::Set(_) => "‹{«a»}|{«a», «a»}|{«a», «a», «a»}›",
            Type::Pair(_, _) => "«a» ↦ «b»",
            Type::Unknown(_) => unreachable!("the type has been settled"),
        };
        let fit = ["Pa", "Xab"].iter().find_map(|pattern| Use::fitting(pattern, [ty]));
        self.expand(text, fit.unwrap_or_default(), 0)
    }

    /// Conjuncts that leave the variables finitely many values.
    pub fn range(&mut self, variables: &[Variable], depth: u32) -> String {
        for _ in 0..if variables.len() == 1 { usize::MAX } else { 60 } {
            let (patterns, text) = self.rng.choice(&*self.ranges).unwrap().clone();
            let fit = Use::fitting(&patterns, variables.iter().map(|variable| &variable.ty));
            if let Some(fit) = fit.filter(|_| patterns.split(' ').count() == variables.len()) {
                return self.about(variables, &text, fit, depth);
            }
        }
        let (last, others) = variables.split_last().unwrap();
        let start = self.range(others, depth);
        let rest =
            self.seeing(others, |generator| generator.range(std::slice::from_ref(last), depth));
        format!("{start} ∧ {rest}")
    }

    /// A conjunct that gives the variable its type.
    pub fn typing(&mut self, variable: &Variable) -> String {
        let fit = Use::fitting("x w", [&variable.ty, &variable.ty]).unwrap();
        self.about(std::slice::from_ref(variable), grammar::TYPINGS, fit, 0)
    }

    pub fn glue(&mut self, integer: &Variable) -> String {
        self.about(std::slice::from_ref(integer), grammar::GLUE, Use::default(), 0)
    }

    fn about(&mut self, variables: &[Variable], text: &str, mut fit: Use, depth: u32) -> String {
        fit.names = "xyz".chars().zip(variables.iter().map(|v| v.name.to_string())).collect();
        self.expand(text, fit, depth)
    }

    pub fn seeing<T>(&mut self, more: &[Variable], make: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.clone();
        self.scope.retain(|old| more.iter().all(|new| new.name != old.name));
        self.scope.extend_from_slice(more);
        let made = make(self);
        self.scope = outer;
        made
    }

    fn expand(&mut self, text: &str, mut fit: Use, depth: u32) -> String {
        let mut text = replace(text, '‹', '›', |options| {
            self.rng.choice(options.split('|').collect::<Vec<_>>()).unwrap().to_owned()
        });
        for letter in "xyzw".chars() {
            while text.contains(&format!("${letter}")) && !fit.names.contains_key(&letter) {
                let name = *self.rng.choice(NAMES).unwrap();
                if fit.names.values().all(|taken| taken != name) {
                    fit.names.insert(letter, name.to_owned());
                }
            }
            if let Some(name) = fit.names.get(&letter) {
                text = text.replace(&format!("${letter}"), name);
            }
        }
        let outer = self.scope.clone();
        self.scope.retain(|variable| fit.names.values().all(|name| **name != *variable.name));
        let text = replace(&text, '«', '»', |hole| self.fill(hole, &mut fit, depth));
        self.scope = outer;
        text
    }

    fn fill(&mut self, hole: &str, fit: &mut Use, depth: u32) -> String {
        if let Some(known) = fit.named.get(hole) {
            return known.clone();
        }
        if let Some((name, hole)) = hole.split_once('=') {
            let text = self.fill(hole, fit, depth);
            return fit.named.entry(name.to_owned()).or_insert(text).clone();
        }
        let (kind, letters) = hole.split_once(' ').unwrap_or((hole, ""));
        let seen: Vec<_> = (letters.chars())
            .map(|letter| {
                Variable::new(&fit.names[&letter].clone(), self.settle(&unknown(letter), fit))
            })
            .collect();
        if kind == "range" {
            return self.range(&seen, depth.saturating_sub(1));
        }
        let pattern = Type::pattern(&kind.trim_start_matches(['∞', ':']).replace('F', "R"), 0);
        let text = self.seeing(&seen, |generator| {
            let ty = generator.settle(&pattern, fit);
            match kind.chars().next() {
                Some(':') => ty.to_string(),
                Some('F') => generator.function(&ty),
                Some('∞') if generator.rng.u8(..4) > u8::from(depth == 0) => {
                    generator.one_of(&generator.infinite.clone(), &ty, depth.saturating_sub(1))
                }
                _ => generator.term(&ty, depth),
            }
        });
        format!("({text})")
    }

    fn function(&mut self, ty: &Type) -> String {
        let stored = self.variable(|v| v.ty == *ty && world::FUNCTIONS.contains(&&*v.name));
        stored.unwrap_or_else(|| {
            let fit = Use::fitting("Rxb", [ty]).unwrap();
            self.expand("‹λ$x·$x ∈ «Px» ∣ «b x»|«Px» × {«b»}›", fit, 0)
        })
    }
}

/// Replaces what stands between each pair of brackets.
fn replace(text: &str, open: char, close: char, mut by: impl FnMut(&str) -> String) -> String {
    let mut pieces = text.split(open);
    let start = pieces.next().unwrap().to_owned();
    pieces.fold(start, |done, piece| {
        let (inside, after) = piece.split_once(close).expect(text);
        done + &by(inside) + after
    })
}

/// Generated text, without the parentheses that it does not need.
pub fn tidy(text: &str) -> String {
    parse(text).to_string()
}
