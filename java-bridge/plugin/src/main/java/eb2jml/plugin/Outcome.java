package eb2jml.plugin;

import java.util.function.Consumer;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;

/** Shows the end of a job: the class of a single machine, or else a summary. For any thread. */
final class Outcome {
    private Outcome() {
    }

    static void show(Summary summary) {
        inWindow(window -> summary.onlyClass().ifPresentOrElse(
                machine -> {
                    machine.implementationFile().ifPresent(file -> Editors.open(window, file));
                    machine.file().ifPresent(file -> Editors.open(window, file));
                },
                () -> new SummaryDialog(window, summary).open()));
    }

    static void showError(String message) {
        inWindow(window -> MessageDialog.openError(
                window.getShell(), Activator.TITLE, Words.literal(message)));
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
