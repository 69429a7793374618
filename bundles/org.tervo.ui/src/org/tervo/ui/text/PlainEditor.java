package org.tervo.ui.text;

import org.eclipse.ui.editors.text.TextEditor;

/** For tables, foreign models and any other text. */
public final class PlainEditor extends TextEditor {
    public static final String ID = "org.tervo.ui.plain";

    public PlainEditor() {
        setDocumentProvider(new SafeDocuments());
    }
}
