package eb2jml.delivery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The command where Windows differs: held files, long paths, devices, wildcards and case. */
@EnabledOnOs(OS.WINDOWS)
class WindowsIT {
    private static final Path GOOD = Subject.CASES.resolve("mistakes/good.bum");

    @TempDir
    private Path folder;
    private Path project;
    private Path contracts;

    @BeforeEach
    void makeAProject() throws IOException {
        project = Files.createDirectory(folder.resolve("models"));
        Files.copy(GOOD, project.resolve("M.bum"));
        contracts = project.resolve("generated_jml/src/models");
    }

    @Test
    void aHeldFileIsKeptAndIsNotCalledStale() throws Exception {
        translate(0, project);
        Path contract = contracts.resolve("M.java");
        byte[] before = Files.readAllBytes(contract);
        Files.writeString(project.resolve("M.bum"), Files.readString(GOOD).replace("inv1", "inv9"));
        // Unlike Files.newInputStream, this lets nobody replace the file.
        try (InputStream held = new FileInputStream(contract.toFile())) {
            String printed = translate(1, project, "--prune");
            assertTrue(printed.contains("close the program that holds M.java open"), printed);
            assertFalse(printed.contains("stale"), printed);
            assertArrayEquals(before, held.readAllBytes());
            assertEquals(List.of("M.java"), names(contracts));
        }
        translate(0, project);
        assertTrue(Files.readString(contract).contains("inv9"));
    }

    @Test
    void pathsMayBeLongerThan260Characters() throws Exception {
        Path deep = folder.resolve(("long".repeat(20) + "/").repeat(4) + "models");
        Files.copy(GOOD, Files.createDirectories(deep).resolve("M.bum"));
        translate(0, deep);
        Files.move(deep.resolve("M.bum"), deep.resolve("N.bum"));
        translate(0, deep, "--prune");
        translate(0, deep, "--check");
        assertEquals(List.of("N.java"), names(deep.resolve("generated_jml/src/models")));
    }

    @Test
    void aPackageWithTheNameOfADeviceIsAWrongCall() throws Exception {
        String printed = translate(2, project, "--package", "com.aux.x");
        assertTrue(printed.contains("`aux` for a device"), printed);
        assertEquals(List.of("M.bum"), names(project));
    }

    @Test
    void theCommandExpandsWildcards() throws Exception {
        Files.copy(GOOD, project.resolve("N1.bum"));
        Files.copy(GOOD, project.resolve("N2.bum"));
        translate(0, project + "\\n*.BUM");
        assertEquals(List.of("N1.java", "N2.java"), names(contracts));
    }

    @Test
    void messagesHaveBackslashesOnly() throws Exception {
        Files.copy(GOOD.resolveSibling("undeclared.bum"), project.resolve("undeclared.bum"));
        String printed = translate(1, project.toString().replace('\\', '/'));
        assertTrue(printed.contains(project.resolve("undeclared.bum").toString()), printed);
        assertTrue(printed.contains(project.resolve("generated_jml").toString()), printed);
        assertFalse(printed.matches("(?s).*:[/\\\\]\\S*/.*"), printed);
    }

    @Test
    void aMachineThatChangesCaseRenamesItsFile() throws Exception {
        translate(0, project);
        Files.delete(project.resolve("M.bum"));
        Files.copy(GOOD, project.resolve("m.bum"));
        translate(0, project);
        assertEquals(List.of("m.java"), names(contracts));
        assertTrue(Files.readString(contracts.resolve("m.java")).contains("abstract class m "));
    }

    private static String translate(int code, Object... arguments)
            throws IOException, InterruptedException {
        return new Program(Subject.COMMAND).with("translate").with(arguments).run(code);
    }

    private static List<String> names(Path parent) throws IOException {
        try (Stream<Path> files = Files.list(parent)) {
            return files.map(file -> file.getFileName().toString())
                    .sorted()
                    .collect(Collectors.toList());
        }
    }
}
