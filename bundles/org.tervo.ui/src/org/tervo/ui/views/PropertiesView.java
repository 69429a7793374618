package org.tervo.ui.views;

/** The selected element of the front model. */
public final class PropertiesView extends ModelView {
    public static final String ID = "org.tervo.ui.properties";

    public PropertiesView() {
        super("Open a model, and select an element of it.", PropertiesPage::new);
    }
}
