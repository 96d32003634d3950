package eb2jml.models;

import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * One attempt to show that a formula is false, where it may be too costly to evaluate.
 *
 * <p>Every method answers "it may be true": false is certain, and true is certain unless the trial
 * has noted a doubt. So generated code joins the answers with {@code &&} and {@code ||}, and never
 * negates one.
 */
public final class Trial {
    private static final String SAMPLED = "tried on samples only";
    private static final String UNDECIDED = "tried in part only, as the library cannot decide it";
    private static final String ILL_DEFINED = "ill defined for some values";

    /** How many samples a quantifier gets, by the number of sampled ones around it. */
    private static final int[] WIDTHS = {20, 6, 3, 2, 2, 1};
    private static final long BRIEF_WORK = 400;
    private static final long QUICK_WORK = 2000;
    private static final long MOST_MEMBERS = 100_000;

    private final boolean thorough;
    private final Random random = new Random(0);
    private int depth;
    private String doubt;
    private boolean improvable;

    /** A thorough trial goes through every finite range that it can. */
    Trial(boolean thorough) {
        this.thorough = thorough;
    }

    /**
     * Tells whether {@code body} may hold of every member.
     *
     * @param <E> the type of the members
     * @param set the set
     * @param body the predicate
     * @return false only if it surely does not hold
     */
    public <E> boolean all(BSet<E> set, Predicate<E> body) {
        return !finds(set.shape(), body, false);
    }

    /**
     * Tells whether {@code body} may hold of some member.
     *
     * @param <E> the type of the members
     * @param set the set
     * @param body the predicate
     * @return false only if it surely does not hold
     */
    public <E> boolean any(BSet<E> set, Predicate<E> body) {
        return finds(set.shape(), body, true);
    }

    /**
     * Gives a value a name.
     *
     * @param <E> the type of the members
     * @param value the value
     * @param body the predicate
     * @return false only if it surely does not hold
     */
    public <E> boolean let(E value, Predicate<E> body) {
        return body.test(value);
    }

    /**
     * Tells whether a formula about sets may hold.
     *
     * @param formula evaluates it
     * @return false only if it surely does not hold
     */
    public boolean possibly(BooleanSupplier formula) {
        try {
            return thorough ? formula.getAsBoolean()
                    : Budget.within(QUICK_WORK, formula::getAsBoolean);
        } catch (UndecidableError unknown) {
            improvable = true;
            return doubt(UNDECIDED);
        }
    }

    /**
     * As {@link #possibly}, for a formula about infinite sets, where more work seldom helps.
     *
     * @param formula evaluates it
     * @return false only if it surely does not hold
     */
    public boolean briefly(BooleanSupplier formula) {
        try {
            return Budget.within(BRIEF_WORK, formula::getAsBoolean);
        } catch (UndecidableError unknown) {
            return doubt(UNDECIDED);
        }
    }

    /**
     * Tries a formula with a limit on the work.
     *
     * @throws IllDefinedError if the formula is surely ill defined
     */
    boolean run(Predicate<Trial> formula, long work) {
        return Budget.within(work, () -> {
            boolean possible = guarded(formula, this);
            improvable |= Budget.isSpent();
            return possible;
        });
    }

    /** Returns why a true answer is not certain, or null if it is. */
    String doubt() {
        return doubt;
    }

    private boolean doubt(String reason) {
        if (doubt == null || reason.equals(ILL_DEFINED)) {
            doubt = reason;
        }
        return true;
    }

    /** Tells whether a thorough trial might settle what this one has not. */
    boolean isImprovable() {
        return doubt != null && improvable;
    }

    /** Looks for a member at which {@code body} is {@code wanted}. In doubt, a witness is found. */
    private <E> boolean finds(Shape<E> set, Predicate<E> body, boolean wanted) {
        boolean whole = set.bound() <= (thorough ? MOST_MEMBERS : Samples.ALL_UP_TO);
        int width = WIDTHS[Math.min(depth, WIDTHS.length - 1)];
        Cursor<E> members = whole ? set.members(new Budget()) : Samples.of(set, width, random);
        if (!whole) {
            depth++;
            improvable |= set.bound() <= MOST_MEMBERS;
        }
        try {
            for (E member = members.next(); member != null; member = members.next()) {
                new Budget().step();
                if (!whole && !wanted) {
                    doubt(SAMPLED);
                }
                if (guarded(body, member) == wanted) {
                    return true;
                }
            }
        } finally {
            depth -= whole ? 0 : 1;
        }
        if (whole || Logic.surely(() -> Budget.within(BRIEF_WORK, set::isEmpty))) {
            return false;
        }
        doubt(SAMPLED);
        return wanted;
    }

    private <E> boolean guarded(Predicate<E> body, E value) {
        try {
            return body.test(value);
        } catch (UndecidableError unknown) {
            return doubt(UNDECIDED);
        } catch (IllDefinedError illDefined) {
            // What was taken for true may be false, and be what keeps this from being evaluated.
            if (doubt == null) {
                throw illDefined;
            }
            return doubt(ILL_DEFINED);
        }
    }
}
