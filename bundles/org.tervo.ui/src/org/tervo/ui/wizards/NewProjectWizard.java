package org.tervo.ui.wizards;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.core.resources.IResource;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.tervo.base.Optionals;
import org.tervo.ui.parts.Showing;
import org.tervo.workspace.Projects;

/** Makes a project, in the workspace or in a folder of the user's. */
public final class NewProjectWizard extends FormWizard {
    private String name = "";
    private String folder = "";

    public NewProjectWizard() {
        super("New Project", "A project is a folder of models and their data.");
    }

    @Override
    void createFields(Composite body) {
        field(body, "Name", name, typed -> name = typed, null);
        field(
                        body,
                        "Inside the folder",
                        folder,
                        typed -> folder = typed,
                        () -> Optionals.of(new DirectoryDialog(getShell()).open()))
                .setMessage(Projects.pathOf(Projects.root()).toString());
    }

    @Override
    String fault() {
        String fault = nameFault(name, IResource.PROJECT);
        if (fault.isEmpty() && Projects.root().getProject(name).exists()) {
            return "There is already a project " + name + ".";
        }
        return fault.isEmpty() && !folder.isEmpty() && !new File(folder).isDirectory()
                ? "There is no folder " + folder + "."
                : fault;
    }

    @Override
    public boolean performFinish() {
        Showing.inBackground(
                "Making " + name,
                () -> folder.isEmpty()
                        ? Projects.create(name)
                        : Projects.open(Files.createDirectories(Path.of(folder, name))));
        return true;
    }
}
