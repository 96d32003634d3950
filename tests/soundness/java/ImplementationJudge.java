import eb2jml.models.Animatable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Asks the generated implementation, which is put into each state by reflection. */
final class ImplementationJudge implements Judge {
    private final Class<?> type;
    private final Map<String, Method> methods = new HashMap<>();
    private final Map<Map<String, Object>, Animatable> byConstants = new HashMap<>();
    private final Class<?> constantsType;
    private long seed;

    ImplementationJudge(Class<?> type) {
        this.type = type;
        constantsType = Arrays.stream(type.getDeclaredClasses())
                .filter(each -> each.getSimpleName().equals("Constants"))
                .findAny()
                .orElse(null);
    }

    @Override
    public boolean allowsAnswer(Map<String, Object> state, boolean answer, Call guard)
            throws ReflectiveOperationException {
        return guard.on(in(state), methods).equals(answer);
    }

    @Override
    public boolean allowsStep(
            Map<String, Object> before, Map<String, Object> after, boolean enabled, Call run) {
        throw new UnsupportedOperationException("an implementation takes its own steps");
    }

    @Override
    public boolean allowsStart(Map<String, Object> state) {
        throw new UnsupportedOperationException("an implementation makes its own start");
    }

    @Override
    public boolean allowsState(Map<String, Object> state) throws ReflectiveOperationException {
        Animatable machine;
        try {
            machine = in(state);
        } catch (IllegalArgumentException brokenAxiom) {
            return false;
        }
        return machine.brokenInvariants().isEmpty();
    }

    /** The first state of a new object, which is given the constants of this one. */
    Map<String, Object> construct(Map<String, Object> state) throws ReflectiveOperationException {
        return stateOf(create(constants(state)), state);
    }

    Map<String, Object> fire(Map<String, Object> state, Call run)
            throws ReflectiveOperationException {
        Animatable machine = in(state);
        run.on(machine, methods);
        return stateOf(machine, state);
    }

    private Map<String, Object> stateOf(Animatable machine, Map<String, Object> like)
            throws ReflectiveOperationException {
        Map<String, Object> state = new HashMap<>();
        for (String name : like.keySet()) {
            state.put(name, new Call("get_" + name, new Object[0]).on(machine, methods));
        }
        return state;
    }

    private Map<String, Object> constants(Map<String, Object> state) {
        Map<String, Object> constants = new HashMap<>();
        for (Field field : constantsType == null ? new Field[0] : constantsType.getFields()) {
            constants.put(field.getName(), state.get(field.getName()));
        }
        return constants;
    }

    private Animatable create(Map<String, Object> constants) throws ReflectiveOperationException {
        try {
            if (constantsType == null) {
                return (Animatable) type.getConstructor(long.class).newInstance(seed++);
            }
            Object given = constantsType.getConstructor().newInstance();
            for (Field field : constantsType.getFields()) {
                field.set(given, constants.get(field.getName()));
            }
            return (Animatable) type.getConstructor(constantsType, long.class)
                    .newInstance(given, seed++);
        } catch (InvocationTargetException wrapper) {
            throw Judge.unwrapped(wrapper);
        }
    }

    private Animatable in(Map<String, Object> state) throws ReflectiveOperationException {
        Map<String, Object> constants = constants(state);
        if (!byConstants.containsKey(constants)) {
            byConstants.put(constants, create(constants));
        }
        Animatable machine = byConstants.get(constants);
        for (Map.Entry<String, Object> entry : state.entrySet()) {
            if (!constants.containsKey(entry.getKey())) {
                Field field = type.getDeclaredField(entry.getKey() + "_");
                field.setAccessible(true);
                field.set(machine, entry.getValue());
            }
        }
        return machine;
    }
}
