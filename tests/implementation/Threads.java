import eb2jml.models.CarrierElement;
import eb2jml.models.Pair;
import eb2jml.models.ThreadedRunner;
import eb2jml.models.Trace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import social_network.abstract_;
import social_network.abstract_Impl;

/**
 * Runs the social network with a thread for each event, and holds the trace against a model of the
 * machine that uses strings and Java's own collections.
 */
public final class Threads {
    private static final int PEOPLE = 6;
    private static final int ITEMS = 9;

    private Threads() {
    }

    /** A state is a set of facts, such as [persons, p1] or [owner, c2, p1]. */
    private static Set<List<String>> facts(Map<String, Object> state) {
        Set<List<String>> facts = new HashSet<>();
        state.forEach((variable, members) -> {
            for (Object member : (Iterable<?>) members) {
                if (member instanceof Pair) {
                    Pair<?, ?> pair = (Pair<?, ?>) member;
                    facts.add(List.of(variable, "" + pair.first(), "" + pair.second()));
                } else {
                    facts.add(List.of(variable, "" + member));
                }
            }
        });
        return facts;
    }

    private static List<Set<List<String>>> successors(Set<List<String>> state, String event) {
        List<Set<List<String>>> found = new ArrayList<>();
        for (int item = 1; item <= ITEMS; item++) {
            String fresh = "c" + item;
            if (state.contains(List.of("contents", fresh))) {
                continue;
            }
            for (int number = 1; number <= PEOPLE; number++) {
                String person = "p" + number;
                if (event.equals("create_account") && !state.contains(List.of("persons", person))) {
                    Set<List<String>> next = new HashSet<>(state);
                    next.addAll(List.of(List.of("persons", person), List.of("contents", fresh),
                            List.of("owner", fresh, person), List.of("pages", fresh, person)));
                    found.add(next);
                }
            }
            for (List<String> old : state) {
                if (event.equals("edit_owned") && old.get(0).equals("contents")) {
                    // An edit puts the new item wherever the old one stood.
                    Set<List<String>> next = new HashSet<>();
                    for (List<String> fact : state) {
                        List<String> renamed = new ArrayList<>(fact);
                        renamed.replaceAll(word -> word.equals(old.get(1)) ? fresh : word);
                        next.add(renamed);
                    }
                    found.add(next);
                }
            }
        }
        return found;
    }

    private static boolean isRun(Map<String, Object> first, List<Trace.Step> steps) {
        Set<List<String>> state = facts(first);
        boolean allowed = state.isEmpty();
        for (Trace.Step step : steps) {
            allowed &= successors(state, step.event()).contains(facts(step.state()));
            state = facts(step.state());
        }
        return allowed;
    }

    /** Prints what the test expects to read. */
    public static void main(String[] args) throws InterruptedException {
        abstract_Impl.Constants given = new abstract_Impl.Constants();
        given.PERSON = CarrierElement.numbered("p", PEOPLE, abstract_.Person::new);
        given.CONTENTS = CarrierElement.numbered("c", ITEMS, abstract_.Contents::new);
        Trace trace = new ThreadedRunner(new abstract_Impl(given, 1)).run(300);

        Set<String> fired = new TreeSet<>();
        trace.steps().forEach(step -> fired.add(step.event()));
        System.out.println(trace.outcome() + " " + trace.steps().size() + " " + fired);
        System.out.println("a run: " + isRun(trace.initialState(), trace.steps()));
        List<Trace.Step> headless = trace.steps().subList(1, trace.steps().size());
        System.out.println("without its first step: " + isRun(trace.initialState(), headless));
    }
}
