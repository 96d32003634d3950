//! Random events, and random refinements that drop variables.

use super::{Generator, tidy};
use crate::model::{EventText, INITIALISATION};
use crate::notation::{Type, Variable, parse};

fn names(variables: &[Variable]) -> Vec<String> {
    variables.iter().map(|variable| variable.name.to_string()).collect()
}

impl Generator {
    fn fresh(&mut self, names: &[&str], least: usize) -> Vec<Variable> {
        let count = self.rng.usize(least..=names.len());
        names[..count].iter().map(|name| Variable::new(name, self.any_type())).collect()
    }

    /// The conjuncts of a range for the variables, and perhaps of a predicate on them.
    fn conditions(&mut self, variables: &[Variable]) -> Vec<String> {
        let mut texts = Vec::new();
        if !variables.is_empty() {
            let depth = self.rng.u32(0..=1);
            texts.extend(
                parse(&self.range(variables, depth)).conjuncts().iter().map(|c| c.to_string()),
            );
        }
        if self.rng.bool() {
            texts.push(tidy(&self.seeing(variables, |generator| generator.term(&Type::Pred, 1))));
        }
        texts
    }

    pub fn event(&mut self, label: &str, variables: &[Variable]) -> EventText {
        self.rng.shuffle(&mut self.scope);
        let parameters = self.fresh(&["a", "b", "c"], 0);
        let guards = self.conditions(&parameters);
        let count = self.rng.usize(1..=4);
        let mut assigned = self.rng.choose_multiple(variables.iter().cloned(), count);
        self.rng.shuffle(&mut assigned);
        let actions = self.seeing(&parameters, |generator| generator.actions(&assigned, true));
        EventText { label: label.to_owned(), parameters: names(&parameters), guards, actions }
    }

    /// The scope must hold no variables. The actions are simple, since an implementation that finds
    /// no first state can be asked nothing.
    pub fn initialisation(&mut self, variables: &[Variable]) -> EventText {
        let actions = self.actions(variables, false);
        EventText { label: INITIALISATION.to_owned(), actions, ..EventText::default() }
    }

    /// An initialisation that is always well defined.
    pub fn plain_initialisation(&mut self, variables: &[Variable]) -> EventText {
        let action = |v: &Variable| format!("{} ≔ {}", v.name, tidy(&self.term(&v.ty, 0)));
        let actions = variables.iter().map(action).collect();
        EventText { label: INITIALISATION.to_owned(), actions, ..EventText::default() }
    }

    fn actions(&mut self, mut variables: &[Variable], has_state: bool) -> Vec<String> {
        let mut actions = Vec::new();
        while !variables.is_empty() {
            let (some, rest) = variables.split_at(self.rng.usize(1..=2).min(variables.len()));
            actions.push(self.action(some, has_state));
            variables = rest;
        }
        actions
    }

    fn action(&mut self, variables: &[Variable], has_state: bool) -> String {
        let (left, first) = (names(variables).join(","), &variables[0].ty);
        let primed: Vec<_> = variables.iter().map(Variable::primed).collect();
        let related = first.element().and_then(Type::halves).filter(|_| has_state);
        let form = self.rng.u8(..6);
        let mut term = |ty: &Type| tidy(&self.term(ty, u32::from(has_state)));
        match (form, variables, related) {
            (0 | 1, [_], Some((from, to))) => format!("{left}({}) ≔ {}", term(from), term(to)),
            (2, [_], _) => format!("{left} :∈ {}", term(&first.clone().set())),
            (3, _, _) if !has_state => format!("{left} :∣ {}", tidy(&self.range(&primed, 0))),
            (3, _, _) => format!(
                "{left} :∣ {}",
                tidy(&format!("({})", self.conditions(&primed).join(") ∧ (")))
            ),
            _ => {
                let values: Vec<_> =
                    variables.iter().map(|v| format!("({})", term(&v.ty))).collect();
                format!("{left} ≔ {}", values.join(","))
            }
        }
    }

    /// The machine `name`, whose invariants leave carrier sets implicit and glue its variables to
    /// those, if any, that it drops from its abstraction. The scope must hold no variables.
    pub fn refinement(&mut self, name: &str) -> String {
        let (kept, dropped) = (self.fresh(&["a", "b", "c"], 2), self.fresh(&["d", "e", "g"], 0));
        let (shared, added) = kept.split_at(1);
        let abstract_variables = [shared, &dropped].concat();
        let machine = |generator: &mut Generator,
                       head: String,
                       variables: &[Variable],
                       invariants: Vec<String>| {
            let mut text = format!("{head};; sees c;; variable {}\n", names(variables).join(" "));
            text.extend(
                invariants.iter().zip(1..).map(|(i, n)| format!("invariant inv{n}: {i}\n")),
            );
            text + &generator.plain_initialisation(variables).sketch()
        };
        let mut invariants = vec![tidy(&self.typing(&shared[0]))];
        invariants.extend(dropped.iter().map(|v| tidy(&format!("{} ∈ {}", v.name, v.ty))));
        // Abstract invariants come before the glue, so they keep to what a window can judge.
        let plain = dropped.iter().filter(|v| v.ty.is_finite() || v.ty == Type::Int);
        invariants.extend(plain.map(|v| tidy(&self.typing(v))).collect::<Vec<_>>());
        let above = machine(self, format!("machine {name}_above"), &abstract_variables, invariants);

        let mut invariants: Vec<_> = added.iter().map(|v| tidy(&self.typing(v))).collect();
        invariants.extend(self.seeing(&kept, |generator| match dropped.as_slice() {
            [integer, others @ ..] if integer.ty == Type::Int && generator.rng.u8(..3) > 0 => {
                let glue = vec![tidy(&generator.glue(integer))];
                [glue, generator.seeing(&dropped[..1], |it| it.conditions(others))].concat()
            }
            all => generator.conditions(all),
        }));
        above + &machine(self, format!("machine {name};; refines {name}_above"), &kept, invariants)
    }
}
