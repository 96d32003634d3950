package eb2jml.models;

import static eb2jml.models.Values.list;
import static eb2jml.models.Values.z;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Runs long random histories of updates on sets and relations, and on plain lists that define both
 * the members and their order. Old versions are asked and updated too.
 */
class PersistencePropertyTest {
    private static final int HISTORIES = Integer.getInteger("eb2jml.seeds", 400) / 50;
    private static final int STEPS = 400;

    @ParameterizedTest
    @EnumSource(Key.Hashing.class)
    void relationsAgreeWithLists(Key.Hashing hashing) {
        for (int seed = 0; seed < HISTORIES; seed++) {
            new History<>(seed, id -> new Key(id, hashing)).ofRelations();
        }
    }

    @ParameterizedTest
    @EnumSource(Key.Hashing.class)
    void setsAgreeWithLists(Key.Hashing hashing) {
        for (int seed = 0; seed < HISTORIES; seed++) {
            new History<>(seed, id -> new Key(id, hashing)).ofSets();
        }
    }

    @Test
    void membersMayBeIntegersPairsOrSets() {
        for (int seed = 0; seed < HISTORIES; seed++) {
            new History<>(seed, id -> z(id - 20)).ofSets();
            new History<>(seed, id -> z(id - 20)).ofRelations();
            new History<>(seed, id -> Values.pair(id % 7, id / 7)).ofRelations();
            new History<>(seed, id -> Values.ints(id % 7, 7 + id / 7)).ofRelations();
        }
    }

    @Test
    void threadsMayShareVersionsWhoseIndexesAreNotBuiltYet() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            for (int seed = 0; seed < HISTORIES; seed++) {
                List<Version<Pair<BigInteger, BigInteger>>> shared = new ArrayList<>();
                History<BigInteger> first = new History<>(seed, Values::z);
                shared.add(first.pairs(150));
                while (shared.size() < 30) {
                    shared.add(first.relationAfter(shared.get(shared.size() - 1)));
                }
                List<Callable<Object>> tasks = new ArrayList<>();
                for (int thread = 0; thread < 4; thread++) {
                    History<BigInteger> own = new History<>(4 * seed + thread, Values::z);
                    tasks.add(Executors.callable(() -> shared.forEach(version -> {
                        own.checkRelation(own.relationAfter(version));
                        own.checkRelation(version);
                    })));
                }
                for (Future<Object> result : pool.invokeAll(tasks)) {
                    result.get();
                }
            }
        } finally {
            pool.shutdown();
        }
    }

    private static <E> List<E> select(List<E> items, Predicate<E> wanted) {
        return items.stream().filter(wanted).collect(Collectors.toList());
    }

    private static <E, T> List<T> distinct(List<E> items, Function<E, T> function) {
        return items.stream().map(function).distinct().collect(Collectors.toList());
    }

    /** A set, and the list that it must iterate as. */
    private static final class Version<E> {
        final BSet<E> set;
        final List<E> model;
        final Set<E> members;

        Version(BSet<E> set, List<E> model) {
            this.set = set;
            this.members = new LinkedHashSet<>(model);
            this.model = new ArrayList<>(members);
        }

        Version<E> union(Version<E> other) {
            List<E> both = new ArrayList<>(model);
            both.addAll(other.model);
            return new Version<>(set.union(other.set), both);
        }

        Version<E> difference(Version<E> other) {
            return keeping(set.difference(other.set), member -> !other.members.contains(member));
        }

        Version<E> intersection(Version<E> other) {
            BSet<E> both = set.intersection(other.set);
            return model.size() <= other.model.size() ? keeping(both, other.members::contains)
                    : other.keeping(both, members::contains);
        }

        Version<E> keeping(BSet<E> result, Predicate<E> wanted) {
            return new Version<>(result, select(model, wanted));
        }
    }

    /** The random choices of one history. */
    private static final class History<E> {
        private final Random random;
        private final IntFunction<E> element;
        private final int universe;
        /** One step in so many is checked. Rare checks let the optional indexes lapse. */
        private final int checkEvery;

        History(int seed, IntFunction<E> element) {
            this.random = new Random(seed);
            this.element = element;
            this.universe = seed % 2 == 0 ? 30 : 120;
            this.checkEvery = seed % 4 < 2 ? 4 : 80;
        }

        void ofSets() {
            run(elements(universe), this::setAfter, version -> check(version, this::any));
        }

        void ofRelations() {
            run(pairs(universe), this::relationAfter, this::checkRelation);
        }

        private <T> void run(Version<T> start, Function<Version<T>, Version<T>> step,
                Consumer<Version<T>> check) {
            List<Version<T>> versions = new ArrayList<>(List.of(start));
            for (int i = 1; i <= STEPS; i++) {
                Version<T> from = versions.get(random.nextInt(40) == 0 ? random.nextInt(i) : i - 1);
                versions.add(step.apply(from));
                if (random.nextInt(checkEvery) == 0 || i == STEPS) {
                    check.accept(versions.get(i));
                    check.accept(versions.get(random.nextInt(i)));
                }
            }
        }

        private E any() {
            return element.apply(random.nextInt(universe));
        }

        /** Mostly one, as in a model's actions, and now and then many. */
        private int count() {
            return random.nextInt(12) == 0 ? random.nextInt(universe) : 1 + random.nextInt(5) / 3;
        }

        private Version<E> elements(int count) {
            List<E> items = new ArrayList<>();
            while (items.size() < count) {
                items.add(any());
            }
            return new Version<>(BSet.copyOf(items), items);
        }

        Version<Pair<E, E>> pairs(int count) {
            List<Pair<E, E>> items = new ArrayList<>();
            while (items.size() < count) {
                // One key has many values.
                items.add(Pair.of(random.nextInt(5) == 0 ? element.apply(0) : any(), any()));
            }
            return new Version<>(BSet.copyOf(items), items);
        }

        private Version<E> setAfter(Version<E> s) {
            Version<E> other = elements(count());
            switch (random.nextInt(6)) {
                case 0:
                case 1:
                    return s.union(other);
                case 2:
                    return other.union(s);
                case 3:
                    return random.nextInt(8) == 0 ? s.intersection(elements(3 * universe)) : s;
                default:
                    return s.difference(other);
            }
        }

        Version<Pair<E, E>> relationAfter(Version<Pair<E, E>> r) {
            BRelation<E, E> relation = BRelation.ofPairs(r.set);
            Version<E> few = elements(count());
            Version<Pair<E, E>> other = pairs(count());
            switch (random.nextInt(12)) {
                case 0:
                    return other.union(r);
                case 1:
                    return r.keeping(relation.domainSubtraction(few.set),
                            pair -> !few.members.contains(pair.first()));
                case 2:
                    return r.keeping(relation.rangeSubtraction(few.set),
                            pair -> !few.members.contains(pair.second()));
                case 3:
                    return new Version<>(relation.inverse(), distinct(r.model, Pair::swapped));
                case 4:
                    List<Pair<E, E>> some = select(r.model, pair -> random.nextInt(40) == 0);
                    return r.difference(new Version<>(BSet.copyOf(some), some).union(other));
                case 5:
                case 6:
                case 7:
                    Set<E> keys = new HashSet<>(distinct(other.model, Pair::first));
                    List<Pair<E, E>> kept = select(r.model, pair -> !keys.contains(pair.first()));
                    kept.addAll(other.model);
                    return new Version<>(relation.override(BRelation.ofPairs(other.set)), kept);
                default:
                    return r.union(other);
            }
        }

        void checkRelation(Version<Pair<E, E>> r) {
            BRelation<E, E> relation = BRelation.ofPairs(r.set);
            check(r, () -> Pair.of(any(), any()));
            var domain = new Version<>(relation.domain(), distinct(r.model, Pair::first));
            var range = new Version<>(relation.range(), distinct(r.model, Pair::second));
            check(domain, this::any);
            check(range, this::any);
            check(range.difference(domain), this::any);
            check(domain.intersection(range), this::any);
            check(domain.union(range), this::any);
            assertEquals(domain.model.size() == r.model.size(), relation.isaFunction());
            for (E x : List.of(any(), element.apply(0))) {
                var from = r.keeping(relation.domainRestriction(BSet.of(x)),
                        pair -> pair.first().equals(x));
                var into = r.keeping(relation.rangeRestriction(BSet.of(x)),
                        pair -> pair.second().equals(x));
                assertEquals(from.model, list(from.set));
                assertEquals(into.model, list(into.set));
                List<E> values = distinct(from.model, Pair::second);
                check(new Version<>(relation.image(BSet.of(x)), values), this::any);
                assertEquals(distinct(into.model, Pair::first),
                        list(relation.inverse().image(BSet.of(x))));
                if (values.size() == 1) {
                    assertEquals(values.get(0), relation.apply(x));
                } else {
                    assertThrows(IllDefinedError.class, () -> relation.apply(x));
                }
            }
        }

        private <T> void check(Version<T> version, Supplier<T> probe) {
            BSet<T> set = version.set;
            List<T> model = version.model;
            // What a set has been asked already decides how it answers.
            List<Runnable> questions = new ArrayList<>(List.of(
                    () -> assertEquals(model, list(set)),
                    () -> assertEquals(z(model.size()), set.card()),
                    () -> assertEquals(model.isEmpty(), set.isEmpty()),
                    () -> assertEquals(model, select(model, set::has)),
                    () -> assertEquals(BSet.copyOf(model), set),
                    () -> checkPlaces(set, model)));
            for (int i = 0; i < 3; i++) {
                T x = probe.get();
                questions.add(() -> assertEquals(version.members.contains(x), set.has(x)));
            }
            Collections.shuffle(questions, random);
            questions.forEach(Runnable::run);
        }

        @SuppressWarnings("unchecked")
        private <T> void checkPlaces(BSet<T> set, List<T> model) {
            if (model.isEmpty()) {
                return;
            }
            int place = random.nextInt(model.size());
            assertEquals(model.get(place), Chooser.nth(set, place));
            assertEquals(model.get(0), set.choose());
            if (model.get(0) instanceof BigInteger) {
                List<BigInteger> integers = (List<BigInteger>) model;
                assertEquals(Collections.min(integers), BSet.min((BSet<BigInteger>) set));
                assertEquals(Collections.max(integers), BSet.max((BSet<BigInteger>) set));
            }
        }
    }
}
