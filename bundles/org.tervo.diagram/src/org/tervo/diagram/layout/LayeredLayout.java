package org.tervo.diagram.layout;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import org.tervo.diagram.scene.Scene;
import org.tervo.diagram.scene.Spot;

/** Lays a scene out from causes on the left to effects on the right, with ELK's layered algorithm. */
final class LayeredLayout {
    private static final int MOST_FINE_NODES = 60;
    private static final int MOST_AIRY_NODES = 14;
    private static final int MOST_NODES = 1500;
    private static final int MOST_LINKS = 2500;
    private static final int TALLEST_LAYER = 9;

    static {
        LayoutMetaDataService.getInstance().registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    }

    private LayeredLayout() {}

    static Map<String, Spot> of(Scene scene) {
        if (scene.nodes().size() > MOST_NODES) {
            return grid(scene);
        }
        ElkNode graph = ElkGraphUtil.createGraph();
        Map<String, ElkNode> nodes = new LinkedHashMap<>();
        for (Scene.Node node : scene.nodes()) {
            Rectangle2D size = NodeSize.at(node, new Spot(0, 0, false));
            ElkNode made = ElkGraphUtil.createNode(graph);
            made.setDimensions(size.getWidth(), size.getHeight());
            nodes.put(node.id(), made);
        }
        boolean large = nodes.size() > MOST_FINE_NODES;
        for (Scene.Link link : large ? skeleton(scene) : scene.links()) {
            if (!link.from().equals(link.to())) {
                ElkGraphUtil.createSimpleEdge(nodes.get(link.from()), nodes.get(link.to()))
                        .setProperty(
                                LayeredOptions.PRIORITY_DIRECTION,
                                link.timing().compareTo(Scene.Timing.SAME_PERIOD) <= 0 ? 1 : 0);
            }
        }
        configure(graph, large);
        new LayeredLayoutProvider().layout(graph, new BasicProgressMonitor());
        Map<String, Spot> spots = new LinkedHashMap<>();
        nodes.forEach((id, node) -> spots.put(
                id,
                new Spot(
                        Math.rint(node.getX() + node.getWidth() / 2),
                        Math.rint(node.getY() + node.getHeight() / 2),
                        false)));
        return large ? Packing.packed(scene, spots) : Packing.folded(scene, spots, TALLEST_LAYER);
    }

    private static void configure(ElkNode graph, boolean large) {
        graph.setProperty(CoreOptions.DIRECTION, Direction.RIGHT);
        graph.setProperty(CoreOptions.EDGE_ROUTING, EdgeRouting.POLYLINE);
        graph.setProperty(CoreOptions.SPACING_NODE_NODE, graph.getChildren().size() > MOST_AIRY_NODES ? 30.0 : 64.0);
        graph.setProperty(CoreOptions.SPACING_EDGE_NODE, graph.getChildren().size() > MOST_AIRY_NODES ? 10.0 : 28.0);
        graph.setProperty(CoreOptions.SPACING_COMPONENT_COMPONENT, 40.0);
        graph.setProperty(CoreOptions.SEPARATE_CONNECTED_COMPONENTS, !large);
        graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 56.0);
        graph.setProperty(LayeredOptions.EDGE_ROUTING_POLYLINE_SLOPED_EDGE_ZONE_WIDTH, 1e6);
        graph.setProperty(
                LayeredOptions.NODE_PLACEMENT_STRATEGY,
                large ? NodePlacementStrategy.SIMPLE : NodePlacementStrategy.NETWORK_SIMPLEX);
        graph.setProperty(LayeredOptions.THOROUGHNESS, large ? 1 : 10);
    }

    /** Of a large scene, the links within a period, and any that a node would otherwise be without. */
    private static List<Scene.Link> skeleton(Scene scene) {
        Set<String> linked = new HashSet<>();
        List<Scene.Link> kept = new ArrayList<>();
        for (Scene.Link link : scene.links().stream()
                .sorted(Comparator.comparing(Scene.Link::timing))
                .toList()) {
            if (!link.from().equals(link.to())
                    && (linked.add(link.from()) | linked.add(link.to())
                            || link.timing().compareTo(Scene.Timing.SAME_PERIOD) <= 0 && kept.size() < MOST_LINKS)) {
                kept.add(link);
            }
        }
        return kept;
    }

    /** Too many nodes for any drawing of their links to mean something: the order of the text. */
    private static Map<String, Spot> grid(Scene scene) {
        Map<String, Spot> spots = new LinkedHashMap<>();
        scene.nodes().forEach(node -> spots.put(node.id(), new Spot(0, spots.size(), false)));
        return Packing.packed(scene, spots);
    }
}
