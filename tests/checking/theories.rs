//! Theories: their grammar and types, what a machine takes from them, and broken ones.

use std::sync::Arc;

use eb2jml::diagnostic::{Code, Diagnostic};
use eb2jml::model::Project;
use eb2jml::model::formula::{Definition, Formula, Pred, Type};
use eb2jml::model::machine::{Declaration, Machine};

use crate::sketch::{self, edited, errors_of, marked, only_error};

const LIBRARY: &str = include_str!("../theories/library.txt");

fn using_library(model: &str) -> Project {
    sketch::project(&format!("{LIBRARY}\n{model}"))
}

#[track_caller]
fn checked(project: &Project) -> Arc<Machine> {
    assert_eq!(errors_of(project), []);
    project.machine("m").unwrap()
}

/// The machine with the variable `x` and this invariant.
#[track_caller]
fn stating(invariant: &str) -> Arc<Machine> {
    checked(&using_library(&format!("machine m;; variable x;; invariant i: {invariant}")))
}

fn operators(machine: &Machine) -> Vec<String> {
    let types = |all: &[Type]| all.iter().map(Type::to_string).collect::<Vec<_>>().join(",");
    machine
        .theories
        .operators
        .iter()
        .map(|it| format!("{}[{}]", it.name, types(&it.type_arguments)))
        .collect()
}

fn names(all: &[Arc<Declaration>]) -> Vec<&str> {
    all.iter().map(|it| &*it.ident.name).collect()
}

fn labels(machine: &Machine) -> Vec<&str> {
    machine.axioms.iter().map(|it| &*it.label).collect()
}

#[test]
fn an_operator_is_never_read_as_a_bound_identifier() {
    let files = sketch::input("theory_op_captured");
    assert_eq!(operators(&checked(&Project::in_memory(files.clone()))), ["dbl[]"]);
    let without = files.into_iter().filter(|(name, _)| name != "Doubling.tuf");
    let error = only_error(&Project::in_memory(without));
    assert!(error.code == Code::Theory && error.message.contains("`Doubling`"), "{error:?}");
    assert_eq!((error.file.to_str(), error.line), (Some("TheoryPath.tul"), Some(4)));
}

#[test]
fn types_are_inferred_through_operators_and_datatypes() {
    for (invariant, ty) in [
        ("x ∈ seq(BOOL)", "ℙ(ℤ×BOOL)"),
        ("seqHead(x) = 1 ↦ TRUE", "ℙ(ℤ×(ℤ×BOOL))"),
        ("x = emptySeq ⌢ {1 ↦ white} ⌢ emptySeq", "ℙ(ℤ×COLOUR)"),
        ("x ∈ List(List(ℕ))", "List(List(ℤ))"),
        ("x = nil⦂List(Tree(COLOUR × BOOL))", "List(Tree(COLOUR×BOOL))"),
        ("map(λn·n > 0 ∣ {n}, nil) = x", "List(ℙ(ℤ))"),
        ("shoots(rose(1, nil)) = x", "List(Rose(ℤ))"),
        ("TRUE among x", "List(BOOL)"),
        ("x = TRUE AND FALSE AND (TRUE OR NOT(x)) ∧ ⊤", "BOOL"),
        ("x = 1 ↦ TRUE AND FALSE ↦ 2", "ℤ×BOOL×ℤ"),
        ("x = COND(1 > 0, ∅, {empty⦂Tree(ℤ)})", "ℙ(Tree(ℤ))"),
        ("∀l⦂List(ℤ)·x = {head(l) ∣ l ≠ nil⦂List(BOOL)}", "ℙ(BOOL)"),
    ] {
        assert_eq!(stating(invariant).variables[0].ident.ty.to_string(), ty, "{invariant}");
    }
}

#[test]
fn what_rodin_refuses_of_a_theorys_words_is_refused() {
    for (formula, code, place) in [
        ("TRUE AND TRUE OR TRUE = TRUE", Code::Syntax, "OR"),
        ("∅ ⌢ ∅ ∪ {1 ↦ 1} = ∅", Code::Syntax, "∪"),
        ("{1 ↦ 1} ∪ ∅ ⌢ ∅ = ∅", Code::Syntax, "⌢"),
        ("1 among nil among nil", Code::Syntax, "among"),
        ("cons(1) = nil", Code::Syntax, "cons(1)"),
        ("listSize = 1", Code::Syntax, "="),
        ("∀nil·nil > 0", Code::Syntax, "nil"),
        ("cons(1, cons(TRUE, nil)) = nil", Code::TypeError, "cons(TRUE, nil)"),
        ("listSize(empty⦂Tree(ℤ)) = 0", Code::TypeError, "empty⦂Tree(ℤ)"),
        ("listSize(nil) = 0", Code::TypeError, "nil"),
        ("∃l·l = cons(l, nil)", Code::TypeError, "l"),
        ("COND(⊤, 1, TRUE) = 1", Code::TypeError, "TRUE"),
        ("sort(nil⦂List(ℤ)) = 0", Code::Undeclared, "sort"),
    ] {
        let error = only_error(&using_library(&format!("machine m;; invariant i: {formula}")));
        assert_eq!((error.code, marked(&error)), (code, place), "{formula}: {}", error.message);
    }
    let error = only_error(&using_library("machine m;; variable head"));
    assert!(error.code == Code::DuplicateIdentifier && error.message.contains("`Lists`"));
}

#[test]
fn a_model_keeps_the_names_that_theories_use_only_inside() {
    let model = "context c;; set T A;; constant COND first;; axiom a: COND ∈ T → A ∧ first ∈ T
        machine m;; sees c;; variable l;; invariant i: l = map(COND, cons(first, nil))
        invariant j: COND(first) among l";
    let machine = checked(&using_library(model));
    assert_eq!(operators(&machine), ["map[T,A]", "among[A]"]);
}

#[test]
fn a_machine_lists_what_it_uses_and_no_more_each_after_its_parts() {
    assert!(stating("x ∈ ℕ").theories.is_empty());
    let machine = stating("x = rev(inOrder(tree(empty, 1, empty))) ∧ rev(cons(TRUE, nil)) ≠ nil");
    let expected =
        ["conc[ℤ]", "append[ℤ]", "rev[ℤ]", "inOrder[ℤ]", "conc[BOOL]", "append[BOOL]", "rev[BOOL]"];
    assert_eq!(operators(&machine), expected);
    let data = machine.theories.data.iter().map(|it| Type::Data(it.clone()).to_string());
    assert_eq!(data.collect::<Vec<_>>(), ["List(ℤ)", "Tree(ℤ)", "List(BOOL)"]);
    assert_eq!(machine.theories.names.join(" "), "Lists Trees");
    assert_eq!(stating("x ∈ Rose(ℤ)").theories.datatypes.len(), 2);
}

#[test]
fn cases_follow_the_constructors_and_mention_only_their_own_identifiers() {
    let machine = stating("x = conc(cons(1, nil), nil)");
    let conc = &machine.theories.operators[0];
    let Definition::Cases { parameter: 0, cases } = &conc.definition else { panic!("{conc:?}") };
    assert_eq!((&*cases[0].body.text, cases[1].fields.len()), ("m", 2));
    let mut expected = vec![&cases[1].fields[0], &cases[1].fields[1], &conc.parameters[1]];
    expected.retain(|ident| !cases[1].body.formula.free_idents().contains(ident));
    assert_eq!((expected.len(), cases[1].body.formula.free_idents().len()), (0, 3));
}

#[test]
fn conditions_and_destructors_make_a_formula_partial() {
    let is_total = |invariant| stating(invariant).invariants[0].formula.is_total();
    assert!(is_total("x = rev(cons(1, nil)) ∧ 1 among x"));
    for partial in ["x = head(cons(1, nil))", "x = seqSize({1 ↦ 1})", "seqIsEmpty(x) ∧ x ⊆ succ"]
    {
        assert!(!is_total(partial), "{partial}");
    }
    let machine = stating("x = map(succ, nil)");
    let condition: &Pred = machine.theories.operators[0].condition.as_ref().unwrap();
    assert!(format!("{condition:?}").contains("TotalFunction"));
}

#[test]
fn axioms_are_stated_at_each_type_in_use() {
    let machine = stating("x = SUM({TRUE ↦ 1}) + SUM({1 ↦ 1})");
    let at_each = |label| [format!("{label} (T = BOOL)"), format!("{label} (T = ℤ)")];
    assert_eq!(labels(&machine), ["SUM", "none", "more"].map(at_each).concat());
    assert_eq!(names(&machine.constants), ["SUM⟨BOOL⟩", "SUM⟨ℤ⟩"]);
    assert_eq!(&*machine.axioms[0].text, "SUM ∈ {f·(f ∈ (T ⇸ ℤ)) ∧ (finite(f)) ∣ f} → ℤ");
    assert_eq!(machine.theories.names.join(" "), "Sums");

    let machine = stating("x ⊆ COLOUR");
    assert_eq!(names(&machine.carrier_sets), ["COLOUR"]);
    assert_eq!(names(&machine.constants), ["white", "mix"]);
    assert_eq!(labels(&machine), ["mix", "two", "same"]);
}

#[test]
fn an_axiomatic_operator_means_what_a_constant_does() {
    let formulas = |project: Project| {
        let machine = checked(&project);
        let all = machine.axioms.iter().chain(&machine.invariants);
        all.map(|it| it.formula.clone()).collect::<Vec<_>>()
    };
    let by_theory = "path t;; theory t;; block b;; operator f: a ∈ ℤ & b ∈ BOOL;; gives ℤ
        predicate p infix: a ∈ ℤ & b ∈ ℤ;; operator k;; gives ℤ
        machine m;; invariant i: f(k, TRUE) p 2";
    let by_context = "context c;; constant f p k;; axiom f: f ∈ ℤ × BOOL → ℤ;; axiom p: p ⊆ ℤ × ℤ
        machine m;; sees c;; invariant i: f(k ↦ TRUE) ↦ 2 ∈ p";
    let mut expected =
        formulas(sketch::project(&by_context.replace("ℤ × ℤ", "ℤ × ℤ;; axiom k: k ∈ ℤ")));
    expected.remove(2);
    assert_eq!(formulas(sketch::project(by_theory)), expected);
}

#[test]
fn a_formula_mentions_what_its_operators_read() {
    let library = LIBRARY.replace("path Sequences", "path t Sequences");
    let project = sketch::project(
        &(library
            + "theory t;; imports Colours;; operator pale: c ∈ COLOUR;; is mix(c, white)
         predicate fades: c ∈ COLOUR;; is pale(c) ≠ c
         machine m;; variable x;; invariant i: fades(x)"),
    );
    let machine = checked(&project);
    let free = machine.invariants[0].formula.free_idents();
    assert_eq!(free.iter().map(|it| &*it.name).collect::<Vec<_>>(), ["x", "mix", "white"]);
}

#[test]
fn axioms_that_lead_to_ever_more_types_end_and_one_that_is_left_out_is_named() {
    let project = sketch::project(
        "path t;; theory t;; types T U;; block b;; operator f: x ∈ T;; gives ℤ
         axiom up: ∀x⦂T·f({x}) > f(x);; axiom wide: ∀x⦂T, y⦂U·f(x) > card({y})
         machine m;; invariant i: f(1) > 0",
    );
    assert_eq!(labels(&checked(&project)), ["f (T = ℤ)", "f (T = ℙ(ℤ))", "up (T = ℤ)"]);
    let warnings: Vec<_> =
        project.diagnostics("m").into_iter().map(|it| (it.code, it.element)).collect();
    assert_eq!(warnings, [(Code::UnstatedAxiom, Some("wide".into()))]);
}

const DEPLOYED: &str = r#"<:deployedTheoryRoot><:scTypeParameter name="T"/>
    <:scDatatypeDefinition name="Stack"><:scTypeArgument name="T" :givenType="T"/>
      <:scDatatypeConstructor name="none"/>
      <:scDatatypeConstructor name="push"><:scConstructorArgument name="top" .type="T"/>
        <:scConstructorArgument name="below" .type="Stack"/></:scDatatypeConstructor>
    </:scDatatypeDefinition>
    <:scNewOperatorDefinition name="x" .label="pop" .predicate="s≠(none ⦂ Stack(T))" :hasError="false"
        :formulaType="true" :notationType="PREFIX" :type="Stack(T)">
      <:scOperatorArgument name="s" .type="Stack(T)"/>
      <:scRecursiveOperatorDefinition :inductiveArgument="s">
        <:scRecursiveDefinitionCase .expression="none ⦂ Stack(T)" :formula="s"/>
        <:scRecursiveDefinitionCase .expression="push(x,r)" :formula="r"/>
      </:scRecursiveOperatorDefinition></:scNewOperatorDefinition></:deployedTheoryRoot>"#;

#[test]
fn the_deployed_form_wins_over_the_source() {
    let mut files = sketch::files(
        "path t;; theory t;; operator pop: s ∈ ℤ;; is s
         machine m;; variable x;; invariant i: x = pop(push(1, none))",
    );
    let deployed =
        DEPLOYED.replace(':', "org.eventb.theory.core.").replace(" .", " org.eventb.core.");
    files.push(("t.dtf".to_owned(), deployed));
    let machine = checked(&Project::in_memory(files.clone()));
    assert_eq!(machine.variables[0].ident.ty.to_string(), "Stack(ℤ)");
    assert!(machine.theories.operators[0].condition.is_some());
    let faulty = edited(files, "t.dtf", r#"hasError="false""#, r#"hasError="true""#);
    assert!(only_error(&Project::in_memory(faulty)).message.contains("an error in `pop`"));
}

/// Why a machine that uses nothing is refused, with the theory `t` on its path.
#[track_caller]
fn refusal(theories: &str) -> Diagnostic {
    only_error(&sketch::project(&format!("machine m;; path t;; theory t;; {theories}")))
}

#[test]
fn a_broken_theory_is_refused_by_name() {
    let list = "types T;; datatype L T;; constructor n;; constructor c: h ∈ T & r ∈ L(T)";
    let size = format!("{list};; operator f: l ∈ L(T);; cases l");
    for (theory, reason) in [
        ("imports u;; theory u;; imports t", "t → u → t"),
        ("imports gone", "`gone` of the project `p` is not found"),
        (
            "imports u v;; theory u;; operator f;; is 1;; theory v;; operator f;; is 1",
            "`u` and `v` both define `f`",
        ),
        ("operator f;; is 1;; operator f;; is 2", "already defined"),
        ("operator card;; is 1", "reserved"),
        ("operator ∪ infix: a ∈ ℤ & b ∈ ℤ;; is 1", "reserved"),
        ("operator f infix: a ∈ ℤ;; is 1", "two arguments"),
        ("operator f", "exactly one definition"),
        ("operator f: a ∈ 1;; is a", "not a set"),
        ("operator f: a ∈ ℤ & a ∈ ℤ;; is a", "already an argument"),
        ("operator f: a ∈ ℤ;; is a +", "expected an operand"),
        ("operator f: a ∈ ℤ;; is f(a)", "`f` is not declared"),
        ("operator f: a ∈ ℤ;; requires b > 0;; is a", "`b` is not declared"),
        ("types T;; operator f;; is card(T)", "`T` is not declared"),
        ("predicate f: a ∈ ℤ;; is a", "expected a predicate"),
        ("operator f: a ∈ ℤ;; cases a", "whose type is a datatype"),
        ("datatype D", "needs a constructor"),
        ("datatype D;; constructor c: d ∈ D", "needs a constructor"),
        ("datatype D;; constructor n;; constructor c: d ∈ ℙ(D)", "within a set"),
        ("datatype D;; constructor c: d ∈ ℕ", "not a type"),
        ("datatype D U;; constructor c", "no type parameter"),
        (&list.replace("L(T)", "L(ℤ)"), "must be `L(T)`"),
        (&format!("{size};; case n => 0"), "no case for `c`"),
        (&format!("{size};; case n => 0;; case n => 1"), "two cases"),
        (&format!("{size};; case c(x, n) => 0"), "a name for each field"),
        (&format!("{size};; case c(x, l) => 0"), "taken"),
        (&format!("{size};; case n => 0;; case c(x, y) => TRUE"), "has the type BOOL"),
        (&format!("{size};; case n => 0;; case c(x, y) => f(c(y, n))"), "other types"),
        ("block b;; operator f", "no result type"),
        ("block b;; axiom a: x > 0", "`x` is not declared"),
    ] {
        let error = refusal(theory);
        assert!(error.code == Code::Theory && error.line.is_some(), "{theory}: {error:?}");
        assert!(error.message.contains(reason), "{theory}: {}", error.message);
        assert!(error.file.ends_with("t.tuf") || error.file.ends_with("u.tuf"), "{error:?}");
    }
}

#[test]
fn a_damaged_theory_or_path_refuses_the_project() {
    let files = sketch::files("machine m;; path t;; theory t");
    let cut = |file| only_error(&Project::in_memory(edited(files.clone(), file, "</", "<")));
    assert!(cut("t.tuf").message.starts_with("the theory `t` cannot be read"));
    assert_eq!(cut("TheoryPath.tul").code, Code::MalformedXml);
    let twice = files.iter().cloned().chain([("Other.tul".to_owned(), files[1].1.clone())]);
    assert_eq!(only_error(&Project::in_memory(twice)).code, Code::Theory);
}

#[test]
fn what_theories_expand_to_is_held_to_the_limits() {
    // Nothing may recurse further than the threads of a translation allow.
    let on_large_stack = std::thread::Builder::new().stack_size(64 << 20);
    let run = || {
        let chain = |first: &str, count, next: fn(usize, usize) -> String| {
            (1..count).fold(first.to_owned(), |all, n| format!("{all};; {}", next(n, n - 1)))
        };
        let operator = "types T;; operator f0: x ∈ T;; is 1";
        let datatype = "types T;; datatype D0 T;; constructor c0: d0 ∈ T";
        for (theory, code) in [
            (
                chain(operator, 300, |n, m| format!("operator f{n}: x ∈ T;; is f{m}(x)")),
                Code::TooDeep,
            ),
            (
                chain(operator, 40, |n, m| format!("operator f{n}: x ∈ T;; is f{m}(x) + f{m}(x)")),
                Code::TooLarge,
            ),
            (
                chain(operator, 40, |n, m| format!("operator f{n}: x ∈ T;; is f{m}(x ↦ x)")),
                Code::TooDeep,
            ),
            (
                chain(datatype, 300, |n, m| {
                    format!("datatype D{n} T;; constructor c{n}: d{n} ∈ D{m}(T)")
                }),
                Code::TooDeep,
            ),
            (
                chain("imports t0;; theory t0", 300, |n, _| format!("imports t{n};; theory t{n}")),
                Code::TooLarge,
            ),
        ] {
            assert_eq!(refusal(&theory).code, code, "{}", &theory[..120]);
        }
        let doubling = chain(datatype, 40, |n, m| {
            format!("datatype D{n} T;; constructor c{n}: d{n} ∈ D{m}(T × T)")
        });
        let error = refusal(&format!("{doubling};; machine m;; invariant i: finite(D39(ℤ))"));
        assert_eq!(error.code, Code::TooDeep);
    };
    on_large_stack.spawn(run).unwrap().join().unwrap();
}

#[test]
fn a_project_can_hold_its_own_theory() {
    let project = Project::in_memory(sketch::input("../../../examples/parcels"));
    assert_eq!(project.diagnostics("packing"), []);
    assert_eq!(operators(&project.machine("packing").unwrap()), ["sound[]", "weight[]"]);
}
