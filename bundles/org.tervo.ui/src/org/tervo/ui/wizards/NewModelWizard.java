package org.tervo.ui.wizards;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.tervo.base.AtomicFiles;
import org.tervo.diagram.Presentation;
import org.tervo.diagram.Presentations;
import org.tervo.ui.parts.Showing;
import org.tervo.ui.widgets.Controls;
import org.tervo.workspace.Projects;
import org.tervo.workspace.Services;

/** Makes a model of one kind from its template. */
public final class NewModelWizard extends FormWizard {
    private final List<Presentation> kinds;
    private final Destination destination = new Destination("model");
    private Presentation kind;

    /** For the platform's list of wizards. It asks for the kind. */
    public NewModelWizard() {
        this("New Model", Services.get(Presentations.class).all());
    }

    public NewModelWizard(Presentation kind) {
        this(titleOf(kind), List.of(kind));
    }

    private NewModelWizard(String title, List<Presentation> kinds) {
        super(title, "It starts as a small model that runs, for you to change.");
        this.kinds = kinds;
        kind = kinds.get(0);
    }

    static String titleOf(Presentation kind) {
        return "New " + kind.kind().title();
    }

    @Override
    void createFields(Composite body) {
        destination.createFields(this, body);
        if (kinds.size() > 1) {
            Controls.label(body, "Kind");
            Combo choice = new Combo(body, SWT.READ_ONLY);
            GridDataFactory.fillDefaults().span(2, 1).applyTo(choice);
            kinds.forEach(each -> choice.add(each.kind().title()));
            choice.select(0);
            choice.addListener(SWT.Selection, event -> kind = kinds.get(choice.getSelectionIndex()));
        }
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
