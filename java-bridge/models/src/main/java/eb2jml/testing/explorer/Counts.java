package eb2jml.testing.explorer;

import eb2jml.testing.machine.Event;
import eb2jml.testing.machine.Machine;

/** How often each event has happened on the code, and how often the code has refused it. */
public final class Counts {
    private final int[] happened;
    private final int[] refused;
    private int steps;
    private int refusals;

    public Counts(Machine machine) {
        happened = new int[machine.events.size()];
        refused = new int[happened.length];
    }

    public void happened(Event event) {
        happened[event.index]++;
        steps++;
    }

    public void refused(Event event) {
        refused[event.index]++;
        refusals++;
    }

    public int timesHappened(Event event) {
        return happened[event.index];
    }

    public int timesRefused(Event event) {
        return refused[event.index];
    }

    public int steps() {
        return steps;
    }

    public int refusals() {
        return refusals;
    }
}
