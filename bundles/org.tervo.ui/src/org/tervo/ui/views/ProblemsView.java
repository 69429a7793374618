package org.tervo.ui.views;

import org.eclipse.ui.views.markers.MarkerSupportView;

/** The diagnostics of all models, as one flat list. */
public final class ProblemsView extends MarkerSupportView {
    public static final String ID = "org.tervo.ui.problems";

    public ProblemsView() {
        super("org.tervo.ui.problemList");
    }
}
