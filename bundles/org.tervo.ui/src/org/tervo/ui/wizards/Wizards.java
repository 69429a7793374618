package org.tervo.ui.wizards;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.wizard.IWizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.tervo.diagram.Presentation;
import org.tervo.diagram.Presentations;
import org.tervo.language.syntax.ModelKind;
import org.tervo.ui.parts.Showing;
import org.tervo.ui.widgets.Actions;
import org.tervo.workspace.Services;

/** The ways to start a wizard. */
public final class Wizards {
    private Wizards() {}

    /** One for a project, one for each kind of model, and one for foreign files. */
    public static List<IAction> actions() {
        List<IAction> actions =
                new ArrayList<>(List.of(Actions.of("New &Project...", () -> open(new NewProjectWizard()))));
        Set<ModelKind> offered = new HashSet<>();
        for (Presentation kind : Services.get(Presentations.class).all()) {
            if (offered.add(kind.kind())) {
                actions.add(Actions.of(NewModelWizard.titleOf(kind) + "...", () -> open(new NewModelWizard(kind))));
            }
        }
        actions.add(Actions.of("&Import a Model...", () -> open(new ImportWizard(""))));
        return actions;
    }

    public static void importFile(Path file) {
        open(new ImportWizard(file.toAbsolutePath().toString()));
    }

    private static void open(IWizard wizard) {
        WizardDialog dialog =
                new WizardDialog(Showing.page().getWorkbenchWindow().getShell(), wizard);
        dialog.setHelpAvailable(false);
        dialog.open();
    }
}
