package org.tervo.ui.views;

import java.util.stream.Stream;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** A column of labelled controls that scrolls. */
final class Form {
    private final ScrolledComposite scroller;
    private final Composite body;

    Form(Composite parent, int columns) {
        scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
        body = new Composite(scroller, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(columns)
                .margins(8, 6)
                .spacing(8, 4)
                .applyTo(body);
        scroller.setContent(body);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        scroller.setShowFocusedControl(true);
        scroller.addListener(SWT.Resize, event -> reflow());
    }

    Control control() {
        return scroller;
    }

    Composite body() {
        return body;
    }

    void clear() {
        Stream.of(body.getChildren()).forEach(Control::dispose);
    }

    void reflow() {
        scroller.setMinHeight(body.computeSize(scroller.getClientArea().width, SWT.DEFAULT, true).y);
        body.layout(true);
    }
}
