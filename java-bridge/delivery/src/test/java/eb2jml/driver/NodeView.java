package eb2jml.driver;

import org.eclipse.core.resources.IFile;
import org.eclipse.jface.action.GroupMarker;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.part.ViewPart;
import org.eventb.core.IMachineRoot;

/** Like the Event-B Explorer, a view whose machines do not adapt to resources. */
public final class NodeView extends ViewPart {
    private TableViewer viewer;

    @Override
    public void createPartControl(Composite parent) {
        viewer = new TableViewer(parent);
        MenuManager menu = new MenuManager();
        menu.setRemoveAllWhenShown(true);
        menu.addMenuListener(
                shown -> shown.add(new GroupMarker(IWorkbenchActionConstants.MB_ADDITIONS)));
        viewer.getControl().setMenu(menu.createContextMenu(viewer.getControl()));
        getSite().registerContextMenu(menu, viewer);
        getSite().setSelectionProvider(viewer);
    }

    @Override
    public void setFocus() {
        viewer.getControl().setFocus();
    }

    Control select(IFile machine) {
        Node node = new Node(machine);
        viewer.add(node);
        viewer.setSelection(new StructuredSelection(node));
        return viewer.getControl();
    }

    /** Public, as Rodin's is. */
    public static final class Node implements IMachineRoot {
        private final IFile file;

        Node(IFile file) {
            this.file = file;
        }

        @Override
        public IFile getResource() {
            return file;
        }
    }
}
