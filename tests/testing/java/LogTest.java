package p;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static p.Harness.assertHas;

import eb2jml.testing.Logs;
import eb2jml.testing.Monitor;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Logs and traces against the model alone. Their JSON is written here with single quotes. */
class LogTest {
    private static final String CAP = "{'name':'$setup_constants','destState':{'cap':2}}\n";
    private static final String ORDER = "{'name':'place_order',"
            + "'params':{'o':7,'size':'small','items':['tea','jam']},'destState':%s}\n";
    private static final String TRACE = """
            {'transitionList': [
              {'name': '$setup_constants', 'destState': {'cap': '2', 'price': '%x.(x : SIZE|2)'}},
              {'name': '$initialise_machine', 'destState': {'till': '0', 'orders': '∅'}},
              {'name': 'place_order', 'params': {'o':'ORDER1', 'size':'small', 'items':'{ITEM1}'},
               'destState': {'lines': '({ORDER1} × {ITEM1})', 'queue': '[ORDER1]'},
               'destStateNotChanged': ['till'], 'preds': null, 'postconditions': [
                 {'kind': 'PREDICATE', 'predicate': 'orders = {ORDER1 |-> small} & till = 0'},
                 {'kind': 'PREDICATE', 'predicate': 'card(orders) < cap'},
                 {'kind': 'ENABLEDNESS', 'operation': 'pay', 'predicate': 'k = 2'},
                 {'kind': 'DISABLEDNESS', 'operation': 'pay', 'predicate': 'k : {0, 1}'}]},
              {'name': 'pay', 'params': {'k': '3'}, 'destState': {'till': '3'}}],
             'metadata': {'formatVersion': 6, 'modelName': 'shop'}}
            """;

    private static String check(Monitor<?> monitor, String file, byte[] bytes) {
        return Logs.check(monitor, file, new ByteArrayInputStream(bytes));
    }

    private static byte[] json(String text, Charset charset) {
        return text.replace('\'', '"').getBytes(charset);
    }

    private static String log(Monitor<?> monitor, String text) {
        return check(monitor, "log", json(text, StandardCharsets.UTF_8));
    }

    private static String shop(String text) {
        return log(new shopMonitor(), text);
    }

    private static String trace(String text) {
        return check(new shopMonitor(), "t.prob2trace", json(text, StandardCharsets.UTF_8));
    }

    @Test
    void aValueIsJsonOrAsProbWritesIt() {
        for (String lines : List.of("{'7':['tea','jam']}", "[[7,'jam'],['7','tea']]",
                "'{(7↦tea), 7|->jam}'", "'{7} ** ({tea} ∪ {`jam`})'")) {
            assertHas(shop(CAP + ORDER.formatted("{'lines':" + lines + ",'till':0.0}")),
                    "log: 1 steps and 0 refused calls are a run of shop.",
                    "carried by the model's own actions: orders, queue");
        }
        assertHas(shop(CAP + ORDER.formatted("{'lines':{'7':'tea'}}")),
                "log: line 2: place_order(o = 7", "breaks a2");
    }

    @Test
    void aStepAndARefusalMustBothBeTheModels() {
        String pay = "{'name':'pay','params':{'o':7,'k':%d},'refused':%b,'time':'noon'}\n";
        String start = CAP + ORDER.formatted("{}") + "\n";
        assertHas(shop(start + pay.formatted(1, true) + pay.formatted(2, false)),
                "2 steps and 1 refused calls are a run");
        assertHas(shop(start + pay.formatted(1, false)), "line 4: pay(o = 7, k = 1) is accepted");
        assertHas(shop(start + pay.formatted(2, true)), "line 4: pay(o = 7, k = 2) is refused");
        assertHas(shop(start + "{'name':'pay','refused':true}"), "line 4: ", "is refused");
    }

    @Test
    void aLogCanStartInMidLife() {
        String up = "{'name':'$state','destState':%s}\n{'name':'unlock','params':{'code':1}}";
        assertHas(log(new vaultMonitor(), up.formatted("{'n':40,'open':false}")), "are a run");
        assertHas(log(new vaultMonitor(), up.formatted("{'n':-1,'open':false}")),
                "line 1: The state breaks the invariant");
        assertHas(log(new vaultMonitor(), up.formatted("{'n':40}")), "no value for open");
    }

    @Test
    void whatCannotBeCheckedIsNoPass() {
        assertHas(log(new lotteryMonitor(), "{'name':'pay','param':{'k':9},'destState':{'pot':1}}"),
                "Not checked:", "the parameters of pay");
        assertHas(shop(""), "no event happens in it");
        assertHas(shop(ORDER.formatted("{}")), "line 1: The state has no value for cap");
        assertHas(log(new lotteryMonitor(), "{'name':'draw'}"),
                "line 1: `destState` must give drawn");
        assertHas(log(new faultyMonitor(), "{'name':'up'}\n".repeat(5)),
                "line 3: The model is at fault");
        assertHas(log(new hotelMonitor(), "{'name':'book','params':{'r':'attic'}}"),
                "line 1: book(r = attic) is accepted", "Not listed among the constants");
        assertHas(log(new hotelMonitor(),
                "{'name':'$setup_constants','destState':{'ROOM':['attic']}}"
                + "\n{'name':'book','params':{'r':'attic'}}"), "are a run");
    }

    @Test
    void aBrokenLineIsNamed() {
        assertHas(shop(CAP + "{'name':'pay',}"), "line 2: column 15: JSON needs a key");
        assertHas(shop(CAP + "{'name':'refund'}"), "line 2: shop has no event `refund`, only");
        assertHas(shop(CAP + ORDER.formatted("{'tll':0}")), "no variable or constant `tll`");
        assertHas(shop(CAP + ORDER.formatted("{'till':0.5}")), "till: `0.5` is no value of");
        assertHas(shop(CAP + ORDER.formatted("{'till':0,'till':1}")), "`till` comes twice");
        assertHas(shop(CAP + ORDER.formatted("{'till':1e9999}")), "at most 2000 digits");
        assertHas(shop(CAP + "[".repeat(100_000)), "line 2: column 202: it nests more than 200");
        assertHas(shop(CAP + ORDER.formatted("{'lines':'" + "{".repeat(100_000) + "'}")),
                "it nests");
        assertHas(shop(CAP + ORDER.formatted("{'lines':'1" + "↦1".repeat(100_000) + "'}")),
                "it nests");
        assertHas(shop(CAP.replace("setup", "set")), "line 1: shop has no event `$set_constants`");
        assertHas(shop(TRACE), "line 1: a log has one whole step on each line");
        assertHas(check(new shopMonitor(), "log",
                json(CAP + "{'name':'é'}", StandardCharsets.ISO_8859_1)),
                "line 2: column 10: these bytes are not UTF-8");
    }

    @Test
    void aTraceIsReadAsOtherProgramsSaveIt() {
        String right = trace(TRACE);
        assertHas(right, "2 steps and 2 refused calls are a run", "Not checked:",
                "the value that is given for price", "the condition `card(orders) < cap`");
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE,
                StandardCharsets.UTF_16BE)) {
            for (String text
                    : List.of("\ufeff" + TRACE.replace("\n", "\r\n"), TRACE.replace('\n', '\r'),
                    TRACE.replace("×", "\\u00d7"))) {
                assertEquals(right, check(new shopMonitor(), "t.prob2trace", json(text, charset)));
            }
        }
    }

    @Test
    void aTraceThatDoesNotFitSaysWhere() {
        assertHas(trace(TRACE.replace("till = 0", "till = 1")), "step 3: till has another value");
        assertHas(trace(TRACE.replace("{0, 1}", "{1, 2}")), "step 3: ", "k = 2) is refused");
        assertHas(trace(TRACE.replace("k = 2", "k = 1")), "step 3: pay(k = 1) is accepted");
        assertHas(trace(TRACE.replace("'k'", "'sum'")), "step 4: pay has no parameter `sum`");
        assertHas(trace(TRACE.replace("'till': '3'}", "}, 'destStateNotChanged': ['till']")),
                "step 4: ");
        assertHas(trace(TRACE.replace(": 6", ": 7")), "this eb2jml reads up to 6");
        assertHas(trace(TRACE.replace("'[ORDER1]'", "[ORDER1]")), "line 5, column 61: JSON needs");
    }

    @Test
    void probCallsAnElementAfterAConstantOrAPair() {
        String go = "{'name':'go','params':{'to':'%s'},'destState':{'at':'%s'}}";
        String steps = go.formatted("(a|->b)", "(a↦b)") + "," + go.formatted("home", "home");
        for (String start
                : List.of("", "{'name':'$setup_constants','destState':{'home':'PLACE2'}},")) {
            assertHas(check(new tripMonitor(), "t.prob2trace",
                    json("{'transitionList':[" + start + steps
                    + "," + go.formatted("home", "home") + "]}", StandardCharsets.UTF_8)),
                    "step " + (start.isEmpty() ? 3 : 4) + ": go(to = ", "is accepted against g1");
        }
    }

    /** Enough ids come and go for the unused ones to be forgotten, and one is kept throughout. */
    @Test
    void anIdInUseIsNeverForgotten() {
        StringBuilder log = new StringBuilder("""
                {'name':'$setup_constants','destState':{'limit':2,'grace':0}}
                {'name':'plan','params':{'j':'old','at':99999}}
                """);
        for (int job = 0; job < 25_000; job++) {
            log.append("""
                    {'name':'plan','params':{'j':%1$d,'at':%2$d}}
                    {'name':'tick'}
                    {'name':'expire','params':{'j':%1$d}}
                    """.formatted(job, job + 1));
        }
        assertHas(log(new timerMonitor(), log + "{'name':'plan','params':{'j':0,'at':99999}}"),
                "75002 steps");
        assertHas(log(new timerMonitor(), log + "{'name':'plan','params':{'j':'old','at':99999}}"),
                "line 75003: plan(j = old, at = 99999) is accepted against g1");
    }

    /** Any exception fails this test. {@code -Dfuzz=N} sets the number of inputs. */
    @Test
    void noInputCrashesTheReader() {
        Random random = new Random(0);
        String[] seeds = {TRACE, CAP + ORDER.formatted("{'lines':{'7':['tea','jam']},'till':0}")};
        String[] pieces = ("{ } [ ] ( ) , : \\ \\u ' - 1e 9999999999 null ↦ ‥ × ∅ ℕ & ` \0 \n ITEM "
                + "$state cap").split(" ");
        int refused = 0;
        int inputs = Integer.getInteger("fuzz", 5000);
        for (int input = 0; input < inputs; input++) {
            StringBuilder text = new StringBuilder(seeds[input % 2]);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                int from = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(4), random.nextBoolean()
                        ? pieces[random.nextInt(pieces.length)]
                        : text.substring(from, Math.min(text.length(), from + random.nextInt(12))));
            }
            String said = input % 2 == 0 ? trace(text.toString()) : shop(text.toString());
            assertFalse(said.contains("\0"), said);
            refused += said.contains("are a run") ? 0 : 1;
        }
        assertTrue(refused > inputs / 2 && refused < inputs, refused + " were refused");
    }
}
