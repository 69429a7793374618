package org.tervo.ui.wizards;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.tervo.base.Optionals;
import org.tervo.language.ModelLoader;
import org.tervo.ui.parts.Showing;
import org.tervo.ui.views.ProjectsView;
import org.tervo.ui.widgets.Controls;
import org.tervo.workspace.Projects;

/** The project and the name of a model that is about to be made. The project may be new. */
final class Destination {
    private String project = Optionals.of(Showing.page().findView(ProjectsView.ID))
            .flatMap(view -> ((ProjectsView) view).selected())
            .map(IResource::getProject)
            .map(IProject::getName)
            .orElse("My models");
    private String name;

    Destination(String name) {
        this.name = name;
    }

    String name() {
        return name;
    }

    /** Returns the field for the name. */
    Text createFields(FormWizard wizard, Composite body) {
        Text field = wizard.field(body, "Name", name, typed -> name = typed, null);
        Controls.label(body, "Project");
        Combo projects = new Combo(body, SWT.DROP_DOWN);
        GridDataFactory.fillDefaults().span(2, 1).applyTo(projects);
        projects.setItems(
                Stream.of(Projects.root().getProjects()).map(IProject::getName).toArray(String[]::new));
        projects.setText(project);
        projects.addListener(SWT.Modify, event -> {
            project = projects.getText().strip();
            wizard.validate();
        });
        return field;
    }

    String fault() {
        String fault = FormWizard.nameFault(name, IResource.FILE);
        fault = fault.isEmpty() ? FormWizard.nameFault(project, IResource.PROJECT) : fault;
        return fault.isEmpty() && file().exists() ? project + " already has " + file().getName() + "." : fault;
    }

    /** Makes the project if need be, and returns where the model goes. Nothing is ever overwritten. */
    Path prepare() throws CoreException, IOException {
        if (!file().getProject().exists()) {
            Projects.create(project);
        }
        if (Files.exists(Projects.pathOf(file()))) {
            throw new FileAlreadyExistsException(Projects.pathOf(file()).toString());
        }
        return Projects.pathOf(file());
    }

    private IFile file() {
        return Projects.root().getProject(project).getFile(name + "." + ModelLoader.EXTENSION);
    }
}
