package org.tervo.diagram.layout;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tervo.diagram.scene.Scene;
import org.tervo.diagram.scene.Spot;

/**
 * Reshapes a layered layout that would not fit a screen, keeping its order from left to right and from top to bottom.
 */
final class Packing {
    private static final double GAP = 44;
    private static final double ROW_GAP = 24;

    /** Layers whose centres are nearer than this are one. */
    private static final double SAME_LAYER = 120;

    /** Rows to a column, for each root of the node count, that give about the shape of a screen. */
    private static final double ROWS_PER_ROOT = 1.3;

    private Packing() {}

    /** Equal columns, filled layer after layer. */
    static Map<String, Spot> packed(Scene scene, Map<String, Spot> layered) {
        List<Scene.Node> order =
                layers(scene, layered).stream().flatMap(List::stream).toList();
        return place(split(order, (int) Math.ceil(ROWS_PER_ROOT * Math.sqrt(order.size()))), false);
    }

    /** A layer that is too tall becomes several columns. */
    static Map<String, Spot> folded(Scene scene, Map<String, Spot> layered, int tallest) {
        List<List<Scene.Node>> layers = layers(scene, layered);
        return layers.stream().allMatch(layer -> layer.size() <= tallest)
                ? layered
                : place(
                        layers.stream()
                                .flatMap(layer -> split(layer, tallest).stream())
                                .toList(),
                        true);
    }

    private static List<List<Scene.Node>> layers(Scene scene, Map<String, Spot> spots) {
        Function<Scene.Node, Spot> spot = node -> Objects.requireNonNull(spots.get(node.id()));
        List<List<Scene.Node>> layers = new ArrayList<>();
        double left = Double.NEGATIVE_INFINITY;
        for (Scene.Node node : scene.nodes().stream()
                .sorted(Comparator.comparingDouble(each -> spot.apply(each).x()))
                .toList()) {
            if (spot.apply(node).x() - left > SAME_LAYER) {
                left = spot.apply(node).x();
                layers.add(new ArrayList<>());
            }
            layers.get(layers.size() - 1).add(node);
        }
        layers.forEach(layer ->
                layer.sort(Comparator.comparingDouble(node -> spot.apply(node).y())));
        return layers;
    }

    private static List<List<Scene.Node>> split(List<Scene.Node> nodes, int most) {
        int parts = (nodes.size() + most - 1) / most;
        return IntStream.range(0, parts)
                .mapToObj(part -> nodes.subList(part * nodes.size() / parts, (part + 1) * nodes.size() / parts))
                .toList();
    }

    private static Map<String, Spot> place(List<List<Scene.Node>> columns, boolean centred) {
        Map<String, Spot> spots = new LinkedHashMap<>();
        double left = 0;
        for (List<Scene.Node> column : columns) {
            List<Rectangle2D> sizes = column.stream()
                    .map(node -> NodeSize.at(node, new Spot(0, 0, false)))
                    .toList();
            double width =
                    sizes.stream().mapToDouble(Rectangle2D::getWidth).max().orElse(0);
            double height = sizes.stream()
                    .mapToDouble(size -> size.getHeight() + ROW_GAP)
                    .sum();
            double top = centred ? -height / 2 : 0;
            for (int row = 0; row < column.size(); row++) {
                spots.put(
                        column.get(row).id(),
                        new Spot(
                                Math.rint(left + width / 2),
                                Math.rint(top + sizes.get(row).getHeight() / 2),
                                false));
                top += sizes.get(row).getHeight() + ROW_GAP;
            }
            left += width + GAP;
        }
        return spots;
    }
}
