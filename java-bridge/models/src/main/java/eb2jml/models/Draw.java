package eb2jml.models;

import java.math.BigInteger;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

/** The choices of one attempt to make one constant, in a {@link ConstantSearch}. */
public final class Draw {
    private static final BigInteger MOST_ELEMENTS = BigInteger.valueOf(100_000);
    private static final int MOST_SPARE_ELEMENTS = 24;
    private static final int RETREATS_A_SPARE_ELEMENT = 20;
    private static final int TIGHT_EVERY = 4;
    /** Capacities and bounds of this size leave a machine room to move, and are soon reached. */
    private static final Shape<BigInteger> ROOMY =
            Intervals.between(BigInteger.valueOf(3), BigInteger.valueOf(8));

    final Unknown<?> unknown;
    private final Chooser chooser;
    private final int retreats;
    /** The constant that last took each element of a carrier set. */
    private final Map<Object, Unknown<?>> elements;

    Draw(Chooser chooser, Unknown<?> unknown, int retreats, Map<Object, Unknown<?>> elements) {
        this.chooser = chooser;
        this.unknown = unknown;
        this.retreats = retreats;
        this.elements = elements;
    }

    /**
     * Makes a carrier set of one of the given sizes, if possible a little over {@code usual}.
     *
     * @param <E> the type of the members
     * @param usual the size that would suit it
     * @param sizes the sizes that the axioms allow
     * @param constructor makes an element from its name
     * @return the carrier set
     */
    public <E extends CarrierElement> BSet<E> carrier(
            int usual, BSet<BigInteger> sizes, Function<String, E> constructor) {
        unknown.isCarrier = true;
        Shape<BigInteger> allowed =
                Sets.intersection(Intervals.between(BigInteger.ONE, MOST_ELEMENTS), sizes.shape());
        int wanted = usual;
        if (allowed.bound() > 1) {
            int spare = Math.min(retreats / RETREATS_A_SPARE_ELEMENT, MOST_SPARE_ELEMENTS);
            boolean fewer = unknown.isRejected && random().nextInt(3) == 0;
            wanted = fewer ? 1 + random().nextInt(usual)
                    : usual + random().nextInt(3 + (spare > 0 ? random().nextInt(spare) : 0));
        }
        int count = nearest(allowed, wanted);
        new Budget().spend(count);
        return CarrierElement.numbered(unknown.name, count, constructor);
    }

    /**
     * Returns a member of a set.
     *
     * @param <E> the type of the members
     * @param set the set
     * @return a member of a set
     */
    public <E> E member(BSet<E> set) {
        unknown.isChosen = true;
        return chooser.pick(set);
    }

    /**
     * Returns an element of a carrier set, by preference one that no other constant has.
     *
     * @param <E> the type of the members
     * @param set the set
     * @return an element of a carrier set
     */
    public <E> E element(BSet<E> set) {
        if (!unknown.isRejected || random().nextBoolean()) {
            for (E element : chooser.shuffled(set)) {
                Unknown<?> holder = elements.get(element);
                if (holder == null || holder.place >= unknown.place || holder.value != element) {
                    unknown.isChosen = true;
                    elements.put(element, unknown);
                    return element;
                }
            }
        }
        return member(set);
    }

    /**
     * Returns a member: at first a modest one, later also one next to a number of the axioms.
     *
     * @param set the set
     * @param mentioned the numbers in the axioms about it
     * @return a member
     */
    public BigInteger integer(BSet<BigInteger> set, BSet<BigInteger> mentioned) {
        BSet<BigInteger> preferred = BSet.empty();
        if (retreats % TIGHT_EVERY == TIGHT_EVERY - 1 && !set.isEmpty()) {
            // A chain of bounds may leave room only if every number in it is the least.
            preferred = BSet.of(set.shape().first());
        } else if (unknown.rejections == 0) {
            preferred = new BSet<>(ROOMY);
        } else if (!mentioned.isEmpty() && random().nextInt(3) == 0) {
            BigInteger near = member(mentioned).add(BigInteger.valueOf(random().nextInt(3) - 1));
            preferred = BSet.of(near);
        }
        preferred = preferred.intersection(set);
        return member(preferred.isEmpty() ? set : preferred);
    }

    /**
     * Starts to build a subset of {@code all}.
     *
     * @param <E> the type of the members
     * @param all where the members lie
     * @return the draft
     */
    public <E> SetDraft<E, BSet<E>> subset(BSet<E> all) {
        return new SetDraft<>(this, all.shape(), BSet::new);
    }

    /**
     * Starts to build a relation whose pairs are among {@code all}.
     *
     * @param <K> the type of the keys
     * @param <V> the type of the values
     * @param all where the members lie
     * @return the draft
     */
    public <K, V> SetDraft<Pair<K, V>, BRelation<K, V>> relation(BRelation<K, V> all) {
        return new SetDraft<>(this, all.shape(), BRelation::new);
    }

    /**
     * Starts to build a function. It is partial until it is told to be total.
     *
     * @param <K> the type of the keys
     * @param <V> the type of the values
     * @param keys the keys
     * @param values the values
     * @return the draft
     */
    public <K, V> FunctionDraft<K, V> function(BSet<K> keys, BSet<V> values) {
        return new FunctionDraft<>(this, keys.shape(), values.shape());
    }

    /** Whoever asks for this makes a choice. */
    Random random() {
        unknown.isChosen = true;
        return chooser.random();
    }

    /** Returns the least allowed size from {@code wanted} on, or else the greatest. */
    static int nearest(Shape<BigInteger> allowed, int wanted) {
        Questions.require(!allowed.isEmpty(), "no size fits");
        BSet<BigInteger> sizes = new BSet<>(allowed);
        BSet<BigInteger> enough = sizes.intersection(BSet.atLeast(BigInteger.valueOf(wanted)));
        return (enough.isEmpty() ? BSet.max(sizes) : BSet.min(enough)).intValue();
    }
}
