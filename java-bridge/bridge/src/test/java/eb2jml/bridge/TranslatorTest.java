package eb2jml.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TranslatorTest {
    private static final Path CASES =
            Path.of(System.getProperty("eb2jml.root"), "tests", "cases").normalize();
    private static final Path GOOD = CASES.resolve("mistakes/good.bum");
    private static final Path UNDECLARED = CASES.resolve("mistakes/undeclared.bum");
    private static final Path REFINEMENT = CASES.resolve("refinement");
    private static final Host QUIET = new Host() { };

    @TempDir
    private Path folder;

    @Test
    void oneMachineGivesTheTextThatABatchWrites() throws Exception {
        Report report = batch(GOOD, QUIET);
        Path file = report.machines().get(0).file().orElseThrow();
        assertEquals(folder.resolve("out/src/mistakes/good.java"), file);
        assertEquals(Files.readString(file), Translator.translate(GOOD));
        assertTrue(report.toJson().contains("\"class\":\"mistakes.good\""), report.toJson());
    }

    @Test
    void anErrorComesWithItsPlace() {
        TranslationException refusal =
                assertThrows(TranslationException.class, () -> Translator.translate(UNDECLARED));
        Diagnostic error = refusal.diagnostics().get(0);
        assertTrue(error.isError());
        assertEquals("undeclared-identifier", error.code());
        assertEquals(UNDECLARED, error.file());
        assertEquals(OptionalInt.of(11), error.line());
        assertEquals(Optional.of("e/grd1"), error.element());
        assertEquals(List.of(UNDECLARED), error.machines());
        assertFalse(error.isAboutOutput());
        assertTrue(refusal.getMessage().contains("c > 0"), refusal.getMessage());
    }

    @Test
    void theMarkedPlaceIsCountedInJavasCharacters() throws Exception {
        Path broken = variant(GOOD, "a ∈ ℤ", "a ∈ ℤ ∧ a ∈ absent");
        Diagnostic error = assertThrows(
                TranslationException.class, () -> Translator.translate(broken))
                .diagnostics().get(0);
        String formula = error.formula().orElseThrow();
        assertEquals("absent", formula.substring(error.formulaStart(), error.formulaEnd()));
    }

    @Test
    void aWrongCallIsRefused() {
        Path absent = folder.resolve("absent.bum");
        assertThrows(TranslationException.class, () -> Translator.translate(absent));
        assertThrows(TranslationException.class, () -> batch(absent, QUIET));
        assertThrows(TranslationException.class, () -> Translator.checkPackage("a.class"));
        assertThrows(NullPointerException.class, () -> Translator.translate(null));
        assertThrows(
                IllegalArgumentException.class,
                () -> Options.defaults().withOutputInProjects(folder));
    }

    @Test
    void textBeyondTheBasicPlaneSurvivesBothWays() throws Exception {
        String label = "inv𝔸😀";
        assertTrue(Translator.translate(variant(GOOD, "inv1", label)).contains(label));
        Path broken = variant(UNDECLARED, "grd1", label);
        assertEquals(
                Optional.of("e/" + label),
                assertThrows(TranslationException.class, () -> Translator.translate(broken))
                        .diagnostics().get(0).element());
        assertTrue(assertThrows(TranslationException.class, () -> Translator.checkPackage(label))
                .getMessage().contains(label));
    }

    @Test
    void aDeepFormulaNeedsNoStackOfTheCaller() throws Exception {
        Path deep = variant(GOOD, "a ∈ ℤ", "a = " + "(1+".repeat(90) + "1" + ")".repeat(90));
        FutureTask<Report> call = new FutureTask<>(() -> batch(deep, QUIET));
        // The JVM rounds this up to the smallest stack that it allows.
        new Thread(null, call, "small", 64 * 1024).start();
        assertTrue(call.get().machines().get(0).isTranslated());
    }

    @Test
    void aBatchGoesOnPastBadMachinesAndReportsOnTheCallersThread() throws Exception {
        Thread caller = Thread.currentThread();
        List<String> steps = new ArrayList<>();
        Report report = batch(CASES.resolve("mistakes"), new Host() {
            @Override
            public void progress(int done, int total, String machine) {
                assertSame(caller, Thread.currentThread());
                steps.add(done + "/" + total);
            }
        });
        assertEquals(14, steps.size());
        assertEquals("14/14", steps.get(13));
        assertEquals(List.of("good"), translated(report));
    }

    @Test
    void everyOptionReachesTheTranslator() throws Exception {
        Path machine = variant(GOOD, "</org.eventb.core.machineFile>",
                "<org.eventb.core.event name='e' org.eventb.core.label='e'"
                + " org.eventb.core.convergence='0' org.eventb.core.extended='false'>"
                + "<org.eventb.core.parameter name='p' org.eventb.core.identifier='p'/>"
                + "<org.eventb.core.guard name='g' org.eventb.core.label='g'"
                + " org.eventb.core.predicate='p ∈ BOOL'/>"
                + "</org.eventb.core.event></org.eventb.core.machineFile>");
        Options options = Options.defaults().withOutputInProjects(Path.of("a", "b"))
                .withPackage("org.example").withImplementation(true);
        Report unwritten = Translator.translateAll(List.of(folder), options.withCheck(true), QUIET);
        assertEquals("out-of-date", unwritten.diagnostics().get(0).code());
        assertFalse(Files.exists(folder.resolve("a")));

        for (Options.Methods kind : Options.Methods.values()) {
            MachineResult result = Translator
                    .translateAll(List.of(machine), options.withMethods(kind), QUIET)
                    .machines().get(0);
            assertEquals(
                    Optional.of(folder.resolve("a/b/src/org/example/goodImpl.java")),
                    result.implementationFile());
            String source = Files.readString(result.file().orElseThrow());
            assertEquals(kind != Options.Methods.EXPLICIT, source.contains("void run_e()"));
            assertEquals(kind != Options.Methods.PAPER, source.contains("void run_e(boolean p)"));
        }
    }

    @Test
    void cancellingStopsTheWriting() throws Exception {
        List<Path> offered = new ArrayList<>();
        Report report = batch(REFINEMENT, new Host() {
            @Override
            public boolean isCancelled() {
                return !offered.isEmpty();
            }

            @Override
            public boolean write(Path file, String content) {
                return offered.add(file);
            }
        });
        assertTrue(report.isCancelled());
        assertEquals(1, offered.size());
        assertFalse(Files.exists(folder.resolve("out")), "the host took the file");
    }

    @Test
    void aFileThatTheHostCannotWriteFailsItsMachineAlone() throws Exception {
        Report report = batch(REFINEMENT, new Host() {
            @Override
            public boolean write(Path file, String content) throws IOException {
                if (file.endsWith("m1.java")) {
                    throw new IOException("no room");
                }
                return false;
            }
        });
        assertEquals(List.of("m0", "m2"), translated(report));
        assertTrue(report.diagnostics().stream()
                .anyMatch(error -> error.message().endsWith("m1.java: no room")));
    }

    @Test
    void anUncheckedExceptionOfTheHostReachesTheCaller() {
        RuntimeException fault = new IllegalStateException();
        Host inProgress = new Host() {
            @Override
            public void progress(int done, int total, String machine) {
                throw fault;
            }
        };
        Host inWrite = new Host() {
            @Override
            public boolean write(Path file, String content) {
                throw fault;
            }
        };
        for (Host host : List.of(inWrite, inProgress)) {
            assertSame(fault, assertThrows(RuntimeException.class, () -> batch(REFINEMENT, host)));
        }
    }

    @Test
    void platformsHaveTheNamesThatDistGivesThem() {
        assertEquals("windows-x86_64", NativeLibrary.platform("Windows 11", "amd64"));
        assertEquals("macos-x86_64", NativeLibrary.platform("Mac OS X", "x86_64"));
        assertEquals("macos-aarch64", NativeLibrary.platform("Mac OS X", "aarch64"));
        assertEquals("linux-x86_64", NativeLibrary.platform("Linux", "amd64"));
    }

    private Report batch(Path input, Host host) throws TranslationException {
        Options options = Options.defaults().withOutput(folder.resolve("out"));
        return Translator.translateAll(List.of(input), options, host);
    }

    private Path variant(Path machine, String old, String replacement) throws IOException {
        return Files.writeString(
                folder.resolve(machine.getFileName()),
                Files.readString(machine).replace(old, replacement));
    }

    private static List<String> translated(Report report) {
        return report.machines().stream()
                .filter(MachineResult::isTranslated)
                .map(MachineResult::name)
                .collect(Collectors.toList());
    }
}
