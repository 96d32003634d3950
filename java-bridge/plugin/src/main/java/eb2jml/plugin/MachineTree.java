package eb2jml.plugin;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.CheckboxTreeViewer;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.ViewerComparator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.dialogs.ContainerCheckedTreeViewer;
import org.eclipse.ui.model.WorkbenchLabelProvider;

/** The workspace's projects and their machines, with check boxes. */
final class MachineTree {
    private final List<IResource> projects = Stream.of(Resources.root().getProjects())
            .filter(Resources::isInput)
            .collect(Collectors.toList());
    private final CheckboxTreeViewer viewer;

    MachineTree(Composite parent, Runnable onChange) {
        Composite area = new Composite(parent, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(area);
        GridLayoutFactory.fillDefaults().numColumns(2).applyTo(area);
        viewer = new ContainerCheckedTreeViewer(area, SWT.BORDER);
        GridDataFactory.fillDefaults().grab(true, true).span(1, 2).hint(SWT.DEFAULT, 170)
                .applyTo(viewer.getTree());
        viewer.setContentProvider(new Content());
        viewer.setLabelProvider(new WorkbenchLabelProvider() {
            @Override
            protected String decorateText(String name, Object element) {
                return element instanceof IProject ? name : Words.name(name);
            }
        });
        viewer.setComparator(new ViewerComparator());
        viewer.setInput(projects);
        viewer.addCheckStateListener(event -> onChange.run());
        addButton(area, "&Select All", projects, onChange);
        addButton(area, "&Deselect All", List.of(), onChange);
    }

    void check(Collection<IResource> inputs) {
        // One by one: setCheckedElements passes over a grayed project, which counts as checked.
        projects.forEach(project -> viewer.setChecked(project, false));
        inputs.forEach(input -> viewer.setChecked(input, true));
        for (IProject project : Resources.projects(inputs)) {
            viewer.setExpandedState(project, viewer.getGrayed(project));
        }
    }

    /** The projects that are checked whole, and the checked machines of the others. */
    Set<IResource> checked() {
        return Resources.inputs(new StructuredSelection(Stream.of(viewer.getCheckedElements())
                .filter(element -> !viewer.getGrayed(element))
                .toArray()));
    }

    private void addButton(Composite area, String label, List<IResource> all, Runnable onChange) {
        Button button = new Button(area, SWT.PUSH);
        button.setText(label);
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.TOP).applyTo(button);
        button.addListener(SWT.Selection, event -> {
            check(all);
            onChange.run();
        });
    }

    private final class Content implements ITreeContentProvider {
        @Override
        public Object[] getElements(Object input) {
            return projects.toArray();
        }

        @Override
        public Object[] getChildren(Object parent) {
            return hasChildren(parent)
                    ? Resources.machines((IProject) parent).toArray()
                    : new Object[0];
        }

        @Override
        public Object getParent(Object element) {
            return element instanceof IProject ? null : ((IResource) element).getProject();
        }

        @Override
        public boolean hasChildren(Object element) {
            return element instanceof IProject;
        }
    }
}
