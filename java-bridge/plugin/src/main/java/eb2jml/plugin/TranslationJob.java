package eb2jml.plugin;

import eb2jml.bridge.NativeLibraryException;
import eb2jml.bridge.Report;
import eb2jml.bridge.TranslationException;
import java.util.Set;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Status;

/** Translates machines in the background, then updates the markers and shows the outcome. */
final class TranslationJob extends AfterBuildJob {
    private final Set<IResource> inputs;
    private final Destination destination;
    private final boolean checkOnly;

    private TranslationJob(Set<IResource> inputs, Destination destination, boolean checkOnly) {
        super("Translating to JML");
        this.inputs = inputs;
        this.destination = destination;
        this.checkOnly = checkOnly;
        setUser(true);
    }

    /** Offers to save editors, then starts a job. Returns false if the user cancelled instead. */
    static boolean start(Set<IResource> inputs, Destination destination, boolean checkOnly) {
        if (!Editors.save(Resources.projects(inputs))) {
            return false;
        }
        new TranslationJob(inputs, destination, checkOnly).schedule();
        return true;
    }

    /** The translator reads the disk, so Rodin must build what is there. */
    @Override
    void beforeBuild() throws CoreException {
        for (IProject project : Resources.projects(inputs)) {
            // Asked first, because a refresh interrupts a build.
            if (project.isOpen() && !project.isSynchronized(IResource.DEPTH_ONE)) {
                project.refreshLocal(IResource.DEPTH_ONE, null);
            }
        }
    }

    @Override
    IStatus runAfterBuild(IProgressMonitor monitor) {
        try {
            exclusively(this::translate, monitor);
        } catch (CoreException | NativeLibraryException e) {
            Outcome.showError(e.getMessage());
        }
        return Status.OK_STATUS;
    }

    private void translate(IProgressMonitor monitor) throws CoreException, TranslationException {
        if (!inputs.stream().allMatch(Resources::isInput)) {
            Outcome.showError("A selected machine or project has been deleted or closed.");
            return;
        }
        WorkspaceHost host = new WorkspaceHost(monitor);
        Report report = checkOnly
                ? Batch.check(inputs, destination, host)
                : Batch.translate(inputs, destination, destination.options(), host);
        if (report.isCancelled()) {
            throw new OperationCanceledException();
        }
        for (IProject project : Resources.projects(inputs)) {
            Problems.INSTANCE.watch(project).updateMarkers();
        }
        Outcome.show(new Summary(inputs, destination, report, checkOnly));
    }
}
