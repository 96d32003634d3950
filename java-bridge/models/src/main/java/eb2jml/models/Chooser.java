package eb2jml.models;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * The seeded choices of an implementation. The same seed and the same calls give the same results.
 */
public final class Chooser {
    private static final int ALL_UP_TO = 32;
    private static final int HANDFUL = 16;
    private static final int FRESH_SAMPLES = 6;

    private final Random random;
    private boolean isFixed;
    private boolean hasSampled;

    /**
     * Creates a chooser.
     *
     * @param seed any number; neighbouring seeds give unrelated choices
     */
    public Chooser(long seed) {
        // Random alone starts alike for neighbouring seeds.
        this.random = new Random(new SplittableRandom(seed).nextLong());
    }

    /**
     * Returns a chooser for one evaluation of a guard. Whatever it offers by {@link #tries} and
     * {@link #picks}, every other chooser offers too, so an enabled event finds its parameters.
     *
     * @return a chooser for one evaluation of a guard
     */
    public static Chooser fixed() {
        Chooser chooser = new Chooser(0);
        chooser.isFixed = true;
        return chooser;
    }

    /**
     * Returns members to try: all of a small set, and otherwise some random ones and then
     * {@code count} that depend on the set alone.
     *
     * @param <E> the type of the members
     * @param set the set
     * @param count how many samples depend on the set alone
     * @return members to try
     */
    public <E> Iterable<E> tries(BSet<E> set, int count) {
        if (Questions.given(set, "tries").shape().bound() <= Samples.ALL_UP_TO) {
            return shuffled(set);
        }
        hasSampled = true;
        int fresh = isFixed ? 0 : Math.min(count, FRESH_SAMPLES);
        return () -> Questions.iterator("tries", set,
                budget -> Shuffle.samples(set.shape(), random, fresh)
                        .then(() -> Samples.of(set.shape(), count, new Random(0))));
    }

    /**
     * Tells whether {@link #tries} has left out members of some set.
     *
     * @return whether {@link #tries} has left out members of some set
     */
    public boolean hasSampled() {
        return hasSampled;
    }

    /**
     * Returns what {@link #pick} does, and then a few other members in case that is refused.
     *
     * @param <E> the type of the members
     * @param set the set
     * @param count how many others
     * @return those members
     */
    public <E> Iterable<E> picks(BSet<E> set, int count) {
        List<E> first = isFixed ? List.of() : List.of(pick(set));
        return () -> Questions.iterator("picks", set, budget -> Cursor.over(first)
                .then(() -> Cursor.over(List.of(new Chooser(0).pick(set))))
                .then(() -> Samples.of(set.shape(), count, new Random(0))));
    }

    /**
     * Returns every member of a set, in seeded order. Of a large set, random members come first
     * and the rest lazily, until {@link UndecidableError} at the enumeration limit.
     *
     * @param <E> the type of the members
     * @param set the set
     * @return every member of a set
     */
    public <E> Iterable<E> shuffled(BSet<E> set) {
        Questions.given(set, "shuffled");
        long seed = random.nextLong();
        return () -> Questions.iterator("shuffled", set,
                budget -> Shuffle.of(set.form, new Random(seed), budget));
    }

    /**
     * Returns a member of a set, which may be infinite. Small values are preferred.
     *
     * @param <E> the type of the members
     * @param set the set
     * @return a member of a set
     * @throws IllDefinedError if the set is empty
     * @throws UndecidableError if no member is found
     */
    public <E> E pick(BSet<E> set) {
        return Questions.ask("pick", set, () -> {
            E member = Shuffle.pick(set.form, random);
            Questions.require(member != null, "the set is empty");
            return member;
        });
    }

    /**
     * Returns all members of a set of at most 32, and otherwise up to 16 different ones, simple
     * ones first. There are none if the set is empty, or if none can be found.
     *
     * @param <E> the type of the members
     * @param set the set
     * @return all members of a set of at most 32
     */
    public <E> Iterable<E> few(BSet<E> set) {
        return Questions.ask("few", set, () -> Collections.unmodifiableList(handful(set.shape())));
    }

    /**
     * Returns a number from 0 to {@code n - 1}.
     *
     * @param n the bound
     * @return a number from 0 to {@code n - 1}
     * @throws IllDefinedError if {@code n} is not positive
     */
    public int below(int n) {
        Questions.require(n > 0, "below: the bound is not positive");
        return random.nextInt(n);
    }

    /**
     * Returns the member at a place in a set's order of iteration, counted from 0.
     *
     * @param <E> the type of the members
     * @param set the set
     * @param place the place
     * @return the member at a place in a set's order of iteration
     * @throws IllDefinedError if there is no such place
     */
    public static <E> E nth(BSet<E> set, int place) {
        return Questions.ask("nth", set, () -> {
            List<E> members = set.shape().listed().items();
            Questions.require(0 <= place && place < members.size(), "no member has that place");
            return members.get(place);
        });
    }

    Random random() {
        return random;
    }

    private <E> List<E> handful(Shape<E> set) {
        List<E> first = new ArrayList<>();
        boolean enumerable = Logic.surely(() ->
                set.members(new Budget()).peek(first::add).take(ALL_UP_TO + 1).size() <= ALL_UP_TO);
        if (enumerable) {
            return first;
        }
        Set<E> found = new LinkedHashSet<>();
        if (set instanceof Intervals) {
            List<BigInteger> landmarks = IntegerSampler.landmarks((Intervals) set);
            found.addAll(Shape.<E>cast(Listed.copyOf(landmarks)).listed().items());
        } else {
            found.addAll(first.subList(0, Math.min(first.size(), 2)));
        }
        Shuffle.samples(set, random, 4 * HANDFUL).then(() -> Cursor.over(first))
                .filter(member -> Logic.surely(() -> found.add(member)))
                .take(HANDFUL - found.size());
        return new ArrayList<>(found);
    }
}
