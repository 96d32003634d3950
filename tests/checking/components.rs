//! Contexts and machines: what they see, extend and refine, and what they declare.

use std::io;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::thread;

use eb2jml::diagnostic::Code;
use eb2jml::model::Project;
use eb2jml::rodin::{Files, MemoryFiles};

use crate::sketch::{self, assert_errors, only_error, project};

const DIAMOND: &str = "
    context top;; set S;; axiom a: finite(S)
    context left;; extends top;; constant l;; axiom a: l ∈ S
    context right;; extends top;; constant r;; axiom a: r ∈ S
    context unseen;; axiom a: nonsense
    machine a;; sees left;; variable x y;; invariant i: x = l ∧ y = l
    machine b;; refines a;; variable y;; invariant i theorem: x = y
    machine m;; refines b;; sees right top;; variable z;; invariant i: z = y ∧ z ≠ r
    machine other;; sees unseen";

#[test]
fn a_machine_holds_all_that_it_inherits_once_and_in_order() {
    let project = project(DIAMOND);
    let machine = project.machine("m").unwrap();
    assert_eq!(machine.abstractions.join(" "), "a b");
    assert_eq!(machine.contexts.join(" "), "top left right");
    let owners: Vec<_> = machine.axioms.iter().chain(&machine.invariants).collect();
    let owners: Vec<_> = owners.iter().map(|it| (&*it.component, it.theorem)).collect();
    let expected = ["top", "left", "right", "a", "b", "m"].map(|owner| (owner, owner == "b"));
    assert_eq!(owners, expected);
    let dropped: Vec<_> = machine.dropped_variables.iter().map(|it| &*it.ident.name).collect();
    assert_eq!(dropped, ["x", "y"]);
    assert!(Arc::ptr_eq(&machine.invariants[0], &project.machine("a").unwrap().invariants[0]));
    assert!(project.machine("other").is_err());
}

struct Watched(MemoryFiles, Arc<Mutex<Vec<String>>>);

impl Files for Watched {
    fn names(&self) -> Vec<String> {
        [self.0.names(), vec!["gone.bum".to_owned()]].concat()
    }

    fn read(&self, name: &str, limit: u64) -> io::Result<Vec<u8>> {
        self.1.lock().unwrap().push(name.to_owned());
        self.0.read(name, limit)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path(name)
    }
}

#[test]
fn only_what_a_machine_depends_on_is_read_and_only_once() {
    let reads = Arc::<Mutex<Vec<String>>>::default();
    let project =
        Project::new(Watched(sketch::files(DIAMOND).into_iter().collect(), reads.clone()));
    thread::scope(|scope| {
        for name in ["a", "b"].repeat(8) {
            scope.spawn(|| assert!(project.machine(name).is_ok()));
        }
    });
    let mut reads = reads.lock().unwrap().clone();
    reads.sort();
    assert_eq!(reads, ["a.bum", "b.bum", "left.buc", "top.buc"]);
    assert_eq!(project.diagnostics("gone")[0].code, Code::UnreadableInput);
    assert_eq!(project.diagnostics("never")[0].code, Code::MissingComponent);
}

#[test]
fn a_machine_and_a_context_may_share_a_name() {
    assert_errors("context m;; set S;; machine m;; sees m;; invariant i: finite(S)", "");
}

#[test]
fn cycles_are_refused_whichever_machine_is_asked_for_first() {
    assert_errors("machine m;; refines m", "cycle m");
    assert_errors("context a;; extends b;; context b;; extends a;; machine m;; sees a", "cycle b");
    let sketch = "machine a;; refines b;; machine b;; refines a;; machine m;; refines a";
    let warmed = project(sketch);
    assert!(warmed.machine("b").is_err());
    assert_eq!(only_error(&warmed), only_error(&project(sketch)));
}

#[test]
fn faulty_clauses_are_refused() {
    assert_errors("machine m;; sees c", "missing-component c");
    assert_errors("context a;; machine m;; refines a", "missing-component a");
    assert_errors("machine a;; machine b;; machine m;; refines a b", "bad-refinement b");
    assert_errors("context c;; machine m;; sees c c", "");
}

#[test]
fn names_are_unique_across_all_that_a_machine_sees() {
    let sets = "context a;; set S;; context b;; set S";
    assert_errors(&format!("{sets};; machine m;; sees a b"), "duplicate-identifier b");
    assert_errors(&format!("{sets};; machine m;; sees a;; variable S"), "duplicate-identifier S");
    assert_errors("machine m;; variable x x;; invariant i: x > 0", "duplicate-identifier x");
    let parameter = "machine a;; event e;; parameter p;; guard g: p > 0;; machine m;; refines a";
    assert_errors(
        &format!("{parameter};; variable p;; invariant i: p > 0"),
        "duplicate-identifier p",
    );
    assert_errors(&format!("context c;; set p;; {parameter};; sees c"), "duplicate-identifier c");
}

#[test]
fn a_dropped_variable_is_only_for_the_gluing_invariants() {
    let gone = "machine a;; variable x;; invariant i: x > 0;; machine b;; refines a
        machine m;; refines b";
    assert_errors(&format!("{gone};; invariant i: x > 1"), "dropped-variable i");
    assert_errors(&format!("{gone};; variable x;; invariant i: x > 1"), "duplicate-identifier x");
}

#[test]
fn labels_are_unique_within_a_component() {
    assert_errors("machine m;; invariant i: ⊤;; invariant i: ⊤", "duplicate-label i");
    assert_errors("machine m;; invariant e: ⊤;; event e", "duplicate-label e");
    assert_errors("context c;; axiom a: ⊤;; axiom a: ⊤;; machine m;; sees c", "duplicate-label a");
}

#[test]
fn each_identifier_needs_a_type_by_the_first_formula_that_has_it() {
    assert_errors("machine m;; variable x", "untyped-identifier x");
    assert_errors("context c;; constant k;; machine m;; sees c", "untyped-identifier k");
    let late = "machine m;; variable x y;; invariant i: x = y;; invariant j: x < y";
    assert_errors(late, "type-error i");
}

#[test]
fn a_variant_is_an_integer_or_a_set() {
    assert_errors("machine m;; variant a: 1;; variant b: BOOL;; variant c: TRUE", "bad-variant c");
}

#[test]
fn all_errors_come_in_one_run_and_none_echoes_another() {
    assert_errors(
        "context c;; constant k;; axiom a: k ∈ NAT
         machine a;; sees c;; variable x y;; invariant i: x = k;; invariant j: y ∈ ℕ ∧
         machine m;; refines a;; variable x y z;; invariant i: z = 1 ∧ z = TRUE
         event e;; parameter p;; guard g: p = x;; action a: y ≔ p + w",
        "undeclared-identifier a, syntax j, type-error i, undeclared-identifier e/a",
    );
    assert_errors("machine m;; sees c;; variable x;; invariant i: x ∈ S", "missing-component c");
}

#[test]
fn open_proof_obligations_are_counted_over_all_that_a_machine_depends_on() {
    let status = |all: &[(i32, bool)]| {
        let one = |(confidence, broken): &(i32, bool)| {
            format!(
                r#"<org.eventb.core.psStatus org.eventb.core.confidence="{confidence}"
                   org.eventb.core.psBroken="{broken}"/>"#
            )
        };
        format!("<f>{}</f>", all.iter().map(one).collect::<String>())
    };
    let mut files = sketch::files(DIAMOND);
    files.push(("a.bps".into(), status(&[(1000, false), (501, false)])));
    files.push(("m.bps".into(), status(&[(1000, true), (500, false)])));
    files.push(("right.bps".into(), status(&[(-99, false)]) + "<cut"));
    files.push(("unseen.bps".into(), status(&[(0, false)])));
    let project = Project::in_memory(files);
    assert_eq!(project.proofs("b").open, []);
    let warning = project.proofs("m").diagnostic("m", "m.bum".as_ref()).unwrap();
    assert_eq!((warning.code, warning.is_error()), (Code::OpenProofObligations, false));
    assert_eq!(warning.message, "3 proof obligations are open for `m`: 1 in `right`, 2 in `m`");
}
