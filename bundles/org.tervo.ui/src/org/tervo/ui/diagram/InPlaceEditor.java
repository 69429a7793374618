package org.tervo.ui.diagram;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Text;
import org.tervo.language.edit.Refusal;
import org.tervo.ui.session.ModelSession;
import org.tervo.ui.widgets.Controls;
import org.tervo.ui.widgets.FormulaField;
import org.tervo.ui.widgets.Themes;

/** A field at a node. It stays open, with the reason, for as long as its text is refused. */
final class InPlaceEditor {
    /** Tries a text, and calls one of the two back. */
    interface Commit {
        void apply(String text, Runnable done, Consumer<Refusal> refused);
    }

    private static final int GAP = 8;

    private final DiagramCanvas canvas;
    private final ModelSession session;
    private final Composite box;
    private final Text field;
    private final Link hint;
    private final Rectangle node;
    private final int width;
    private final Commit commit;
    private final Runnable next;
    private Optional<Refusal> refusal = Optional.empty();
    private String refusedText;
    private boolean waiting;

    /** Takes what to do after Enter has applied the text. */
    InPlaceEditor(
            DiagramCanvas canvas,
            ModelSession session,
            Rectangle node,
            int width,
            String text,
            Commit commit,
            Runnable next) {
        this.canvas = canvas;
        this.session = session;
        this.node = node;
        this.width = Math.min(width, canvas.getSize().x - 8);
        this.commit = commit;
        this.next = next;
        refusedText = text;
        box = new Composite(canvas, SWT.NONE);
        GridLayoutFactory.fillDefaults().margins(5, 5).spacing(0, 4).applyTo(box);
        box.addListener(SWT.Paint, event -> {
            event.gc.setForeground(Themes.swt(Themes.current().accent()));
            event.gc.setLineWidth(3);
            event.gc.drawRectangle(0, 0, box.getSize().x - 1, box.getSize().y - 1);
        });
        field = Controls.wide(FormulaField.create(box, session, () -> apply(true)));
        field.setText(text);
        hint = Controls.wide(new Link(box, SWT.NO_FOCUS));
        hint.setText("Enter applies, Esc cancels.");
        hint.addListener(SWT.Selection, event -> refusal.flatMap(Refusal::remedy)
                .ifPresent(remedy -> session.edit(remedy.gesture(), this::close, this::refuse)));
        field.addListener(SWT.Modify, event -> place());
        field.addListener(SWT.Traverse, event -> {
            if (event.detail == SWT.TRAVERSE_ESCAPE && !FormulaField.isCompleting(field)) {
                event.doit = false;
                close();
            }
        });
        place();
        field.setFocus();
    }

    Text field() {
        return field;
    }

    /** A click elsewhere applies what was typed; what was already refused, or never changed, is dropped. */
    void leave() {
        if (!box.isDisposed() && field.getText().equals(refusedText)) {
            close();
        } else {
            apply(false);
        }
    }

    private void apply(boolean goOn) {
        if (!box.isDisposed() && !waiting) {
            waiting = true;
            commit.apply(
                    field.getText(),
                    () -> {
                        close();
                        if (goOn) {
                            next.run();
                        }
                    },
                    this::refuse);
        }
    }

    private void refuse(Refusal reason) {
        waiting = false;
        if (box.isDisposed()) {
            session.refuse(reason);
            return;
        }
        refusal = Optional.of(reason);
        refusedText = field.getText();
        hint.setText(Controls.inLink(reason.reason())
                + reason.remedy()
                        .map(remedy -> "  <a>" + Controls.inLink(remedy.offer()) + "</a>")
                        .orElse(""));
        hint.setForeground(Themes.swt(Themes.current().error()));
        place();
    }

    private void place() {
        Point room = canvas.getSize();
        int height = Math.min(room.y, box.computeSize(width, SWT.DEFAULT, true).y);
        int below = node.y + node.height + GAP;
        box.setBounds(
                Math.max(0, Math.min(room.x - width, node.x + (node.width - width) / 2)),
                Math.max(0, Math.min(room.y - height, below + height <= room.y ? below : node.y - GAP - height)),
                width,
                height);
        box.layout(true);
    }

    private void close() {
        if (!box.isDisposed()) {
            boolean hadFocus = field.isFocusControl();
            box.dispose();
            if (hadFocus) {
                canvas.setFocus();
            }
        }
    }
}
