//! The paper's `Pred`: predicates and expressions of Event-B as JML.

mod comprehension;
mod expression;
mod integer;
mod membership;
mod predicate;
mod quantifier;

use std::rc::Rc;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

pub use expression::{boxed, unboxed};
pub use predicate::equal;
pub use quantifier::Purpose;

use super::search::{Size, Sizes};
use super::vocabulary::Vocabulary;
use crate::java::class::Method;
use crate::java::expr::{self as java, Local, Obstacle, Severity};
use crate::java::names::Names;
use crate::model::formula::{Binding, Expr, Ident, Name};
use crate::model::machine::Machine;

/// Translates the formulas of one machine.
pub struct Translator<'m> {
    pub vocabulary: &'m Vocabulary<'m>,
    pub sizes: Sizes,
    /// What the free identifiers stand for, and which local names are in use.
    pub frame: Frame,
    pub methods: Names,
    /// What new methods are named after: the element being translated.
    pub stem: String,
    /// The static methods that translated formulas call, and that no class has taken yet.
    pub new_methods: Vec<Method>,
    variables: HashSet<&'m str>,
    set_methods: HashMap<Expr, Rc<comprehension::SetMethod>>,
}

/// The place where an expression will stand.
#[derive(Default)]
pub struct Frame {
    /// Where each carrier set, constant and variable is found.
    pub fields: HashMap<Name, java::Name>,
    pub names: Names,
    /// In a postcondition `x` is `\old(x)`, and `x'` is the field.
    pub in_postcondition: bool,
    /// The innermost value is the last.
    bound: HashMap<(Binding, Name), Vec<java::Expr>>,
    /// In order of binding, each with the local name that it took.
    bindings: Vec<((Binding, Name), Option<java::Name>)>,
    /// In a set's method, the identifiers of `bound` that have been read.
    read: Option<HashSet<(Binding, Name)>>,
}

impl Frame {
    pub fn new(fields: HashMap<Name, java::Name>, names: Names) -> Frame {
        Frame { fields, names, ..Frame::default() }
    }
}

fn key(ident: &Ident) -> (Binding, Name) {
    (ident.binding, ident.name.clone())
}

impl<'m> Translator<'m> {
    pub fn new(machine: &'m Machine, vocabulary: &'m Vocabulary<'m>) -> Translator<'m> {
        let mut sizes = Sizes::default();
        for set in machine.carrier_sets.iter().map(|set| &set.ident.name) {
            vocabulary.carriers.constants_of(set).inspect(|all| sizes.enumerate(set, all.len()));
        }
        for (stated, constants) in [(&machine.axioms, true), (&machine.invariants, false)] {
            let conjuncts: Vec<_> = stated.iter().flat_map(|p| p.formula.conjuncts()).collect();
            sizes.learn(&conjuncts, constants);
        }
        Translator {
            vocabulary,
            sizes,
            frame: Frame::new(vocabulary.fields.clone(), vocabulary.members.clone()),
            methods: vocabulary.methods.clone(),
            stem: String::new(),
            new_methods: Vec::new(),
            variables: machine.variables.iter().map(|variable| &*variable.ident.name).collect(),
            set_methods: HashMap::default(),
        }
    }

    /// Runs `translate`, then forgets what it bound.
    pub fn scoped<T>(&mut self, translate: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.open_scope();
        let result = translate(self);
        self.close_scope(outer);
        result
    }

    /// The mark that [`Translator::close_scope`] goes back to.
    pub fn open_scope(&self) -> usize {
        self.frame.bindings.len()
    }

    pub fn close_scope(&mut self, outer: usize) {
        let Frame { bound, bindings, names, .. } = &mut self.frame;
        for (key, name) in bindings.drain(outer..) {
            bound.get_mut(&key).and_then(Vec::pop);
            name.inspect(|name| names.release(name));
        }
    }

    /// Makes `ident` stand for `value` until the scope ends.
    pub fn bind(&mut self, ident: &Ident, value: java::Expr) {
        self.frame.bound.entry(key(ident)).or_default().push(value);
        self.frame.bindings.push((key(ident), None));
    }

    /// Makes `ident` stand for a local whose name is kept until the scope ends.
    pub fn bind_local(&mut self, ident: &Ident, local: &Local) {
        let is_math = local.ty == java::Type::Bigint;
        let value = if is_math { integer::object(local.read()) } else { local.read() };
        self.frame.names.reserve(&local.name);
        self.frame.bound.entry(key(ident)).or_default().push(value);
        self.frame.bindings.push((key(ident), Some(local.name.clone())));
    }

    /// A new local for `ident`, which it then stands for.
    pub fn declare(&mut self, ident: &Ident, ty: java::Type) -> Local {
        let name = match ident.binding {
            Binding::After => self.frame.names.claim(&format!("next_{}", ident.name)),
            Binding::Free | Binding::Bound(_) => self.frame.names.claim(&ident.name),
        };
        let local = Local::new(name, ty);
        self.bind_local(ident, &local);
        local
    }

    fn ident(&mut self, ident: &Ident) -> java::Expr {
        let key = key(ident);
        if let Some(value) = self.frame.bound.get(&key).and_then(|values| values.last()) {
            if let Some(read) = &mut self.frame.read {
                read.insert(key);
            }
            return value.clone();
        }
        let Some(field) = self.frame.fields.get(&ident.name) else {
            return self.vocabulary.enum_value(ident).expect("checking declares every identifier");
        };
        let field = java::Expr::Name(field.clone());
        let before = self.frame.in_postcondition && ident.binding == Binding::Free;
        if before && self.variables.contains(&*ident.name) {
            return java::Expr::Old(Box::new(field));
        }
        field
    }

    /// Why the library could not go through `set` to answer a question, if it is known by a rule.
    fn opacity(&self, set: &Expr) -> Option<Arc<Obstacle>> {
        let size = self.sizes.of(set);
        let what = set.as_ident().map_or("a set given by a rule", |ident| &ident.name);
        size.opaque.then(|| too_big(size, "undecidable", format!("it asks about all of {what}")))
    }
}

/// The obstacle of going through a set of that size.
fn too_big(size: Size, code: &'static str, subject: String) -> Arc<Obstacle> {
    Arc::new(if size.is_infinite() {
        let reason = format!("{subject}, which is infinite");
        Obstacle { severity: Severity::Impossible, code, reason }
    } else {
        let reason = format!("{subject}, which has over a million members");
        Obstacle { severity: Severity::Large, code: "large-set", reason }
    })
}
