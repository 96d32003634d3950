package eb2jml.models;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/**
 * Builds a constant function key by key, from rules that say what each value must be. With few keys
 * it is a table, and otherwise lazy. The search tests the result against the axioms.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class FunctionDraft<K, V> {
    private static final int USUAL_KEYS = 4;

    final Shape<V> values;
    final List<Consumer<FunctionPoint<K, V>>> rules = new ArrayList<>();
    boolean isTotal;
    boolean isInjective;
    boolean isSurjective;

    private final Draw draw;
    private final Shape<K> keys;
    /** The rules that read the function only at smaller keys. */
    private final List<Consumer<FunctionPoint<K, V>>> founded = new ArrayList<>();
    private Shape<K> named = Listed.empty();
    private boolean hasUnnamedKeys;

    FunctionDraft(Draw draw, Shape<K> keys, Shape<V> values) {
        this.draw = draw;
        this.keys = keys;
        this.values = values;
    }

    /**
     * Asks for a value at every key.
     *
     * @return this draft
     */
    public FunctionDraft<K, V> total() {
        isTotal = true;
        return this;
    }

    /**
     * Asks for no value twice.
     *
     * @return this draft
     */
    public FunctionDraft<K, V> injective() {
        isInjective = true;
        return this;
    }

    /**
     * Asks for every value.
     *
     * @return this draft
     */
    public FunctionDraft<K, V> surjective() {
        isSurjective = true;
        return this;
    }

    /**
     * Adds a rule that speaks of these keys alone.
     *
     * @param some the keys
     * @param rule says what it can of one key
     * @return this draft
     */
    public FunctionDraft<K, V> at(BSet<K> some, Consumer<FunctionPoint<K, V>> rule) {
        named = Sets.union(named, some.shape());
        rules.add(rule);
        founded.add(rule);
        return this;
    }

    /**
     * Adds a rule that may speak of any key.
     *
     * @param rule says what it can of one key
     * @return this draft
     */
    public FunctionDraft<K, V> rule(Consumer<FunctionPoint<K, V>> rule) {
        hasUnnamedKeys = true;
        return at(BSet.empty(), rule);
    }

    /**
     * Adds a rule that relates values in no known order, and so serves a table only.
     *
     * @param rule says what it can of one key
     * @return this draft
     */
    public FunctionDraft<K, V> relating(Consumer<FunctionPoint<K, V>> rule) {
        rules.add(rule);
        return this;
    }

    /**
     * Returns a function that does what was asked, as far as one attempt gets.
     *
     * @return a function that does what was asked
     * @throws IllDefinedError if the attempt leaves some key without a value
     */
    public BRelation<K, V> build() {
        Random random = draw.random();
        if (keys.isSmall()) {
            return table(keys, random);
        }
        if (!isTotal && named.bound() == 0 && (!hasUnnamedKeys || random.nextBoolean())) {
            int count = isSurjective && values.isSmall() ? (int) values.bound() : USUAL_KEYS;
            return table(Listed.copyOf(Samples.of(keys, count, random).take(count)), random);
        }
        if (hasUnnamedKeys || !named.isSmall()) {
            Shape<K> domain = isTotal || hasUnnamedKeys ? keys : Sets.intersection(named, keys);
            return new LazyFunction<>(draw.unknown.name, values, founded, random.nextLong())
                    .on(domain);
        }
        if (!isTotal) {
            return table(named, random);
        }
        // A product with a few exceptions is a set that the library can answer questions about.
        Arrow arrow = isInjective ? Arrow.TOTAL_INJECTIONS
                : isSurjective ? Arrow.TOTAL_SURJECTIONS : Arrow.TOTAL_FUNCTIONS;
        BRelation<K, V> usual = draw.member(new BSet<>(new Space<>(keys, arrow, values)));
        isSurjective = false;
        return usual.override(table(named, random));
    }

    private BRelation<K, V> table(Shape<K> domain, Random random) {
        FunctionTable<K, V> table = new FunctionTable<>(this, domain.listed().items());
        draw.unknown.store(table.soFar());
        return table.fill(random, draw.unknown.rejections % 3 == 2);
    }
}
