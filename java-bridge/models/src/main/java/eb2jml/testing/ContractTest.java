package eb2jml.testing;

import java.lang.reflect.Field;
import java.util.function.Supplier;

/**
 * Holds a class to a machine. A test extends the generated subclass, and says how to make the
 * object and how to read its state.
 *
 * <p>An event {@code give_back} calls the first of these that exists, with the event's parameters
 * in order: a method {@code run_give_back} of the test, which takes the object first; the object's
 * {@code run_give_back}; its {@code give_back} or {@code giveBack}. Likewise {@code
 * guard_give_back} or {@code canGiveBack}, if there is one, must say whether the guards hold.
 *
 * @param <T> the class under test
 * @param <S> the machine's states
 */
public abstract class ContractTest<T, S extends Reading> {
    /** How many faults of the model get a shortest trace; the others keep the one first found. */
    private static final int MOST_FAULTS_SHRUNK = 3;

    private final Supplier<? extends Monitor<S>> monitors;

    /**
     * For generated code only.
     *
     * @param monitors makes a monitor
     */
    protected ContractTest(Supplier<? extends Monitor<S>> monitors) {
        this.monitors = monitors;
    }

    /**
     * Makes a new object in its first state. A run makes many.
     *
     * @param seed may choose the constants; with the same seed, the object must behave the same
     * @return the object
     * @throws Exception to end the test
     */
    protected abstract T create(long seed) throws Exception;

    /**
     * Gives {@code state} the present value of each variable and constant. Constants that an axiom
     * defines may be left out, and so may carrier sets, for which ids are then made up.
     *
     * @param object the object under test
     * @param state the object's state
     * @throws Exception to end the test
     */
    protected abstract void read(T object, S state) throws Exception;

    /**
     * Changes how the test runs. By default it changes nothing.
     *
     * @param settings to be changed
     */
    protected void configure(Settings settings) {
    }

    /**
     * Returns the value of a field, private or not, for state that the object does not show.
     *
     * @param object the object under test
     * @param name its name
     * @return the value
     */
    protected static Object field(Object object, String name) {
        for (Class<?> owner = object.getClass(); owner != null; owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    field.setAccessible(true);
                    return Classes.get(field, object);
                }
            }
        }
        throw new IllegalArgumentException(object.getClass().getName() + " has no field " + name);
    }

    /**
     * Runs the test and prints its summary.
     *
     * @return the summary
     * @throws ContractViolation if the code does what the machine does not allow
     * @throws AssertionError if no step was checked, unless the code is generated
     */
    public final Summary verify() {
        Rig rig = rig();
        Walker walker = new Walker(rig);
        walker.run();
        Summary summary = new Summary(rig, walker.tally);
        if (walker.violation != null) {
            System.out.println(summary);
            Failure shortest = Shrinker.shrink(rig, walker.violation);
            throw new ContractViolation(Report.of(shortest, rig), shortest.finding.cause);
        }
        for (Failure fault : walker.faults.values()) {
            boolean shrinks = summary.modelFaults().size() < MOST_FAULTS_SHRUNK;
            summary.addModelFault(Report.of(shrinks ? Shrinker.shrink(rig, fault) : fault, rig));
        }
        System.out.println(summary);
        if (rig.settings.failsOnModelFault && !summary.modelFaults().isEmpty()) {
            throw new AssertionError(summary.modelFaults().get(0));
        } else if (summary.whyIdle() != null && !rig.settings.isGenerated) {
            throw new AssertionError(summary.whyIdle());
        }
        return summary;
    }

    @SuppressWarnings("unchecked")
    private Rig rig() {
        Monitor<S> monitor = monitors.get();
        Settings settings = new Settings(monitor.model);
        configure(settings);
        settings.readProperties();
        return new Rig(monitor.model, settings, this, seed -> {
            try {
                return create(seed);
            } catch (Exception thrown) {
                throw unchecked(thrown);
            }
        }, (object, universe) -> {
            S state = monitor.stateIn(universe);
            try {
                read((T) object, state);
            } catch (Exception thrown) {
                throw unchecked(thrown);
            }
            return state;
        });
    }

    private static RuntimeException unchecked(Exception thrown) {
        return thrown instanceof RuntimeException ? (RuntimeException) thrown
                : new IllegalStateException(thrown);
    }
}
