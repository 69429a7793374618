package org.tervo.ui.text;

import org.eclipse.core.runtime.CoreException;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.editors.text.TextEditor;
import org.tervo.ui.parts.Showing;

/** For tables, foreign models and any other text. */
public class PlainEditor extends TextEditor {
    public static final String ID = Showing.PLAIN_EDITOR;

    public PlainEditor() {
        setDocumentProvider(new SafeDocuments());
    }

    /** The platform's message advises Save As, which the menus do not have. */
    @Override
    @NonNullByDefault({})
    protected final void openSaveErrorDialog(String title, String message, CoreException fault) {
        MessageDialog.openError(
                getSite().getShell(), "Not saved", fault.getStatus().getMessage());
    }
}
