package org.tervo.ui;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.FileStoreEditorInput;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.texteditor.ITextEditor;
import org.tervo.base.InputException;
import org.tervo.base.Optionals;
import org.tervo.base.Place;
import org.tervo.base.TextFiles;
import org.tervo.language.ModelLoader;
import org.tervo.ui.editor.ModelEditor;
import org.tervo.ui.text.PlainEditor;
import org.tervo.ui.views.ProjectsView;
import org.tervo.ui.wizards.Wizards;
import org.tervo.workspace.Projects;
import org.tervo.workspace.Services;

/** Opens files, places and views in the workbench's window. Call it on the UI thread. */
public final class Opener {
    private Opener() {}

    public static IWorkbenchPage page() {
        IWorkbenchWindow active = PlatformUI.getWorkbench().getActiveWorkbenchWindow();
        return (active != null ? active : PlatformUI.getWorkbench().getWorkbenchWindows()[0]).getActivePage();
    }

    /** Opens a folder as a project, and a file in its folder's. A model of another format goes to the import wizard. */
    public static void open(Path path) {
        String extension = TextFiles.extension(path);
        if (!Files.isDirectory(path)
                && !extension.equals(ModelLoader.EXTENSION)
                && Services.installation().loader().extensions().contains(extension)) {
            Wizards.importFile(path);
            return;
        }
        inBackground("Opening " + path.getFileName(), () -> {
            IResource resource = Projects.open(path);
            List<IFile> models =
                    resource instanceof IContainer folder ? Projects.modelsIn(folder) : List.of((IFile) resource);
            return models.isEmpty() ? resource : models.get(0);
        });
    }

    /** A change of the workspace that yields what to show afterwards. */
    public interface Making {
        IResource make() throws CoreException, IOException;
    }

    /** A fault is shown in a dialog. */
    public static void inBackground(String title, Making making) {
        Display display = Display.getCurrent();
        Job.create(title, monitor -> {
                    try {
                        IResource made = making.make();
                        display.asyncExec(() -> show(made));
                    } catch (CoreException | IOException | InputException fault) {
                        String reason = fault instanceof IOException io ? TextFiles.reason(io) : fault.getMessage();
                        display.asyncExec(() -> MessageDialog.openError(
                                page().getWorkbenchWindow().getShell(), title, title + " failed: " + reason));
                    }
                })
                .schedule();
    }

    public static void show(IResource resource) {
        if (page().findView(ProjectsView.ID) instanceof ProjectsView projects) {
            projects.reveal(resource);
        }
        if (resource instanceof IFile file) {
            editor(new FileEditorInput(file));
        }
    }

    /** Shows a stretch of any file, inside the workspace or not. */
    public static void show(Place place) {
        IEditorInput input = Projects.fileAt(place.file())
                .<IEditorInput>map(FileEditorInput::new)
                .orElseGet(() -> new FileStoreEditorInput(EFS.getLocalFileSystem()
                        .fromLocalFile(place.file().toAbsolutePath().toFile())));
        editor(input).ifPresent(editor -> {
            if (editor instanceof ModelEditor model) {
                model.showText(place.offset(), place.length());
            } else if (editor instanceof ITextEditor text) {
                text.selectAndReveal(place.offset(), place.length());
            }
        });
    }

    public static Optional<IViewPart> showView(String id) {
        try {
            return Optional.of(page().showView(id));
        } catch (PartInitException fault) {
            ILog.get().log(fault.getStatus());
            return Optional.empty();
        }
    }

    public static void chooseFile() {
        FileDialog dialog = new FileDialog(page().getWorkbenchWindow().getShell(), SWT.OPEN);
        dialog.setText("Open Model");
        dialog.setFilterExtensions(Services.installation().loader().extensions().stream()
                .map(extension -> "*." + extension)
                .collect(Collectors.joining(";")));
        dialog.setFilterNames("Models");
        Optionals.of(dialog.open()).map(Path::of).ifPresent(Opener::open);
    }

    public static void chooseFolder() {
        DirectoryDialog dialog = new DirectoryDialog(page().getWorkbenchWindow().getShell());
        dialog.setText("Open Folder");
        Optionals.of(dialog.open()).map(Path::of).ifPresent(Opener::open);
    }

    public static Optional<IEditorPart> editor(IEditorInput input, String id) {
        try {
            return Optionals.of(page().openEditor(input, id));
        } catch (PartInitException fault) {
            ILog.get().log(fault.getStatus());
            return Optional.empty();
        }
    }

    /** Never the system's editor: opening a file must not start another program. */
    private static Optional<IEditorPart> editor(IEditorInput input) {
        return editor(input, input.getName().endsWith("." + ModelLoader.EXTENSION) ? ModelEditor.ID : PlainEditor.ID);
    }
}
