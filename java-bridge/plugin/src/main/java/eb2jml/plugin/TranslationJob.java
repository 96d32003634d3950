package eb2jml.plugin;

import eb2jml.bridge.MachineResult;
import eb2jml.bridge.NativeLibraryException;
import eb2jml.bridge.Options;
import eb2jml.bridge.Report;
import eb2jml.bridge.TranslationException;
import eb2jml.bridge.Translator;
import java.util.Set;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.WorkspaceJob;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.SubMonitor;
import org.eclipse.ui.ide.IDE;

/** Translates machines in the background, then updates the markers and shows the outcome. */
final class TranslationJob extends WorkspaceJob {
    private final Set<IResource> inputs;
    private final Options options;
    private final boolean checkOnly;

    private TranslationJob(Set<IResource> inputs, Options options, boolean checkOnly) {
        super("Translating to JML");
        this.inputs = inputs;
        this.options = options;
        this.checkOnly = checkOnly;
        setUser(true);
        // The output can be in any project, and the sources must not change while they are read.
        setRule(Resources.root());
    }

    /** Offers to save editors, then starts a job. Returns false if the user cancelled instead. */
    static boolean start(Set<IResource> inputs, Options options, boolean checkOnly) {
        // Whole projects, since a machine depends on what it sees and refines.
        if (!IDE.saveAllEditors(Resources.projects(inputs).toArray(new IResource[0]), true)) {
            return false;
        }
        new TranslationJob(inputs, options.withCheck(checkOnly), checkOnly).schedule();
        return true;
    }

    @Override
    public boolean belongsTo(Object family) {
        return Activator.ID.equals(family);
    }

    @Override
    public IStatus runInWorkspace(IProgressMonitor monitor) throws CoreException {
        SubMonitor progress = SubMonitor.convert(monitor, 20);
        if (!inputs.stream().allMatch(Resources::isInput)) {
            Outcome.showError("A selected machine or project has been deleted or closed.");
            return Status.OK_STATUS;
        }
        try {
            WorkspaceHost host = new WorkspaceHost(progress.split(19));
            Report report = Translator.translateAll(Resources.paths(inputs), options, host);
            if (report.isCancelled()) {
                return Status.CANCEL_STATUS;
            }
            if (!checkOnly) {
                for (MachineResult machine : report.machines()) {
                    WorkspaceHost.adopt(machine);
                }
            }
            for (IProject project : Resources.projects(inputs)) {
                // The translator reads the disk, so it may name files that Eclipse has not seen.
                project.refreshLocal(IResource.DEPTH_ONE, null);
                Problems.INSTANCE.update(project, inputs, options, report.diagnostics());
            }
            Outcome.show(report, checkOnly);
        } catch (TranslationException | NativeLibraryException e) {
            Outcome.showError(e.getMessage());
        }
        return Status.OK_STATUS;
    }
}
