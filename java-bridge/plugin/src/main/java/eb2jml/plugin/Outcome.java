package eb2jml.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import eb2jml.bridge.Diagnostic;
import eb2jml.bridge.MachineResult;
import eb2jml.bridge.Report;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IEditorDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.editors.text.IEncodingSupport;
import org.eclipse.ui.ide.FileStoreEditorInput;
import org.eclipse.ui.part.FileEditorInput;

/** Shows the end of a job: the class of a single machine, or else a summary. For any thread. */
final class Outcome {
    private Outcome() {
    }

    static void show(Report report, boolean checkOnly) {
        if (checkOnly || report.machines().size() != 1
                || report.diagnostics().stream().anyMatch(Diagnostic::isError)) {
            Summary summary = new Summary(report, checkOnly);
            inWindow(window -> summary.open(window.getShell()));
        } else {
            MachineResult machine = report.machines().get(0);
            inWindow(window -> {
                machine.implementationFile().ifPresent(file -> open(window, file));
                machine.file().ifPresent(file -> open(window, file));
            });
        }
    }

    static void showError(String message) {
        inWindow(window -> MessageDialog.openError(
                window.getShell(), Activator.TITLE, message.replace("&", "&&")));
    }

    private static void open(IWorkbenchWindow window, Path path) {
        IFile file = Resources.files(path).filter(IFile::exists).findFirst().orElse(null);
        IEditorInput input = file != null
                ? new FileEditorInput(file)
                : new FileStoreEditorInput(EFS.getLocalFileSystem().fromLocalFile(path.toFile()));
        // Rodin has no Java editor, and Eclipse would then start some program of the desktop.
        IEditorDescriptor preferred =
                window.getWorkbench().getEditorRegistry().getDefaultEditor(input.getName());
        String editorId = preferred != null && preferred.isInternal()
                ? preferred.getId()
                : EditorsUI.DEFAULT_TEXT_EDITOR_ID;
        try {
            IWorkbenchPage page = window.getActivePage();
            IEditorPart editor = page.openEditor(input, editorId);
            IEncodingSupport encoding = editor.getAdapter(IEncodingSupport.class);
            // Outside the workspace there is no resource to carry the encoding.
            if (file == null && encoding != null && !editor.isDirty()) {
                encoding.setEncoding(UTF_8.name());
            }
        } catch (PartInitException e) {
            showError(path + " was written, but does not open: " + e.getMessage());
        }
    }

    private static void inWindow(Consumer<IWorkbenchWindow> action) {
        IWorkbench workbench = PlatformUI.getWorkbench();
        if (workbench.isClosing()) {
            return;
        }
        workbench.getDisplay().asyncExec(() -> {
            IWorkbenchWindow active = workbench.getActiveWorkbenchWindow();
            if (!workbench.isClosing()) {
                action.accept(active != null ? active : workbench.getWorkbenchWindows()[0]);
            }
        });
    }
}
