package eb2jml.testing;

import eb2jml.testing.binding.Classes;
import eb2jml.testing.binding.ConstantChoice;
import eb2jml.testing.binding.Fixture;
import eb2jml.testing.binding.Snapshot;
import eb2jml.testing.machine.Machine;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * Holds a class to a machine. A test extends the generated subclass, and says how to make the
 * object and, as far as it can, how to read its state.
 *
 * <p>An event {@code give_back} calls the first of these that exists, with the event's parameters
 * in order: a method {@code run_give_back} of the test, which takes the object first; the object's
 * {@code run_give_back}; its {@code give_back} or {@code giveBack}. Likewise {@code
 * guard_give_back} or {@code canGiveBack}, if there is one, must say whether the guards hold. The
 * parameters that a method does not take are read from its result.
 *
 * @param <T> the class under test
 * @param <S> the machine's states
 */
public abstract class ContractTest<T, S extends Reading> {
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
     * Makes a new object in its first state. A run makes many, one after the other, and closes each
     * that is {@link AutoCloseable}. Override this or {@link #create(Constants)}.
     *
     * @param seed may choose the constants; with the same seed, the object must behave the same
     * @return the object
     * @throws Exception to end the test
     */
    protected T create(long seed) throws Exception {
        throw new IllegalStateException(
                getClass().getName() + " must override create(long) or create(Constants)");
    }

    /**
     * Makes a new object with constants that eb2jml has chosen. A run tries several that meet the
     * axioms, the least among them, and {@link #read} need not give them.
     *
     * @param constants the constants of this object
     * @return the object
     * @throws Exception to end the test
     */
    protected T create(Constants constants) throws Exception {
        return create(constants.seed());
    }

    /**
     * Gives {@code state} the present values of variables and constants. A variable that is left
     * out is carried by the model's own actions. Constants that an axiom defines may be left out,
     * and so may carrier sets, for which ids are then made up. By default nothing is read, and the
     * test goes by results and refusals alone.
     *
     * @param object the object under test
     * @param state the object's state
     * @throws Exception to end the test
     */
    protected void read(T object, S state) throws Exception {
    }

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
     * Runs the test and prints its summary. If the system property {@code eb2jml.replay} names a
     * trace, it replays that and does not search.
     *
     * @return the summary
     * @throws ContractViolation if the code does what the machine does not allow
     * @throws AssertionError if no step was checked or nothing was observed, unless the code is
     *     generated
     */
    public final Summary verify() {
        String file = System.getProperty("eb2jml.replay");
        return run().verify(file == null ? null : Path.of(file));
    }

    /** Replays a trace among the test's resources. */
    final Summary verify(Path pinned) {
        return run().verifyPinned(pinned);
    }

    final Machine machine() {
        return monitors.get().machine;
    }

    private Run run() {
        Monitor<S> monitor = monitors.get();
        Settings settings = new Settings(monitor.machine);
        configure(settings);
        settings.readProperties();
        return new Run(monitor.machine, settings, new Fixture() {
            @Override
            public Object test() {
                return ContractTest.this;
            }

            @Override
            public Object create(ConstantChoice constants) throws Exception {
                return ContractTest.this.create(new Constants(constants));
            }

            @Override
            @SuppressWarnings("unchecked")
            public void read(Object object, Snapshot state) throws Exception {
                ContractTest.this.read((T) object, monitor.stateOf(state));
            }
        });
    }
}
