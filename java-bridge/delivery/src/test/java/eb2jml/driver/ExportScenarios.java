package eb2jml.driver;

import static eb2jml.driver.Models.assertContains;
import static eb2jml.driver.Models.project;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.eclipse.core.resources.IProject;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IPageLayout;

/** The export wizard. */
final class ExportScenarios {
    static final String IMPLEMENTATION = "Also write a runnable implementation";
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
                Ui.dismissMessage(), "Translated 4 of 5 machines", "In " + outside + ":",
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
        assertContains(Ui.dismissMessage(), "0 files written", "out-of-date");
        assertFalse(project.getFolder("generated_jml").getLocation().toFile().exists());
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

    private static Path outside() throws Exception {
        Path workspace = Models.root().getLocation().toFile().toPath();
        return Files.createTempDirectory(workspace.getParent(), "out").resolve("new folder");
    }
}
