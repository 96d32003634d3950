package eb2jml.driver;

import static eb2jml.driver.Models.assertContains;
import static eb2jml.driver.Models.contract;
import static eb2jml.driver.Models.project;
import static eb2jml.driver.Models.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.ide.IDE;

/** The command "Translate to JML". */
final class MenuScenarios {
    private MenuScenarios() {
    }

    public static void oneMachineIsWrittenInUtf8AndOpened() throws Exception {
        IProject project = project("social_network");
        IFile contract = contract(project, "ref1_permissions");
        Set<Boolean> onUiThread = ConcurrentHashMap.newKeySet();
        IResourceChangeListener listener = event -> {
            if (event.getDelta().findMember(contract.getFullPath()) != null) {
                onUiThread.add(Display.getCurrent() != null);
            }
        };
        project.getWorkspace().addResourceChangeListener(listener);
        Ui.translate(project.getFile("ref1_permissions.bum"));
        Ui.until("the workspace to announce the file", () -> !onUiThread.isEmpty());
        project.getWorkspace().removeResourceChangeListener(listener);

        assertEquals(Set.of(false), onUiThread);
        assertContains(read(contract), "abstract class ref1_permissions", "∈");
        assertEquals("UTF-8", contract.getCharset());
        assertEquals(read(contract), Ui.editorText());
        assertTrue(project.getFile("generated_jml/lib/src/eb2jml/models/BSet.java").exists());
        assertEquals(1, contract.getParent().members().length);
        assertEquals("", Ui.describeDialogs());
    }

    public static void aMachineNodeOfRodinIsUnderstood() throws Exception {
        IProject project = project("refinement");
        Menu menu = Ui.get(() -> ((NodeView) Ui.page().showView("eb2jml.driver.explorer"))
                .select(project.getFile("m1.bum")).getMenu());
        Ui.choose(menu, Ui.COMMAND);
        Ui.settle();
        assertContains(read(contract(project, "m1")), "abstract class m1");
    }

    public static void theCommandIsOfferedOnlyWhereItApplies() throws Exception {
        IProject project = project("refinement");
        IProject plain = Models.root().getProject("plain");
        plain.create(null);
        plain.open(null);
        assertTrue(Ui.hasIcon(Ui.select(project), Ui.COMMAND));
        assertFalse(Ui.offers(Ui.select(project.getFile("c0.buc")), Ui.COMMAND));
        assertFalse(Ui.offers(Ui.select(plain), Ui.COMMAND));
        assertFalse(Ui.offers(Ui.mainMenu("File"), Ui.COMMAND));
    }

    public static void severalGetOneSummary() throws Exception {
        IProject refinement = project("refinement");
        IProject social = project("social_network");
        Ui.translate(refinement, social.getFile("abstract.bum"));
        assertContains(
                Ui.dismissMessage(), "Translated 4 of 4 machines",
                "Output folder: refinement/generated_jml",
                "refinement/m2 | unknown | src/refinement/m2.java", "social_network/abstract | ");
        assertFalse(contract(social, "ref1_permissions").exists());
        assertEquals(0, Ui.get(() -> Ui.page().getEditorReferences().length));
        assertEquals("", Ui.describeDialogs());
    }

    public static void aChangedFileKeepsItsHistoryAndAnUnchangedOneIsLeft() throws Exception {
        IProject project = project("mistakes");
        IFile machine = project.getFile("good.bum");
        IFile contract = contract(project, "good");
        Ui.translate(machine);
        String first = read(contract);
        long stamp = contract.getModificationStamp();
        Ui.translate(machine);
        assertEquals(stamp, contract.getModificationStamp());

        Models.edit(machine, "inv1", "renamed");
        Ui.translate(machine);
        assertContains(read(contract), "renamed");
        assertEquals(first, Models.previous(contract));
    }

    public static void theMachineInTheEditorIsSavedFirst() throws Exception {
        IProject project = project("mistakes");
        IFile contract = contract(project, "good");
        IEditorPart editor = Ui.get(() -> IDE.openEditor(
                Ui.page(), project.getFile("good.bum"), "org.eclipse.ui.DefaultTextEditor"));
        StyledText text = (StyledText) Ui.get(() -> editor.getAdapter(Control.class));
        Ui.run(() -> text.replaceTextRange(text.getText().indexOf("inv1"), 4, "ok9"));

        Ui.choose(Ui.get(text::getMenu), Ui.COMMAND);
        Ui.close(Ui.dialog("Save Resource"), "Cancel");
        Ui.settle();
        assertFalse(contract.exists());

        // The File menu means the editor, whatever a view has selected.
        Ui.select(project.getFile("syntax.bum"));
        Ui.choose(Ui.mainMenu("File"), Ui.COMMAND);
        Ui.close(Ui.dialog("Save Resource"), "Save");
        Ui.until("the class", contract::exists);
        Ui.settle();
        assertContains(read(contract), "ok9");
    }

    public static void aTheoryIsFoundInAnyOpenProjectWhereverItsFolderIs() throws Exception {
        IProject user = project("user", "../../examples/parcels");
        IProject library = Models.emptyProject("parcels");
        IProject lost = Models.emptyProject("lost");
        for (IProject project : List.of(user, library, lost)) {
            IProjectDescription description = project.getDescription();
            description.setLocationURI(ExportScenarios.outside().toFile().toURI());
            project.move(description, IResource.NONE, null);
        }
        // A project whose folder has gone must not stop the others.
        Path gone = lost.getLocation().toFile().toPath();
        Files.move(gone, gone.resolveSibling("moved"));
        IFile theory = library.getFile("Parcels.tuf");
        user.getFile("Parcels.tuf").move(theory.getFullPath(), true, null);
        Ui.translate(user);
        IFile contract = user.getFile("generated_jml/src/new_folder/packing.java");
        assertContains(read(contract), "class Parcel");

        Problems.assertNone(user);
        library.close(null);
        assertContains(
                Problems.message(Problems.only(contract, IMarker.SEVERITY_WARNING)), "now fails");
    }

    public static void aLinkedMachineIsTranslatedInItsProject() throws Exception {
        IProject project = project("refinement");
        IFile machine = project.getFile("m1.bum");
        Path elsewhere = Files.createDirectories(ExportScenarios.outside()).resolve("m1.bum");
        Files.writeString(elsewhere, read(machine));
        machine.delete(true, null);
        machine.createLink(elsewhere.toFile().toURI(), IResource.NONE, null);
        Ui.translate(machine);
        assertContains(read(contract(project, "m1")), "abstract class m1");
        Models.edit(machine, "\"inv1\"", "\"renamed\"");
        Problems.quickFix(Problems.only(project, IMarker.SEVERITY_WARNING), "Update Classes");
        assertContains(read(contract(project, "m1")), "renamed");
    }

    public static void theJobCanBeCancelled() throws Exception {
        IProject project = project("refinement");
        Set<List<Object>> ends = ConcurrentHashMap.newKeySet();
        IJobChangeListener canceller = new JobChangeAdapter() {
            @Override
            public void running(IJobChangeEvent event) {
                if (event.getJob().belongsTo(Ui.PLUGIN) && event.getJob().isUser()) {
                    event.getJob().cancel();
                }
            }

            @Override
            public void done(IJobChangeEvent event) {
                if (event.getJob().belongsTo(Ui.PLUGIN) && event.getJob().isUser()) {
                    ends.add(List.of(event.getJob().getName(), event.getResult().getSeverity()));
                }
            }
        };
        Job.getJobManager().addJobChangeListener(canceller);
        try {
            Ui.translate(project);
            Ui.until("the job's end", () -> !ends.isEmpty());
        } finally {
            Job.getJobManager().removeJobChangeListener(canceller);
        }
        assertEquals(Set.of(List.of("Translating to JML", IStatus.CANCEL)), ends);
        assertFalse(project.getFolder("generated_jml").getLocation().toFile().exists());
        assertEquals("", Ui.describeDialogs());
    }
}
