package eb2jml.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** What a run of a {@link ContractTest} exercised, and what it could not check. */
public final class Summary {
    private final int steps;
    private final List<String> unreachedEvents;
    private final List<String> idleGuards;
    private final Map<String, String> unchecked;
    private final List<String> modelFaults = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();
    private final String whyIdle;

    Summary(Rig rig, Tally tally) {
        Model model = rig.model;
        // Where there are no events, the initialisation is the only step.
        steps = model.events.isEmpty() ? tally.objects : tally.steps;
        unreachedEvents = List.copyOf(tally.unreached());
        idleGuards = List.copyOf(tally.idleGuards());
        unchecked = Collections.unmodifiableMap(model.unchecked());
        whyIdle = steps > 0 ? null : "No step of " + model.name + " was checked: "
                + (tally.objects == 0 ? "the code did not start. " + tally.excuse
                        : "no event could be made to happen in a first state.");
        lines.add(model.name + ", seed " + rig.settings.seed + ": checked " + steps + " steps and "
                + tally.refusals + " refused calls, in " + tally.states + " states of "
                + tally.objects + " objects"
                + (tally.ranOutOfTime ? "; stopped at the time limit" : ""));
        int width = model.events.keySet().stream().mapToInt(String::length).max().orElse(0);
        model.events.forEach((label, event) -> lines.add(
                "  " + label + " ".repeat(width - label.length() + 2) + tally.line(event)));
        lines.add(unchecked.isEmpty() ? "No clause had to be left unchecked." : "Not checked:");
        unchecked.forEach((clause, reason) -> lines.add("  " + clause + ": " + reason));
    }

    /**
     * Returns how often an event happened and was checked.
     *
     * @return the count
     */
    public int steps() {
        return steps;
    }

    /**
     * Returns the labels of the events that never happened.
     *
     * @return the labels
     */
    public List<String> unreachedEvents() {
        return unreachedEvents;
    }

    /**
     * Returns each guard, as {@code event/label}, that never was alone in refusing a call.
     *
     * @return the guards
     */
    public List<String> unexercisedGuards() {
        return idleGuards;
    }

    /**
     * Returns each clause that was needed and could not be evaluated, with the reason.
     *
     * @return the reasons, by clause
     */
    public Map<String, String> unchecked() {
        return unchecked;
    }

    /**
     * Returns a report, with its trace, of each fault that was found in the model.
     *
     * @return the reports
     */
    public List<String> modelFaults() {
        return Collections.unmodifiableList(modelFaults);
    }

    /**
     * Returns why no step was checked, or null if one was.
     *
     * @return the reason
     */
    public String whyIdle() {
        return whyIdle;
    }

    void addModelFault(String report) {
        modelFaults.add(report);
        lines.add(report);
    }

    @Override
    public String toString() {
        return String.join("\n", lines);
    }
}
