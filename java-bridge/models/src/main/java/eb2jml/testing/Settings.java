package eb2jml.testing;

import eb2jml.testing.binding.Options;
import eb2jml.testing.machine.Bounds;
import eb2jml.testing.machine.Carrier;
import eb2jml.testing.machine.Clause;
import eb2jml.testing.machine.Event;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Sort;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * How a {@link ContractTest} runs, and how the code's API stands to the model. The system
 * properties {@code eb2jml.seed} (a number, or {@code random}), {@code eb2jml.steps}, {@code
 * eb2jml.seconds}, {@code eb2jml.callSeconds}, {@code eb2jml.concurrentSeconds}, {@code
 * eb2jml.failOnModelFault} and {@code eb2jml.failOnUnreachedEvent} override what the test sets.
 */
public final class Settings {
    /**
     * What is to be done with an object after its last call.
     *
     * @param <T> the class under test
     */
    @FunctionalInterface
    public interface TearDown<T> {
        /**
         * Does it.
         *
         * @param object the object under test
         * @throws Exception to end the test
         */
        void accept(T object) throws Exception;
    }

    static final Duration USUAL_TIME = Duration.ofSeconds(20);
    static final Duration USUAL_CALL_TIME = Duration.ofSeconds(10);
    private static final int USUAL_STEPS = 20_000;
    /** A generated implementation evaluates each formula again, and has no programmer's slips. */
    private static final int STEPS_OF_GENERATED_CODE = 4000;

    final Options options = new Options();
    long seed;
    int steps = USUAL_STEPS;
    Duration time = USUAL_TIME;
    Duration callTime = USUAL_CALL_TIME;
    Duration concurrentTime = Duration.ZERO;
    boolean retries;
    boolean shrinks;
    boolean failsOnModelFault;
    boolean failsOnUnreachedEvent;

    private final Machine machine;
    private boolean hasSteps;

    Settings(Machine machine) {
        this.machine = machine;
    }

    /**
     * Sets the seed of every choice. The default is 0.
     *
     * @param value the value
     * @return these settings
     */
    public Settings seed(long value) {
        seed = value;
        return this;
    }

    /**
     * Sets the most events that happen in a run, over all its objects. The default is 20,000.
     * The work of planning them is limited in proportion.
     *
     * @param most the limit
     * @return these settings
     */
    public Settings steps(int most) {
        if (most < 1) {
            throw new IllegalArgumentException("steps must be at least 1, not " + most);
        }
        steps = most;
        hasSteps = true;
        return this;
    }

    /**
     * Sets the time after which a run makes no further call. The default is 20 seconds.
     *
     * @param most the limit
     * @return these settings
     */
    public Settings timeLimit(Duration most) {
        if (most.isNegative() || most.isZero()) {
            throw new IllegalArgumentException("the time limit must be positive, not " + most);
        }
        time = most;
        return this;
    }

    /**
     * Sets the time after which a call is taken to hang, and fails the test. The default is 10
     * seconds. To be able to leave such a call, the test runs on a thread of its own. With a limit
     * of zero it runs on the caller's thread, as code that relies on thread-local state needs.
     *
     * @param most the limit, or zero for none
     * @return these settings
     */
    public Settings callLimit(Duration most) {
        if (most.isNegative()) {
            throw new IllegalArgumentException("the limit of a call must not be negative: " + most);
        }
        callTime = most;
        return this;
    }

    /**
     * Makes the test fail if an event that it has not skipped never happened.
     *
     * @return these settings
     */
    public Settings failOnUnreachedEvent() {
        failsOnUnreachedEvent = true;
        return this;
    }

    /**
     * Makes a fault of the model fail the test. By default it is only reported.
     *
     * @return these settings
     */
    public Settings failOnModelFault() {
        failsOnModelFault = true;
        return this;
    }

    /**
     * Says that the code must refuse a call by throwing this, or another class named so. By
     * default it may also return and change nothing, or throw any exception but a {@link
     * NullPointerException} or a {@link ClassCastException}.
     *
     * @param refusal an exception's class
     * @return these settings
     */
    public Settings refusesWith(Class<? extends Throwable> refusal) {
        options.refusals.exceptions.add(refusal);
        return this;
    }

    /**
     * Says that a method which returns this has refused the call: {@code false}, {@code
     * Optional.empty()}, an error code, or any object of a class. A method whose result can be such
     * a value has accepted the call if it returns another.
     *
     * @param result the value, or its class
     * @return these settings
     */
    public Settings refusesByReturning(Object result) {
        options.refusals.values.add(result);
        return this;
    }

    /**
     * Names the method of one event, or of several. A call of it is then whichever of them the
     * guards allow, and must be refused only if they allow none. It takes the parameters of all of
     * them, in the order in which they first come. Those with the same name are one.
     *
     * @param name the object's method, or what follows {@code run_} in that of the test
     * @param events the events' labels
     * @return these settings
     */
    public Settings method(String name, String... events) {
        List<Event> all = events(events);
        for (Event event : all) {
            if (options.methods.values().stream().anyMatch(others -> others.contains(event))) {
                throw new IllegalArgumentException(event + " has been given a method already");
            }
        }
        options.methods.computeIfAbsent(name, key -> new ArrayList<>()).addAll(all);
        return this;
    }

    /**
     * Says that other events happen inside the call of an event, after it, for as long as one of
     * them is enabled. They need no methods of their own.
     *
     * @param event the label of the event that is called
     * @param followers the labels of the others
     * @return these settings
     */
    public Settings followedBy(String event, String... followers) {
        options.followers.computeIfAbsent(machine.event(event), key -> new ArrayList<>())
                .addAll(events(followers));
        return this;
    }

    /**
     * Says that some guards describe the environment. The test keeps to them, and the code need not
     * check them. The summary says so.
     *
     * @param event the event's label
     * @param guards the guards' labels; none stands for all
     * @return these settings
     */
    public Settings assume(String event, String... guards) {
        List<Clause> all = machine.event(event).guards;
        for (String label : guards) {
            if (all.stream().noneMatch(guard -> guard.label.equals(label))) {
                throw new IllegalArgumentException(event + " has no guard " + label
                        + " that can be false");
            }
        }
        all.stream().filter(guard -> guards.length == 0 || List.of(guards).contains(guard.label))
                .forEach(options.assumed::add);
        return this;
    }

    /**
     * Keeps all numbers within bounds: the arguments, and what a step computes and stores.
     *
     * @param least the least number
     * @param most the greatest
     * @return these settings
     */
    public Settings bound(long least, long most) {
        options.numbers = bounds(least, most);
        return this;
    }

    /**
     * Keeps one parameter within bounds, also in calls that must be refused.
     *
     * @param event the event's label
     * @param parameter the name of an integer parameter
     * @param least its least value
     * @param most its greatest
     * @return these settings
     */
    public Settings bound(String event, String parameter, long least, long most) {
        Slot slot = parameter(event, parameter);
        if (slot.sort.kind != Sort.Kind.INTEGER) {
            throw new IllegalArgumentException(parameter + " of " + event + " is no integer");
        }
        options.bounds.computeIfAbsent(machine.event(event), key -> new HashMap<>())
                .put(slot, bounds(least, most));
        return this;
    }

    /**
     * Gives the code's values for those constants of enumerated sets that it calls otherwise.
     *
     * @param values an enum's constant, a string or a number, by the model's name
     * @return these settings
     */
    public Settings names(Map<String, ?> values) {
        for (String name : values.keySet()) {
            if (machine.carriers.values().stream().noneMatch(set -> set.names.contains(name))) {
                throw new IllegalArgumentException(name + " is no constant of an enumerated set");
            }
        }
        options.names.putAll(values);
        return this;
    }

    /**
     * Says what the model's integers count where the code has an {@code Instant}, a {@code
     * Duration} or a time. The default is seconds. A {@code LocalDate} always counts days.
     *
     * @param unit the unit
     * @return these settings
     */
    public Settings timeUnit(ChronoUnit unit) {
        options.timeUnit = unit;
        return this;
    }

    /**
     * Says what to do with each object after its last call, in place of closing it.
     *
     * @param <T> the class under test
     * @param action as in {@code (Site site) -> site.server.stop()}
     * @return these settings
     */
    @SuppressWarnings("unchecked")
    public <T> Settings tearDown(TearDown<T> action) {
        options.endings.add(object -> action.accept((T) object));
        return this;
    }

    /**
     * Leaves out an event that the code does not have. The summary says so.
     *
     * @param event the event's label
     * @return these settings
     */
    public Settings skip(String event) {
        options.skipped.add(machine.event(event));
        return this;
    }

    /**
     * Says that the event's method does not take this parameter, but chooses and returns it.
     * That needs saying only where the method's types leave it open. Several parameters are
     * returned as a record.
     *
     * @param event the event's label
     * @param parameter the parameter's name
     * @return these settings
     */
    public Settings returns(String event, String parameter) {
        options.returned.computeIfAbsent(machine.event(event), key -> new ArrayList<>())
                .add(parameter(event, parameter));
        return this;
    }

    /**
     * Gives an id from outside a carrier set, which the code must refuse.
     *
     * @param carrierSet the set's name
     * @param id the id
     * @return these settings
     */
    public Settings stranger(String carrierSet, Object id) {
        Carrier carrier = machine.carriers.get(carrierSet);
        if (carrier == null || carrier.isEnum()) {
            throw new IllegalArgumentException(carrierSet + " is no deferred carrier set");
        }
        options.strangers.put(carrier, id);
        return this;
    }

    /**
     * Says that eb2jml wrote the code. It finds its own constants and relies on no invariant, so a
     * test goes on after a fault of the model. If no step can be checked, no programmer is to
     * blame, and the test is skipped rather than failed. The default is then 4,000 steps.
     *
     * @return these settings
     */
    public Settings generatedCode() {
        options.isGenerated = true;
        steps = hasSteps ? steps : STEPS_OF_GENERATED_CODE;
        // Its work is limited, so it cannot hang.
        callTime = Duration.ofDays(1);
        return this;
    }

    /**
     * Makes the test go on for 10 seconds with calls from two threads at once. It passes only if
     * each time some order of them is a run of the machine, and if enough of them overlapped.
     *
     * @return these settings
     */
    public Settings concurrent() {
        return concurrent(Duration.ofSeconds(10));
    }

    /**
     * Does the same for another time.
     *
     * @param most the time, or zero for no such calls
     * @return these settings
     */
    public Settings concurrent(Duration most) {
        if (most.isNegative()) {
            throw new IllegalArgumentException("the time must not be negative: " + most);
        }
        concurrentTime = most;
        return this;
    }

    void readProperties() {
        if (!concurrentTime.isZero() && System.getProperty("eb2jml.concurrentSeconds") != null) {
            concurrent(Duration.ofSeconds(number("concurrentSeconds", 0)));
        }
        retries = flag("retry", true);
        shrinks = flag("shrink", true);
        String given = System.getProperty("eb2jml.seed");
        seed("random".equals(given) ? new Random().nextInt(1 << 30) : number("seed", seed));
        steps((int) Math.min(Integer.MAX_VALUE, number("steps", steps)));
        if (System.getProperty("eb2jml.seconds") != null) {
            timeLimit(Duration.ofSeconds(number("seconds", 0)));
        }
        if (System.getProperty("eb2jml.callSeconds") != null) {
            callLimit(Duration.ofSeconds(number("callSeconds", 0)));
        }
        failsOnModelFault = flag("failOnModelFault", failsOnModelFault);
        failsOnUnreachedEvent = flag("failOnUnreachedEvent", failsOnUnreachedEvent);
    }

    private List<Event> events(String... labels) {
        if (labels.length == 0) {
            throw new IllegalArgumentException("name at least one event");
        }
        List<Event> events = new ArrayList<>();
        List.of(labels).forEach(label -> events.add(machine.event(label)));
        return events;
    }

    private Slot parameter(String event, String name) {
        Slot parameter = machine.event(event).parameter(name);
        if (parameter == null) {
            throw new IllegalArgumentException(event + " has no parameter " + name);
        }
        return parameter;
    }

    private static Bounds bounds(long least, long most) {
        if (least > most) {
            throw new IllegalArgumentException("no number is from " + least + " to " + most);
        }
        return Bounds.of(least, most);
    }

    private static boolean flag(String name, boolean otherwise) {
        String text = System.getProperty("eb2jml." + name);
        return text == null ? otherwise : !text.equals("false");
    }

    private static long number(String name, long otherwise) {
        String text = System.getProperty("eb2jml." + name);
        try {
            return text == null ? otherwise : Long.parseLong(text);
        } catch (NumberFormatException wrong) {
            throw new IllegalArgumentException("eb2jml." + name + " must be a number, not " + text);
        }
    }
}
