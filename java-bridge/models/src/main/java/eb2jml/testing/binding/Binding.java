package eb2jml.testing.binding;

import eb2jml.testing.machine.Api;
import eb2jml.testing.machine.Bounds;
import eb2jml.testing.machine.Carrier;
import eb2jml.testing.machine.Event;
import eb2jml.testing.machine.Machine;
import eb2jml.testing.machine.Operation;
import eb2jml.testing.machine.Slot;
import eb2jml.testing.machine.Sort;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The methods that stand for each event, found by name in the test and in the class under test. */
final class Binding {
    final Map<Carrier, Class<?>> idClasses = new HashMap<>();
    final Map<Event, Route> routes = new HashMap<>();
    /** For an event that has a route, another whose method chooses all the parameters. */
    final Map<Event, Route> choosing = new HashMap<>();
    /** All that keeps the binding from being whole, each with its cure. */
    final List<String> problems = new ArrayList<>();
    /** The test's own methods that are named like an adapter, and serve no event. */
    final List<String> unused = new ArrayList<>();

    private final Options options;
    private final List<Candidate> candidates;
    private final Set<Method> used = new LinkedHashSet<>();
    /** The events that have a method, and a problem with it. */
    private final Set<Event> troubled = new LinkedHashSet<>();

    /** Unless it {@code needsAll}, an event may go without a method. */
    Binding(Machine machine, Options options, Object test, Class<?> type, boolean needsAll) {
        this.options = options;
        candidates = Candidate.all(test, type);
        List<Event> wanted = new ArrayList<>(machine.events);
        wanted.removeAll(options.skipped);
        // The methods that take all the parameters show which classes the ids have.
        wanted.forEach(event -> bind(event, true));
        wanted.forEach(event -> bind(event, false));
        for (Event event : wanted) {
            groupOf(event).stream().map(routes::get).filter(route -> route != null).findFirst()
                    .ifPresent(route -> routes.putIfAbsent(event, route));
        }
        Set<Event> missing = new LinkedHashSet<>();
        for (Event event : wanted) {
            if (needsAll && !routes.containsKey(event) && !troubled.contains(event)
                    && options.followers.values().stream().noneMatch(all -> all.contains(event))) {
                missing.add(groupOf(event).get(0));
            }
        }
        missing.forEach(event -> problems.add(Stubs.forEvent(event, nameOf(event),
                parametersOf(groupOf(event)), type, idClasses)));
        for (Method method : Candidate.methodsOf(test.getClass())) {
            boolean isUsed = used.stream().anyMatch(each -> each.getName().equals(method.getName())
                    && each.getParameterCount() == method.getParameterCount()
                    && each.getDeclaringClass().isInstance(test));
            if (method.getName().matches("(run|guard)_.+") && !isUsed) {
                unused.add(method.getName());
            }
        }
    }

    /** Says how the events are called, in the model's terms. */
    void describe(Api api) {
        Times times = new Times(options.timeUnit);
        routes.forEach((event, route) -> {
            Map<Slot, Bounds> bounds = new HashMap<>();
            for (int i = 0; i < route.run.inputs.size(); i++) {
                Slot input = route.run.inputs.get(i);
                Bounds own = ToCode.boundsOf(route.run.candidate.types.get(i), times)
                        .and(options.numbers == null ? Bounds.NONE : options.numbers);
                for (Event each : route.events) {
                    own = own.and(options.bounds.getOrDefault(each, Map.of())
                            .getOrDefault(input, Bounds.NONE));
                }
                bounds.put(input, own);
            }
            api.operations.put(event, new Operation(route.events, route.run.inputs, bounds));
        });
        for (Event event : choosing.keySet()) {
            // Such a call is made only where it can be checked as well as one with arguments.
            if (event.possible().formula.isWhole()
                    && (event.outcome() == null || event.outcome().formula.isWhole())
                    && event.carried.stream()
                    .allMatch(each -> each.getValue().parameters.isEmpty())) {
                api.choosing.add(event);
            }
        }
        api.followers.putAll(options.followers);
        api.assumed.addAll(options.assumed);
        api.numbers = options.numbers;
    }

    /** Returns the name that the test has given an event's method, or null. */
    private String nameOf(Event event) {
        return options.methods.keySet().stream()
                .filter(name -> options.methods.get(name).contains(event)).findAny().orElse(null);
    }

    private List<Event> groupOf(Event event) {
        return options.methods.getOrDefault(nameOf(event), List.of(event));
    }

    private List<Slot> parametersOf(List<Event> events) {
        List<Slot> all = events.stream().flatMap(event -> event.parameters.stream()).distinct()
                .collect(Collectors.toList());
        events.forEach(event -> all.removeAll(options.returned.getOrDefault(event, List.of())));
        return all;
    }

    private void bind(Event event, boolean takesAll) {
        String name = nameOf(event);
        if (routes.containsKey(event) || troubled.contains(event)) {
            return;
        }
        // An adapter for this one event comes before the method that it shares with others.
        Route route = find(event, event.stem, event.label, List.of(event), takesAll, name != null);
        if (route == null && name != null) {
            route = find(event, name, name, groupOf(event), takesAll, false);
        }
        if (route == null && name != null && !takesAll) {
            route = find(event, event.stem, event.label, List.of(event), true, false);
        }
        if (route != null) {
            routes.put(event, route);
            route.run.findIdClasses(idClasses);
            // Beside open(account), a plain open() is more likely something else.
            Candidate chooser = route.run.inputs.isEmpty() || options.returned.containsKey(event)
                    ? null
                    : named("run_" + event.stem, each -> each.types.isEmpty());
            if (chooser != null) {
                choosing.put(event, route(event, event.stem, chooser, List.of()));
            }
        }
    }

    private Route find(Event event, String stem, String label, List<Event> events, boolean takesAll,
            boolean onlyAdapters) {
        List<Slot> parameters = parametersOf(events);
        String loose = Classes.loosely(stem);
        for (Predicate<Candidate> isNamed : List.<Predicate<Candidate>>of(
                each -> each.test != null && each.name.equals("run_" + stem),
                each -> each.test == null && each.name.equals("run_" + stem),
                each -> each.test == null && each.name.equals(label),
                each -> each.test == null && Classes.loosely(each.name).equals(loose))) {
            List<Candidate> found = candidates.stream().filter(isNamed)
                    .filter(each -> each.types.size() <= parameters.size())
                    .filter(each -> each.test != null || !onlyAdapters)
                    .collect(Collectors.toList());
            int most = found.stream().mapToInt(each -> each.types.size()).max().orElse(-1);
            found.removeIf(each -> each.types.size() < most);
            if (!found.isEmpty() && (most == parameters.size() || !takesAll)) {
                return choose(event, stem, found, events, parameters);
            } else if (!found.isEmpty() && found.get(0).test != null && most > 0) {
                return null;
            }
        }
        return null;
    }

    private Route choose(Event event, String stem, List<Candidate> found, List<Event> events,
            List<Slot> parameters) {
        Map<Candidate, List<List<Slot>>> fitting = new LinkedHashMap<>();
        for (Candidate each : found) {
            List<List<Slot>> inputs = each.types.size() == parameters.size()
                    && fits(each, parameters)
                    ? List.of(parameters) : new Inputs(each, events, parameters, idClasses).best;
            if (!inputs.isEmpty()) {
                fitting.put(each, inputs);
            }
        }
        Candidate first = fitting.isEmpty() ? found.get(0) : fitting.keySet().iterator().next();
        if (fitting.size() == 1 && fitting.get(first).size() == 1) {
            Route route = route(event, stem, first, fitting.get(first).get(0));
            route.events.forEach(each -> route.outputs.addAll(each.parameters));
            route.outputs.removeAll(route.run.inputs);
            boolean isDeclared = route.events.stream().anyMatch(options.returned::containsKey);
            if (!Results.canGive(first.result, route.outputs, isDeclared)) {
                route.outputs.clear();
            }
            return route;
        }
        troubled.addAll(events);
        problems.add(fitting.size() > 1 ? Stubs.forSeveral(stem, fitting.keySet())
                : fitting.isEmpty() ? Stubs.forMisfit(first, stem, parameters)
                : Stubs.forOpenResult(first, event, parameters, fitting.get(first)));
        return null;
    }

    private static boolean fits(Candidate method, List<Slot> inputs) {
        for (int i = 0; i < inputs.size(); i++) {
            Sort sort = inputs.get(i).sort;
            if (Fit.of(sort, method.types.get(i)) == Fit.NONE) {
                return false;
            }
        }
        return true;
    }

    private Route route(Event event, String stem, Candidate run, List<Slot> inputs) {
        Predicate<Candidate> asks = each -> each.types.size() == inputs.size() && fits(each, inputs)
                && Classes.boxed(each.result) == Boolean.class;
        Candidate guard = named("guard_" + stem, asks);
        String loose = "can" + Classes.loosely(stem);
        guard = guard != null ? guard : candidates.stream().filter(asks).filter(each ->
                each.test == null && Classes.loosely(each.name).equals(loose)).findFirst()
                        .orElse(null);
        used.add(run.method);
        if (guard != null) {
            used.add(guard.method);
        }
        return new Route(groupOf(event), new Handle(run, inputs),
                guard == null ? null : new Handle(guard, inputs));
    }

    /** The test's methods come before the object's. */
    private Candidate named(String name, Predicate<Candidate> fits) {
        return candidates.stream().filter(each -> each.name.equals(name)).filter(fits).findFirst()
                .orElse(null);
    }
}
