import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import eb2jml.testing.ContractTest;
import eb2jml.testing.ContractViolation;
import eb2jml.testing.Settings;
import eb2jml.testing.Summary;
import eb2jml.testing.Watch;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * The right result of each input in faults/, which is in the package of its name. See faults.rs.
 */
class Faults {
    private static Object make(String name) throws ReflectiveOperationException {
        Constructor<?> constructor = Class.forName(name).getDeclaredConstructor();
        constructor.setAccessible(true);
        return constructor.newInstance();
    }

    private static void has(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "no `" + part + "` in:\n" + text);
        }
    }

    private static void fails(String test, String... parts) throws ReflectiveOperationException {
        ContractTest<?, ?> made = (ContractTest<?, ?>) make(test);
        has(assertThrows(ContractViolation.class, made::verify).getMessage(), parts);
    }

    private static Summary passes(String test, String... parts)
            throws ReflectiveOperationException {
        Summary summary = ((ContractTest<?, ?>) make(test)).verify();
        has(summary.toString(), parts);
        assertEquals(List.of(), summary.unreachedEvents());
        assertEquals(Map.of(), summary.unchecked());
        return summary;
    }

    @Test
    void aResultIsCompared() throws ReflectiveOperationException {
        fails("query_result_ignored.Repro", "against grd1: result = n", "it returned -42",
                "count(result = 0)");
    }

    @Test
    void aBranchOfAnActionIsReached() throws ReflectiveOperationException {
        fails("timer_branch_never_reached.Repro", "alarm = TRUE", "1 to 600. tick()");
    }

    @Test
    void aComputedBoundIsReached() throws ReflectiveOperationException {
        fails("computed_bound.SpaceTest", "take(", "which an int cannot hold", "settings.bound(");
    }

    @Test
    void aLargeFirstValueStopsNoStep() throws ReflectiveOperationException {
        fails("large_start.TimerTest", "  1. tick(d = 1)\nSaved");
    }

    @Test
    void recordsOfTwoClassesAreTwoIds() throws ReflectiveOperationException {
        fails("ids_merged.DoorTest", "Guest[number=1]");
    }

    @Test
    void anAdapterOfNoEventIsNamed() throws ReflectiveOperationException {
        passes("stale_adapter_silent.Repro", "never used", "run_clear", "guard_ad");
    }

    @Test
    void oneMethodCanBeTwoEvents() throws ReflectiveOperationException {
        passes("one_method_two_events.Repro", "take_ok    happened", "take_fail  happened");
    }

    @Test
    void anAssumedGuardIsKeptTo() throws ReflectiveOperationException {
        passes("environment_guard_must_be_refused.Repro", "Assumed", "sense/grd1, sense/grd2",
                " 0 refused calls");
    }

    @Test
    void aVariableNeedNotBeRead() throws ReflectiveOperationException {
        passes("hidden_variable_required.Repro", "Not read, and never observed", ": previous");
    }

    @Test
    void aRecordGivesTwoParameters() throws ReflectiveOperationException {
        passes("second_returns_replaces_first.Repro");
    }

    @Test
    void aNestedPartitionIsMatchedByName() throws ReflectiveOperationException {
        passes("nested_partition_not_enum.Repro");
    }

    @Test
    void aFailureOnAHugeArgumentSaysHowToBoundIt() throws ReflectiveOperationException {
        fails("date_parameter_false_alarm.Repro", "DateTimeException",
                "settings.bound(\"book\", \"");
        Summary bounded = new date_parameter_false_alarm.Repro() {
            @Override
            protected void configure(Settings settings) {
                super.configure(settings);
                settings.bound("book", "a", -99_999, 99_999).bound("book", "b", -99_999, 99_999);
            }
        }.verify();
        assertEquals(List.of(), bounded.unexercisedGuards());
    }

    @Test
    void objectsAreClosed() throws ReflectiveOperationException {
        passes("never_closed.JournalTest");
    }

    @Test
    void anInheritedMethodHasItsSubclassesTypes() throws ReflectiveOperationException {
        passes("generic_parameter.ShelfTest");
    }

    @Test
    void aListOfPairsIsNoSequence() throws ReflectiveOperationException {
        passes("list_of_pairs.HallTest");
    }

    @Test
    void anIterableIdIsOneValue() throws ReflectiveOperationException {
        passes("iterable_id.HomesTest");
    }

    @Test
    void aMonitorTakesAnyNumberOfIds() throws ReflectiveOperationException {
        Object repro = make("watch_blames_model_on_many_ids.Repro");
        Method go = repro.getClass().getDeclaredMethod("go");
        go.setAccessible(true);
        go.invoke(repro);
    }

    @Test
    void codeThatKeepsTheInvariantIsNotBlamed() throws ReflectiveOperationException {
        has(passes("model_fault_blamed_on_code.Repro").modelFaults().get(0),
                "The model is at fault", "m/inv3", "  3. buy(");
    }

    @Test
    void aFalseTheoremAmongTheGuardsIsTheModelsFault() {
        false_guard_theorem.mMonitor monitor = new false_guard_theorem.mMonitor();
        monitor.checkStep(monitor.state().n(0), monitor.state().n(-1), "take");
        has(monitor.modelFaults().get(0), "The theorem take/grd1 is false");
    }

    @Test
    void aCostlyConstantIsComputed() {
        defined_constant_over_effort.mMonitor monitor = new defined_constant_over_effort.mMonitor();
        monitor.checkStart(monitor.state().n(0));
        monitor.checkStep(monitor.state().n(0), monitor.state().n(3), "look");
        assertThrows(ContractViolation.class,
                () -> monitor.checkStep(monitor.state().n(0), monitor.state().n(4), "look"));
    }

    @Test
    void aViolationOutlivesItsShrinking() throws ReflectiveOperationException {
        fails("violation_lost.GaugeTest", "found     n = 9", "the fixture is exhausted", "8. up()");
    }

    @Test
    void aTraceThatDoesNotFailAgainSaysSo() throws ReflectiveOperationException {
        fails("flaky_trace.TickerTest", "It did not happen again");
    }

    @Test
    void theLineToRepeatAFailureHasItsProperties() throws ReflectiveOperationException {
        System.setProperty("eb2jml.steps", "50000");
        try {
            fails("repeat_line.MeterTest", "Repeat it with -Deb2jml.steps=50000 ");
        } finally {
            System.clearProperty("eb2jml.steps");
        }
    }

    @Test
    void anIdThatChangesIsNamed() throws ReflectiveOperationException {
        fails("mutable_id.ClubTest", "changes an id", "of PERSON has changed");
    }

    @Test
    void aWatchKeepsOnlyItsLastCalls() {
        int[] n = {0};
        Watch watch = new watch_keeps_every_call.mMonitor().watch(state -> state.n(n[0]));
        for (int i = 0; i < 5000; i++) {
            watch.call(() -> n[0] = 1 - n[0], "flip");
        }
        String message = assertThrows(ContractViolation.class, () -> watch.call(() -> { }, "flip"))
                .getMessage();
        has(message, "The last calls:\n  4952. flip()", "5001. flip()");
        assertTrue(message.lines().count() < 60, message);
    }
}
