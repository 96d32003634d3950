package eb2jml.driver;

import static eb2jml.driver.Models.assertContains;
import static eb2jml.driver.Models.contract;
import static eb2jml.driver.Models.project;
import static eb2jml.driver.Problems.markers;
import static eb2jml.driver.Problems.only;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.swt.widgets.Shell;

/** Broken models, and the Problems view. */
final class ProblemScenarios {
    private static final String RODINS = "org.rodinp.core.problem";
    /** The handle of the event that has the mistake, without its project. */
    private static final String EVENT =
            "/undeclared.bum|org.eventb.core.machineFile#undeclared|org.eventb.core.event#n251";

    private ProblemScenarios() {
    }

    public static void badMachinesAreMarkedAndDoNotStopTheBatch() throws Exception {
        IProject project = project("mistakes");
        Ui.translate(project);
        assertContains(
                Ui.dismissMessage(), "Translated 1 of 14 machines",
                "mistakes/undeclared |  | failed", "e/grd1", "c > 0");
        assertTrue(contract(project, "good").exists());
        assertFalse(contract(project, "undeclared").exists());
        assertEquals(List.of(), markers(project.getFile("good.bum")));
        IMarker marker = only(project.getFile("undeclared.bum"), IMarker.SEVERITY_ERROR);
        assertEquals("e/grd1", marker.getAttribute(IMarker.LOCATION));
        assertEquals("undeclared-identifier", marker.getAttribute("code"));
        assertTrue(marker.getAttribute(IMarker.MESSAGE, "").startsWith("e/grd1: "));

        // Translating some again neither doubles their markers nor takes the others' away.
        int count = markers(project).size();
        Ui.translate(project.getFile("undeclared.bum"));
        Ui.dismissMessage();
        assertEquals(count, markers(project).size());
    }

    public static void aMarkerGoesWhenTheMistakeIsMended() throws Exception {
        IProject project = project("mistakes");
        IFile machine = project.getFile("undeclared.bum");
        Ui.translate(machine, project.getFile("syntax.bum"));
        Ui.dismissMessage();
        only(machine, IMarker.SEVERITY_ERROR);
        Models.edit(machine, "c &gt; 0", "a &gt; 0");
        Ui.until("the marker to go", () -> markers(machine).isEmpty());
        Ui.settle();
        only(project.getFile("syntax.bum"), IMarker.SEVERITY_ERROR);
        assertFalse(contract(project, "undeclared").getLocation().toFile().exists());
    }

    public static void anErrorInAContextIsMarkedThereOnce() throws Exception {
        IProject project = project("refinement");
        IFile context = project.getFile("c0.buc");
        String sound = Models.read(context);
        Models.write(context, sound.replaceFirst("(predicate=\")", "$1∧ "));
        Ui.translate(project);
        assertContains(Ui.dismissMessage(), "refinement/m2 |  | failed");
        assertEquals(1, markers(context).stream()
                .filter(marker -> marker.getAttribute("code", "").equals("syntax"))
                .count());
        Models.write(context, sound);
        Ui.until("the markers to go", () -> markers(context).isEmpty());
    }

    public static void aMarkerLeadsRodinsEditorsToTheElement() throws Exception {
        IProject project = project("mis#takes", "mistakes");
        IFile machine = project.getFile("undeclared.bum");
        // Rodin makes names of any characters, and other tools write no line breaks.
        Models.edit(machine, "n250", "|/\\");
        Models.edit(machine, "\n", "");
        Ui.translate(machine);
        Ui.dismissMessage();
        IMarker marker = only(machine, IMarker.SEVERITY_ERROR);
        assertTrue(marker.isSubtypeOf(RODINS));
        assertEquals(
                "/mis\\#takes" + EVENT + "|org.eventb.core.guard#\\|\\/\\\\",
                marker.getAttribute("element"));
        assertEquals("org.eventb.core.predicate", marker.getAttribute("attributeId"));
        assertEquals(0, marker.getAttribute(IMarker.CHAR_START));
        assertEquals(1, marker.getAttribute(IMarker.CHAR_END));
    }

    public static void anErrorThatRodinReportsIsListedOnce() throws Exception {
        IFile machine = project("mistakes").getFile("undeclared.bum");
        IMarker rodins = machine.createMarker(RODINS, Map.of(
                IMarker.SEVERITY, IMarker.SEVERITY_ERROR,
                "element", "/mistakes" + EVENT + "|org.eventb.core.guard#n250"));
        Ui.translate(machine);
        assertContains(Ui.dismissMessage(), "e/grd1");
        Problems.assertNone(machine);

        // An error of another element does not hide ours.
        rodins.delete();
        machine.createMarker(RODINS, Map.of(
                IMarker.SEVERITY, IMarker.SEVERITY_ERROR,
                "element", "/mistakes" + EVENT + "|org.eventb.core.guard#n25"));
        only(machine, IMarker.SEVERITY_ERROR);
    }

    public static void aFileOfTheUsersIsNeverReplaced() throws Exception {
        IProject project = project("mistakes");
        IFile machine = project.getFile("good.bum");
        IFile contract = contract(project, "good");
        Ui.translate(machine);
        Models.write(contract, "// mine");
        Ui.translate(machine);
        assertContains(Ui.dismissMessage(), "Translated 0 of 1 machine.", "did not generate");
        assertEquals("// mine", Models.read(contract));
        assertEquals(contract, only(project, IMarker.SEVERITY_ERROR).getResource());
        Ui.get(() -> Ui.page().closeAllEditors(false));
        contract.delete(true, null);
        Problems.assertNone(project);
    }

    public static void classesOfAnotherProjectInTheSamePackageAreNotCalledStale() throws Exception {
        IProject project = project("mistakes");
        Ui.select(project, project("refinement"));
        Shell wizard = ExportScenarios.open();
        Ui.click(wizard, ExportScenarios.ONE_FOLDER);
        Ui.type(wizard, ExportScenarios.ONE_FOLDER, project.getLocation() + "/all");
        Ui.type(wizard, "Package:", "shared");
        Ui.close(wizard, "Finish");
        Ui.dismissMessage();
        IFile machine = project.getFile("undeclared.bum");
        Models.edit(machine, "c &gt; 0", "a &gt; 0");
        Ui.until("the marker to go", () -> markers(machine).isEmpty());
        Ui.settle();
        assertEquals(List.of(), markers(project.getFile("all/src/shared/m0.java")));
    }
}
