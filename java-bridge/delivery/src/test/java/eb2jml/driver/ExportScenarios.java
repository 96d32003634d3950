package eb2jml.driver;

import static eb2jml.driver.Models.assertContains;
import static eb2jml.driver.Models.project;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IPageLayout;

/** The export wizard. */
final class ExportScenarios {
    static final String IMPLEMENTATION = "Also write a runnable implementation";
    static final String TESTS = "Also write JUnit tests for an implementation";
    static final String CHECK = "Write nothing, only check that the files are up to date";
    static final String ONE_FOLDER = "In one folder:";

    private ExportScenarios() {
    }

    public static void checkedMachinesGoOutsideTheWorkspaceAndChoicesAreKept() throws Exception {
        project("refinement");
        project("mistakes");
        Path outside = outside();
        Shell wizard = openWithoutSelection();
        assertFalse(canFinish(wizard), "nothing is checked");
        Ui.toggle(Ui.treeItem(wizard, "refinement"));
        Ui.toggle(Ui.treeItem(wizard, "mistakes", "good"));
        Ui.toggle(Ui.treeItem(wizard, "mistakes", "syntax"));
        Ui.click(wizard, ONE_FOLDER);
        Ui.type(wizard, ONE_FOLDER, "relative");
        assertFalse(canFinish(wizard), "the path is not absolute");
        Ui.type(wizard, ONE_FOLDER, outside.toString());
        Ui.type(wizard, "Package:", "not a package");
        assertFalse(canFinish(wizard), "the package is not one");
        Ui.type(wizard, "Package:", "org.example");
        Ui.run(() -> Ui.field(wizard, "Methods:", Combo.class).select(1));
        Ui.click(wizard, IMPLEMENTATION);
        Ui.close(wizard, "Finish");

        assertContains(
                Ui.dismissMessage(), "Translated 4 of 5 machines", "Output folder: " + outside,
                "mistakes/syntax");
        assertEquals(
                Set.of("good.java", "goodImpl.java", "m0.java", "m0Impl.java", "m1.java",
                        "m1Impl.java", "m2.java", "m2Impl.java"),
                Set.of(outside.resolve("src/org/example").toFile().list()));

        Shell again = openWithoutSelection();
        assertTrue(Ui.get(Ui.treeItem(again, "refinement", "m1")::getChecked));
        assertTrue(Ui.get(Ui.treeItem(again, "mistakes", "good")::getChecked));
        assertFalse(Ui.get(Ui.treeItem(again, "mistakes", "uneven")::getChecked));
        Ui.run(() -> {
            assertTrue(Ui.button(again, ONE_FOLDER).getSelection());
            assertEquals(outside.toString(), Ui.field(again, ONE_FOLDER, Text.class).getText());
            assertEquals("org.example", Ui.field(again, "Package:", Text.class).getText());
            assertContains(Ui.field(again, "Methods:", Combo.class).getText(), "paper");
            assertTrue(Ui.button(again, IMPLEMENTATION).getSelection());
        });
    }

    public static void theSelectionGoesIntoAnotherProject() throws Exception {
        IProject code = Models.root().getProject("code");
        code.create(null);
        code.open(null);
        Ui.select(project("refinement"));
        Shell wizard = open();
        Ui.click(wizard, ONE_FOLDER);
        Ui.type(wizard, ONE_FOLDER, code.getLocation() + "/jml");
        Ui.close(wizard, "Finish");
        assertContains(Ui.dismissMessage(), "Translated 3 of 3 machines");
        assertContains(Models.read(code.getFile("jml/src/refinement/m2.java")), "class m2");
        assertEquals("UTF-8", code.getFile("jml/README.md").getCharset());
    }

    public static void oneMachineOpensAlsoFromOutsideTheWorkspace() throws Exception {
        Path outside = outside();
        Ui.select(project("refinement").getFile("m0.bum"));
        Shell wizard = open();
        Ui.click(wizard, ONE_FOLDER);
        Ui.type(wizard, ONE_FOLDER, outside.toString());
        Ui.close(wizard, "Finish");
        String shown = Ui.editorText();
        assertEquals(Files.readString(outside.resolve("src/refinement/m0.java")), shown);
    }

    public static void aCheckWritesNothing() throws Exception {
        IProject project = project("refinement");
        Ui.select(project);
        Shell wizard = open();
        Ui.click(wizard, CHECK);
        Ui.close(wizard, "Finish");
        assertContains(Ui.dismissMessage(), "0 files written", "m0.java", "missing");
        assertFalse(project.getFolder("generated_jml").getLocation().toFile().exists());
    }

    public static void selectAllAndDeselectAllReachAProjectThatIsPartlyChecked() throws Exception {
        project("refinement");
        Ui.select(project("social_network").getFile("abstract.bum"));
        Shell wizard = open();
        Ui.click(wizard, "Select All");
        Ui.close(wizard, "Finish");
        assertContains(Ui.dismissMessage(), "Translated 5 of 5 machines");

        Shell again = open();
        Ui.click(again, "Deselect All");
        assertFalse(canFinish(again), "nothing is checked");
        assertFalse(Ui.get(Ui.treeItem(again, "social_network", "abstract")::getChecked));
    }

    public static void testsAreWrittenOnRequestAndTheChoiceIsKept() throws Exception {
        IProject project = project("refinement");
        Ui.select(project);
        Shell wizard = open();
        Ui.click(wizard, TESTS);
        Ui.close(wizard, "Finish");
        Ui.dismissMessage();
        assertContains(
                Models.read(project.getFile("generated_jml/test/refinement/m1ContractTest.java")),
                "class m1ContractTest");
        Problems.assertNone(project);

        // A machine's files are out of date together, and are one problem.
        Models.edit(project.getFile("m2.bum"), "\"toggle\"", "\"renamed\"");
        assertContains(
                Problems.message(Problems.only(project, IMarker.SEVERITY_WARNING)),
                "m2.java is out of date; likewise ");
        Shell again = open();
        assertTrue(Ui.get(() -> Ui.button(again, TESTS).getSelection()));
    }

    public static void dialogsWrapAndSpeakOfNoFlagAndNoLineOfXml() throws Exception {
        Ui.select(project("mistakes"), project("refinement"), project("twin", "refinement"),
                project("social_network"));
        Shell wizard = open();
        Ui.click(wizard, ONE_FOLDER);
        Ui.type(wizard, ONE_FOLDER, outside().toString());
        Ui.type(wizard, "Package:", "shared");
        Ui.click(wizard, CHECK);
        Ui.close(wizard, "Finish");
        Shell summary = Ui.dialog(Ui.COMMAND);
        String text = Ui.get(() -> Ui.text(summary));
        assertContains(text, "the same file", "missing", "e/grd1", "c > 0");
        assertFalse(Pattern.compile("--[a-z]|\\.bu[mc]:\\d|line \\d").matcher(text).find(), text);
        assertEquals(SWT.WRAP, Ui.get(() -> Ui.all(summary, Text.class).findFirst().orElseThrow()
                .getStyle() & (SWT.WRAP | SWT.H_SCROLL)));
    }

    /** Returns the summary. */
    static String export(Path folder, String packageName, IProject project) throws Exception {
        Ui.select(project);
        Shell wizard = open();
        Ui.click(wizard, ONE_FOLDER);
        Ui.type(wizard, ONE_FOLDER, folder.toString());
        Ui.type(wizard, "Package:", packageName);
        Ui.close(wizard, "Finish");
        return Ui.dismissMessage();
    }

    static Shell openWithoutSelection() throws Exception {
        Ui.get(() -> {
            Ui.page().showView(IPageLayout.ID_PROJECT_EXPLORER).getSite().getSelectionProvider()
                    .setSelection(StructuredSelection.EMPTY);
            return null;
        });
        return open();
    }

    static Shell open() throws Exception {
        Ui.choose(Ui.mainMenu("File"), "Export...");
        Shell dialog = Ui.dialog("Export");
        Ui.pick(Ui.treeItem(dialog, "Event-B", "JML specifications"));
        Ui.click(dialog, "Next >");
        return Ui.dialog("Export JML Specifications");
    }

    private static boolean canFinish(Shell wizard) throws Exception {
        return Ui.get(() -> Ui.button(wizard, "Finish").isEnabled());
    }

    static Path outside() throws Exception {
        Path workspace = Models.root().getLocation().toFile().toPath();
        return Files.createTempDirectory(workspace.getParent(), "out").resolve("new folder");
    }
}
