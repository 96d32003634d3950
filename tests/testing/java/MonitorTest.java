package p;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static p.Harness.assertHas;

import eb2jml.testing.ContractViolation;
import eb2jml.testing.Watch;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import p.OrdinaryCodeTest.Money;
import p.OrdinaryCodeTest.Shop;
import p.OrdinaryCodeTest.Size;

/** The monitor in tests that make their own calls. */
class MonitorTest {
    private final shopMonitor monitor = new shopMonitor();

    private shopMonitor.State withOrder(long till) {
        return monitor.state().cap(3).orders(Map.of("o1", "small")).till(till)
                .lines(List.of(Map.entry("o1", 7))).queue(List.of("o1"));
    }

    @Test
    void aWatchChecksEachCallAndPassesRefusalsOn() {
        Shop shop = new Shop();
        Watch watch = monitor.watch(state -> state.cap(3)
                .orders(shop.sizes).lines(shop.items).queue(shop.waiting).till(shop.till));
        Set<UUID> items = Set.of(new UUID(1, 2));
        watch.call(() -> shop.placeOrder(Size.SMALL, items), "place_order", 1, Size.SMALL, items);
        assertThrows(IllegalArgumentException.class,
                () -> watch.call(() -> shop.checkOut(new Money(1), 1), "pay", 1, 1));
        ContractViolation violation = assertThrows(ContractViolation.class,
                () -> watch.call(() -> shop.checkOut(new Money(3), 1), "pay", 1, 2));
        assertHas(violation.getMessage(), """
                pay(o = 1, k = 2) breaks a1: till ≔ till + k
                  before    till = 0
                  expected  till = 2
                  found     till = 3
                Trace:
                  1. place_order(o = 1, size = small""");
    }

    @Test
    void statesAndCallsCanBeGivenOneByOne() {
        monitor.checkState(withOrder(0));
        monitor.checkGuard(withOrder(0), false, "pay", "o2", 9);
        monitor.checkStep(withOrder(0), withOrder(9), "pay", "o1", 9);
        monitor.checkStep(withOrder(0), withOrder(9), "pay");
        assertThrows(ContractViolation.class, () -> monitor.checkStart(withOrder(0)));
        assertThrows(ContractViolation.class, () -> monitor.checkState(withOrder(-1)));
        assertThrows(ContractViolation.class,
                () -> monitor.checkGuard(withOrder(0), true, "pay", "o1", 1));
        assertThrows(ContractViolation.class,
                () -> monitor.checkStep(withOrder(0), withOrder(1), "pay"));
        assertHas(assertThrows(ContractViolation.class,
                () -> monitor.checkStep(withOrder(0), withOrder(9).cap(4), "pay", "o1", 9))
                .getMessage(), "changes cap, which is constant");
        assertEquals(Map.of(), monitor.unchecked());
    }

    @Test
    void aBrokenInvariantAfterARightStepIsTheModelsFault() {
        faultyMonitor faulty = new faultyMonitor();
        faulty.checkStep(faulty.state().n(2), faulty.state().n(3), "up");
        assertHas(faulty.modelFaults().get(0), "The model is at fault", "faulty/small");
    }

    @Test
    void aWrongUseIsNamed() {
        assertHas(assertThrows(IllegalArgumentException.class,
                () -> monitor.checkGuard(withOrder(0), true, "refund")).getMessage(),
                "shop has no event refund, only [place_order, pay]");
        assertHas(assertThrows(IllegalArgumentException.class,
                () -> monitor.checkGuard(withOrder(0), true, "pay", "o1")).getMessage(),
                "pay has 2 parameters, and was given 1");
        assertHas(assertThrows(IllegalArgumentException.class,
                () -> monitor.state().orders(Map.of("o1", "huge"))).getMessage(),
                "orders: huge (String) is no value of SIZE, which has small, extra_large");
    }
}
