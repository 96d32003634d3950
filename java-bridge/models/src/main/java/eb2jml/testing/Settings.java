package eb2jml.testing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/**
 * How a {@link ContractTest} runs. The system properties {@code eb2jml.seed} (a number, or {@code
 * random}), {@code eb2jml.steps}, {@code eb2jml.seconds} and {@code eb2jml.failOnModelFault}
 * override what the test sets.
 */
public final class Settings {
    long seed;
    int steps = 2000;
    Duration time = Duration.ofSeconds(20);
    boolean failsOnModelFault;
    boolean isGenerated;
    final List<Class<? extends Throwable>> refusals = new ArrayList<>();
    final Set<Event> skipped = new HashSet<>();
    final Map<Event, Slot> returned = new HashMap<>();
    final Map<Carrier, Object> strangers = new HashMap<>();

    private final Model model;

    Settings(Model model) {
        this.model = model;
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
     * Sets the most events that happen in a run, over all its objects. The default is 2,000.
     *
     * @param most the limit
     * @return these settings
     */
    public Settings steps(int most) {
        if (most < 1) {
            throw new IllegalArgumentException("steps must be at least 1, not " + most);
        }
        steps = most;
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
        refusals.add(refusal);
        return this;
    }

    /**
     * Leaves out an event that the code does not have. The summary says so.
     *
     * @param event the event's label
     * @return these settings
     */
    public Settings skip(String event) {
        skipped.add(model.eventCalled(event));
        return this;
    }

    /**
     * Says that the event's method does not take this parameter, but chooses and returns it.
     *
     * @param event the event's label
     * @param parameter the parameter's name
     * @return these settings
     */
    public Settings returns(String event, String parameter) {
        Event found = model.eventCalled(event);
        returned.put(found, found.parameters.stream().filter(each -> each.name.equals(parameter))
                .findAny().orElseThrow(() ->
                        new IllegalArgumentException(event + " has no parameter " + parameter)));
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
        Carrier carrier = model.carriers.get(carrierSet);
        if (carrier == null || carrier.isEnum()) {
            throw new IllegalArgumentException(carrierSet + " is no deferred carrier set");
        }
        strangers.put(carrier, id);
        return this;
    }

    /**
     * Says that eb2jml wrote the code. It finds its own constants and relies on no invariant, so a
     * walk goes on after a fault of the model. If no step can be checked, no programmer is to
     * blame, and the test is skipped rather than failed.
     *
     * @return these settings
     */
    public Settings generatedCode() {
        isGenerated = true;
        return this;
    }

    void readProperties() {
        String given = System.getProperty("eb2jml.seed");
        seed("random".equals(given) ? new Random().nextInt(1 << 30) : number("seed", seed));
        steps((int) Math.min(Integer.MAX_VALUE, number("steps", steps)));
        if (System.getProperty("eb2jml.seconds") != null) {
            timeLimit(Duration.ofSeconds(number("seconds", 0)));
        }
        String fails = System.getProperty("eb2jml.failOnModelFault");
        failsOnModelFault = fails == null ? failsOnModelFault : !fails.equals("false");
    }

    boolean isRefusal(Throwable thrown) {
        if (refusals.isEmpty()) {
            return thrown instanceof Exception && !(thrown instanceof NullPointerException)
                    && !(thrown instanceof ClassCastException);
        }
        return refusals.stream().anyMatch(refusal -> refusal.isInstance(thrown));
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
