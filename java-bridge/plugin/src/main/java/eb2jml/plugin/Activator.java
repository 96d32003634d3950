package eb2jml.plugin;

import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.jobs.Job;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Starts and stops the watch on problems. The native library is loaded only when it is needed. */
public final class Activator implements BundleActivator {
    /** The bundle's name, and the family of its jobs. */
    static final String ID = "eb2jml.plugin";
    static final String TITLE = "Translate to JML";

    @Override
    public void start(BundleContext context) {
        ResourcesPlugin.getWorkspace()
                .addResourceChangeListener(Problems.INSTANCE, IResourceChangeEvent.POST_CHANGE);
    }

    @Override
    public void stop(BundleContext context) throws InterruptedException {
        ResourcesPlugin.getWorkspace().removeResourceChangeListener(Problems.INSTANCE);
        Job.getJobManager().cancel(ID);
        Job.getJobManager().join(ID, null);
    }
}
