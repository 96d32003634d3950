//! The text of a proof view: a specification file for the contract's class, in the forms that
//! OpenJML's prover is quick with.
//!
//! - Each formula stands under a quantifier that binds nothing. There the prover does not copy a
//!   callee's specification into each call, nor ask that the call is well defined.
//! - Under a quantifier it also ignores `represents`, so each field is read outside one too.
//! - JML has no invariant that is assumed and not checked. So every method requires the model field
//!   `$reachable`, through methods whose postconditions have the facts. All the variables are in
//!   that field's data group: after an assignment the facts are gone.
//!
//! No name from a model has a `$`.

use super::flat::{Flat, States};
use crate::java::class::{Class, Member, Method};
use crate::java::clause::Clause;
use crate::java::expr::{Expr, Local, Name, Type};
use crate::java::text;

const IMPORTS: &str = "import eb2jml.models.BRelation;
import eb2jml.models.BSet;
import eb2jml.models.CarrierElement;
import eb2jml.models.Ints;
import eb2jml.models.Pair;
import java.math.BigInteger;
import java.util.List;
";

const CASE: &str = "\n  //@ public normal_behavior\n";
const ENSURES: &str = "  //@   ensures ";
const REACHABLE: &str = "  //@   ensures \\result == $reachable;\n";
const GIVEN: &str = "  //@   ensures \\result ==> ";
const MODEL: &str = "  //@ public model pure helper ";
const ONCE: &str = "(\\forall Object $once; ";

/// A predicate in its final words, fit to be an operand. Many clauses may repeat it.
pub struct Fact(String);

impl Fact {
    pub fn new(predicate: &Expr) -> Fact {
        let mut text = String::new();
        Flat { out: &mut text, states: States::Both }.operand(predicate);
        Fact(text)
    }
}

/// What a guard method and its run method must do.
pub struct Obligations<'a> {
    pub guard: &'a Method,
    pub run: &'a Method,
    /// The number of the facts that both may take for granted.
    pub given: usize,
    /// What they may take for granted of their parameters.
    pub defined: Option<&'a Expr>,
    pub enabled: &'a Expr,
    /// Each with the comments above it.
    pub effects: &'a [(Vec<&'a str>, &'a Expr)],
    /// That new values lie in their carrier sets.
    pub typings: &'a [&'a Expr],
    /// The fields that its formulas read, and its facts do not.
    pub read: &'a [&'a Local],
    pub assigned: &'a [&'a Local],
    /// The other variables.
    pub kept: &'a [&'a Name],
}

pub struct View {
    out: String,
}

impl View {
    pub fn new(package: &str, class: &str) -> View {
        let out = format!(
            "package {package};\n\n{IMPORTS}
/**
 * The proof view of the class of this name under src, whose own JML is the one to read.
 *
 * <p>It asks each method for its event's step alone, and rests on the machine's proofs in Rodin.
 */
public abstract class {class} {{
  //@ public model boolean $reachable;
  //@ public ghost boolean initialised = false;
  //@ public invariant initialised;

  //@ protected normal_behavior
  //@   ensures !initialised;
  //@ pure helper skipesc
  protected {class}();

"
        );
        View { out }
    }

    pub fn finish(self) -> String {
        self.out + "}\n"
    }

    fn flat(&mut self) -> Flat<'_> {
        Flat { out: &mut self.out, states: States::Both }
    }

    pub fn element_class(&mut self, name: &str) {
        self.flat().words(["  public static final class ", name, " extends CarrierElement {\n"]);
        for parameter in ["", "String name"] {
            let case = "    //@ public normal_behavior assignable \\nothing;\n";
            let head = "    //@ pure skipesc\n    public ";
            self.flat().words([case, head, name, "(", parameter, ");\n"]);
        }
        self.out += "  }\n";
    }

    pub fn field(&mut self, field: &Local, is_variable: bool) {
        self.out += "  //@ public model ";
        self.flat().declaration(field);
        self.out += if is_variable { "; in $reachable;\n" } else { ";\n" };
    }

    /// What every constructor must establish. `read` has every field.
    pub fn initially<'a>(&mut self, read: &[&Local], facts: impl Iterator<Item = &'a Fact>) {
        const INITIALLY: &str = "  //@ public initially initialised ==> ";
        self.out.push('\n');
        self.reads(INITIALLY, read);
        facts.for_each(|fact| self.flat().words([INITIALLY, ONCE, &fact.0, ");\n"]));
    }

    pub fn constants(&mut self, fields: &[&Name]) {
        for field in fields {
            self.flat().words(["  //@ public constraint ", field, " == \\old(", field, ");\n"]);
        }
    }

    /// The facts that every method is given under the key `ALL_INVARIANTS`.
    pub fn invariants<'a>(&mut self, read: &[&Local], facts: impl Iterator<Item = &'a Fact>) {
        self.facts(read, facts);
        self.flat().words([MODEL, "boolean $invariants();\n"]);
    }

    /// The facts that the steps with this number are given.
    pub fn given<'a>(
        &mut self,
        number: usize,
        read: &[&Local],
        facts: impl Iterator<Item = &'a Fact>,
    ) {
        self.facts(read, facts);
        self.out += "  //+ALL_INVARIANTS@   ensures \\result == $invariants();\n";
        self.flat().words([MODEL, "boolean $given", &number.to_string(), "();\n"]);
    }

    fn facts<'a>(&mut self, read: &[&Local], facts: impl Iterator<Item = &'a Fact>) {
        self.flat().words([CASE, REACHABLE]);
        self.reads(GIVEN, read);
        let mut facts = facts.peekable();
        while facts.peek().is_some() {
            self.flat().words([GIVEN, ONCE]);
            // A compiler recurses once for each operand.
            for (place, fact) in facts.by_ref().take(32).enumerate() {
                self.flat().words([if place == 0 { "" } else { " && " }, &fact.0]);
            }
            self.out += ");\n";
        }
    }

    /// A clause that reads the fields, and is true.
    fn reads(&mut self, start: &str, fields: &[&Local]) {
        for run in fields.chunks(32) {
            for (place, Local { name, ty }) in run.iter().enumerate() {
                let (test, other) = match ty {
                    Type::Boolean => (" == ", &**name),
                    _ => (" != ", "null"),
                };
                self.flat().words([if place == 0 { start } else { " & " }, name, test, other]);
            }
            self.out += ";\n";
        }
    }

    pub fn step(&mut self, step: &Obligations<'_>) {
        let Obligations { guard, run, .. } = *step;
        let names: Vec<_> = guard.parameters.iter().map(|parameter| &*parameter.name).collect();
        let arguments = names.join(", ");
        let mut requires = format!("  //@   requires $given{}()", step.given);
        if let Some(defined) = step.defined {
            let name = format!("$defined_{}", guard.name);
            self.flat().words([CASE, REACHABLE]);
            self.reads(GIVEN, step.read);
            self.flat().words([GIVEN, ONCE]);
            Flat { out: &mut self.out, states: States::Before }.expr(defined);
            self.flat().words([");\n", MODEL]);
            self.signature(guard, &name);
            requires += &format!(" & {name}({arguments})");
        }

        self.flat().words([CASE, &requires, ";\n"]);
        self.reads(ENSURES, if step.defined.is_some() { &[] } else { step.read });
        self.clause("\\result <==> ", step.enabled);
        self.out += "  //@ pure\n  public abstract ";
        self.signature(guard, &guard.name);

        let assigned: Vec<_> = step.assigned.iter().map(|field| &*field.name).collect();
        self.flat().words([CASE, &requires, ";\n  //@   old boolean $enabled = ", &guard.name]);
        self.flat().words(["(", &arguments, ");\n  //@   assignable "]);
        self.flat().list(&assigned, |flat, field| flat.words([field]));
        self.out += if assigned.is_empty() { "\\nothing;\n" } else { ";\n" };
        self.reads(ENSURES, step.assigned);
        // `assignable` is not enough: one Java field may be in the data groups of two variables.
        self.unchanged(ENSURES, step.kept);
        self.unchanged("  //@   ensures !$enabled ==> ", &assigned);
        for (notes, effect) in step.effects {
            notes.iter().for_each(|note| self.flat().words(["  // ", &text::comment(note), "\n"]));
            self.clause("$enabled ==> ", effect);
        }
        for typing in step.typings {
            // A method that has only called other run methods has nothing to show.
            self.clause("$enabled & !$reachable ==> ", typing);
        }
        self.out += "  public abstract ";
        self.signature(run, &run.name);
    }

    fn clause(&mut self, start: &str, predicate: &Expr) {
        self.flat().words([ENSURES, start, ONCE]);
        self.flat().expr(predicate);
        self.out += ");\n";
    }

    fn unchanged(&mut self, start: &str, fields: &[impl AsRef<str>]) {
        for run in fields.chunks(32) {
            self.flat().words([start, "\\not_modified("]);
            self.flat().list(run, |flat, field| flat.words([field.as_ref()]));
            self.out += ");\n";
        }
    }

    /// A class of values that is known by the postconditions of its methods.
    pub fn datatype(&mut self, class: &Class) {
        self.flat().words(["  public static final class ", &class.name, " extends "]);
        class.extends.iter().for_each(|base| self.flat().ty(base));
        self.out += " {\n";
        for member in &class.members {
            if let Member::Method(method) = member {
                self.function(method);
            }
        }
        self.out += "  }\n";
    }

    /// A method whose body the prover must not enter. It is known by its postcondition, if at all.
    pub fn function(&mut self, method: &Method) {
        let Some(Clause::Computes(meaning)) = method.jml.get(1) else {
            self.flat().words(["  //@ skipesc\n  ", method.modifiers, " "]);
            return self.signature(method, &method.name);
        };
        let congruence = self.congruence(method);
        self.flat().words([CASE, &congruence]);
        if matches!(method.result, Some(Type::Class(_, _))) {
            self.flat().words([ENSURES, "\\result != null;\n"]);
        }
        self.clause("", meaning);
        self.out += "  //@ helper skipesc\n  //+OPENJML2024@ pure heap_free\n";
        self.flat().words(["  //-OPENJML2024@ spec_pure\n  ", method.modifiers, " "]);
        self.signature(method, &method.name);
    }

    /// Declares the method as a function on the library's codes of values, and gives the clause
    /// that ties the two. Otherwise the prover knows nothing of two calls that return new objects,
    /// unless the postcondition says all about the result.
    fn congruence(&mut self, method: &Method) -> String {
        let code = |value: &str, ty: Option<&Type>| {
            let function = if ty == Some(&Type::Boolean) { "truth" } else { "code" };
            format!("eb2jml.models.Codes.{function}({value})")
        };
        let receiver = (!method.modifiers.contains("static")).then(|| code("this", None));
        let parameters = method.parameters.iter().map(|it| code(&it.name, Some(&it.ty)));
        let codes: Vec<_> = receiver.into_iter().chain(parameters).collect();
        let declared: Vec<_> = (0..codes.len()).map(|place| format!("\\bigint a{place}")).collect();
        let name = format!("$code_{}", method.name);
        self.flat().words([CASE, "  //@   assignable \\nothing;\n"]);
        self.out += "  //+OPENJML2024@ pure helper heap_free\n  //-OPENJML2024@ helper no_state\n";
        self.flat().words(["  //@ public static model \\bigint ", &name]);
        self.flat().words(["(", &declared.join(", "), ");\n"]);
        let result = code("\\result", method.result.as_ref());
        format!("{ENSURES}{ONCE}{result} == {name}({}));\n", codes.join(", "))
    }

    /// With the type variables of [`super::forms::flatten_parameters`].
    fn signature(&mut self, method: &Method, name: &str) {
        let mut flattened = Method::new("", None, "").parameters(method.parameters.clone());
        flattened.type_parameters.clone_from(&method.type_parameters);
        super::forms::flatten_parameters(&mut flattened);
        let mut flat = self.flat();
        if !flattened.type_parameters.is_empty() {
            flat.words(["<"]);
            flat.list(&flattened.type_parameters, |flat, variable| {
                flat.words([&variable.name, " extends "]);
                flat.ty(&variable.ty);
            });
            flat.words(["> "]);
        }
        method.result.iter().for_each(|result| flat.ty(result));
        flat.words([" ", name, "("]);
        flat.list(&flattened.parameters, Flat::declaration);
        flat.words([");\n"]);
    }
}
