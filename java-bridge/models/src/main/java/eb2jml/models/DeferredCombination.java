package eb2jml.models;

import java.math.BigInteger;
import java.util.function.BinaryOperator;

/**
 * The union, intersection or difference of two large sets. A first question about emptiness, size
 * or the first members is answered from the operands too; a second shows that the set is kept.
 */
final class DeferredCombination<E> extends Deferred<E> {
    private final Operator operator;
    private final Shape<E> left;
    private final Shape<E> right;
    private final int depth;

    private DeferredCombination(Operator operator, Shape<E> left, Shape<E> right) {
        this.operator = operator;
        this.left = left;
        this.right = right;
        this.depth = Math.max(depthOf(left), depthOf(right)) + 1;
    }

    /** Combines two sets, at once if that is cheap or if either is computed by a user's code. */
    static <E> Shape<E> of(Operator operator, Shape<E> a, Shape<E> b) {
        Shape<E> left = asOperand(a);
        Shape<E> right = asOperand(b);
        if (!isTestable(left) || !isTestable(right)) {
            return operator.apply(left.settled(), right.settled());
        }
        boolean cheap = isTiny(right) && takesUpdates(left) || isTiny(left) && takesUpdates(right);
        return cheap ? operator.apply(left, right)
                : new DeferredCombination<>(operator, left, right);
    }

    /**
     * Returns {@code S} if the set is {@code S \ t} with both large, or else null. Drawing from it
     * until a member comes is cheaper than building the set. The answer must not depend on what is
     * settled already, or printing a value would change the seeded choices.
     */
    static <E> Shape<E> poolOf(Shape<E> set) {
        if (!(set instanceof DeferredCombination)) {
            return null;
        }
        DeferredCombination<E> that = (DeferredCombination<E>) set;
        if (that.operator != Operator.DIFFERENCE) {
            return null;
        }
        Shape<E> pool = that.left.settled();
        Shape<E> taken = that.right.settled();
        boolean worthwhile = Sets.isPlain(pool) && pool.bound() > SMALL
                && taken instanceof Listed && taken.bound() > SMALL;
        // Passing over what is taken must not use up the enumeration limit.
        return worthwhile && taken.bound() <= Budget.LIMIT / 2 ? pool : null;
    }

    private static boolean isTestable(Shape<?> set) {
        return isStored(set) || set instanceof Deferred;
    }

    private static boolean isStored(Shape<?> set) {
        if (set instanceof Product) {
            return isStored(((Product<?, ?>) set).left) && isStored(((Product<?, ?>) set).right);
        }
        return Sets.isPlain(set);
    }

    private static boolean isTiny(Shape<?> set) {
        return isStored(set) && set.bound() <= Listed.SCANNED;
    }

    private static boolean takesUpdates(Shape<?> set) {
        // Small intervals would first be listed.
        return isTiny(set) || (set instanceof Listed ? set.listed().isUpdatable()
                : set instanceof Intervals && !set.isSmall());
    }

    @Override
    boolean has(E element) {
        if (isSettled()) {
            return settled().has(element);
        }
        if (operator == Operator.UNION) {
            return left.has(element) || right.has(element);
        }
        return left.has(element) && right.has(element) == (operator == Operator.INTERSECTION);
    }

    @Override
    long bound() {
        if (operator == Operator.UNION) {
            return boundOfSum(left.bound(), right.bound());
        }
        return operator == Operator.DIFFERENCE ? left.bound()
                : Math.min(left.bound(), right.bound());
    }

    @Override
    boolean isEmpty() {
        if (operator == Operator.UNION) {
            return left.isEmpty() && right.isEmpty();
        }
        if (operator == Operator.DIFFERENCE && isStored(left) && left.bound() > right.bound()) {
            return false;
        }
        Shape<E> candidates = operator == Operator.DIFFERENCE ? left : smaller();
        return mayScan(candidates) ? scan(candidates).next() == null : super.isEmpty();
    }

    @Override
    BigInteger count() {
        Shape<E> few = smaller();
        if (left.bound() == UNBOUNDED || right.bound() == UNBOUNDED || !mayScan(few)) {
            return super.count();
        }
        Shape<E> many = few == left ? right : left;
        BigInteger shared = few.listed().filter(many::has).count();
        if (operator == Operator.INTERSECTION) {
            return shared;
        }
        BigInteger onlyLeft = left.count().subtract(shared);
        return operator == Operator.DIFFERENCE ? onlyLeft : onlyLeft.add(right.count());
    }

    @Override
    Cursor<E> lazily() {
        return operator == Operator.DIFFERENCE && mayScan(left) ? scan(left) : null;
    }

    @Override
    Shape<E> compute() {
        return Questions.ask(operator.method, left, right,
                () -> operator.apply(left.settled(), right.settled()));
    }

    @Override
    int depth() {
        return depth;
    }

    private Shape<E> smaller() {
        return left.bound() <= right.bound() ? left : right;
    }

    private boolean mayScan(Shape<E> operand) {
        return operand instanceof Listed && !isSettled() && isFirstUse();
    }

    private Cursor<E> scan(Shape<E> operand) {
        return operand.listed().inOrder().filter(this::has);
    }

    /** The three operators, with the names of their methods in {@link BSet}. */
    enum Operator {
        UNION("union", Sets::union),
        INTERSECTION("intersection", Sets::intersection),
        DIFFERENCE("difference", Sets::difference);

        final String method;
        private final BinaryOperator<Shape<Object>> rule;

        Operator(String method, BinaryOperator<Shape<Object>> rule) {
            this.method = method;
            this.rule = rule;
        }

        <E> Shape<E> apply(Shape<E> a, Shape<E> b) {
            return cast(rule.apply(cast(a), cast(b)));
        }
    }
}
