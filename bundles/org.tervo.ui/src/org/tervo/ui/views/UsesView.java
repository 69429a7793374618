package org.tervo.ui.views;

import java.util.List;
import java.util.Objects;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import org.tervo.base.Place;
import org.tervo.base.Words;
import org.tervo.ui.parts.Showing;
import org.tervo.ui.widgets.Controls;

/** The places where a name stands. */
public final class UsesView extends ViewPart {
    public static final String ID = "org.tervo.ui.uses";

    private @Nullable TableViewer viewer;

    @Override
    public void createPartControl(@Nullable Composite parent) {
        TableViewer list = new TableViewer(parent, SWT.SINGLE | SWT.FULL_SELECTION);
        viewer = list;
        list.setContentProvider(ArrayContentProvider.getInstance());
        list.setLabelProvider(LabelProvider.createTextProvider(element -> {
            Place place = (Place) element;
            return place.file().getFileName()
                    + ":"
                    + place.line()
                    + "   "
                    + place.source().line(place.line()).strip();
        }));
        list.addOpenListener(
                event -> Showing.show((Place) list.getStructuredSelection().getFirstElement()));
    }

    public void show(String name, List<Place> places) {
        setContentDescription(Controls.plain(name) + " stands in " + Words.count(places.size(), "place") + ".");
        Objects.requireNonNull(viewer).setInput(places);
    }

    @Override
    public void setFocus() {
        Objects.requireNonNull(viewer).getControl().setFocus();
    }
}
