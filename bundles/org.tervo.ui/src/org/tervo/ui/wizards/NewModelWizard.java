package org.tervo.ui.wizards;

import java.nio.file.Path;
import java.util.Locale;
import org.eclipse.swt.widgets.Composite;
import org.tervo.base.AtomicFiles;
import org.tervo.diagram.Presentation;
import org.tervo.language.syntax.ModelKind;
import org.tervo.ui.Opener;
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
        String keyword = kind.kind().keyword();
        return "New "
                + keyword.substring(0, 1).toUpperCase(Locale.ROOT)
                + keyword.substring(1)
                + (kind.kind() == ModelKind.PROGRAM ? "" : " Model");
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
        Opener.inBackground(
                "Making " + destination.name(),
                () -> {
                    Path file = destination.prepare();
                    AtomicFiles.write(file, kind.template(destination.name()));
                    return Projects.open(file);
                });
        return true;
    }
}
