//! A constant function, as rules that say what its value must be at any one key.
//!
//! Each application `f(K)` in a clause gives a rule: for the variables that make `K` the key at
//! hand and satisfy the premises, the conclusion is read as a demand on the value.

use super::application::{applications, leading, match_key};
use super::clause::{Clause, comprehension, maplet};
use super::known::Known;
use crate::model::formula::{
    BinaryOp, Binding, ChainOp, Expr, ExprKind, Formula, Ident, Pred, PredKind, Relation,
    SetQuantifier, UnaryOp,
};
use crate::translate::search::domain::{Domain, Limit, domain_of};
use crate::translate::search::limits::limits;
use crate::translate::search::plan::{Plan, Search, is_finite};
use crate::translate::search::size::Sizes;

/// The most applications in one clause that get a rule.
const MOST_APPLICATIONS: usize = 8;

pub struct Function {
    pub keys: Expr,
    pub values: Expr,
    pub is_total: bool,
    pub is_injective: bool,
    pub is_surjective: bool,
    /// What the rules call the key at hand, and its value.
    pub key: Ident,
    pub value: Ident,
    pub rules: Vec<Rule>,
}

pub struct Rule {
    pub keys: Keys,
    /// The searches for the clause's variables.
    pub plans: Vec<Plan>,
    /// For a variable that a recursion steps down by, the part of the key that it is smaller than.
    pub smaller: Vec<(Ident, Expr)>,
    pub demands: Vec<Demand>,
    is_recursive: bool,
}

/// The keys that a rule speaks of.
pub enum Keys {
    Only(Expr),
    Any,
    /// Any, but it reads values that need not lead down to a base case.
    Unordered,
}

pub enum Demand {
    Is(Expr),
    Within(Domain),
    /// The value is a set with these members, which may depend on it.
    Including(Expr),
    /// The value is a function with these pairs.
    Mapping(Expr),
    Where(Pred),
}

fn applied(function: &Expr, key: &Expr) -> Expr {
    let kind = ExprKind::Binary(BinaryOp::Apply, function.clone(), key.clone());
    Expr::new(kind, function.related_types().1.clone())
}

/// The operands of a union, or else the set itself.
fn pieces(set: &Expr) -> &[Expr] {
    match set.kind() {
        ExprKind::Chain(ChainOp::Union, all) => all,
        _ => std::slice::from_ref(set),
    }
}

impl Function {
    /// `None` unless the axioms say more of a function than which space it is in.
    pub fn of(known: &Known<'_>, families: &Domain) -> Option<Function> {
        let whole = Expr::from(known.variable);
        let (from, to) = whole.ty().related()?;
        let mut function = Function {
            keys: Expr::all(from),
            values: Expr::all(to),
            is_total: false,
            is_injective: false,
            is_surjective: false,
            key: Ident::bound("key", from.clone()),
            value: Ident::bound("value", to.clone()),
            rules: Vec::new(),
        };
        let mut clauses: Vec<_> =
            known.last_clues().flat_map(|clue| Clause::all_of(&clue.pred)).collect();
        let mut is_function = clauses.iter().any(|c| !applications(c, &whole).is_empty());
        let mut sides = Vec::new();
        for family in &families.within {
            let family = known.unfolded(family);
            let ExprKind::Binary(BinaryOp::Arrow(arrow), keys, values) = family.kind() else {
                continue;
            };
            is_function |= arrow.is_functional();
            function.is_injective |= arrow.is_injective();
            sides.push((keys.clone(), arrow.is_total(), values.clone(), arrow.is_surjective()));
        }
        if !is_function {
            return None;
        }
        for (keys, is_total, values, is_surjective) in &sides {
            function.narrow(UnaryOp::Dom, keys, *is_total);
            function.narrow(UnaryOp::Ran, values, *is_surjective);
        }
        let before = clauses.len();
        clauses.retain(|clause| !function.learn_side(clause, &whole));
        let is_narrowed = clauses.len() < before;
        for clause in clauses.iter().flat_map(|c| function.pointwise(c, &whole)).collect::<Vec<_>>()
        {
            function.add_rules(&clause, &whole, known.sizes);
        }
        function.rules.sort_by_key(|rule| rule.is_recursive);
        (is_narrowed || !function.rules.is_empty()).then_some(function)
    }

    fn narrow(&mut self, side: UnaryOp, to: &Expr, exactly: bool) {
        let (set, is_whole) = match side {
            UnaryOp::Dom => (&mut self.keys, &mut self.is_total),
            _ => (&mut self.values, &mut self.is_surjective),
        };
        if exactly || !*is_whole && set.is_type() {
            *set = to.clone();
        } else if !*is_whole && set != to {
            *set = Expr::new(
                ExprKind::Chain(ChainOp::Inter, vec![to.clone(), set.clone()]),
                to.ty().clone(),
            );
        }
        *is_whole |= exactly;
    }

    /// Learns from `dom(f) = A` or `ran(f) ⊆ B`, and says whether the clause was just that. A
    /// recursive `f = λ…` gives the domain too.
    fn learn_side(&mut self, clause: &Clause, whole: &Expr) -> bool {
        let PredKind::Relation(relation, a, b) = clause.conclusion.kind() else { return false };
        let exactly = *relation == Relation::Equal;
        if !clause.bound.is_empty() || !clause.premises.is_empty() {
            return false;
        }
        if exactly && a == whole {
            let domain = |piece: &Expr| match piece.kind() {
                ExprKind::Quantified(SetQuantifier::Comprehension, bound, pred, pair) => {
                    comprehension(bound, &pred.conjuncts(), &pair.halves().0)
                }
                _ => piece.dom(),
            };
            let keys = Expr::chain(ChainOp::Union, pieces(b).iter().map(domain).collect());
            let keys = keys.filter(|keys| !keys.contains(|expr| expr == whole));
            keys.inspect(|keys| self.narrow(UnaryOp::Dom, keys, true));
            return false;
        }
        let ways = [(exactly || *relation == Relation::Subset, a, b), (exactly, b, a)];
        ways.into_iter().any(|(bounds, side, set)| match side.kind() {
            ExprKind::Unary(op @ (UnaryOp::Dom | UnaryOp::Ran), of)
                if bounds && of == whole && !set.contains(|expr| expr == whole) =>
            {
                self.narrow(*op, set, exactly);
                true
            }
            _ => false,
        })
    }

    /// What a clause says of the function as a set of pairs, said of its applications instead.
    fn pointwise(&self, clause: &Clause, whole: &Expr) -> Vec<Clause> {
        let mut clause = clause.clone();
        for premise in &mut clause.premises {
            if let Some((pair, _)) = premise.as_relation(Relation::In).filter(|(_, s)| *s == whole)
            {
                let (key, value) = pair.halves();
                *premise = value.is(Relation::Equal, &applied(whole, &key));
            }
        }
        let has = |clause: &Clause, pair: &Expr| {
            let (key, value) = pair.halves();
            clause.then(&[], &[], &applied(whole, &key).is(Relation::Equal, &value))
        };
        let includes = |part: &Expr| match part.kind() {
            ExprKind::Extension(pairs) => pairs.iter().map(|pair| has(&clause, pair)).collect(),
            ExprKind::Quantified(SetQuantifier::Comprehension, bound, pred, pair) => {
                vec![has(&clause.then(bound, &pred.conjuncts(), pred), pair)]
            }
            _ => {
                let any = Ident::bound("pair", part.element_type().clone());
                let among = [Expr::from(&any).is(Relation::In, part)];
                let (bound, pair) = (std::slice::from_ref(&any), Expr::from(&any));
                vec![has(&clause.then(bound, &among, &among[0]), &pair)]
            }
        };
        let any = Ident::bound("any", self.key.ty.clone());
        let (key, value) = (Expr::from(&any), applied(whole, &Expr::from(&any)));
        let each = |premises: &[Pred], conclusion: Pred| {
            vec![clause.then(std::slice::from_ref(&any), premises, &conclusion)]
        };
        let PredKind::Relation(relation, a, b) = clause.conclusion.kind() else {
            return vec![clause];
        };
        match (relation, a.kind()) {
            (Relation::In, _) if b == whole => vec![has(&clause, a)],
            (Relation::In, _) if *b == whole.dom() && !a.contains(|expr| expr == whole) => {
                vec![clause.then(&[], &[], &applied(whole, a).is(Relation::In, &self.values))]
            }
            (Relation::Subset, _) if b == whole => pieces(a).iter().flat_map(includes).collect(),
            (Relation::Equal, _) if a == whole => pieces(b).iter().flat_map(includes).collect(),
            (Relation::Subset, _) if a == whole => {
                each(&[], value.is(Relation::In, &b.image_of(&key)))
            }
            (Relation::Subset, ExprKind::Unary(UnaryOp::Converse, of)) if of == whole => {
                each(&[], value.is(Relation::In, &b.converse().image_of(&key)))
            }
            (Relation::Subset | Relation::Equal, ExprKind::Binary(BinaryOp::Image, of, keys))
                if of == whole =>
            {
                each(&[key.is(Relation::In, keys)], value.is(Relation::In, b))
            }
            (Relation::Equal, ExprKind::Binary(BinaryOp::Image, of, values))
                if *of == whole.converse() =>
            {
                let (is_key, is_value) = (key.is(Relation::In, b), value.is(Relation::In, values));
                [each(&[is_key.negated()], is_value.negated()), each(&[is_key], is_value)].concat()
            }
            (Relation::Equal, ExprKind::Chain(ChainOp::Inter, two))
                if two.len() == 2 && two.contains(whole) && b.as_extension() == Some(&[]) =>
            {
                let other = &two[usize::from(two[0] == *whole)];
                each(&[], maplet(&key, &value).is(Relation::In, other).negated())
            }
            _ => vec![clause],
        }
    }

    fn add_rules(&mut self, stated: &Clause, whole: &Expr, sizes: &Sizes) {
        let clause = stated.replacing(&whole.dom(), &self.keys);
        let is_conditional = !self.is_total && stated.pred().contains(|expr| *expr == whole.dom());
        let all = applications(&clause, whole);
        let leading = leading(&clause, &all);
        let others = all.iter().filter(|one| !leading.contains(one));
        for application in leading.iter().chain(others).take(MOST_APPLICATIONS) {
            let is_founded = leading.contains(application) && !is_conditional;
            let rule = self.rule(&clause, application, &all, sizes).map(|rule| match is_founded {
                true => rule,
                false => Rule { keys: Keys::Unordered, ..rule },
            });
            self.rules.extend(rule);
        }
    }

    fn rule(&self, stated: &Clause, at: &Expr, all: &[Expr], sizes: &Sizes) -> Option<Rule> {
        let (whole, pattern) = at.as_binary(BinaryOp::Apply)?;
        let clause = stated.replacing(at, &Expr::from(&self.value));
        let (mut matching, mut smaller) = (Vec::new(), Vec::new());
        match_key(pattern, &Expr::from(&self.key), &mut matching, &mut smaller);

        // A variable that no key has is left to a test of the value, unless a loop will do.
        let search = |inner: &[Ident]| {
            let is_inner = |ident: &Ident| *ident == self.value || inner.contains(ident);
            let (late, early): (Vec<_>, Vec<_>) =
                clause.premises.iter().cloned().partition(|premise| premise.mentions(is_inner));
            let outer: Vec<_> =
                clause.bound.iter().filter(|v| !inner.contains(v)).cloned().collect();
            let order =
                if pattern.is_total() { [&matching[..], &early] } else { [&early[..], &matching] };
            let plans = Search { sizes, variables: &outer, read: &|_| true }.plans(&order.concat());
            let rest = Clause {
                bound: inner.to_vec(),
                premises: late,
                conclusion: clause.conclusion.clone(),
            };
            (plans, comprehension(&outer, &early, pattern), rest)
        };
        let is_unkeyed = |v: &&Ident| !all.iter().any(|one| one.mentions(|ident| ident == *v));
        let unkeyed: Vec<_> = clause.bound.iter().filter(is_unkeyed).cloned().collect();
        let is_defined = |v: &Ident| {
            let mut sides = clause.premises.iter().filter_map(|p| p.as_relation(Relation::Equal));
            sides.any(|(a, b)| [a, b].iter().any(|side| side.as_ident() == Some(v)))
        };
        if unkeyed.iter().any(|v| v.ty.element().is_some() && !is_defined(v)) {
            // Going through all sets at every key would take too long.
            return None;
        }
        let needs_value = |v: &Ident| {
            let mut about = clause.premises.iter().filter(|p| p.mentions(|ident| ident == v));
            about.any(|premise| premise.mentions(|ident| *ident == self.value))
        };
        let looping = Some(search(&[]))
            .filter(|(plans, ..)| is_finite(plans) && !unkeyed.iter().any(needs_value));
        let (plans, named, rest) = looping.unwrap_or_else(|| search(&unkeyed));

        let keys = match pattern.mentions(|ident| ident.binding != Binding::Free) {
            false => Keys::Only(pattern.singleton()),
            true if named.contains(|expr| expr == whole) || sizes.of(&self.keys).is_small() => {
                Keys::Any
            }
            true if sizes.of(&named).is_large() => Keys::Any,
            true => Keys::Only(named),
        };
        let is_recursive = clause.pred().contains(|expr| expr == whole);
        Some(Rule { keys, plans, smaller, demands: self.demands(&rest, sizes), is_recursive })
    }

    fn demands(&self, clause: &Clause, sizes: &Sizes) -> Vec<Demand> {
        let (value, conclusion) = (Expr::from(&self.value), &clause.conclusion);
        let test = Demand::Where(clause.pred());
        if !clause.bound.is_empty() || !clause.premises.is_empty() {
            return vec![test];
        }
        let is_free = |expr: &Expr| !expr.contains(|part| *part == value);
        if let PredKind::Relation(relation, a, b) = conclusion.kind() {
            match (relation, a.as_binary(BinaryOp::Apply)) {
                (Relation::In, _) if *b == value => return vec![Demand::Including(a.singleton())],
                (Relation::Subset, _) if *b == value => return vec![Demand::Including(a.clone())],
                (Relation::Equal, Some((of, key)))
                    if *of == value && is_free(key) && is_free(b) =>
                {
                    return vec![Demand::Mapping(maplet(key, b).singleton())];
                }
                _ => {}
            }
        }
        let said = limits(conclusion, sizes, &|ident| *ident == self.value);
        let found: Vec<_> = said.found.into_iter().map(|(_, limit)| limit).collect();
        let demand = match found.as_slice() {
            [] => None,
            [Limit::Value(only)] if said.exact => Some(Demand::Is(only.clone())),
            _ => Some(Demand::Within(domain_of(&found))),
        };
        demand.into_iter().chain((!said.exact).then_some(test)).collect()
    }
}
