//! Traces in a Maven build: a failure is saved, replayed and pinned, and ProB's own are followed.

use std::fs;
use std::path::Path;

use crate::support::{self, Generated, repository};
use crate::{copy, maven, report, translate};

const TEST: &str = "com.acme.lockers.LockerStationTest";
const H2: &str = "<dependencies><dependency><groupId>com.h2database</groupId>\
    <artifactId>h2</artifactId><version>2.3.232</version></dependency>";
const BEEP: &str = r#"<org.eventb.core.event name="beep" org.eventb.core.convergence="0"
    org.eventb.core.extended="false" org.eventb.core.label="beep"/><org.eventb.core.event "#;

fn replace(file: &Path, old: &str, new: &str) {
    let text = fs::read_to_string(file).unwrap();
    assert!(text.contains(old), "{old} in {}", file.display());
    fs::write(file, text.replacen(old, new, 1)).unwrap();
}

#[test]
fn a_failure_is_saved_replayed_and_pinned_and_outlives_a_new_event() {
    let (service, flags) = (repository("tests/services/lockers"), ["--package", "com.acme.spec"]);
    let out = Generated::new(&service.join("model"), &[&flags[..], &["--tests"]].concat());
    let out = out.path();
    copy(&service.join("src/main/java"), &out.join("src"));
    copy(&service.join("src/test/java"), &out.join("test"));
    replace(&out.join("pom.xml"), "<dependencies>", H2);
    let code = out.join("src/com/acme/lockers/LockerStation.java");
    let (right, wrong) =
        (r#"require(abandoned || "#, r#"require(parcel.reissued() > 0 || abandoned || "#);
    replace(&code, right, wrong);

    let saved = out.join(format!("target/eb2jml/{TEST}.prob2trace"));
    let blames_send_back = |options: &[&str], remark: &str| {
        maven(out, options).expect_code(1);
        let report = report(out, TEST);
        let parts = ["ContractViolation", "is accepted against grd2", remark];
        assert!(parts.iter().all(|part| report.contains(part)), "{report}");
    };
    blames_send_back(&[], "Saved in target");
    // One step would find nothing.
    blames_send_back(&["-Deb2jml.retry=true", "-Deb2jml.steps=1"], "It was replayed from target");

    let pinned = out.join("test/sent_back_too_soon.prob2trace");
    fs::rename(saved, &pinned).unwrap();
    blames_send_back(&[&format!("-Deb2jml.replay={}", pinned.display())], "It was replayed from");

    let model = tempfile::tempdir().unwrap();
    for file in fs::read_dir(service.join("model")).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), model.path().join(file.file_name())).unwrap();
    }
    replace(&model.path().join("station.bum"), "<org.eventb.core.event ", BEEP);
    translate(model.path(), out, &flags);
    let only_pinned = ["-Dtest=LockerStationTest#followsThePinnedTraces"];
    blames_send_back(&only_pinned, "sent_back_too_soon.prob2trace");

    // The mended code hands out other ids and PINs.
    replace(&code, wrong, right);
    let test = out.join("test/com/acme/lockers/LockerStationTest.java");
    replace(&test, "new Random(seed)", "new Random(seed + 7)");
    maven(out, &only_pinned).expect_success();
    assert!(report(out, TEST).contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0"));
}

#[test]
fn the_traces_that_prob_saved_of_a_traffic_light_replay_on_its_implementations() {
    let project = "hhu-stups__prob2_kernel__trafficLight";
    let traces = repository("../shared/traces").join(project);
    if !traces.exists() {
        return support::skip("../shared/traces");
    }
    let model = repository("../shared/corpus").join(project);
    let out = Generated::new(&model, &["--tests", "--implementation", "--package", "p"]);
    for trace in support::files(&traces, "prob2trace") {
        let copy = out.path().join("test").join(trace.file_name().unwrap());
        fs::write(copy, fs::read(trace).unwrap()).unwrap();
    }
    maven(out.path(), &[]).expect_code(1);
    let (mac, mac1) = (report(out.path(), "p.macImplTest"), report(out.path(), "p.mac1ImplTest"));
    assert!(mac1.contains("Tests run: 2, Failures: 0, Errors: 0, Skipped: 0"), "{mac1}");
    assert!(mac.contains("Tests run: 5, Failures: 1, Errors: 0, Skipped: 0"), "{mac}");
    let why = "trace4.prob2trace could not be replayed: step 1 does not fit the model: mac has no";
    assert!(mac.contains(why), "{mac}");
}
