package eb2jml.models.specs;

import eb2jml.models.BRelation;
import eb2jml.models.BSet;
import eb2jml.models.CarrierElement;
import eb2jml.models.Chooser;
import eb2jml.models.DataValue;
import eb2jml.models.Pair;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Seeded arguments for one call. Each type variable gets a small type, so that quantifiers can go
 * through all its values. Equal integers, pairs and sets are different objects.
 */
final class Samples {
    private static final class Person extends CarrierElement {}

    private static final class Box extends DataValue {
        Box(Object content) {
            super(List.of("box", content));
        }
    }

    private enum Colour { RED, AMBER, GREEN }

    /** What a type variable may stand for. */
    private interface Types {
        BigInteger integer();

        Boolean bool();

        Person person();

        Colour colour();

        Pair<Person, Boolean> pair();

        BSet<Person> set();
    }

    private static final List<Type> TYPES = Arrays.stream(Types.class.getMethods())
            .sorted(Comparator.comparing(Method::getName))
            .map(Method::getGenericReturnType)
            .collect(Collectors.toList());
    private static final List<Object> PERSONS = List.of(new Person(), new Person(), new Person());
    private static final int LARGEST = 3;
    /** Quantifiers reach past the arguments, to tell any two sets made from them apart. */
    private static final int MARGIN = 2;

    private final Random random;
    private final Map<String, Type> variables = new HashMap<>();

    Samples(long seed) {
        // The first numbers from neighbouring seeds are nearly the same.
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Type resolve(Type type) {
        if (type instanceof WildcardType) {
            return resolve(((WildcardType) type).getUpperBounds()[0]);
        }
        if (type instanceof TypeVariable) {
            boolean isEnum = ((TypeVariable<?>) type).getBounds()[0] != Object.class;
            return variables.computeIfAbsent(
                    type.getTypeName(), name -> isEnum ? Colour.class : any(TYPES));
        }
        return type;
    }

    private static Class<?> raw(Type type) {
        return (Class<?>) (type instanceof Class ? type : ((ParameterizedType) type).getRawType());
    }

    private List<Type> arguments(Type type) {
        Type[] arguments = type instanceof Class
                ? raw(type).getTypeParameters()
                : ((ParameterizedType) type).getActualTypeArguments();
        return List.of(arguments).stream().map(this::resolve).collect(Collectors.toList());
    }

    /** A value of {@code declared}. */
    Object of(Type declared) {
        Type type = resolve(declared);
        Class<?> raw = raw(type);
        List<Type> arguments = arguments(type);
        if (raw == BigInteger.class || raw == long.class) {
            int n = random.nextInt(2 * LARGEST + 1) - LARGEST;
            return raw == long.class ? (Object) (long) n : new BigInteger(Integer.toString(n));
        } else if (raw == Pair.class) {
            return Pair.of(of(arguments.get(0)), of(arguments.get(1)));
        } else if (raw == BSet.class) {
            return set(arguments.get(0));
        } else if (raw == BRelation.class) {
            return relation(arguments.get(0), arguments.get(1));
        } else if (raw == Collection.class) {
            return few(arguments.get(0));
        } else if (raw == Map.class) {
            return few(arguments.get(0)).stream().distinct()
                    .collect(Collectors.toMap(key -> key, key -> of(arguments.get(1))));
        } else if (raw == DataValue.class) {
            return new Box(random.nextBoolean() ? new Box(true) : of(Boolean.class));
        } else if (raw == Chooser.class) {
            return new Chooser(random.nextLong());
        } else if (raw == Class.class) {
            return arguments.get(0);
        } else if (raw == Predicate.class) {
            return (Predicate<Object>) few(arguments.get(0))::contains;
        } else if (raw == Function.class) {
            Object constant = of(arguments.get(1));
            return (Function<Object, Object>) key -> constant;
        } else if (raw == Object.class) {
            return of(any(TYPES));
        }
        return any(all(raw == boolean.class ? Boolean.class : type));
    }

    /** A value of any type, or null. */
    Object anything() {
        Type type = any(TYPES);
        switch (random.nextInt(8)) {
            case 0: return null;
            case 1: return set(type);
            case 2: case 3: return relation(type, any(TYPES));
            default: return of(type);
        }
    }

    private List<Object> few(Type type) {
        return IntStream.range(0, random.nextInt(4)).mapToObj(i -> of(type))
                .collect(Collectors.toList());
    }

    @SuppressWarnings("unchecked")
    private BSet<Object> set(Type element) {
        if (raw(element) == Pair.class && random.nextBoolean()) {
            List<Type> sides = arguments(element);
            return (BSet<Object>) (BSet<?>) relation(sides.get(0), sides.get(1));
        }
        if (element == BigInteger.class && random.nextInt(3) == 0) {
            BigInteger bound = (BigInteger) of(element);
            return (BSet<Object>) (BSet<?>) any(List.of(
                    BSet.integers(), BSet.naturals(), BSet.atLeast(bound), BSet.atMost(bound)));
        }
        return BSet.copyOf(few(element));
    }

    private BRelation<Object, Object> relation(Type from, Type to) {
        if (random.nextInt(5) == 0) {
            return BRelation.cross(set(from), set(to));
        }
        return BRelation.ofPairs(BSet.copyOf(
                few(from).stream().map(key -> Pair.of(key, of(to))).collect(Collectors.toList())));
    }

    /** The values that a quantifier must try for a clause about an object of {@code declared}. */
    List<Object> domain(Type declared) {
        Type type = resolve(declared);
        List<Type> arguments = arguments(type);
        List<Object> domain = new ArrayList<>();
        for (Type argument : arguments) {
            domain.addAll(all(argument));
            domain.addAll(domain(argument));
        }
        if (raw(type) == BRelation.class) {
            domain.addAll(product(arguments));
        }
        return domain;
    }

    /** The integers that a quantifier must try. */
    List<Object> integers() {
        return all(BigInteger.class);
    }

    private List<Object> product(List<Type> types) {
        List<Object> pairs = new ArrayList<>();
        all(types.get(0)).forEach(a -> all(types.get(1)).forEach(b -> pairs.add(Pair.of(a, b))));
        return pairs;
    }

    /** Every value of a small type, and some values of a set type with many. */
    private List<Object> all(Type type) {
        Class<?> raw = raw(type);
        if (raw == BigInteger.class) {
            return IntStream.rangeClosed(-LARGEST - MARGIN, LARGEST + MARGIN)
                    .mapToObj(BigInteger::valueOf).collect(Collectors.toList());
        } else if (raw == Pair.class) {
            return product(arguments(type));
        } else if (raw == BSet.class && arguments(type).get(0) == Person.class) {
            return IntStream.range(0, 1 << PERSONS.size())
                    .mapToObj(bits -> BSet.copyOf(PERSONS.stream()
                            .filter(p -> (bits >> PERSONS.indexOf(p) & 1) == 1)
                            .collect(Collectors.toList())))
                    .collect(Collectors.toList());
        } else if (BSet.class.isAssignableFrom(raw)) {
            return few(type);
        }
        return raw == Person.class ? PERSONS
                : raw == Boolean.class ? List.of(true, false) : List.of((Object[]) Colour.values());
    }
}
