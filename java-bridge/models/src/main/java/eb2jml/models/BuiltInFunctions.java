package eb2jml.models;

import java.math.BigInteger;
import java.util.function.Function;

/** Event-B's built-in functions, whose images and preimages are known exactly. */
final class BuiltInFunctions {
    private BuiltInFunctions() {
    }

    static <E> FunctionBody<E, E> identity() {
        return new FunctionBody<>("id", key -> key) {
            @Override
            Shape<E> image(Shape<E> keys) {
                return keys;
            }

            @Override
            Shape<E> preimage(Shape<E> keys, Shape<E> values) {
                return Sets.intersection(keys, values);
            }

            @Override
            FunctionBody<E, E> inverse() {
                return this;
            }

            @Override
            BigInteger distance() {
                return BigInteger.ZERO;
            }

            @Override
            public String toString() {
                return "x";
            }
        };
    }

    /** Returns the body that adds {@code distance}: succ, pred and their compositions. */
    static FunctionBody<BigInteger, BigInteger> shift(BigInteger distance) {
        if (distance.signum() == 0) {
            return identity();
        }
        return new FunctionBody<>(distance, distance::add) {
            @Override
            Shape<BigInteger> image(Shape<BigInteger> keys) {
                Intervals exact = Intervals.from(keys);
                return exact == null ? null : exact.shifted(distance);
            }

            @Override
            Shape<BigInteger> preimage(Shape<BigInteger> keys, Shape<BigInteger> values) {
                Shape<BigInteger> back = inverse().image(values);
                return back == null ? super.preimage(keys, values) : Sets.intersection(keys, back);
            }

            @Override
            FunctionBody<BigInteger, BigInteger> inverse() {
                return shift(distance.negate());
            }

            @Override
            BigInteger distance() {
                return distance;
            }

            @Override
            public String toString() {
                return (distance.signum() > 0 ? "x + " : "x \u2212 ") + distance.abs();
            }
        };
    }

    static <K, V> FunctionBody<Pair<K, V>, K> first() {
        return projection("prj1", Pair::first, Relations::domain, Product::from);
    }

    static <K, V> FunctionBody<Pair<K, V>, V> second() {
        return projection("prj2", Pair::second, Relations::range, Product::into);
    }

    private static <P, C> FunctionBody<P, C> projection(String name, Function<P, C> component,
            Function<Shape<P>, Shape<C>> components, Function<Shape<C>, Shape<P>> pairsWith) {
        return new FunctionBody<>(name, component) {
            @Override
            Shape<C> image(Shape<P> keys) {
                return components.apply(keys);
            }

            @Override
            Shape<P> preimage(Shape<P> keys, Shape<C> values) {
                return Sets.intersection(keys, pairsWith.apply(values));
            }

            @Override
            public String toString() {
                return name + "(x)";
            }
        };
    }
}
