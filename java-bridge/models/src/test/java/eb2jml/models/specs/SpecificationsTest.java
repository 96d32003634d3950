package eb2jml.models.specs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import eb2jml.models.BRelation;
import eb2jml.models.BSet;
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
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * ESC trusts the .jml files, and one false clause would let it prove anything. So the text of every
 * clause is evaluated here, on seeded calls of the real library.
 */
class SpecificationsTest {
    private static final List<Class<?>> SPECIFIED =
            List.of(BSet.class, BRelation.class, Pair.class, Ints.class);
    private static final int CALLS = Integer.getInteger("eb2jml.specs.calls", 150);

    static Stream<MethodSpec> methods() {
        return SPECIFIED.stream().flatMap(c -> MethodSpec.parse(c, MethodSpec.text(c)).stream());
    }

    @ParameterizedTest
    @MethodSource("methods")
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
        Samples samples = new Samples(seed);
        Scope scope = new Scope();
        List<Type> types = new ArrayList<>(List.of(method.getGenericParameterTypes()));
        Object[] arguments = types.stream()
                .map(t -> spec.model && t == Object.class
                        ? samples.anything(scope.meaning) : samples.of(t))
                .toArray();
        for (int i = 0; i < arguments.length; i++) {
            scope.names.put(spec.parameters.get(i), arguments[i]);
        }
        Object receiver = scope.meaning;
        if (!spec.model && !Modifier.isStatic(method.getModifiers())) {
            receiver = samples.of(spec.owner);
            scope.names.put("this", receiver);
            types.add(spec.owner);
        }
        types.add(method.getGenericReturnType());

        // ESC lets a bound variable be any reference, whatever its declared type.
        Object stranger = samples.of(Object.class);
        List<Object> domain = new ArrayList<>(Arrays.asList(null, stranger));
        addParts(stranger, domain);
        types.forEach(type -> domain.addAll(samples.domain(type)));
        scope.names.values().forEach(value -> addParts(value, domain));
        setDomain(scope, domain);
        if (!spec.requires.stream().allMatch(clause -> Clause.parse(clause).holds(scope))) {
            return false;
        }

        Object result = Scope.invoke(method, receiver, arguments);
        String call = spec + " with seed " + seed + " on " + scope.names + " gave " + result;
        scope.names.put("\\result", result);
        addParts(result, domain);
        setDomain(scope, domain);
        for (String clause : spec.ensures) {
            assertTrue(Clause.parse(clause).holds(scope), () -> call + ", which breaks " + clause);
        }
        return true;
    }

    private static void addParts(Object value, List<Object> domain) {
        if (value instanceof BSet && ((BSet<?>) value).isFinite()) {
            int room = 64;
            for (Object member : (BSet<?>) value) {
                domain.add(member);
                if (--room == 0) {
                    break;
                }
            }
        }
    }

    /** Every object's representative, and one object that need not be a representative. */
    private static void setDomain(Scope scope, List<Object> objects) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        scope.domain.clear();
        objects.stream().map(scope.meaning::value).filter(seen::add).forEach(scope.domain::add);
        scope.domain.add(objects.get(objects.size() - 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', value = {
        "BSet      # has      # member(value(element), this)   # member(element, this)",
        "BSet      # of       # v == value(e1));               # v == e1);",
        "BSet      # union    # member(v, this) || member(v, o # member(v, this) && member(v, o",
        "BSet      # naturals # Ints.number(v) >= 0            # Ints.number(v) >= 1",
        "BSet      # card     # once;; finite(this));          # once;; true);",
        "BRelation # domain   # member(Pair.left(v), \\result) # member(Pair.right(v), \\result)",
        "BRelation # override # && !(\\exists                  # && (\\exists",
        "Ints      # div      # a.value / b.value              # (a.value - 1) / b.value",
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
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(m -> Modifier.isPublic(m.getModifiers()) && !m.isBridge())
                .filter(m -> !declared.contains(m) && !inherited.contains(m.getName()))
                .collect(Collectors.toList()));
    }
}
