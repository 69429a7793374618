package org.tervo.ui.wizards;

import java.nio.file.Path;
import org.eclipse.swt.widgets.Composite;
import org.tervo.base.AtomicFiles;
import org.tervo.diagram.Presentation;
import org.tervo.ui.parts.Showing;
import org.tervo.workspace.Projects;

/** Makes a model of one kind from its template. */
public final class NewModelWizard extends FormWizard {
    private final Presentation kind;
    private final Destination destination = new Destination("model");

    public NewModelWizard(Presentation kind) {
        super(titleOf(kind), "It starts as a small model that runs, for you to change.");
        this.kind = kind;
    }

    static String titleOf(Presentation kind) {
        return "New " + kind.kind().title();
    }

    @Override
    void createFields(Composite body) {
        destination.createFields(this, body);
    }

    @Override
    String fault() {
        return destination.fault();
    }

    @Override
    public boolean performFinish() {
        Showing.inBackground("Making " + destination.name(), () -> {
            Path file = destination.prepare();
            AtomicFiles.write(file, kind.template(destination.name()));
            return Projects.open(file);
        });
        return true;
    }
}
