package eb2jml.benchmarks;

import clojure.lang.IPersistentMap;
import clojure.lang.IPersistentSet;
import clojure.lang.PersistentHashMap;
import clojure.lang.PersistentHashSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import social_network.ref1_permissions.Contents;
import social_network.ref1_permissions.Person;
import social_network.ref1_permissionsImpl;

/** The social network's edit_owned, which changes one set and four relations. */
public class EditOwned {
    @Benchmark
    public void generated(Generated state) {
        state.step();
    }

    @Benchmark
    public void plain(Plain state) {
        state.step();
    }

    @Benchmark
    public void clojure(Clojure state) {
        state.step();
    }

    /** What the three have in common. */
    @State(Scope.Thread)
    public abstract static class Network implements Population.Editor {
        @Param({"1000", "100000"})
        public int size;

        Population population;
        private Turns turns;

        /** Gives each person an account. */
        abstract void populate();

        abstract Object ownerOf(Contents content);

        @Setup
        public void start() {
            population = new Population(size);
            turns = new Turns(size);
            populate();
        }

        /** A false guard would be fast, too. */
        @TearDown
        public void checkOwners() {
            for (int place = 0; place < size; place++) {
                if (ownerOf(population.contents[place]) != population.people[place]) {
                    throw new IllegalStateException("edits were lost");
                }
            }
        }

        void step() {
            population.edit(turns.next(), this);
        }
    }

    /** The generated network. */
    public static class Generated extends Network {
        private ref1_permissionsImpl network;

        @Override
        void populate() {
            network = population.populated(population.constants());
        }

        @Override
        Object ownerOf(Contents content) {
            return network.get_owner().apply(content);
        }

        @Override
        public void edit(Contents old, Person owner, Contents fresh) {
            network.run_edit_owned(old, owner, fresh);
        }
    }

    /** A relation is a HashMap of sets. */
    public static class Plain extends Network {
        private final Set<Contents> known = new HashSet<>();
        private final Set<Contents> contents = new HashSet<>();
        private final Set<Person> persons = new HashSet<>();
        private final Map<Contents, Person> owners = new HashMap<>();
        private final Map<Contents, Set<Person>> pages = new HashMap<>();
        private final Map<Contents, Set<Person>> viewers = new HashMap<>();
        private final Map<Contents, Set<Person>> editors = new HashMap<>();

        @Override
        void populate() {
            known.addAll(List.of(population.contents));
            for (int place = 0; place < size; place++) {
                Contents content = population.contents[place];
                Person person = population.people[place];
                contents.add(content);
                persons.add(person);
                owners.put(content, person);
                pages.put(content, new HashSet<>(List.of(person)));
                viewers.put(content, new HashSet<>(List.of(person)));
                editors.put(content, new HashSet<>(List.of(person)));
            }
        }

        @Override
        Object ownerOf(Contents content) {
            return owners.get(content);
        }

        @Override
        public void edit(Contents old, Person owner, Contents fresh) {
            if (contents.contains(old) && persons.contains(owner) && owners.get(old) == owner
                    && known.contains(fresh) && !contents.contains(fresh)) {
                contents.remove(old);
                contents.add(fresh);
                pages.put(fresh, pages.remove(old));
                owners.put(fresh, owners.remove(old));
                viewers.put(fresh, viewers.remove(old));
                editors.remove(old);
                editors.put(fresh, new HashSet<>(List.of(owner)));
            }
        }
    }

    /** A relation is Clojure's map of its sets. */
    public static class Clojure extends Network {
        private IPersistentSet known;
        private IPersistentSet contents = PersistentHashSet.EMPTY;
        private IPersistentSet persons = PersistentHashSet.EMPTY;
        private IPersistentMap owners = PersistentHashMap.EMPTY;
        private IPersistentMap pages = PersistentHashMap.EMPTY;
        private IPersistentMap viewers = PersistentHashMap.EMPTY;
        private IPersistentMap editors = PersistentHashMap.EMPTY;

        @Override
        void populate() {
            known = PersistentHashSet.create(List.of(population.contents));
            for (int place = 0; place < size; place++) {
                Contents content = population.contents[place];
                Person person = population.people[place];
                contents = (IPersistentSet) contents.cons(content);
                persons = (IPersistentSet) persons.cons(person);
                owners = owners.assoc(content, person);
                pages = pages.assoc(content, PersistentHashSet.EMPTY.cons(person));
                viewers = viewers.assoc(content, PersistentHashSet.EMPTY.cons(person));
                editors = editors.assoc(content, PersistentHashSet.EMPTY.cons(person));
            }
        }

        @Override
        Object ownerOf(Contents content) {
            return owners.valAt(content);
        }

        @Override
        public void edit(Contents old, Person owner, Contents fresh) {
            if (contents.contains(old) && persons.contains(owner) && owners.valAt(old) == owner
                    && known.contains(fresh) && !contents.contains(fresh)) {
                contents = (IPersistentSet) contents.disjoin(old).cons(fresh);
                pages = pages.without(old).assoc(fresh, pages.valAt(old));
                owners = owners.without(old).assoc(fresh, owner);
                viewers = viewers.without(old).assoc(fresh, viewers.valAt(old));
                editors = editors.without(old).assoc(fresh, PersistentHashSet.EMPTY.cons(owner));
            }
        }
    }
}
