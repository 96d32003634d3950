//! Closed predicates with known truth values, each as the guard of an event.

use std::fs;

use crate::court::{Court, Judge};
use crate::evaluator::{Result, Stop};
use crate::model::Project;
use crate::support;
use crate::trial::{Call, Case, Question};

const GIVEN: &str = "tests/cases/truths.tsv";
/// Harder predicates of the same kinds, and ill-defined ones. The labels are model-labelled.
const HARDER: &str = "tests/soundness/harder_truths.tsv";

/// A machine with an event for each row of the table, and each row's label.
fn table(path: &str) -> (Project, Vec<Result<bool>>) {
    let (mut sketch, mut labels) = ("machine m\n".to_owned(), Vec::new());
    for row in fs::read_to_string(support::repository(path)).unwrap().lines().skip(1) {
        let [id, label, predicate] = row.split('\t').collect::<Vec<_>>().try_into().expect(row);
        sketch += &format!("event {id}\nguard grd1: {predicate}\n");
        labels.push(if label == "ill-defined" {
            Err(Stop::IllDefined)
        } else {
            Ok(label.parse().expect(row))
        });
    }
    (Project::sketched(&sketch), labels)
}

/// Each judge must take the right answer and refuse the wrong one; where the predicate is ill
/// defined, both answers must end in an `IllDefinedError`.
fn hear(path: &str, judges: &[Judge]) -> usize {
    let (project, labels) = table(path);
    let mut case = Case::new(project.machine("m", &[]));
    for (event, label) in labels.iter().enumerate() {
        for answer in [false, true] {
            let question = Question::Answer(Call { event, arguments: None }, answer);
            case.ask(&Vec::new(), question, label.map(|truth| truth == answer), 0);
        }
    }
    let court = Court::new(&project);
    for list in ["not_run", "not_implemented"] {
        assert_eq!(court.output.machine("m")[list], serde_json::json!([]), "{list}");
    }
    let defined = labels.iter().flatten().count();
    for tally in court.hear(&[case], judges) {
        let counts = (tally.allowed, tally.refused, tally.ill_defined);
        assert_eq!(counts, (defined, defined, 2 * (labels.len() - defined)), "{tally}");
    }
    labels.len()
}

fn given(judges: &[Judge]) {
    assert_eq!(hear(GIVEN, judges), 110);
}

fn harder(judges: &[Judge]) {
    hear(HARDER, judges);
}

crate::tests_of!(given, harder);

/// This tests the evaluator as much as the labels.
#[test]
fn the_evaluator_agrees_with_the_labels() {
    for (path, percent_known) in [(GIVEN, 95), (HARDER, 70)] {
        let (project, labels) = table(path);
        let machine = project.machine("m", &[]);
        let mut known = 0;
        for (event, label) in machine.events.iter().zip(&labels) {
            let truth = event.is_enabled(&machine.env(&[]), &None);
            if truth != Err(Stop::Unknown) {
                assert_eq!(truth, *label, "{}: {}", event.label, event.guards[0]);
                known += 1;
            }
        }
        println!("{path}: the evaluator decides {known} of {}", labels.len());
        assert!(known * 100 >= labels.len() * percent_known);
    }
}
