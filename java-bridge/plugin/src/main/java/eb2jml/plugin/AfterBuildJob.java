package eb2jml.plugin;

import eb2jml.bridge.TranslationException;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.SubMonitor;
import org.eclipse.core.runtime.jobs.Job;

/**
 * A job that first lets Rodin finish building, since proof status and Rodin's own markers lag until
 * then. It must have no scheduling rule: the build would wait for it, and it for the build.
 */
abstract class AfterBuildJob extends Job {
    /** What is done while nothing else can change the workspace. */
    interface Work {
        void run(IProgressMonitor monitor) throws CoreException, TranslationException;
    }

    AfterBuildJob(String name) {
        super(name);
    }

    abstract IStatus runAfterBuild(IProgressMonitor monitor);

    /** What may start a build. */
    void beforeBuild() throws CoreException {
    }

    /** The output can be in any project, and the sources must not change while they are read. */
    static void exclusively(Work work, IProgressMonitor monitor) throws CoreException {
        ResourcesPlugin.getWorkspace().run(progress -> {
            try {
                work.run(progress);
            } catch (TranslationException e) {
                throw new CoreException(new Status(IStatus.ERROR, Activator.ID, e.getMessage(), e));
            }
        }, Resources.root(), IWorkspace.AVOID_UPDATE, monitor);
    }

    @Override
    public final boolean belongsTo(Object family) {
        return Activator.ID.equals(family);
    }

    @Override
    protected final IStatus run(IProgressMonitor monitor) {
        SubMonitor progress = SubMonitor.convert(monitor, 10);
        try {
            beforeBuild();
            progress.subTask("Waiting for Rodin's build");
            getJobManager().join(ResourcesPlugin.FAMILY_MANUAL_BUILD, progress.split(1));
            getJobManager().join(ResourcesPlugin.FAMILY_AUTO_BUILD, progress.split(1));
        } catch (CoreException e) {
            return e.getStatus();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Status.CANCEL_STATUS;
        }
        return runAfterBuild(progress.split(8));
    }
}
