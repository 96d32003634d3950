package eb2jml.testing;

import java.lang.reflect.Constructor;

/** Runs tests without JUnit's runner, as under {@code openjml-java}. */
public final class Main {
    private Main() {
    }

    /**
     * Exits with 1 if a test fails or checks no step, and with 2 if none is named.
     *
     * @param classes the qualified names of subclasses of {@link ContractTest}
     * @throws ReflectiveOperationException if one cannot be made
     */
    public static void main(String[] classes) throws ReflectiveOperationException {
        if (classes.length == 0) {
            System.err.println("arguments: the classes of one or more tests");
            System.exit(2);
        }
        for (String name : classes) {
            Constructor<?> constructor = Class.forName(name).getDeclaredConstructor();
            constructor.setAccessible(true);
            String whyIdle = ((ContractTest<?, ?>) constructor.newInstance()).verify().whyIdle();
            if (whyIdle != null) {
                throw new AssertionError(whyIdle);
            }
        }
    }
}
