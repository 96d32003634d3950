package eb2jml.driver;

import static eb2jml.driver.Models.assertContains;
import static eb2jml.driver.Models.contract;
import static eb2jml.driver.Models.project;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.swt.widgets.Shell;

/** Broken models, and the Problems view. */
final class ProblemScenarios {
    private ProblemScenarios() {
    }

    public static void badMachinesAreMarkedAndDoNotStopTheBatch() throws Exception {
        IProject project = project("mistakes");
        Ui.translate(project);
        assertContains(
                Ui.dismissMessage(), "Translated 1 of 14 machines", "  mistakes/undeclared\n",
                "e/grd1", "c > 0");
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
        assertContains(Ui.dismissMessage(), "Failed", "refinement/m2");
        assertEquals(1, markers(context).stream()
                .filter(marker -> marker.getAttribute("code", "").equals("syntax"))
                .count());
        Models.write(context, sound);
        Ui.until("the markers to go", () -> markers(context).isEmpty());
    }

    public static void openProofObligationsAreAWarning() throws Exception {
        IProject project = project("mistakes");
        IFile machine = project.getFile("good.bum");
        IFile proofs = project.getFile("good.bps");
        String open = "<org.eventb.core.psStatus name='%s' org.eventb.core.confidence='-99'/>";
        Models.write(proofs, "<org.eventb.core.psFile>" + String.format(open, "a/INV")
                + String.format(open, "b/INV") + "</org.eventb.core.psFile>");
        Ui.translate(machine);
        assertContains(Ui.editorText(), "abstract class good");
        assertContains(
                only(machine, IMarker.SEVERITY_WARNING).getAttribute(IMarker.MESSAGE, ""),
                "2 ", "proof obligations");
        Models.edit(proofs, "-99", "1000");
        Ui.until("the warning to go", () -> markers(machine).isEmpty());
    }

    public static void aFileOfTheUsersIsNeverReplaced() throws Exception {
        IProject project = project("mistakes");
        IFile machine = project.getFile("good.bum");
        IFile contract = contract(project, "good");
        Ui.translate(machine);
        Models.write(contract, "// mine");
        Ui.translate(machine);
        assertContains(Ui.dismissMessage(), "Translated 0 of 1 machine.", "foreign-file");
        assertEquals("// mine", Models.read(contract));
        only(machine, IMarker.SEVERITY_ERROR);
        Ui.get(() -> Ui.page().closeAllEditors(false));
        contract.delete(true, null);
        Ui.until("the marker to go", () -> markers(machine).isEmpty());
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

    private static IMarker only(IFile file, int severity) throws CoreException {
        List<IMarker> markers = markers(file);
        assertEquals(1, markers.size(), "markers on " + file);
        assertTrue(markers.get(0).isSubtypeOf(IMarker.PROBLEM));
        assertEquals(severity, markers.get(0).getAttribute(IMarker.SEVERITY));
        return markers.get(0);
    }

    private static List<IMarker> markers(IResource resource) throws CoreException {
        return List.of(
                resource.findMarkers(Ui.PLUGIN + ".problem", false, IResource.DEPTH_INFINITE));
    }
}
