package eb2jml.models;

/** The union and the intersection of a set of sets. */
final class Families {
    private Families() {
    }

    static <E> Shape<E> union(Shape<? extends BSet<E>> family) {
        Shape<?> sets = family;
        if (sets instanceof PowerSet) {
            return Shape.cast(((PowerSet<?, ?>) sets).base);
        }
        if (sets instanceof Space) {
            return sets.isEmpty() ? Listed.empty() : Shape.cast(Space.of(sets).allPairs());
        }
        return Union.ofAll(family.members(new Budget()).map(set -> set.shape()));
    }

    static <E> Shape<E> intersection(Shape<? extends BSet<E>> family) {
        Cursor<Shape<E>> sets = family.members(new Budget()).map(set -> set.shape());
        Shape<E> common = sets.next();
        Questions.require(common != null, "there are no sets");
        while (common.bound() > 0) {
            Shape<E> next = sets.next();
            if (next == null) {
                break;
            }
            common = Sets.intersection(common, next);
        }
        return common;
    }
}
