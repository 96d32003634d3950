package p;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import eb2jml.testing.ContractTest;
import eb2jml.testing.ContractViolation;

/** What these tests share. */
final class Harness {
    private Harness() {
    }

    /** Returns the message with which a test fails. */
    static String failure(ContractTest<?, ?> test) {
        return assertThrows(ContractViolation.class, test::verify).getMessage();
    }

    static void assertHas(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "no `" + part + "` in:\n" + text);
        }
    }

    static void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException("refused");
        }
    }
}
