package eb2jml.plugin;

import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.IExportWizard;
import org.eclipse.ui.IWorkbench;

/** The wizard under File, Export, Event-B, JML specifications. */
public final class ExportWizard extends Wizard implements IExportWizard {
    private ExportPage page;

    @Override
    public void init(IWorkbench workbench, IStructuredSelection selection) {
        setWindowTitle("Export JML Specifications");
        // The Export dialog passes on only what adapts to a resource, which loses Rodin's machines.
        page = new ExportPage(Resources.inputs(
                workbench.getActiveWorkbenchWindow().getSelectionService().getSelection()));
    }

    @Override
    public void addPages() {
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        return page.finish();
    }
}
