package eb2jml.models;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One run of a machine: takes and checks its steps, and writes them down. Not thread-safe. */
final class Recorder {
    private final Animatable machine;
    private final int maxSteps;
    private final PrintStream report;
    private final List<Trace.Step> steps = new ArrayList<>();
    private final Map<String, String> skipped = new LinkedHashMap<>();
    /** Whether an event was left out in the current state, and so may be enabled. */
    private boolean skippedNow;
    private Map<String, Object> initialState = Map.of();
    private List<String> broken = List.of();
    private Map<String, String> uncheckedAxioms = Map.of();
    private Map<String, String> uncheckedInvariants = Map.of();
    private Trace.Outcome outcome = Trace.Outcome.RUNNING;
    private String detail = "";
    private String activity = "INITIALISATION";

    Recorder(Animatable machine, int maxSteps, PrintStream report) {
        if (maxSteps < 0) {
            throw new IllegalArgumentException("the number of steps is negative: " + maxSteps);
        }
        this.machine = machine;
        this.maxSteps = maxSteps;
        this.report = report;
    }

    void begin() {
        initialState = snapshot();
        uncheckedAxioms = machine.uncheckedAxioms();
        check();
    }

    /** Fires an event if it is enabled, and tells whether it did. */
    boolean attempt(String event) {
        activity = event;
        try {
            if (!machine.isEnabled(event)) {
                return false;
            }
            machine.fire(event);
        } catch (NoSearchException noSearch) {
            skipped.putIfAbsent(event, noSearch.getMessage());
            skippedNow = true;
            return false;
        }
        skippedNow = false;
        steps.add(new Trace.Step(event, snapshot()));
        check();
        return true;
    }

    boolean isRunning() {
        return outcome == Trace.Outcome.RUNNING;
    }

    /** Ends the run after every event has been attempted in vain. */
    void stuck() {
        end(skippedNow ? Trace.Outcome.NO_SEARCH : Trace.Outcome.DEADLOCK, "");
    }

    void stop() {
        end(Trace.Outcome.STOPPED, "");
    }

    void fail(Throwable failure) {
        end(Trace.Outcome.FAILED, "in " + activity + ": " + failure);
    }

    Trace trace() {
        return new Trace(initialState, steps, outcome, broken, skipped, detail)
                .withDoubts(uncheckedAxioms, uncheckedInvariants);
    }

    private Map<String, Object> snapshot() {
        return Collections.unmodifiableMap(new LinkedHashMap<>(machine.state()));
    }

    private void check() {
        activity = "the invariants";
        broken = List.copyOf(machine.brokenInvariants());
        uncheckedInvariants = machine.uncheckedInvariants();
        if (!broken.isEmpty()) {
            end(Trace.Outcome.INVARIANT_VIOLATED, String.join(", ", broken));
        } else if (steps.size() == maxSteps) {
            end(Trace.Outcome.COMPLETED, "");
        }
    }

    private void end(Trace.Outcome how, String why) {
        if (!isRunning()) {
            return;
        }
        outcome = how;
        detail = why;
        if (how != Trace.Outcome.COMPLETED && how != Trace.Outcome.STOPPED) {
            trace().print(report);
        }
    }
}
