package org.tervo.ui.diagram;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.swt.graphics.Rectangle;
import org.tervo.diagram.layout.Picture;
import org.tervo.diagram.paint.Painter;
import org.tervo.diagram.scene.Focus;
import org.tervo.diagram.scene.Overview;
import org.tervo.diagram.scene.Spot;
import org.tervo.ui.session.DiagramState;

/** The gestures that change what is shown, and where. */
final class Viewing {
    private static final double READABLE = 0.8;

    private final DiagramState diagram;
    private final DiagramCanvas canvas;
    private final DiagramSelection selection;

    Viewing(DiagramState diagram, DiagramCanvas canvas, DiagramSelection selection) {
        this.diagram = diagram;
        this.canvas = canvas;
        this.selection = selection;
    }

    void layOut() {
        change("Lay Out", diagram.arrangement().loosened());
    }

    /** Hands nodes back to the layout. */
    void release() {
        change(
                "Release",
                diagram.arrangement()
                        .placing(spotsOf(selection.boxes(), 0, 0, false))
                        .loosened());
    }

    void nudge(double dx, double dy) {
        if (selection.boxes().isEmpty()) {
            canvas.setViewport(canvas.viewport().panned((int) (-4 * dx), (int) (-4 * dy)));
        } else {
            canvas.holdStill();
            diagram.commit(
                    "Move",
                    diagram.arrangement(),
                    diagram.arrangement().placing(spotsOf(selection.boxes(), dx, dy, true)));
        }
    }

    static Map<String, Spot> spotsOf(List<Picture.Box> boxes, double dx, double dy, boolean pinned) {
        return boxes.stream()
                .collect(Collectors.toMap(
                        box -> box.node().id(),
                        box -> new Spot(
                                Math.rint(box.spot().x() + dx),
                                Math.rint(box.spot().y() + dy),
                                pinned)));
    }

    boolean anyCollapsed() {
        return diagram.scene().groups().stream().anyMatch(overview()::isCollapsed);
    }

    /** The blocks that hold a selected symbol. */
    List<List<String>> selectedGroups() {
        Set<String> symbols = Set.copyOf(selection.symbols());
        return diagram.scene().groups().stream()
                .filter(group -> group.stream().anyMatch(symbols::contains))
                .toList();
    }

    /** Opens the blocks if any of them is collapsed, and otherwise collapses them. */
    void toggle(List<List<String>> groups) {
        boolean collapse = groups.stream().noneMatch(overview()::isCollapsed);
        if (!groups.isEmpty()) {
            changeOverview(collapse ? "Collapse" : "Expand", overview().collapsing(groups, collapse));
        }
    }

    void toggleInputs() {
        changeOverview("Show Inputs", overview().showingInputs(!overview().showsInputs()));
    }

    void focusOn(String symbol) {
        refocus(Optional.of(Focus.on(symbol)));
    }

    void expand(String symbol, boolean causes) {
        Focus focus = diagram.arrangement().focus().orElse(new Focus(symbol, Set.of(), Set.of()));
        refocus(Optional.of(causes ? focus.withCauses(symbol) : focus.withEffects(symbol)));
    }

    void showAll() {
        refocus(Optional.empty());
    }

    /** Centres a node at a size that can be read. One that is hidden gets the focus. */
    void reveal(String symbol) {
        Optional<Picture.Box> box =
                diagram.picture().box(symbol).filter(found -> !found.node().isGroup());
        if (box.isEmpty()) {
            focusOn(symbol);
            return;
        }
        Viewport viewport = canvas.viewport();
        Rectangle place = viewport.toScreen(box.get().bounds());
        if (viewport.scale() < Painter.DETAIL_FROM || !place.equals(place.intersection(canvas.getClientArea()))) {
            canvas.setViewport(new Viewport(0, 0, Math.max(READABLE, viewport.scale()))
                    .centredOn(box.get().spot().x(), box.get().spot().y(), canvas.getSize()));
        }
    }

    private void refocus(Optional<Focus> focus) {
        diagram.focus(focus);
        diagram.afterLayout(canvas::fit);
    }

    private Overview overview() {
        return diagram.arrangement().overview();
    }

    private void changeOverview(String label, Overview next) {
        change(label, new DiagramState.Arrangement(next.withPinnedOnly(), Optional.empty(), Map.of()));
    }

    private void change(String label, DiagramState.Arrangement next) {
        diagram.commit(label, diagram.arrangement(), next);
        diagram.afterLayout(canvas::fit);
    }
}
