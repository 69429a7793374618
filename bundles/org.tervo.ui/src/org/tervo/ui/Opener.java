package org.tervo.ui;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.tervo.base.Place;
import org.tervo.ui.parts.Showing;
import org.tervo.ui.wizards.Opening;

/**
 * Opens files, places and views.
 *
 * @deprecated Use {@link Showing} and {@link Opening}.
 */
@Deprecated
public final class Opener {
    private Opener() {}

    /** A change of the workspace that yields what to show afterwards. */
    public interface Making {
        IResource make() throws CoreException, IOException;
    }

    public static IWorkbenchPage page() {
        return Showing.page();
    }

    public static void open(Path path) {
        Opening.open(path);
    }

    public static void inBackground(String title, Making making) {
        Showing.inBackground(title, making::make);
    }

    public static void show(IResource resource) {
        Showing.show(resource);
    }

    public static void show(Place place) {
        Showing.show(place);
    }

    public static Optional<IViewPart> showView(String id) {
        return Showing.showView(id);
    }

    public static void chooseFile() {
        Opening.chooseFile();
    }

    public static void chooseFolder() {
        Opening.chooseFolder();
    }

    public static Optional<IEditorPart> editor(IEditorInput input, String id) {
        return Showing.editor(input, id);
    }
}
