package eb2jml.models;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** An element of a deferred carrier set. It equals itself alone, whatever its name. */
public abstract class CarrierElement {
    private static final AtomicInteger CREATED = new AtomicInteger();

    // Unlike an identity hash, this keeps the order of a HashSet the same from run to run.
    private final int serial = CREATED.incrementAndGet();
    private final String name;

    /** Creates an element that is named after its class and a number. */
    protected CarrierElement() {
        this.name = getClass().getSimpleName() + "#" + serial;
    }

    /**
     * Creates a named element.
     *
     * @param name what {@link #toString} gives
     */
    protected CarrierElement(String name) {
        this.name = Questions.given(name, "CarrierElement");
    }

    /**
     * Makes a carrier set of {@code count} new elements, named {@code prefix} and a number from 1:
     * {@code CarrierElement.numbered("PERSON", 3, Person::new)}.
     *
     * @param <E> the class of the elements
     * @param prefix the start of each name
     * @param count how many elements to make
     * @param constructor makes an element from its name
     * @return the new elements, in the order of their numbers
     */
    public static <E extends CarrierElement> BSet<E> numbered(
            String prefix, int count, Function<String, E> constructor) {
        BSet.Builder<E> elements = BSet.builder();
        for (int number = 1; number <= count; number++) {
            elements.add(constructor.apply(prefix + number));
        }
        return elements.build();
    }

    @Override
    public final boolean equals(Object other) {
        return this == other;
    }

    @Override
    public final int hashCode() {
        return serial;
    }

    @Override
    public String toString() {
        return name;
    }
}
