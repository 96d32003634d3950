package eb2jml.testing;

import eb2jml.models.BSet;
import eb2jml.models.Chooser;
import eb2jml.models.EvaluationError;
import eb2jml.models.Pair;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Random values that matter to a model: those of its state, its numbers, and their neighbours. */
final class Draws {
    private static final int[] REACH = {3, 3, 6, 6, 12, 120};
    private static final int DEEPEST_DATA = 3;

    private final Model model;
    private final Random random;
    private final Chooser chooser;
    private final List<BigInteger> numbers;
    private final Map<Sort, List<Slot>> holders = new HashMap<>();
    private final Map<Object, Patience> patience = new HashMap<>();

    Draws(Model model, Random random, Chooser chooser) {
        this.model = model;
        this.random = random;
        this.chooser = chooser;
        this.numbers = new ArrayList<>(model.numbers);
    }

    <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }

    /** Returns some value of a type, or null if it knows none. */
    Object fresh(Sort sort, Session session) {
        List<Slot> slots = holders.computeIfAbsent(sort, wanted -> {
            List<Slot> all = new ArrayList<>(model.slots.values());
            all.removeIf(slot -> slot.kind == Slot.Kind.CARRIER || !slot.sort.holds(wanted));
            return all;
        });
        if (!slots.isEmpty() && oneIn(3)) {
            Slot slot = any(slots);
            Object value = part(session.state[slot.place], slot.sort, sort, slot);
            if (value != null) {
                return oneIn(3) ? near(value, sort, session) : value;
            }
        }
        switch (sort.kind) {
            case INTEGER:
                return numbers.isEmpty() || oneIn(2)
                        ? BigInteger.valueOf(random.nextInt(REACH[random.nextInt(REACH.length)])
                                * (oneIn(6) ? -1 : 1))
                        : any(numbers).add(BigInteger.valueOf(random.nextInt(3) - 1));
            case BOOLEAN:
                return oneIn(2);
            case CARRIER:
                List<Object> members = session.universe.of(sort.carrier).members();
                return members.isEmpty() ? null : any(members);
            case PAIR:
                Object first = fresh(sort.left, session);
                Object second = fresh(sort.right, session);
                return first == null || second == null ? null : Pair.of(first, second);
            case SET:
                List<Object> some = new ArrayList<>();
                for (int left = random.nextInt(4); left > 0; left--) {
                    some.add(fresh(sort.left, session));
                }
                some.removeIf(member -> member == null);
                return Values.set(sort, some);
            default:
                return data(sort, session, random.nextInt(DEEPEST_DATA + 1));
        }
    }

    private Object data(Sort sort, Session session, int depth) {
        Map<String, List<Sort>> constructors = sort.datatype.constructors;
        List<String> names = new ArrayList<>(constructors.keySet());
        names.removeIf(name -> depth == 0 && constructors.get(name).contains(sort));
        String name = any(names);
        return sort.datatype.make(name, constructors.get(name), (unused, field) ->
                field == sort ? data(sort, session, depth - 1) : fresh(field, session));
    }

    /** Returns a value that differs a little from the given one, if it finds one. */
    Object near(Object value, Sort sort, Session session) {
        if (sort.kind == Sort.Kind.INTEGER) {
            return ((BigInteger) value).add(oneIn(2) ? BigInteger.ONE : BigInteger.ONE.negate());
        } else if (sort.kind == Sort.Kind.PAIR) {
            Pair<?, ?> pair = (Pair<?, ?>) value;
            return oneIn(2) ? Pair.of(near(pair.first(), sort.left, session), pair.second())
                    : Pair.of(pair.first(), near(pair.second(), sort.right, session));
        } else if (sort.kind != Sort.Kind.SET) {
            Object other = fresh(sort, session);
            return other == null ? value : other;
        }
        List<Object> members = Values.members(value);
        if (members == null) {
            return value;
        }
        int change = members.isEmpty() ? 0 : random.nextInt(4);
        if (change == 0) {
            members.add(fresh(sort.left, session));
        } else if (change == 1) {
            members.add(near(members.remove(random.nextInt(members.size())), sort.left, session));
        } else if (change == 2) {
            members.remove(random.nextInt(members.size()));
        } else {
            members.removeIf(member -> oneIn(2));
        }
        members.removeIf(member -> member == null);
        return Values.set(sort, members);
    }

    /**
     * Returns a random part of a value that has the wanted type, or null.
     *
     * @param source where the value comes from, so that a hopeless one is soon left alone
     */
    Object part(Object value, Sort sort, Sort wanted, Object source) {
        if (value == null || sort.equals(wanted)) {
            return value;
        } else if (sort.kind == Sort.Kind.SET) {
            return part(member(value, source), sort.left, wanted, source);
        } else if (sort.kind == Sort.Kind.DATA) {
            List<Sort> sorts = sort.datatype.sortsOf(value);
            int place = random.nextInt(Math.max(1, sorts.size()));
            return sorts.isEmpty() || !sorts.get(place).holds(wanted) ? null
                    : part(Datatype.fieldsOf(value).get(place), sorts.get(place), wanted, source);
        }
        Pair<?, ?> pair = (Pair<?, ?>) value;
        return sort.left.holds(wanted) && (!sort.right.holds(wanted) || oneIn(2))
                ? part(pair.first(), sort.left, wanted, source)
                : part(pair.second(), sort.right, wanted, source);
    }

    /** Returns a random member of a set, or null. */
    Object member(Object set, Object source) {
        Patience left = patience.computeIfAbsent(source, key -> new Patience());
        try {
            BSet<?> members = (BSet<?>) set;
            Object member = left.isOver() ? null
                    : Effort.bounded(() -> members.isEmpty() ? null : chooser.pick(members));
            if (member != null) {
                left.answered();
            }
            return member;
        } catch (EvaluationError | StackOverflowError unknown) {
            left.failed();
            return null;
        }
    }

    /** Returns a value with an element from outside its carrier set, or null if none is known. */
    Object strange(Object value, Sort sort, Session session) {
        if (sort.kind == Sort.Kind.CARRIER) {
            return session.universe.of(sort.carrier).stranger();
        } else if (sort.kind == Sort.Kind.PAIR) {
            Pair<?, ?> pair = (Pair<?, ?>) value;
            boolean left = oneIn(2);
            Object half = left ? strange(pair.first(), sort.left, session)
                    : strange(pair.second(), sort.right, session);
            return half == null ? null
                    : left ? Pair.of(half, pair.second()) : Pair.of(pair.first(), half);
        }
        List<Object> members = sort.kind == Sort.Kind.SET ? Values.members(value) : null;
        Object usual = members == null ? null : fresh(sort.left, session);
        Object odd = usual == null ? null : strange(usual, sort.left, session);
        return odd != null && members.add(odd) ? Values.set(sort, members) : null;
    }
}
