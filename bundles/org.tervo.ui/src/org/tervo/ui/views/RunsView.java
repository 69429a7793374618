package org.tervo.ui.views;

/** The runs of the front model, with a form for the options of the selected one. */
public final class RunsView extends ModelView {
    public static final String ID = "org.tervo.ui.runs";

    public RunsView() {
        super("Open a model to see its runs.", RunsPage::new);
    }
}
