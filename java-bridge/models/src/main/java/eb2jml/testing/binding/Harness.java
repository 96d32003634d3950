package eb2jml.testing.binding;

import eb2jml.testing.explorer.Subject;
import eb2jml.testing.explorer.Subjects;
import eb2jml.testing.machine.Api;
import eb2jml.testing.machine.Carrier;
import eb2jml.testing.machine.Effort;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.tracker.Checks;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Makes the objects of one run, one at a time, and collects what goes wrong with them. */
public final class Harness implements Subjects {
    public final Machine machine;
    public final Options options;
    public final Checks checks;
    public final Effort effort = new Effort();
    public final Observed observed = new Observed();
    /** The first way to each fault of the model. */
    public final Map<String, Failure> faults = new LinkedHashMap<>();

    /** The constants that a trace has. An object gets them if eb2jml chooses its own. */
    public final Map<Slot, Object> wantedConstants = new HashMap<>();
    /** A trace does not: it stays a test while the code has yet to get a new event. */
    public boolean needsAllEvents = true;

    final Fixture fixture;
    final Api api = new Api();

    private final BooleanSupplier mustStop;
    private final Map<Class<?>, Binding> bindings = new HashMap<>();
    private final Map<Carrier, Object> strangers = new HashMap<>();
    private volatile Session session;
    private volatile Failure violation;
    private int objects;
    private String excuse;

    /** {@code mustStop} is asked before each call, for the clock. */
    public Harness(Machine machine, Options options, Fixture fixture, BooleanSupplier mustStop) {
        this.machine = machine;
        this.options = options;
        this.fixture = fixture;
        this.mustStop = mustStop;
        checks = new Checks(machine, effort);
    }

    /** Returns the first thing that the code did wrong, or null. */
    public Failure violation() {
        return violation;
    }

    /** Returns the object that is being tested, or null. Another thread may ask. */
    public Session session() {
        return session;
    }

    public int objects() {
        return objects;
    }

    /** Returns why generated code last failed to start. */
    public String excuse() {
        return excuse;
    }

    /** Returns the test's methods that are named like an adapter, and serve no event. */
    public List<String> unusedAdapters() {
        return bindings.values().stream().map(binding -> binding.unused).findAny()
                .orElse(List.of());
    }

    @Override
    public Api api() {
        return api;
    }

    @Override
    public boolean mustStop() {
        return violation != null || mustStop.getAsBoolean();
    }

    @Override
    public Subject open(long seed) {
        Session opened = openUncounted(seed);
        excuse = opened.excuse() != null ? opened.excuse() : excuse;
        objects += opened.excuse() == null ? 1 : 0;
        return opened.excuse() == null ? opened : null;
    }

    /** Makes an object that the summary does not count. It may be over from the start. */
    public Session openUncounted(long seed) {
        return start(seed, this::report);
    }

    Session start(long seed, Consumer<Failure> listener) {
        close();
        Session opened = new Session(this, seed, listener);
        session = opened;
        opened.start();
        return opened;
    }

    /** Leaves the last object as it is. */
    public void abandon() {
        session = null;
    }

    /** Ends the last object. */
    public void close() {
        Session last = session;
        session = null;
        if (last != null) {
            last.close();
        }
    }

    private void report(Failure failure) {
        if (failure.finding.isOfModel()) {
            faults.putIfAbsent(failure.finding.key, failure);
        } else if (violation == null) {
            violation = failure;
        }
    }

    Binding bindingOf(Object object) {
        boolean isFirst = bindings.isEmpty();
        Binding binding = bindings.computeIfAbsent(object.getClass(),
                type -> new Binding(machine, options, fixture.test(), type, needsAllEvents));
        if (isFirst) {
            binding.describe(api);
        }
        return binding;
    }

    /** Returns an element outside a carrier set. All objects share it, and so all traces. */
    Object strangerTo(Carrier carrier, Object id) {
        return strangers.computeIfAbsent(carrier, key -> carrier.type.isInstance(id) ? id
                : carrier.newElement(id != null ? id.toString() : "(not in " + carrier.name + ")"));
    }
}
