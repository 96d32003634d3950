package eb2jml.models;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Finds the constants that a caller has left out, for a generated {@code Constants} class.
 *
 * <p>Constants are made in the order in which they were declared here, and an axiom is tried as
 * soon as all that it reads is made. When a constant keeps failing, the search goes back to one of
 * those that the failure depends on, and then makes again only what depends on that one. Work is
 * counted and not timed, so a seed gives the same constants on any computer.
 */
public final class ConstantSearch {
    private static final int TRIES = 6;
    private static final int MOST_RETREATS = 3000;
    private static final long WORK = 1_500_000;
    private static final long WORK_TO_MAKE = 600_000;
    private static final long WORK_OF_A_TRY = 20;

    private final Chooser chooser;
    private final String owner;
    private final Map<String, Unknown<?>> byName = new LinkedHashMap<>();
    private final List<Unknown<?>> open = new ArrayList<>();
    private final List<AxiomCheck> axioms = new ArrayList<>();
    private final Map<Object, Unknown<?>> elements = new HashMap<>();
    /** How often each thing has gone wrong, as the line that would tell of it. */
    private final Map<String, Integer> failures = new LinkedHashMap<>();
    private Unknown<?> furthest;

    /**
     * Creates a search with nothing to find.
     *
     * @param chooser makes every choice
     * @param owner the class in which a user gives constants, for messages
     */
    public ConstantSearch(Chooser chooser, String owner) {
        this.chooser = Questions.given(chooser, "ConstantSearch");
        this.owner = owner;
    }

    /**
     * Declares a carrier set or a constant.
     *
     * @param <T> the type of the value
     * @param name its name in the model
     * @param given its value, or null if it is to be found
     * @param reads the earlier constants that {@code make} reads, with spaces between them
     * @param store sets its field
     * @param make makes one attempt at it
     */
    public <T> void constant(
            String name, T given, String reads, Consumer<T> store, Function<Draw, T> make) {
        Unknown<T> unknown = new Unknown<>(name, open.size(), store, make, unknowns(reads));
        byName.put(name, given == null ? unknown : null);
        if (given == null) {
            open.add(unknown);
        }
    }

    /**
     * Declares a conjunct of an axiom, after all the constants.
     *
     * @param element the name of the axiom
     * @param reads the constants in it, with spaces between them
     * @param formula evaluates it
     */
    public void axiom(String element, String reads, Predicate<Trial> formula) {
        axioms.add(new AxiomCheck(element, unknowns(reads), !reads.isEmpty(), false, formula));
    }

    /**
     * As {@link #axiom}, for an equation that holds if {@code constant} was made by it.
     *
     * @param element the name of the axiom
     * @param constant the constant that it defines
     * @param reads the constants in it, with spaces between them
     * @param formula evaluates it
     */
    public void definition(
            String element, String constant, String reads, Predicate<Trial> formula) {
        if (byName.get(constant) == null) {
            axiom(element, reads, formula);
        }
    }

    /**
     * As {@link #axiom}, for a theorem that can only be sampled. If false, it is only reported.
     *
     * @param element the name of the axiom
     * @param reads the constants in it, with spaces between them
     * @param formula evaluates it
     */
    public void theorem(String element, String reads, Predicate<Trial> formula) {
        axioms.add(new AxiomCheck(element, unknowns(reads), !reads.isEmpty(), true, formula));
    }

    /**
     * Makes and stores every constant that was not given.
     *
     * @return the axioms that were not checked in full, each with the reason
     * @throws IllegalArgumentException with one line, if no constants are found
     */
    public Map<String, String> run() {
        axioms.stream().filter(axiom -> !axiom.isAdvisory).forEach(this::schedule);
        long end = Budget.spent() + WORK;
        int place = 0;
        for (int retreats = 0; retreats < MOST_RETREATS && Budget.spent() < end; retreats++) {
            Set<Unknown<?>> blamed = advance(place, retreats);
            if (blamed == null) {
                AxiomCheck broken = AxiomCheck.finish(axioms);
                if (broken == null) {
                    return unchecked();
                }
                if (broken.reads.isEmpty()) {
                    throw refusal(broken);
                }
                furthest = null;
                note(broken.last(), "that satisfy " + broken.element, broken.reads);
                blamed = broken.reads;
            }
            Unknown<?> culprit = culprit(blamed);
            if (culprit == null) {
                break;
            }
            culprit.reject();
            place = culprit.place;
        }
        throw new IllegalArgumentException(
                Collections.max(failures.entrySet(), Map.Entry.comparingByValue()).getKey());
    }

    private Set<Unknown<?>> unknowns(String names) {
        Set<Unknown<?>> found = new LinkedHashSet<>();
        for (String name : names.split(" ")) {
            found.add(byName.get(name));
        }
        found.remove(null);
        return found;
    }

    private void schedule(AxiomCheck axiom) {
        if (!axiom.reads.isEmpty()) {
            axiom.last().mustSatisfy(axiom);
        } else if (!axiom.passes()) {
            throw refusal(axiom);
        }
    }

    private static IllegalArgumentException refusal(AxiomCheck axiom) {
        return new IllegalArgumentException(axiom.readsConstants
                ? "the given constants break [" + axiom.element + "]"
                : "no constants satisfy " + axiom.element);
    }

    /** Makes what is missing from a place on. Returns null, or what a failure depends on. */
    private Set<Unknown<?>> advance(int from, int retreats) {
        for (Unknown<?> unknown : open.subList(from, open.size())) {
            Set<Unknown<?>> blamed = unknown.isStale ? settle(unknown, retreats) : null;
            if (blamed != null) {
                return blamed;
            }
        }
        return null;
    }

    private Set<Unknown<?>> settle(Unknown<?> unknown, int retreats) {
        Set<Unknown<?>> blamed = new LinkedHashSet<>(unknown.reads);
        for (int tries = 0; tries < TRIES && (tries == 0 || unknown.isChosen); tries++) {
            new Budget().spend(WORK_OF_A_TRY);
            Draw draw = new Draw(chooser, unknown, retreats, elements);
            try {
                Budget.within(WORK_TO_MAKE, () -> unknown.make(draw));
                AxiomCheck broken =
                        unknown.axioms.stream().filter(a -> !a.passes()).findFirst().orElse(null);
                if (broken == null) {
                    unknown.accept();
                    return null;
                }
                blamed.addAll(broken.reads);
                note(unknown, "that satisfy " + broken.element, broken.reads);
            } catch (EvaluationError failure) {
                note(unknown, "for " + unknown.name + " (" + failure.getMessage() + ")",
                        Set.of(unknown));
                unknown.axioms.forEach(axiom -> blamed.addAll(axiom.reads));
            }
            unknown.reject();
        }
        blamed.remove(unknown);
        if (chosenAmong(blamed).isEmpty()) {
            blamed.add(unknown);
        }
        return blamed;
    }

    /** Only the failures that got furthest are kept: the search has shown a way past the others. */
    private void note(Unknown<?> at, String what, Set<Unknown<?>> involved) {
        if (furthest == null || at.place > furthest.place) {
            furthest = at;
            failures.clear();
        }
        if (at == furthest) {
            List<Unknown<?>> free = chosenAmong(involved);
            String advice = free.isEmpty() ? ": the axioms leave no choice, so mend them"
                    : "; if there are any, give " + (at.isChosen ? at : free.get(0)).name
                            + ": set that field of a new " + owner
                            + "(), and pass it to the constructor";
            failures.merge("no constants were found " + what + advice, 1, Integer::sum);
        }
    }

    /** Returns those with a choice that these are or were made from, the latest first. */
    private static List<Unknown<?>> chosenAmong(Set<Unknown<?>> blamed) {
        Set<Unknown<?>> seen = new LinkedHashSet<>(blamed);
        List<Unknown<?>> all = new ArrayList<>(seen);
        for (int i = 0; i < all.size(); i++) {
            all.get(i).reads.stream().filter(seen::add).forEach(all::add);
        }
        all.removeIf(unknown -> !unknown.isChosen);
        all.sort(Comparator.comparingInt(unknown -> -unknown.place));
        return all;
    }

    /** Mostly a late one, since that undoes least; now and then any, or a carrier set's size. */
    private Unknown<?> culprit(Set<Unknown<?>> blamed) {
        List<Unknown<?>> free = chosenAmong(blamed);
        List<Unknown<?>> sets = free.stream().filter(u -> u.isCarrier).collect(Collectors.toList());
        int way = chooser.below(8);
        if (free.isEmpty()) {
            return null;
        }
        if (way < 3) {
            List<Unknown<?>> among = way == 0 && !sets.isEmpty() ? sets : free;
            return among.get(chooser.below(among.size()));
        }
        int place = 0;
        while (place < free.size() - 1 && chooser.below(2) == 0) {
            place++;
        }
        return free.get(place);
    }

    private Map<String, String> unchecked() {
        Map<String, String> doubts = new LinkedHashMap<>();
        for (AxiomCheck axiom : axioms) {
            if (axiom.doubt != null) {
                doubts.putIfAbsent(axiom.element, axiom.doubt);
            }
        }
        return Collections.unmodifiableMap(doubts);
    }
}
