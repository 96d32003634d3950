package p;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static p.Harness.assertHas;
import static p.Harness.failure;
import static p.Harness.require;

import eb2jml.testing.Constants;
import eb2jml.testing.ContractTest;
import eb2jml.testing.Logs;
import eb2jml.testing.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Traces against the code. */
class ReplayTest {
    private static final String PLAN = """
            {'name':'$setup_constants','destState':{'limit':'7','grace':'0'}},
            {'name':'plan','params':{'j':'JOB1','at':'1'}},
            {'name':'plan','params':{'j':'JOB2','at':'2'},'destState':{'due':'{JOB1↦1,JOB2↦2}'}},
            {'name':'tick'},
            {'name':'expire','params':{'j':'JOB1'},'destState':{'due':'{JOB2↦2}','mode':'loud'}},
            {'name':'pending','params':{'all':'{JOB2↦2}'},
             'postconditions':[{'kind':'DISABLEDNESS','operation':'plan','predicate':'at = 1'}]}
            """;

    @TempDir
    Path folder;

    /** It chooses the ids of its jobs. */
    static class Timer {
        final Map<Long, Long> due = new HashMap<>();
        long lastId;
        long limit;
        long grace;
        long slack;
        long now;

        long plan(long at) {
            require(at > now + grace - slack && due.size() < limit);
            due.put(++lastId, at);
            return lastId;
        }

        void tick() {
            now++;
            due.values().removeIf(at -> at <= now);
        }

        Map<Long, Long> pending() {
            return due;
        }
    }

    private static ContractTest<?, ?> timer(long firstId, long slack) {
        return new timerContractTest<Timer>() {
            @Override
            protected Timer create(Constants constants) {
                Timer timer = new Timer();
                timer.limit = constants.get("limit", long.class);
                timer.grace = constants.get("grace", long.class);
                timer.lastId = firstId;
                timer.slack = slack;
                return timer;
            }

            @Override
            protected void configure(Settings settings) {
                settings.refusesWith(IllegalArgumentException.class).skip("hush").steps(500)
                        .followedBy("tick", "expire").returns("plan", "j").bound(0, 1000);
            }
        };
    }

    /** Of the choices, it always takes the least. */
    static class Dice {
        int x;
        int y;

        void roll() {
            x = x == 0 ? 1 : 0;
        }

        void raise() {
            y++;
        }
    }

    private void replays(String steps) throws IOException {
        Path file = Files.writeString(folder.resolve("t.prob2trace"),
                ("{'transitionList':[" + steps + "]}").replace('\'', '"'));
        System.setProperty("eb2jml.replay", file.toString());
    }

    private static String objection(ContractTest<?, ?> test) {
        AssertionError error = assertThrows(AssertionError.class, test::verify);
        assertEquals(AssertionError.class, error.getClass());
        return error.getMessage();
    }

    @AfterEach
    void forgetTheTrace() {
        System.clearProperty("eb2jml.replay");
    }

    @Test
    void idsAreBoundAnewAndTheConstantsAreTheTraces() throws IOException {
        replays(PLAN);
        String summary = timer(500, 0).verify().toString();
        assertHas(summary, "checked 5 steps and 1 refused calls, on 1 objects; replayed a trace");
        assertFalse(summary.contains("its own way"), summary);
        assertHas(failure(timer(500, 1)), "at = 1", "It was replayed from", "limit = 7",
                "Repeat it with -Deb2jml.replay=" + folder);
    }

    @Test
    void aTraceThatDoesNotFitItsModelSaysWhere() throws IOException {
        replays(PLAN.replace("'tick'", "'tock'"));
        assertHas(objection(timer(0, 0)),
                "step 4 does not fit the model: timer has no event `tock`");
        replays(PLAN.replace("'at':'1'", "'at':'0'"));
        assertHas(objection(timer(0, 0)), "step 2: the trace does not fit the model", "g2");
        replays(PLAN.replace("'loud'", "'calm'"));
        assertHas(objection(timer(0, 0)), "step 5: ", "mode is `loud` where the trace has `calm`");
        replays("");
        assertHas(objection(timer(0, 0)), "it has no step");
    }

    @Test
    void codeMayChooseOtherwiseThanTheTrace() throws IOException {
        replays("{'name':'INITIALISATION','destState':{'x':0}},{'name':'roll','destState':{'x':5}},"
                + "{'name':'raise','destState':{'y':3}}");
        assertHas(new choicesContractTest<Dice>() {
            @Override
            protected Dice create(long seed) {
                return new Dice();
            }

            @Override
            protected void read(Dice dice, choicesMonitor.State state) {
                state.x(dice.x).y(dice.y);
            }
        }.verify().toString(), "checked 2 steps", "its own way at step 2, x is `1` where");
    }

    @Test
    void aSavedFailureIsARunOfTheModelThatRightCodeFollows() throws IOException {
        ContractTest<?, ?> wrong = timer(0, 1);
        Path saved = Path.of("target/eb2jml", wrong.getClass().getName() + ".prob2trace");
        assertHas(failure(wrong), "Saved in " + saved);
        System.setProperty("eb2jml.replay", saved.toString());
        assertHas(failure(timer(40, 1)), "It was replayed from");
        assertHas(timer(40, 0).verify().toString(), "1 refused calls");
        try (var in = Files.newInputStream(saved)) {
            assertHas(Logs.check(new timerMonitor(), "t.prob2trace", in),
                    "1 refused calls are a run");
        }
    }
}
