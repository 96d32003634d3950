//! A runnable subclass of the contract.
//!
//! Every formula goes through the contract's own rules, and is then lowered to plain Java.

mod action;
mod animation;
mod axioms;
mod constants;
mod event;
mod initialisation;

use foldhash::HashMap;

use super::formula::{Frame, Translator};
use super::machine::remarks;
use super::vocabulary::CONSTANTS;
use super::{Omission, Target};
use crate::java::class::{Class, Clause, Field, Member, Method, Stmt};
use crate::java::expr::{Expr, Local, Name, Receiver, Type};
use crate::java::plain::{Lowering, unchecked};
use crate::model::machine::{Declaration, Machine};

/// Writes the members of one implementation.
struct Writer<'a, 'm> {
    machine: &'m Machine,
    target: &'a Target,
    translator: &'a mut Translator<'m>,
    /// The field that makes every choice.
    chooser: Local,
    /// The private methods that lowering has made, and that no class has taken yet.
    helpers: Vec<Method>,
    /// The quantifiers of the event being written that have a method, which its guards and
    /// searches share. `None` outside events.
    shared: Option<Vec<(Expr, Expr)>>,
    not_implemented: Vec<Omission>,
}

/// The class, and what it leaves to the user.
pub fn class<'m>(
    machine: &'m Machine,
    target: &Target,
    translator: &mut Translator<'m>,
) -> (Class, Vec<Omission>) {
    let vocabulary = translator.vocabulary;
    let state: Vec<&Declaration> = vocabulary
        .fixed
        .iter()
        .copied()
        .chain(machine.variables.iter().map(AsRef::as_ref))
        .collect();
    // A field must not hide its model field, nor be hidden by a parameter.
    let mut names = vocabulary.members.clone();
    let parameters = vocabulary.events.iter().flat_map(|words| &words.parameters);
    let parameters: std::collections::HashSet<_> = parameters.map(|local| &*local.name).collect();
    let mut claim = |wanted: &str| names.claim_unless(wanted, |name| parameters.contains(name));
    let fields: HashMap<_, _> = (state.iter().map(|declared| &declared.ident.name))
        .map(|name| (name.clone(), claim(&format!("{}_", vocabulary.fields[name]))))
        .collect();
    let chooser = Local::new(claim("chooser"), Type::class("Chooser"));

    let (helpers, not_implemented) = (Vec::new(), Vec::new());
    let mut writer =
        Writer { machine, target, translator, chooser, helpers, shared: None, not_implemented };
    let constants = writer.constants_class();
    writer.translator.frame = Frame::new(fields, names);
    let mut members = writer.fields(&state);
    let constructors = writer.constructors(constants.is_some());
    let getters = state.iter().map(|declared| writer.getter(declared)).collect();
    let (events, entries): (Vec<_>, Vec<_>) =
        vocabulary.events.iter().map(|words| writer.event(words)).unzip();
    let animation = writer.animation();
    writer.helpers.append(&mut writer.translator.new_methods);
    for (title, methods) in [
        ("Initialisation", constructors),
        ("The state", getters),
        ("Events", events.into_iter().flatten().collect()),
        ("The contract's methods, which OpenJML checks", entries.into_iter().flatten().collect()),
        ("For the runners", animation),
        ("Parts of formulas", std::mem::take(&mut writer.helpers)),
    ] {
        members.extend((!methods.is_empty()).then(|| Member::Heading(title.to_owned())));
        members.extend(methods.into_iter().map(Member::Method));
    }
    members.extend(constants.map(Member::Class));
    let class = Class {
        doc: vec![
            format!("The Event-B machine {}, ready to run.", machine.name),
            "It is a starting point, and yours to edit: once edited, it is never overwritten."
                .into(),
        ],
        jml: Vec::new(),
        modifiers: "public",
        name: writer.name(),
        extends: Some(Type::class(&target.class)),
        implements: Some(Type::class("Animatable")),
        members,
    };
    (class, writer.not_implemented)
}

/// JML for a method that no contract speaks of.
fn unspecified() -> [Clause; 1] {
    [Clause::words("skiprac skipesc")]
}

impl Writer<'_, '_> {
    fn name(&self) -> Name {
        format!("{}Impl", self.target.class).into()
    }

    /// Runs `lower`, and keeps the methods that it makes.
    fn lower<T>(&mut self, lower: impl FnOnce(&mut Lowering<'_>) -> T) -> T {
        let Translator { methods, stem, .. } = &mut *self.translator;
        let mut lowering = Lowering::new(methods, stem, false);
        let mut unshared = Vec::new();
        let hoisted = self.shared.as_mut().unwrap_or(&mut unshared);
        std::mem::swap(hoisted, &mut lowering.hoisted);
        let lowered = lower(&mut lowering);
        std::mem::swap(hoisted, &mut lowering.hoisted);
        self.helpers.extend(lowering.finish());
        lowered
    }

    /// The field of a carrier set, constant or variable.
    fn field(&self, declared: &Declaration) -> Local {
        let name = self.translator.frame.fields[&declared.ident.name].clone();
        Local::new(name, self.translator.vocabulary.java_type(&declared.ident.ty))
    }

    fn fields(&self, state: &[&Declaration]) -> Vec<Member> {
        let vocabulary = self.translator.vocabulary;
        let field = |(place, declared): (usize, &&Declaration)| Field {
            doc: remarks(declared, &declared.ident.name),
            modifiers: if place < vocabulary.fixed.len() { "protected final" } else { "protected" },
            variable: self.field(declared),
            represents: Some(vocabulary.fields[&declared.ident.name].clone()),
        };
        let chooser = Field {
            doc: vec!["Makes every choice that the model leaves open.".into()],
            modifiers: "protected final",
            variable: self.chooser.clone(),
            represents: None,
        };
        state.iter().enumerate().map(field).chain([chooser]).map(Member::Field).collect()
    }

    fn getter(&mut self, declared: &Declaration) -> Method {
        let field = self.field(declared);
        let model = &self.translator.vocabulary.fields[&declared.ident.name];
        let name = self.translator.methods.claim(&format!("get_{model}"));
        let body = [Stmt::returns(Expr::Name(field.name))];
        Method::new("public", Some(field.ty), name).jml([unchecked()]).body(body)
    }

    fn constructors(&mut self, has_constants: bool) -> Vec<Method> {
        let name = self.name();
        let constructor = |doc: &str| Method::new("public", None, name.clone()).doc(doc);
        let this = |arguments: Vec<Expr>| [Stmt::Evaluate(Receiver::call_own("this", arguments))];
        let vocabulary = self.translator.vocabulary;
        let mut names = self.translator.frame.names.clone();
        let seed = Local::new(names.claim("seed"), Type::Long);
        let given = Local::new(names.claim("given"), Type::class(CONSTANTS));
        let all = Local::new(names.claim("constants"), Type::class(CONSTANTS));

        let mut methods =
            vec![constructor("Starts the machine with seed 0.").body(this(vec![Expr::Int(0)]))];
        let chooser = Expr::New(self.chooser.ty.clone(), vec![seed.read()]);
        let mut body = vec![Stmt::Assign(Expr::Name(self.chooser.name.clone()), chooser)];
        let main = if has_constants {
            let none = Expr::New(given.ty.clone(), Vec::new());
            let seeded = constructor("Starts the machine with constants that a search finds.");
            methods.push(seeded.parameters([seed.clone()]).body(this(vec![none, seed.read()])));
            let chooser = Expr::Name(self.chooser.name.clone());
            body.push(Stmt::Declare(all.clone(), given.read().call("completed", [chooser])));
            for declared in &vocabulary.fixed {
                let value = Expr::name(&format!(
                    "{}.{}",
                    all.name, vocabulary.fields[&declared.ident.name]
                ));
                body.push(Stmt::Assign(Expr::Name(self.field(declared).name), value));
            }
            constructor("Starts the machine with the given constants, and finds those left null.")
                .doc("Throws IllegalArgumentException if an axiom does not hold.")
                .parameters([given, seed])
        } else {
            constructor("Starts the machine. The same seed gives the same choices.")
                .parameters([seed])
        };
        let initialisation = self.initialisation();
        body.push(Stmt::Evaluate(Receiver::call_own(&initialisation[0].name, [])));
        body.push(Stmt::Jml("set initialised = true"));
        methods.push(main.body(body));
        methods.extend(initialisation);
        methods
    }
}
