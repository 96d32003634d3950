package eb2jml.testing;

import eb2jml.models.BRelation;
import eb2jml.models.BSet;
import eb2jml.models.EvaluationError;
import eb2jml.models.Pair;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;

/** Questions about values of the model, whatever their type. */
final class Values {
    /** The most members of a set that are looked at one by one. */
    private static final int MOST_MEMBERS = 300;

    private Values() {
    }

    static BSet<?> set(Sort sort, Collection<?> members) {
        return typed(BSet.copyOf(members), sort);
    }

    /** Gives a set the class that the contract has for its type. */
    @SuppressWarnings("unchecked")
    static BSet<?> typed(BSet<?> set, Sort sort) {
        return !sort.isRelation() || set instanceof BRelation ? set
                : BRelation.ofPairs((BSet<Pair<Object, Object>>) set);
    }

    /** Returns the members of a set, or null if it is large or they cannot be found. */
    static List<Object> members(Object set) {
        return members(set, MOST_MEMBERS);
    }

    static List<Object> members(Object set, int most) {
        try {
            return Effort.bounded(() -> {
                List<Object> members = new ArrayList<>();
                for (Object member : (BSet<?>) set) {
                    if (members.size() == most) {
                        return null;
                    }
                    members.add(member);
                }
                return members;
            });
        } catch (EvaluationError | StackOverflowError unknown) {
            return null;
        }
    }

    /**
     * Visits the integers, booleans and elements in a value. Returns false if it had to pass over
     * a set.
     */
    static boolean atoms(Object value, Sort sort, BiConsumer<Object, Sort> visitor) {
        if (sort.kind == Sort.Kind.PAIR) {
            Pair<?, ?> pair = (Pair<?, ?>) value;
            return atoms(pair.first(), sort.left, visitor)
                    & atoms(pair.second(), sort.right, visitor);
        } else if (sort.kind == Sort.Kind.DATA) {
            return atomsOfData(value, sort, visitor);
        } else if (sort.kind != Sort.Kind.SET) {
            visitor.accept(value, sort);
            return true;
        }
        List<Object> members = members(value);
        boolean whole = members != null;
        for (int i = 0; whole && i < members.size(); i++) {
            whole = atoms(members.get(i), sort.left, visitor);
        }
        return whole;
    }

    private static boolean atomsOfData(Object value, Sort sort, BiConsumer<Object, Sort> visitor) {
        boolean whole = true;
        // A queue, since a list may be too long for the stack, and a tree that shares its parts
        // too large to go through.
        List<Object> nodes = new ArrayList<>(List.of(value));
        for (int node = 0; node < nodes.size() && node < MOST_MEMBERS; node++) {
            List<Object> fields = Datatype.fieldsOf(nodes.get(node));
            List<Sort> sorts = sort.datatype.sortsOf(nodes.get(node));
            for (int i = 0; i < fields.size(); i++) {
                whole &= sorts.get(i) == sort ? nodes.add(fields.get(i))
                        : atoms(fields.get(i), sorts.get(i), visitor);
            }
        }
        return whole && nodes.size() <= MOST_MEMBERS;
    }

    /** Orders values of one type, so that no run depends on the order of a hash table. */
    static int compare(Object a, Object b) {
        if (a instanceof BigInteger) {
            return ((BigInteger) a).compareTo((BigInteger) b);
        } else if (a instanceof Pair) {
            int first = compare(((Pair<?, ?>) a).first(), ((Pair<?, ?>) b).first());
            return first != 0 ? first
                    : compare(((Pair<?, ?>) a).second(), ((Pair<?, ?>) b).second());
        }
        String left = a.toString();
        String right = b.toString();
        return left.length() != right.length() ? left.length() - right.length()
                : left.compareTo(right);
    }

    static String show(Object value) {
        return value instanceof Boolean ? (Boolean) value ? "TRUE" : "FALSE" : value.toString();
    }
}
