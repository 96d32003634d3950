package eb2jml.models.specs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import eb2jml.models.BRelation;
import eb2jml.models.BSet;
import eb2jml.models.Chooser;
import eb2jml.models.Codes;
import eb2jml.models.DataValue;
import eb2jml.models.Ints;
import eb2jml.models.Pair;
import eb2jml.models.UndecidableError;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * ESC trusts the .jml files, and one false clause would let it prove anything. So the text of every
 * clause is evaluated here, on seeded calls of the real library.
 */
class SpecificationsTest {
    private static final List<Class<?>> SPECIFIED = List.of(Codes.class, BSet.class,
            BRelation.class, Pair.class, Ints.class, Chooser.class, DataValue.class);
    private static final int CALLS = Integer.getInteger("eb2jml.specs.calls", 100);

    static Stream<MethodSpec> methods() {
        return SPECIFIED.stream().flatMap(c -> MethodSpec.parse(c, MethodSpec.text(c)).stream());
    }

    static Stream<MethodSpec> methodsWithClauses() {
        return methods().filter(spec -> !spec.ensures.isEmpty());
    }

    @ParameterizedTest
    @MethodSource("methodsWithClauses")
    void clausesAreTrueOfTheLibrary(MethodSpec spec) {
        int checked = 0;
        for (int seed = 0; seed < CALLS; seed++) {
            try {
                checked += checkOneCall(spec, seed) ? 1 : 0;
            } catch (UndecidableError e) {
                // JML says nothing about a call that ends in an Error: it counts as not checked.
            }
        }
        assertTrue(checked >= CALLS / 10, spec + " was checked on only " + checked + " calls");
    }

    /** Whether the seed gave arguments that meet the precondition. */
    private static boolean checkOneCall(MethodSpec spec, int seed) {
        Method method = spec.method();
        boolean ofLibrary = method.getDeclaringClass() != Meaning.class;
        boolean onReceiver = ofLibrary && !Modifier.isStatic(method.getModifiers());
        List<Type> types = new ArrayList<>(List.of(method.getGenericParameterTypes()));
        List<String> names = new ArrayList<>(spec.parameters);
        if (onReceiver) {
            types.add(0, method.getDeclaringClass());
        }
        if (onReceiver && !spec.model) {
            names.add(0, "this");
        }

        // ESC lets a bound variable be any reference, whatever its declared type.
        Samples samples = new Samples(seed);
        Scope scope = new Scope();
        scope.include(null);
        include(samples.of(Object.class), scope);
        List<Object> arguments = new ArrayList<>();
        for (Type type : types) {
            Object value = ofLibrary ? samples.of(type) : ownArgument(spec, type, samples, scope);
            arguments.add(ofLibrary && spec.model ? scope.meaning.code(value) : value);
            scope.names.put(names.get(arguments.size() - 1), arguments.get(arguments.size() - 1));
            include(value, scope);
            samples.domain(type).forEach(scope::include);
        }
        samples.domain(method.getGenericReturnType()).forEach(scope::include);
        if (spec.name.equals("interval")) {
            samples.integers().forEach(scope::include);
        }
        if (!spec.requires.stream().allMatch(clause -> Clause.parse(clause).holds(scope))) {
            return false;
        }

        Object receiver = onReceiver && !spec.model ? arguments.remove(0) : null;
        Object result = spec.model ? scope.meaning.call(method, arguments.toArray())
                : Scope.invoke(method, receiver, arguments.toArray());
        String call = spec + " with seed " + seed + " on " + scope.names + " gave " + result;
        scope.names.put("\\result", result);
        include(result instanceof Long ? scope.meaning.object((Long) result) : result, scope);
        for (String clause : spec.ensures) {
            assertTrue(Clause.parse(clause).holds(scope), () -> call + ", which breaks " + clause);
        }
        return true;
    }

    /** An argument for a method of {@link Meaning}, where a long is a number or a code. */
    private static Object ownArgument(MethodSpec spec, Type type, Samples samples, Scope scope) {
        if (type == boolean.class || Set.of("integer", "interval", "of").contains(spec.name)) {
            return samples.of(type);
        }
        Object value = samples.anything();
        include(value, scope);
        return type == long.class ? scope.meaning.code(value) : value;
    }

    /** Adds the first members of a finite set to the quantifiers' domain. */
    private static void include(Object value, Scope scope) {
        if (value instanceof BSet && ((BSet<?>) value).isFinite()) {
            StreamSupport.stream(((BSet<?>) value).spliterator(), false).limit(64)
                    .forEach(scope::include);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', value = {
        "Codes # code       # x instanceof Enum <==> # x instanceof BigInteger <==>",
        "Codes # union      # has(s, v) || has(t, v) # has(s, v) && has(t, v)",
        "Codes # union      # size(s) + size(t)      # size(s)",
        "Codes # isSubset   # && isFinite(t) ==>     # ==>",
        "Codes # domain     # \\result, left(v))     # \\result, right(v))",
        "BSet  # naturals   # number(v) >= 0         # number(v) >= 1",
        "BSet  # card       # isFinite(Codes.code(this))); # has(0, 0) || true);",
        "Pair  # first      # Codes.left(            # Codes.right(",
        "BSet  # subsets    # == Codes.subsets(      # == Codes.nonEmptySubsets(",
        "Codes # typed      # \\result == x;         # \\result != x;",
        "Ints  # div        # a / (\\bigint) b      # a / (\\bigint) b - 1",
    })
    void falseClauseIsCaught(String owner, String name, String right, String wrong) {
        Class<?> type = SPECIFIED.stream()
                .filter(c -> c.getSimpleName().equals(owner)).findAny().get();
        String text = MethodSpec.text(type).replace(right, wrong);
        assertNotEquals(MethodSpec.text(type), text);
        MethodSpec spec = MethodSpec.parse(type, text).stream()
                .filter(method -> method.name.equals(name)).findFirst().get();
        Error failure = assertThrows(Error.class, () -> clausesAreTrueOfTheLibrary(spec));
        assertTrue(failure.getMessage().matches("(?s).*(which breaks|card).*"), failure::toString);
    }

    @Test
    void noClauseEscapes() throws IOException {
        Pattern clause = Pattern.compile("@.*\\b(requires|ensures|invariant|axiom)\\b");
        long written = 0;
        try (Stream<Path> files = Files.list(MethodSpec.FOLDER)) {
            for (Path file : files.collect(Collectors.toList())) {
                written += clause.matcher(Files.readString(file)).results().count();
            }
        }
        assertEquals(written, methods().mapToLong(m -> m.requires.size() + m.ensures.size()).sum());
    }

    /** A method that the .jml file leaves out is not pure, so no specification could call it. */
    @Test
    void everyPublicMethodIsDeclared() {
        Set<Method> declared = methods().map(MethodSpec::method).collect(Collectors.toSet());
        Set<String> inherited = Set.of("equals", "hashCode", "toString", "iterator");
        assertEquals(List.of(), SPECIFIED.stream()
                .filter(type -> type != Chooser.class && type != DataValue.class)
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(m -> Modifier.isPublic(m.getModifiers()) && !m.isBridge())
                .filter(m -> !declared.contains(m) && !inherited.contains(m.getName()))
                .collect(Collectors.toList()));
    }
}
