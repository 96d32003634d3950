package eb2jml.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Collection;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.swt.program.Program;
import org.eclipse.ui.IEditorDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.editors.text.IEncodingSupport;
import org.eclipse.ui.ide.FileStoreEditorInput;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.part.FileEditorInput;

/** Saves editors, and opens generated files and their folders. */
final class Editors {
    private Editors() {
    }

    /** Offers to save what is edited in these resources. Returns false if the user cancelled. */
    static boolean save(Collection<? extends IResource> resources) {
        return IDE.saveAllEditors(resources.toArray(new IResource[0]), true);
    }

    /** Rodin has no Java editor, and Eclipse would then start some program of the desktop. */
    static String idFor(String fileName) {
        IEditorDescriptor preferred =
                PlatformUI.getWorkbench().getEditorRegistry().getDefaultEditor(fileName);
        return preferred != null && preferred.isInternal()
                ? preferred.getId()
                : EditorsUI.DEFAULT_TEXT_EDITOR_ID;
    }

    static void open(IWorkbenchWindow window, Path path) {
        IFile file = Resources.files(path).filter(IFile::exists).findFirst().orElse(null);
        IEditorInput input = file != null
                ? new FileEditorInput(file)
                : new FileStoreEditorInput(EFS.getLocalFileSystem().fromLocalFile(path.toFile()));
        try {
            IEditorPart editor = window.getActivePage().openEditor(input, idFor(input.getName()));
            IEncodingSupport encoding = editor.getAdapter(IEncodingSupport.class);
            // Outside the workspace there is no resource to carry the encoding.
            if (file == null && encoding != null && !editor.isDirty()) {
                encoding.setEncoding(UTF_8.name());
            }
        } catch (PartInitException e) {
            Outcome.showError(path + " does not open: " + e.getMessage());
        }
    }

    static void showFolder(Path folder) {
        if (!Program.launch(folder.toString())) {
            Outcome.showError("The system has no file manager to show " + folder);
        }
    }
}
