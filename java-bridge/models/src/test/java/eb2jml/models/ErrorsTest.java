package eb2jml.models;

import static eb2jml.models.Values.interval;
import static eb2jml.models.Values.ints;
import static eb2jml.models.Values.list;
import static eb2jml.models.Values.rel;
import static eb2jml.models.Values.z;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** What has no answer fails with an Error that names the operation. */
class ErrorsTest {
    private static final BSet<BigInteger> NAT = Values.NAT;
    private static final BSet<BigInteger> HUGE = interval(1, Values.TRILLION);

    private static void fails(Class<? extends Error> kind, String operation, Executable question) {
        String message = assertThrows(kind, question).getMessage();
        assertTrue(message.startsWith(operation), message);
    }

    @Test
    void arithmeticFollowsEventB() {
        assertEquals(z(-3), Ints.div(z(-7), z(2)));
        assertEquals(z(-3), Ints.div(z(7), z(-2)));
        assertEquals(z(1), Ints.mod(z(7), z(3)));
        assertEquals(z(1), Ints.pow(z(0), z(0)));
        assertEquals(z(1), Ints.pow(z(1), z(Values.TRILLION)));
        assertEquals(new BigInteger("18446744073709551616"), Ints.pow(z(2), z(64)));
        fails(IllDefinedError.class, "div", () -> Ints.div(z(1), z(0)));
        fails(IllDefinedError.class, "mod", () -> Ints.mod(z(-1), z(2)));
        fails(IllDefinedError.class, "mod", () -> Ints.mod(z(1), z(0)));
        fails(IllDefinedError.class, "pow", () -> Ints.pow(z(2), z(-1)));
        fails(IllDefinedError.class, "pow", () -> Ints.pow(z(-2), z(2)));
        fails(UndecidableError.class, "pow", () -> Ints.pow(z(2), z(Values.TRILLION)));
    }

    @Test
    void partialOperatorsAreIllDefinedOutsideTheirDomains() {
        fails(IllDefinedError.class, "card(ℕ): the set is infinite", NAT::card);
        fails(IllDefinedError.class, "min", () -> BSet.min(ints()));
        fails(IllDefinedError.class, "max", () -> BSet.max(NAT));
        fails(IllDefinedError.class, "choose", ints()::choose);
        fails(IllDefinedError.class, "intersectionOf",
                () -> BSet.intersectionOf(BSet.<BSet<BigInteger>>empty()));
        fails(IllDefinedError.class, "apply({1 ↦ 2}, 3)", () -> rel(1, 2).apply(z(3)));
        fails(IllDefinedError.class, "apply", () -> rel(1, 2, 1, 3).apply(z(1)));
        fails(IllDefinedError.class, "apply", () -> BRelation.cross(NAT, NAT).apply(z(1)));
    }

    @Test
    void nullsAreIllDefined() {
        fails(IllDefinedError.class, "has", () -> NAT.has(null));
        fails(IllDefinedError.class, "union", () -> NAT.union(null));
        fails(IllDefinedError.class, "filter", () -> NAT.filter(null));
        fails(IllDefinedError.class, "of", () -> BSet.of("a", null));
        fails(IllDefinedError.class, "Pair.of", () -> Pair.of("a", null));
        fails(IllDefinedError.class, "apply", () -> BRelation.lambda(NAT, x -> null).apply(z(1)));
    }

    @Test
    void noRuntimeExceptionEscapesFromAUsersCode() {
        BSet<BigInteger> broken = interval(0, 3).filter(x -> z(6).divide(x).signum() > 0);
        fails(IllDefinedError.class, "has", () -> broken.has(z(0)));
        fails(IllDefinedError.class, "card", broken::card);
        fails(IllDefinedError.class, "iterator", () -> list(broken));
        fails(IllDefinedError.class, "hashCode", broken::hashCode);
        fails(IllDefinedError.class, "few", () -> new Chooser(0).few(broken));
        assertTrue(broken.has(z(1)));
        assertEquals("{x ∣ x ∈ 0‥3 ∧ …}", broken.toString());
    }

    @Test
    void whatCannotBeDecidedIsNeverFalse() {
        BSet<BigInteger> nothing = NAT.filter(x -> x.signum() < 0);
        fails(UndecidableError.class, "isEmpty", nothing::isEmpty);
        fails(UndecidableError.class, "isFinite", nothing::isFinite);
        fails(UndecidableError.class, "equals", () -> nothing.equals(ints()));
        fails(UndecidableError.class, "hashCode", nothing::hashCode);
        fails(UndecidableError.class, "has", () -> BSet.of(ints()).has(nothing));
    }

    @Test
    void enumerationIsLazyAndEnds() {
        fails(UndecidableError.class, "iterator(ℕ): the set is infinite", NAT::iterator);
        assertEquals(z(1), HUGE.iterator().next());
        fails(UndecidableError.class, "iterator", () -> HUGE.forEach(x -> { }));
        fails(UndecidableError.class, "iterator",
                () -> BRelation.totalFunctions(interval(1, 5000), BSet.booleans())
                        .forEach(f -> { }));
    }

    @Test
    void nestedEnumerationsShareALimit() {
        BSet<BigInteger> slow = HUGE.filter(x -> {
            interval(1, 500_000).forEach(y -> { });
            return false;
        });
        fails(UndecidableError.class, "iterator", () -> list(slow));
    }
}
