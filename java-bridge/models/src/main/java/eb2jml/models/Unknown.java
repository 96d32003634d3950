package eb2jml.models;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** A carrier set or constant that a {@link ConstantSearch} is to find. */
final class Unknown<T> {
    final String name;
    final int place;
    final Set<Unknown<?>> reads;
    /** The axioms that can be tried once this is made, and not before. */
    final List<AxiomCheck> axioms = new ArrayList<>();
    boolean isStale = true;
    /** Whether making it took a choice, so that it may come out otherwise next time. */
    boolean isChosen;
    boolean isCarrier;
    /** How many of its values have been turned down. */
    int rejections;
    /** Whether the last was, and did not merely go stale. */
    boolean isRejected;
    T value;

    private final Consumer<T> store;
    private final Function<Draw, T> maker;
    private final Set<Unknown<?>> dependants = new LinkedHashSet<>();

    Unknown(String name, int place, Consumer<T> store, Function<Draw, T> maker,
            Set<Unknown<?>> reads) {
        this.name = name;
        this.place = place;
        this.store = store;
        this.maker = maker;
        this.reads = reads;
        reads.forEach(read -> read.dependants.add(this));
    }

    void mustSatisfy(AxiomCheck axiom) {
        axioms.add(axiom);
        axiom.reads.stream().filter(read -> read != this).forEach(r -> r.dependants.add(this));
    }

    T make(Draw draw) {
        isChosen = false;
        dependants.forEach(later -> {
            later.isStale = true;
            later.isRejected = false;
        });
        store(maker.apply(draw));
        return value;
    }

    /** Also takes a function that is still being built, for its own rules to read. */
    @SuppressWarnings("unchecked")
    void store(Object made) {
        value = (T) made;
        store.accept(value);
    }

    void accept() {
        isStale = false;
    }

    void reject() {
        isStale = true;
        isRejected = true;
        rejections++;
    }
}
