package org.tervo.ui.session;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.commands.operations.AbstractOperation;
import org.eclipse.core.commands.operations.IUndoableOperation;
import org.eclipse.core.commands.operations.OperationHistoryFactory;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.tervo.base.TextFiles;
import org.tervo.diagram.DiagramFile;
import org.tervo.diagram.layout.Arranger;
import org.tervo.diagram.layout.Picture;
import org.tervo.diagram.scene.Focus;
import org.tervo.diagram.scene.Overview;
import org.tervo.diagram.scene.Scene;
import org.tervo.diagram.scene.Spot;
import org.tervo.ui.widgets.Worker;

/** How the diagram is arranged. Changes of it share the text's undo history, and are saved as they are made. */
public final class DiagramState {
    /**
     * All that a gesture can change.
     *
     * @param focusSpots the places in a focused view, which are not stored
     */
    public record Arrangement(Overview overview, Optional<Focus> focus, Map<String, Spot> focusSpots) {
        public Arrangement with(Overview other) {
            return new Arrangement(other, focus, focusSpots);
        }

        /** Puts nodes of the view that is shown. */
        public Arrangement placing(Map<String, Spot> spots) {
            Map<String, Spot> merged = new HashMap<>(focusSpots);
            merged.putAll(spots);
            return focus.isEmpty() ? with(overview.placing(spots)) : new Arrangement(overview, focus, merged);
        }

        /** Leaves only hand-placed nodes where they are. */
        public Arrangement loosened() {
            return focus.isEmpty() ? with(overview.withPinnedOnly()) : new Arrangement(overview, focus, Map.of());
        }

        Picture picture(Scene scene) {
            return focus.isEmpty()
                    ? Arranger.arrange(overview.project(scene), overview.spots())
                    : Arranger.arrange(focus.get().project(scene), focusSpots);
        }
    }

    private final ModelSession session;
    private final DiagramFile file;
    private final Worker layout = new Worker("layout");
    private final Worker storage = new Worker("diagram file");
    private Arrangement arrangement = new Arrangement(Overview.initial(Scene.EMPTY), Optional.empty(), Map.of());
    private Scene scene = Scene.EMPTY;
    private Picture picture = Picture.EMPTY;
    private boolean started;
    private boolean ready;
    private Runnable whenDrawn = () -> {};

    DiagramState(ModelSession session) {
        this.session = session;
        file = DiagramFile.of(session.file());
    }

    public Scene scene() {
        return scene;
    }

    public Picture picture() {
        return picture;
    }

    public Arrangement arrangement() {
        return arrangement;
    }

    /** Shows an arrangement for now, as during a drag or on moving the focus. */
    public void preview(Arrangement next) {
        arrangement = next;
        rearrange();
    }

    public void focus(Optional<Focus> focus) {
        preview(new Arrangement(arrangement.overview(), focus, Map.of()));
    }

    /** Makes an arrangement last, as a step that undoes to the one before. */
    public void commit(String label, Arrangement before, Arrangement after) {
        keep(after);
        session.undoManager().commit();
        IUndoableOperation step = new Rearranging(label, before, after);
        step.addContext(session.undoManager().getUndoContext());
        OperationHistoryFactory.getOperationHistory().add(step);
    }

    /** Makes an arrangement last without a step of its own, as the place of a node that an edit adds. */
    public void keep(Arrangement next) {
        preview(next);
        storage.latest(
                file,
                () -> store(next.overview()),
                fault -> fault.ifPresent(text -> session.tell(Optional.of(new Notice("warning", text)))));
    }

    /** Runs once the picture shows all that has been asked for. */
    public void afterLayout(Runnable step) {
        whenDrawn = step;
        rearrange();
    }

    void sceneChanged() {
        Scene next = session.sound().map(Checked::scene).orElse(scene);
        boolean changed = !next.equals(scene);
        scene = next;
        if (!started && session.sound().isPresent()) {
            started = true;
            layout.each(() -> load(next), Runnable::run);
        } else if (changed) {
            if (arrangement
                    .focus()
                    .filter(focus -> next.node(focus.centre()).isEmpty())
                    .isPresent()) {
                arrangement = new Arrangement(arrangement.overview(), Optional.empty(), Map.of());
            }
            rearrange();
        }
    }

    /** The storage thread is left to finish, so that the last move is not lost. */
    void close() {
        layout.close();
    }

    private Runnable load(Scene first) {
        try {
            Overview overview = file.load().orElseGet(() -> Overview.initial(first));
            return () -> begin(overview);
        } catch (IOException fault) {
            return () -> {
                begin(Overview.initial(first));
                session.tell(Optional.of(new Notice(
                        "warning",
                        "Cannot read "
                                + file.file().getFileName()
                                + ": "
                                + TextFiles.reason(fault)
                                + ". It is left as it is.")));
            };
        }
    }

    private void begin(Overview overview) {
        ready = true;
        preview(arrangement.with(overview));
    }

    private void rearrange() {
        Arrangement asked = arrangement;
        Scene shown = scene;
        if (ready) {
            layout.latest(Picture.class, () -> asked.picture(shown), made -> {
                picture = made;
                boolean isLast = asked == arrangement && shown.equals(scene);
                Runnable step = isLast ? whenDrawn : () -> {};
                if (isLast) {
                    arrangement = asked.placing(made.spots());
                    whenDrawn = () -> {};
                }
                session.fire(ModelSession.Change.PICTURE);
                step.run();
            });
        }
    }

    private Optional<String> store(Overview overview) {
        try {
            file.save(overview);
            return Optional.empty();
        } catch (IOException fault) {
            return Optional.of("The arrangement is not saved in "
                    + file.file().getFileName()
                    + ": "
                    + TextFiles.reason(fault)
                    + ".");
        }
    }

    @NonNullByDefault({})
    private final class Rearranging extends AbstractOperation {
        private final Arrangement before;
        private final Arrangement after;

        Rearranging(String label, Arrangement before, Arrangement after) {
            super(label);
            this.before = before;
            this.after = after;
        }

        @Override
        public IStatus execute(IProgressMonitor monitor, IAdaptable info) {
            return redo(monitor, info);
        }

        @Override
        public IStatus redo(IProgressMonitor monitor, IAdaptable info) {
            return restore(after);
        }

        @Override
        public IStatus undo(IProgressMonitor monitor, IAdaptable info) {
            return restore(before);
        }

        /** Nodes that only later edits made keep their pins, for when those edits are redone. */
        private IStatus restore(Arrangement state) {
            Map<String, Spot> later =
                    new HashMap<>(arrangement.overview().withPinnedOnly().spots());
            later.keySet()
                    .removeIf(id -> before.overview().spots().containsKey(id)
                            || after.overview().spots().containsKey(id));
            keep(state.with(state.overview().placing(later)));
            return org.eclipse.core.runtime.Status.OK_STATUS;
        }
    }
}
