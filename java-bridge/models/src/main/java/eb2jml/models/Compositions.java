package eb2jml.models;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;

/** The operators that combine two relations: composition, direct and parallel product. */
final class Compositions {
    private Compositions() {
    }

    static <K, V, W> Shape<Pair<K, W>> forward(Shape<Pair<K, V>> r, Shape<Pair<V, W>> s) {
        if (r.isSmall()) {
            return Union.ofAll(Cursor.over(r.listed().items()).map(pair ->
                    Product.of(Listed.single(pair.first()), Relations.at(s, pair.second()))));
        }
        if (r instanceof Union) {
            return ((Union<Pair<K, V>>) r).map(part -> forward(part, s));
        }
        if (r instanceof Product) {
            Product<K, V> product = (Product<K, V>) r;
            return Product.of(product.left, Relations.image(s, product.right));
        }
        if (s.isSmall() || s instanceof Product) {
            return Relations.inverse(forward(Relations.inverse(s), Relations.inverse(r)));
        }
        if (s instanceof Union) {
            return ((Union<Pair<V, W>>) s).map(part -> forward(r, part));
        }
        Shape<Pair<K, V>> continued = Sets.intersection(r, Product.into(Relations.domain(s)));
        BigInteger first = distance(r);
        BigInteger second = distance(s);
        if (BigInteger.ZERO.equals(second)) {
            return Shape.cast(continued);
        }
        if (BigInteger.ZERO.equals(first)) {
            return Shape.cast(Sets.intersection(s, Product.from(Relations.range(r))));
        }
        Shape<K> keys = Relations.domain(continued);
        if (first != null && second != null) {
            return Shape.cast(
                    Graph.of(Shape.cast(keys), BuiltInFunctions.shift(first.add(second))));
        }
        return byKey(";", r, s, keys, key -> Relations.image(s, Relations.at(r, key)));
    }

    static <K, V, W> Shape<Pair<K, Pair<V, W>>> direct(Shape<Pair<K, V>> r, Shape<Pair<K, W>> s) {
        if (r instanceof Union) {
            return ((Union<Pair<K, V>>) r).map(part -> direct(part, s));
        }
        if (s instanceof Union) {
            return ((Union<Pair<K, W>>) s).map(part -> direct(r, part));
        }
        Shape<K> keys = Sets.intersection(Relations.domain(r), Relations.domain(s));
        if (r instanceof Product && s instanceof Product) {
            return Product.of(keys, Product.of(Relations.range(r), Relations.range(s)));
        }
        return byKey("><", r, s, keys,
                key -> Product.of(Relations.at(r, key), Relations.at(s, key)));
    }

    static <K, V, J, W> Shape<Pair<Pair<K, J>, Pair<V, W>>> parallel(
            Shape<Pair<K, V>> r, Shape<Pair<J, W>> s) {
        if (r instanceof Union) {
            return ((Union<Pair<K, V>>) r).map(part -> parallel(part, s));
        }
        if (s instanceof Union) {
            return ((Union<Pair<J, W>>) s).map(part -> parallel(r, part));
        }
        Shape<Pair<K, J>> keys = Product.of(Relations.domain(r), Relations.domain(s));
        if (r instanceof Product && s instanceof Product) {
            return Product.of(keys, Product.of(Relations.range(r), Relations.range(s)));
        }
        if (BigInteger.ZERO.equals(distance(r)) && BigInteger.ZERO.equals(distance(s))) {
            return Shape.cast(Graph.of(keys, BuiltInFunctions.identity()));
        }
        return byKey("||", r, s, keys,
                key -> Product.of(Relations.at(r, key.first()), Relations.at(s, key.second())));
    }

    /** Builds the result from its domain and its images; that of two functions is a function. */
    private static <K, V, A, B, C, D> Shape<Pair<K, V>> byKey(String operator,
            Shape<Pair<A, B>> r, Shape<Pair<C, D>> s, Shape<K> keys, Function<K, Shape<V>> images) {
        Object signature = List.of(operator, new BSet<>(r), new BSet<>(s));
        if (!keys.isSmall() && isPlainlyFunction(r) && isPlainlyFunction(s)) {
            return Graph.of(keys, new FunctionBody<>(
                    signature, key -> images.apply(key).members(new Budget()).next()));
        }
        long bound = Shape.boundOfProduct(r.bound(), s.bound());
        return Rows.of(keys, new FunctionBody<>(signature, images), bound);
    }

    private static <K, V> boolean isPlainlyFunction(Shape<Pair<K, V>> relation) {
        return (relation instanceof Graph || relation instanceof Product || relation.isSmall())
                && Logic.surely(() -> Relations.isFunction(relation));
    }

    private static <K, V> BigInteger distance(Shape<Pair<K, V>> relation) {
        return relation instanceof Graph ? ((Graph<K, V>) relation).body.distance() : null;
    }
}
