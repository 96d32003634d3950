//! Orders conjuncts and variables into a plan, cheapest step first.
//!
//! A variable is *open* until a step gives it values, and a conjunct is *pending* until a step
//! enforces it. Each round tests the conjuncts that have no open variable left, reads the others
//! as limits on single variables, and takes the cheapest step that those allow.
//!
//! A total expression may be evaluated at any time. A partial one is well defined only where the
//! conjuncts before it hold for *some* values of the open variables. So it waits until each of those
//! has been tested, or else merely keeps one open variable in a domain. That domain is then first
//! tested for emptiness.
//!
//! # Example
//!
//! `∃x,y·x ∈ dom(f) ∧ y ∈ ℕ ∧ y = f(x) + 1 ∧ y > n`
//!
//! | Round | Limits that may be used | Step | Conjuncts enforced |
//! |---|---|---|---|
//! | 1 | `x` within `dom(f)`; `y ≥ 0` and `y ≥ n+1`, which are infinite | each `x` of `dom(f)` | the first |
//! | 2 | now also `y = f(x) + 1`. It is partial, but `y ∈ ℕ` before it is never empty | let `y` be that | the third |
//! | 3 | no variable is open | test `y ∈ ℕ`, then `y > n` | the rest |
//!
//! Where no variable has a finite range, `rewrite` tries to give one. Failing that, one variable is
//! left without, and the plan can be stated but not run.

mod cost;
mod rewrite;

use foldhash::HashSet;
use foldhash::fast::RandomState;
use indexmap::{IndexMap, IndexSet};

use super::domain::{Domain, Limit, domain_of};
use super::limits::{Limits, limits};
use super::plan::{Plan, Search, Step};
use crate::model::formula::{
    BinaryOp, Binding, Expr, ExprKind, Formula, Ident, Pred, PredKind, Relation, Type,
};

/// A conjunct that the plan does not enforce yet.
struct Pending {
    pred: Pred,
    total: bool,
    /// The open variables in it.
    open: Vec<Ident>,
    limits: Limits,
    /// Whether each limit is total.
    limits_total: Vec<bool>,
    /// Whether the other conjuncts imply it, so that it only helps to find ranges.
    implied: bool,
}

/// A limit that may be used now.
#[derive(Clone, Copy)]
struct Usable<'a> {
    conjunct: usize,
    limit: &'a Limit,
    /// How many of the round's tests for emptiness must come first.
    emptiness_tests: usize,
}

struct Choice {
    cost: f64,
    step: Step,
    emptiness_tests: usize,
    /// The pending conjuncts that the step enforces.
    enforced: Vec<usize>,
}

struct Planner<'a> {
    search: Search<'a>,
    open: IndexSet<Ident, RandomState>,
    pending: Vec<Pending>,
    /// The domains that a step has tested for emptiness.
    inhabited: HashSet<Domain>,
    bound_passes: usize,
    steps: Plan,
    /// The steps that come last, in reverse.
    deferred: Plan,
}

pub fn plan(search: Search<'_>, conjuncts: &[Pred]) -> Plan {
    let mut planner = Planner {
        search,
        open: search.variables.iter().cloned().collect(),
        pending: Vec::new(),
        inhabited: HashSet::default(),
        bound_passes: 0,
        steps: Vec::new(),
        deferred: Vec::new(),
    };
    planner.pending = planner.read_all(conjuncts);
    loop {
        planner.test_what_is_closed();
        if planner.open.is_empty() {
            break;
        }
        if !(planner.advance() || planner.rewrite()) {
            planner.give_up_on_one();
        }
    }
    planner.steps.extend(planner.deferred.into_iter().rev());
    planner.steps
}

/// Whether a type is infinite whatever its carrier sets are.
fn has_integers(ty: &Type) -> bool {
    match ty {
        Type::Int => true,
        // A datatype's size is asked of its set.
        Type::Bool | Type::Carrier(_) | Type::Data(_) => false,
        Type::Set(element) => has_integers(element),
        Type::Pair(left, right) => has_integers(left) || has_integers(right),
    }
}

impl Planner<'_> {
    fn read(&self, pred: Pred, implied: bool) -> Pending {
        let mut open = Vec::new();
        pred.mentions(|ident| {
            if self.open.contains(ident) && !open.contains(ident) {
                open.push(ident.clone());
            }
            false
        });
        // A conjunct has few open variables, and comparing is quicker than hashing.
        let is_open = |ident: &Ident| open.contains(ident);
        let limits = if open.is_empty() {
            Limits::default()
        } else {
            limits(&pred, self.search.sizes, &is_open)
        };
        let total = pred.is_total();
        let limits_total = limits.found.iter().map(|(_, l)| total || l.expr().is_total()).collect();
        Pending { pred, total, open, limits, limits_total, implied }
    }

    /// Reads conjuncts, with each equation between a maplet and a pair as two, and one between a
    /// constructor and a value as a test of the value and an equation for each field.
    fn read_all(&self, conjuncts: &[Pred]) -> Vec<Pending> {
        let is_open = |ident: &Ident| self.open.contains(ident);
        let splits = |pattern: &Expr, value: &Expr| {
            pattern.as_binary(BinaryOp::Maplet).is_some()
                && pattern.mentions(is_open)
                && (value.as_binary(BinaryOp::Maplet).is_some() || !value.mentions(is_open))
        };
        let fields = |pattern: &Expr, value: &Expr| {
            let ExprKind::Construct(constructor, fields) = pattern.kind() else { return None };
            // Where the value is open and the fields are not, the equation gives it as it is.
            let is_pattern = pattern.mentions(is_open) && pattern.is_total();
            let equal = |(place, field): (_, &Expr)| {
                field.is(Relation::Equal, &value.field(*constructor, place))
            };
            (is_pattern && !value.mentions(is_open)).then(|| {
                let made = Pred::new(PredKind::MadeBy(*constructor, value.clone()));
                [made].into_iter().chain(fields.iter().enumerate().map(equal)).collect::<Vec<_>>()
            })
        };
        let mut pending = Vec::with_capacity(conjuncts.len());
        for conjunct in conjuncts {
            match conjunct.as_relation(Relation::Equal) {
                Some((a, b)) if splits(a, b) || splits(b, a) => {
                    let (a, b) = (a.halves(), b.halves());
                    let halves = [a.0.is(Relation::Equal, &b.0), a.1.is(Relation::Equal, &b.1)];
                    pending.extend(self.read_all(&halves));
                }
                sides => match sides.and_then(|(a, b)| fields(a, b).or_else(|| fields(b, a))) {
                    Some(parts) => pending.extend(self.read_all(&parts)),
                    None => pending.push(self.read(conjunct.clone(), false)),
                },
            }
        }
        pending
    }

    /// Tests each conjunct without open variables that is total, or has none pending before it.
    fn test_what_is_closed(&mut self) {
        let mut first = true;
        self.pending.retain(|conjunct| {
            let ready = conjunct.open.is_empty() && (first || conjunct.total);
            if ready && !conjunct.implied {
                self.steps.push(Step::Test(conjunct.pred.clone()));
            }
            first &= ready;
            !ready
        });
    }

    /// Whether the library can tell if the domain is empty, without going through an infinite set.
    fn is_decidable(&self, variable: &Ident, domain: &Domain) -> bool {
        let sizes = self.search.sizes;
        let plain = |set| !sizes.of(set).opaque;
        let simple = variable.ty == Type::Int
            || domain.within.len() <= 1
                && domain.outside.iter().all(|set| sizes.of(set).is_small());
        simple && domain.within.iter().chain(&domain.outside).all(plain)
            || sizes.of_domain(domain).is_small()
    }

    /// Takes the cheapest finite step, if there is one.
    fn advance(&mut self) -> bool {
        let mut usable: IndexMap<&Ident, Vec<Usable<'_>>, RandomState> =
            self.open.iter().map(|variable| (variable, Vec::new())).collect();
        let mut emptiness_tests: Vec<(Ident, Domain)> = Vec::new();
        // The variables that have gained a limit since their domains were last tested.
        let mut unchecked = IndexSet::<&Ident, RandomState>::default();
        // Whether an earlier conjunct says more than its limits do, so that partial ones must wait.
        let mut blocked = false;
        let mut choices = Vec::new();
        for (place, conjunct) in self.pending.iter().enumerate() {
            if !conjunct.total && !blocked {
                for variable in unchecked.drain(..) {
                    let domain = domain_of(usable[variable].iter().map(|usable| usable.limit));
                    if !self.search.sizes.surely_inhabits(&domain)
                        && !self.inhabited.contains(&domain)
                    {
                        blocked |= !self.is_decidable(variable, &domain);
                        emptiness_tests.push((variable.clone(), domain));
                    }
                }
            }
            for ((variable, limit), total) in
                conjunct.limits.found.iter().zip(&conjunct.limits_total)
            {
                if *total || !blocked {
                    let emptiness_tests = if *total { 0 } else { emptiness_tests.len() };
                    usable[variable].push(Usable { conjunct: place, limit, emptiness_tests });
                    unchecked.insert(variable);
                }
            }
            if conjunct.open.is_empty() && !blocked {
                let (step, emptiness_tests) =
                    (Step::Test(conjunct.pred.clone()), emptiness_tests.len());
                choices.push(Choice {
                    cost: cost::NO_LOOP,
                    step,
                    emptiness_tests,
                    enforced: vec![place],
                });
            }
            blocked |= !conjunct.limits.exact && !conjunct.implied;
        }
        let full_cost = |choice: &Choice| {
            choice.cost + if choice.emptiness_tests > 0 { cost::EMPTINESS_TESTS } else { 0.0 }
        };
        // Nothing is cheaper than a test or an equation that needs no test for emptiness.
        if choices.iter().all(|test| test.emptiness_tests > 0) {
            let free = |one: &&Usable<'_>| {
                matches!(one.limit, Limit::Value(_)) && one.emptiness_tests == 0
            };
            match usable.iter().find_map(|(variable, all)| Some((variable, all.iter().find(free)?)))
            {
                Some((variable, one)) => {
                    let step = Step::Let(Ident::clone(variable), one.limit.expr().clone());
                    choices.push(self.choice(cost::NO_LOOP, step, &[*one]));
                }
                None => {
                    usable.iter().for_each(|(v, usable)| self.choices_for(v, usable, &mut choices))
                }
            }
        }
        let Some(choice) = choices.into_iter().min_by(|a, b| full_cost(a).total_cmp(&full_cost(b)))
        else {
            return false;
        };
        for (variable, domain) in emptiness_tests.into_iter().take(choice.emptiness_tests) {
            self.inhabited.insert(domain.clone());
            self.steps.push(Step::Inhabited(variable, domain));
        }
        self.take(choice.step, &choice.enforced);
        true
    }

    /// A step that rests on the limits `used`.
    fn choice(&self, cost: f64, step: Step, used: &[Usable<'_>]) -> Choice {
        let whole = |run: &&[Usable<'_>]| {
            let limits = &self.pending[run[0].conjunct].limits;
            limits.exact && limits.found.len() == run.len()
        };
        let runs = used.chunk_by(|a, b| a.conjunct == b.conjunct);
        let enforced = runs.filter(whole).map(|run| run[0].conjunct).collect();
        let emptiness_tests = used.iter().map(|usable| usable.emptiness_tests).max().unwrap_or(0);
        Choice { cost, step, emptiness_tests, enforced }
    }

    fn choices_for(&self, variable: &Ident, usable: &[Usable<'_>], choices: &mut Vec<Choice>) {
        let sizes = self.search.sizes;
        let about = || self.pending.iter().filter(|p| !p.implied && p.open.contains(variable));
        let awaits_equation = about().any(|conjunct| {
            let sides = conjunct.pred.as_relation(Relation::Equal);
            conjunct.open.len() > 1
                && sides.is_some_and(|(a, b)| [a, b].iter().any(|e| e.as_ident() == Some(variable)))
        });
        let mut shortest_loop = f64::INFINITY;
        let mut each = |mut domain: Domain, used: &[Usable<'_>], choices: &mut Vec<Choice>| {
            if domain == Domain::default() {
                if has_integers(&variable.ty) {
                    return;
                }
                domain.within.push(Expr::all(&variable.ty));
            }
            let size = sizes.of_domain(&domain);
            if !size.is_infinite() {
                let is_new = |ident: &Ident| ident.binding == Binding::After;
                let cost = cost::Loop {
                    size: size.typical,
                    awaits_equation,
                    reads_new_value: domain.within.iter().any(|set| set.mentions(is_new)),
                    over_whole_type: domain.within.first().is_some_and(Expr::is_type),
                }
                .cost();
                shortest_loop = shortest_loop.min(size.typical);
                choices.push(self.choice(cost, Step::Each(variable.clone(), domain, size), used));
            }
        };
        let mut bounds = Vec::new();
        for one in usable {
            match one.limit {
                Limit::Value(value) => {
                    choices.push(self.choice(
                        cost::NO_LOOP,
                        Step::Let(variable.clone(), value.clone()),
                        &[*one],
                    ));
                }
                Limit::Within(_) => each(domain_of([one.limit]), &[*one], choices),
                Limit::Lower(_) | Limit::Upper(_) => bounds.push(*one),
                Limit::Outside(_) => {}
            }
        }
        each(domain_of(bounds.iter().map(|bound| bound.limit)), &bounds, choices);
        if shortest_loop > cost::LONG_LOOP && !(self.search.read)(variable) {
            let domain = domain_of(usable.iter().map(|usable| usable.limit));
            let any =
                self.choice(cost::ANY_MEMBER, Step::Any(variable.clone(), domain.clone()), usable);
            let enforced = any.enforced.iter().filter(|place| !self.pending[**place].implied);
            if enforced.count() == about().count() && self.is_decidable(variable, &domain) {
                choices.push(any);
            }
        }
    }

    /// Adds a step, and drops the conjuncts that it enforces.
    fn take(&mut self, step: Step, enforced: &[usize]) {
        enforced.iter().rev().for_each(|place| _ = self.pending.remove(*place));
        if let Some(variable) = step.variable() {
            self.open.shift_remove(variable);
            if matches!(step, Step::Any(_, _)) {
                self.pending.retain(|conjunct| !conjunct.open.contains(variable));
            }
            for place in 0..self.pending.len() {
                let Pending { pred, open, implied, .. } = &self.pending[place];
                if open.contains(variable) {
                    self.pending[place] = self.read(pred.clone(), *implied);
                }
            }
        }
        self.steps.push(step);
    }

    fn total_limits<'p>(&'p self, variable: &'p Ident) -> impl Iterator<Item = &'p Limit> {
        let all = self.pending.iter().flat_map(|p| p.limits.found.iter().zip(&p.limits_total));
        all.filter(move |((limited, _), total)| **total && limited == variable).map(|((_, l), _)| l)
    }

    /// Leaves the variable that is mentioned first without a finite range.
    fn give_up_on_one(&mut self) {
        let defined = |variable: &&Ident| {
            let sides = self.pending.iter().filter_map(|p| p.pred.as_relation(Relation::Equal));
            sides.into_iter().any(|(left, _)| left.as_ident() == Some(*variable))
        };
        let mut mentioned = self.pending.iter().flat_map(|conjunct| &conjunct.open);
        let variable =
            mentioned.find(|variable| !defined(variable)).unwrap_or(&self.open[0]).clone();
        let domain = domain_of(self.total_limits(&variable));
        self.take(Step::Open(variable, domain), &[]);
    }
}
