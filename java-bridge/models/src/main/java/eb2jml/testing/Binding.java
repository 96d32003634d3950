package eb2jml.testing;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The methods that stand for each event, found by name in the test and in the class under test. */
final class Binding {
    /** The methods for one way to call an event. The guard may be null. */
    static final class Methods {
        final Handle guard;
        final Handle run;

        Methods(Handle guard, Handle run) {
            this.guard = guard;
            this.run = run;
        }
    }

    final Map<Carrier, Class<?>> idClasses = new HashMap<>();

    private final Map<Event, Methods> explicit = new HashMap<>();
    private final Map<Event, Methods> choosing = new HashMap<>();
    private final Object test;
    private final List<Method> adapters;
    private final List<Method> own;

    Binding(Model model, Settings settings, Object test, Class<?> type) {
        this.test = test;
        adapters = methodsOf(test.getClass());
        adapters.removeIf(method -> method.getParameterCount() == 0
                || !method.getParameterTypes()[0].isAssignableFrom(type));
        own = methodsOf(type);
        own.removeIf(method -> Modifier.isPrivate(method.getModifiers()));
        List<String> missing = new ArrayList<>();
        for (Event event : model.events.values()) {
            if (!settings.skipped.contains(event) && !bind(event, settings.returned.get(event))) {
                missing.add(wanted(event, type));
            }
        }
        if (!missing.isEmpty()) {
            throw new IllegalStateException(type.getName() + " has no method for these events of "
                    + model.name + ". Give the test a method that makes the call, or leave the "
                    + "event out with settings.skip in configure()." + Report.list(missing));
        }
    }

    /** Returns the methods that take the parameters, or those that choose them; null if none. */
    Methods of(Event event, boolean chooses) {
        return (chooses ? choosing : explicit).get(event);
    }

    private boolean bind(Event event, Slot returned) {
        List<Slot> taken = new ArrayList<>(event.parameters);
        taken.remove(returned);
        Methods methods = find(event, taken);
        if (methods != null) {
            explicit.put(event, methods);
            methods.run.findIdClasses(idClasses);
        }
        Methods chooser = taken.isEmpty() || returned != null ? null : find(event, List.of());
        // Beside open(account), a plain open() is more likely something else.
        if (chooser != null
                && (methods == null || chooser.run.method.getName().startsWith("run_"))) {
            choosing.put(event, chooser);
        }
        return methods != null || chooser != null;
    }

    private Methods find(Event event, List<Slot> parameters) {
        String loose = Classes.loosely(event.stem);
        Handle run = find("run_" + event.stem, event.label, loose, parameters, method -> true);
        if (run == null) {
            return null;
        }
        return new Methods(find("guard_" + event.stem, null, "can" + loose, parameters,
                method -> Classes.boxed(method.getReturnType()) == Boolean.class), run);
    }

    private Handle find(
            String name, String label, String loose, List<Slot> parameters, Predicate<Method> fit) {
        int count = parameters.size();
        Method found = only(adapters, count + 1, fit.and(each -> each.getName().equals(name)));
        if (found != null) {
            return new Handle(found, test, parameters);
        }
        for (Predicate<String> matches : List.<Predicate<String>>of(name::equals,
                each -> each.equals(label), each -> Classes.loosely(each).equals(loose))) {
            found = only(own, count, fit.and(each -> matches.test(each.getName())));
            if (found != null) {
                return new Handle(found, null, parameters);
            }
        }
        return null;
    }

    private static Method only(List<Method> methods, int count, Predicate<Method> test) {
        List<Method> found = methods.stream().filter(each -> each.getParameterCount() == count)
                .filter(test).collect(Collectors.toList());
        if (found.size() > 1) {
            throw new IllegalStateException("Several methods fit one event. Give the test a "
                    + "run_ or guard_ method that calls the right one." + Report.list(found));
        }
        return found.isEmpty() ? null : found.get(0);
    }

    /** Returns the methods that a class declares or inherits, but not those that it overrides. */
    private static List<Method> methodsOf(Class<?> type) {
        List<Method> all = new ArrayList<>();
        for (Class<?> owner = type; owner != Object.class; owner = owner.getSuperclass()) {
            all.addAll(Arrays.asList(owner.getDeclaredMethods()));
        }
        Arrays.stream(type.getMethods()).filter(Method::isDefault).forEach(all::add);
        Map<List<Object>, Method> visible = new HashMap<>();
        for (Method method : all) {
            visible.merge(List.of(method.getName(), List.of(method.getParameterTypes())), method,
                    (first, second) -> first.isBridge()
                            && first.getDeclaringClass() == second.getDeclaringClass()
                            || first.isBridge() && !Modifier.isAbstract(second.getModifiers())
                            ? second : first);
        }
        List<Method> methods = new ArrayList<>(visible.values());
        methods.removeIf(Method::isSynthetic);
        return methods;
    }

    private static String wanted(Event event, Class<?> type) {
        StringBuilder text = new StringBuilder("void run_").append(event.stem).append('(');
        text.append(type.getSimpleName()).append(" object");
        event.parameters.forEach(each -> text.append(", ").append(each.sort + " " + each.name));
        return text.append(')').toString();
    }
}
