//! Proof status, from the files that Rodin's builder writes.

use eb2jml::model::{Doubt, Project, ProofStatus};

use crate::sketch::{self, edited, input};

type Files = Vec<(String, String)>;

fn status(files: Files) -> ProofStatus {
    Project::in_memory(files).proofs("m").status()
}

/// Why the proofs of `m` itself are in doubt.
fn doubt(files: Files) -> Option<Doubt> {
    let project = Project::in_memory(files);
    assert_eq!(sketch::errors_of(&project), []);
    project.proofs("m").unknown.iter().find(|it| &*it.component == "m").map(|it| it.found)
}

fn without(mut files: Files, file: &str) -> Files {
    files.retain(|(name, _)| name != file);
    files
}

#[test]
fn rodins_own_files_give_each_status() {
    assert_eq!(status(input("proofs_done")), ProofStatus::Proved);
    assert_eq!(status(input("proofs_open")), ProofStatus::Open);
    assert_eq!(doubt(input("no_proof_status")), Some(Doubt::NotBuilt));
    assert_eq!(doubt(input("proofs_outdated")), Some(Doubt::Changed));
}

fn discharged() -> Files {
    edited(input("proofs_open"), "m.bps", r#"confidence="0""#, r#"confidence="1000""#)
}

#[test]
fn each_record_must_be_there_whole_and_of_the_same_build() {
    assert_eq!(status(discharged()), ProofStatus::Proved);
    assert_eq!(doubt(without(discharged(), "m.bcm")), Some(Doubt::NotBuilt));
    assert_eq!(doubt(without(discharged(), "m.bpo")), Some(Doubt::NoRecords));
    assert_eq!(doubt(without(discharged(), "m.bps")), Some(Doubt::NoRecords));
    for (file, before, after, expected) in [
        ("m.bcm", "</org.eventb.core.scMachineFile>", "", Doubt::NotBuilt),
        ("m.bpo", "</org.eventb.core.poFile>", "", Doubt::NoRecords),
        ("m.bps", "</org.eventb.core.psFile>", "", Doubt::NoRecords),
        ("m.bps", r#"poStamp="0""#, r#"poStamp="1""#, Doubt::OldRecords),
        ("m.bps", "core.psStatus", "core.other", Doubt::OldRecords),
    ] {
        assert_eq!(doubt(edited(discharged(), file, before, after)), Some(expected), "{before}");
    }
    let rebuilt = edited(discharged(), "m.bcm", "on=FALSE", "on≠TRUE");
    let rebuilt = edited(rebuilt, "m.bum", "on = FALSE", "on ≠ TRUE");
    assert_eq!(doubt(rebuilt.clone()), Some(Doubt::OldRecords));
    assert_eq!(doubt([rebuilt, sketch::files("context m")].concat()), Some(Doubt::SharedRecords));
}

#[test]
fn open_obligations_of_an_earlier_model_say_nothing() {
    let changed = edited(input("proofs_open"), "m.bum", "on ≔ TRUE", "on ≔ FALSE");
    assert_eq!(status(changed), ProofStatus::Unknown);
    assert_eq!(status(without(input("proofs_open"), "m.bcm")), ProofStatus::Open);
}

const MODEL: &str = "context c;; set S;; constant k;; axiom a: k ⊆ S
    machine a;; sees c;; variable n;; invariant i: n ∈ ℕ
    event INITIALISATION;; action a: n ≔ 0
    event e;; parameter p;; guard g: p > 0;; action a: n ≔ p
    event f;; parameter p;; guard g: p > 1;; action a: n ≔ p
    machine m;; refines a;; sees c;; variable n r
    invariant j: r ∈ S ⇸ ℤ ∧ {x ↦ y ∣ x < y} ≠ ∅;; invariant t theorem: ∀x·x ∈ k ⇒ (∃y·y ≠ x)
    variant v: n + 1
    event INITIALISATION extended
    event e;; refines e;; parameter q;; guard g: q ∈ k;; witness p: p = n + 1
    action b: r(q) ≔ −1";

/// What Rodin would build of `MODEL`, with `.` for `org.eventb.core.`.
const BUILT: [(&str, &str); 2] = [
    (
        "a.bcm",
        r#"<.scMachineFile><.scEvent name="i" .label="INITIALISATION"/>
        <.scEvent name="x|" .label="e"/><.scEvent name="y" .label="f"/></.scMachineFile>"#,
    ),
    (
        "m.bcm",
        r#"<.scMachineFile><.scRefinesMachine/>
        <.scInternalContext name="c"><.scAxiom .predicate="k⊆S"/>
          <.scCarrierSet name="S"/><.scConstant name="k"/></.scInternalContext>
        <.scInvariant .predicate="n∈ℕ"/>
        <.scInvariant .predicate="r∈S ⇸ ℤ∧{y⦂ℤ,x⦂ℤ·x&lt;y ∣ x ↦ y}≠(∅ ⦂ ℙ(ℤ×ℤ))"/>
        <.scInvariant .predicate="∀x⦂S·x∈k⇒(∃x0⦂S·x0≠x)" .theorem="true"/>
        <.scVariable name="r" .concrete="true"/><.scVariable name="n" .concrete="true"/>
        <.scVariant .expression="n+1"/>
        <.scEvent .label="INITIALISATION" .convergence="0">
          <.scRefinesEvent .scTarget="/p/a.bcm|file#a|event#i"/>
          <.scAction .assignment="n ≔ 0"/><.scAction .assignment="r :∣ ⊤"/></.scEvent>
        <.scEvent .label="e" .convergence="0">
          <.scRefinesEvent .scTarget="/p/a.bcm|file#a|event#x\|"/>
          <.scGuard .predicate="q∈k"/><.scParameter name="q"/>
          <.scAction .assignment="r ≔ r&#xE103;{q ↦ −1}"/>
          <.scWitness .label="p" .predicate="p=n+1"/></.scEvent></.scMachineFile>"#,
    ),
];

fn built(model: &str) -> Files {
    let spelt = |text: &str| {
        ["<", "</", " "].iter().fold(text.to_owned(), |text, before| {
            text.replace(&format!("{before}."), &format!("{before}org.eventb.core."))
        })
    };
    let mut files = sketch::files(model);
    files.extend(BUILT.map(|(name, text)| (name.to_owned(), spelt(text))));
    files
}

#[test]
fn a_build_stays_current_while_only_the_spelling_changes() {
    assert_eq!(doubt(built(MODEL)), Some(Doubt::NoRecords));
    for (before, after) in [("∃y·y ≠ x", "∃z⦂S·(z)  ≠ x"), ("invariant j", "invariant other")]
    {
        assert_eq!(doubt(built(&MODEL.replace(before, after))), Some(Doubt::NoRecords), "{after}");
    }
}

#[test]
fn every_change_of_meaning_outdates_a_build() {
    for (before, after) in [
        ("k ⊆ S", "k ⊂ S"),
        ("set S", "set S T"),
        ("n ∈ ℕ", "n ∈ ℕ1"),
        ("x < y", "y < x"),
        ("∃y·y ≠ x", "∃y·y ≠ y ∧ y ∈ S"),
        ("∃y", "∀y"),
        ("t theorem", "t"),
        ("v: n + 1", "v: n + 2"),
        ("n ≔ 0", "n ≔ 1"),
        ("refines e", "refines f"),
        ("q ∈ k", "q ∉ k"),
        ("p = n + 1", "p = n"),
        ("≔ −1", "≔ 1"),
        ("≔ −1", "≔ −1;; action c: n ≔ n"),
        ("≔ −1", "≔ −1;; event new"),
    ] {
        assert_eq!(doubt(built(&MODEL.replace(before, after))), Some(Doubt::Changed), "{after}");
    }
    let anticipated = edited(built(MODEL), "m.bum", r#"convergence="0""#, r#"convergence="2""#);
    assert_eq!(doubt(anticipated), Some(Doubt::Changed));
}
