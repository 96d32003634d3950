package eb2jml.models;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values that some constructors make, with each field from a given set. */
final class DataSum<D extends DataValue> extends DataShape<D> {
    /** For each constructor, its name and then the set of each field. */
    private final List<List<Object>> variants;

    DataSum(List<Object> name, Function<List<Object>, D> make, List<List<Object>> variants) {
        super(name, make);
        this.variants = variants;
    }

    private static Stream<Shape<Object>> fields(List<Object> variant) {
        return IntStream.range(1, variant.size()).mapToObj(place -> setAt(variant, place));
    }

    private List<List<Object>> inhabited() {
        return variants.stream().filter(variant -> fields(variant).noneMatch(Shape::isEmpty))
                .collect(Collectors.toList());
    }

    @Override
    boolean has(D element) {
        List<Object> variant = variantOf(element, variants);
        return IntStream.range(1, variant.size())
                .allMatch(place -> setAt(variant, place).has(element.parts.get(place)));
    }

    @Override
    long bound() {
        return variants.stream()
                .mapToLong(v -> fields(v).mapToLong(Shape::bound).reduce(1, Shape::boundOfProduct))
                .reduce(0, Shape::boundOfSum);
    }

    @Override
    Cursor<D> members(Budget budget) {
        return Cursor.over(inhabited())
                .interleave(variant -> completions(variant.subList(0, 1), variant, budget))
                .peek(parts -> budget.step()).map(make);
    }

    /** Yields the parts that start with {@code known}. */
    private static Cursor<List<Object>> completions(
            List<Object> known, List<Object> variant, Budget budget) {
        if (known.size() == variant.size()) {
            return Cursor.over(List.of(known));
        }
        return setAt(variant, known.size()).members(new Budget()).interleave(field -> {
            budget.spend(1);
            List<Object> longer = new ArrayList<>(known);
            longer.add(field);
            return completions(longer, variant, budget);
        });
    }

    @Override
    D sample(Random random) {
        int start = random.nextInt(variants.size());
        for (int i = 0; i < variants.size(); i++) {
            List<Object> variant = variants.get((start + i) % variants.size());
            List<Object> parts = new ArrayList<>(variant.subList(0, 1));
            if (fields(variant).allMatch(set -> set.bound() > 0)) {
                fields(variant).forEachOrdered(set -> parts.add(set.sample(random)));
                return parts.contains(null) ? null : make.apply(parts);
            }
        }
        return null;
    }

    @Override
    boolean isEmpty() {
        return inhabited().isEmpty();
    }

    @Override
    boolean isFinite() {
        return inhabited().stream().flatMap(DataSum::fields).allMatch(Shape::isFinite);
    }

    @Override
    BigInteger count() {
        return inhabited().stream()
                .map(v -> fields(v).map(Shape::count).reduce(BigInteger.ONE, BigInteger::multiply))
                .reduce(BigInteger.ZERO, BigInteger::add);
    }
}
