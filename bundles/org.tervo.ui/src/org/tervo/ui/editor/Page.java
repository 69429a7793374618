package org.tervo.ui.editor;

import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.actions.ActionFactory;

/** A page of the editor other than its text. */
public interface Page {
    Control control();

    void takeFocus();

    /** Carries out one of the Edit menu's actions, by the id of its {@link ActionFactory}. */
    void perform(String action);
}
