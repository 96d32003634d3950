package eb2jml.testing.threads;

import eb2jml.testing.binding.Harness;
import eb2jml.testing.binding.Invocation;
import eb2jml.testing.binding.Session;
import eb2jml.testing.explorer.Scenario;
import eb2jml.testing.machine.Call;
import eb2jml.testing.machine.Completions;
import eb2jml.testing.machine.Renaming;
import eb2jml.testing.machine.Step;
import eb2jml.testing.tracker.Orders;
import eb2jml.testing.tracker.Orders.Timed;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** One try of a scenario, on a new object. */
final class Attempt {
    /** A call after the first ones. Another thread may ask how far it has got. */
    static final class Entry {
        final String name;
        final int part;
        final Invocation invocation;
        volatile long began;
        volatile long returned;

        Entry(int part, int number, Invocation invocation) {
            this.name = " ABC".charAt(part) + "" + number;
            this.part = part;
            this.invocation = invocation;
        }

        Timed timed() {
            return new Timed(name, invocation.evidence, began, returned);
        }
    }

    final Scenario scenario;
    final Session session;
    final List<Entry> entries = new ArrayList<>();
    /** What is wrong, in a sentence; null if nothing is. */
    String headline;
    Throwable cause;
    /** Null until the calls have been made and the state has been read. */
    Orders orders;

    private final Harness harness;
    /** One count for both threads also orders what they write, as a clock would not. */
    private final AtomicLong ticks = new AtomicLong();

    Attempt(Harness harness, long seed, Scenario scenario) {
        this.harness = harness;
        this.scenario = scenario;
        this.session = harness.openUncounted(seed);
    }

    /** Makes the first calls and readies the others. Tells whether both threads have any. */
    boolean prepare() {
        if (session.isOver()) {
            return false;
        }
        // They say nothing of the code, and the run before this one has checked them.
        session.tracker().skipInvariants();
        Renaming renaming =
                new Renaming(harness.machine, harness.api(), scenario.first, session.state());
        for (Call planned : scenario.parts.get(Scenario.BEFORE)) {
            List<Step> steps = session.perform(here(planned, renaming));
            if (session.isOver()) {
                return false;
            } else if (steps != null && !steps.isEmpty()) {
                renaming.bind(planned, steps.get(0).call);
            }
        }
        for (int part = Scenario.FIRST_THREAD; part <= Scenario.AFTER; part++) {
            for (Call planned : scenario.parts.get(part)) {
                Call call = here(planned, renaming);
                Invocation invocation = session.prepare(call);
                renaming.bind(planned, call);
                if (invocation != null) {
                    entries.add(new Entry(part, of(part).size() + 1, invocation));
                }
            }
        }
        return !of(Scenario.FIRST_THREAD).isEmpty() && !of(Scenario.SECOND_THREAD).isEmpty()
                && keepsAssumptions();
    }

    private Call here(Call planned, Renaming renaming) {
        return Completions.redefined(harness.checks.evaluator, session.state(),
                renaming.apply(planned, session.state()));
    }

    /** Either thread may be the first, so no order of their calls may break an assumption. */
    private boolean keepsAssumptions() {
        if (harness.api().assumed.isEmpty()) {
            return true;
        }
        Object[] unread = session.reading(false);
        List<Timed> calls = new ArrayList<>();
        for (Entry entry : entries) {
            // All at once, which has each order of the two threads among its own.
            int turn = entry.part == Scenario.AFTER ? calls.size() : 0;
            calls.add(new Timed(entry.name, entry.invocation.evidence, 2L * turn, 2L * turn + 1));
        }
        return !new Orders(unread, unread).mayBreakAssumption(session.tracker(), calls);
    }

    List<Entry> of(int part) {
        return entries.stream().filter(entry -> entry.part == part).collect(Collectors.toList());
    }

    /** Returns the job that makes the calls of one part. */
    Runnable job(int part) {
        Entry[] own = of(part).toArray(new Entry[0]);
        return () -> {
            for (Entry entry : own) {
                entry.began = ticks.incrementAndGet();
                entry.invocation.make();
                entry.returned = ticks.incrementAndGet();
            }
        };
    }

    /** Judges the calls, once all have returned. Tells whether that came to a verdict. */
    boolean judge() {
        for (Entry entry : entries) {
            Throwable crash = entry.invocation.conclude();
            if (crash != null) {
                return fail(entry.invocation + " crashes when calls are made at the same time",
                        crash);
            }
        }
        Object[] last;
        try {
            last = session.reading(true);
        } catch (RuntimeException thrown) {
            return fail("The state cannot be read after calls that were made at the same time",
                    thrown);
        }
        orders = new Orders(session.reading(false), last);
        List<Timed> calls = entries.stream().map(Entry::timed).collect(Collectors.toList());
        return orders.someFits(session.tracker(), calls) || orders.doubt() == null
                && fail("No order of these calls is a run of " + harness.machine.name, null);
    }

    private boolean fail(String what, Throwable thrown) {
        headline = what;
        cause = thrown;
        return true;
    }

    /** Returns the calls of the other thread that were under way during one. */
    List<Entry> overlapping(Entry entry) {
        Timed own = entry.timed();
        return entries.stream().filter(other -> other != entry && other.timed().overlaps(own))
                .collect(Collectors.toList());
    }
}
