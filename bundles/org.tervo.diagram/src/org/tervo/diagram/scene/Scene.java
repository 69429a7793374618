package org.tervo.diagram.scene;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tervo.language.Scope;
import org.tervo.model.core.Symbol;

/**
 * Nodes and the links between them.
 *
 * @param groups nodes that can be collapsed into one
 */
public record Scene(List<Node> nodes, List<Link> links, List<List<String>> groups) {
    public static final Scene EMPTY = new Scene(List.of(), List.of(), List.of());

    /**
     * A symbol, or a collapsed group.
     *
     * @param members the symbols that it stands for
     * @param hiddenCauses how many of its causes a focused view leaves out
     */
    public record Node(
            String id,
            String label,
            Role role,
            List<String> members,
            boolean family,
            boolean imported,
            int hiddenCauses,
            int hiddenEffects) {
        public static Node of(Symbol symbol, Role role, boolean imported) {
            return new Node(
                    Scope.keyOf(symbol),
                    symbol.getName(),
                    role,
                    List.of(Scope.keyOf(symbol)),
                    !symbol.getIndices().isEmpty(),
                    imported,
                    0,
                    0);
        }

        public boolean isGroup() {
            return members.size() > 1;
        }
    }

    /** From a cause to its effect. */
    public record Link(String from, String to, Timing timing) {}

    /** When a cause acts, or what it carries. Where it does in several ways, the first of these counts. */
    public enum Timing {
        TIMELESS("Is used by"),
        QUANTITY("Quantity"),
        SAME_PERIOD("Same period"),
        LEAD("Lead"),
        LAG("Lag"),
        SHARE("Share");

        private final String title;

        Timing(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    public static String idOfGroup(List<String> members) {
        return "block of " + members.get(0);
    }

    public Optional<Node> node(String id) {
        return nodes.stream().filter(node -> node.id().equals(id)).findFirst();
    }

    public List<String> causes(String id) {
        return links.stream()
                .filter(link -> link.to().equals(id) && !link.from().equals(id))
                .map(Link::from)
                .toList();
    }

    public List<String> effects(String id) {
        return links.stream()
                .filter(link -> link.from().equals(id) && !link.to().equals(id))
                .map(Link::to)
                .toList();
    }

    /** One link for each pair of nodes. */
    public static List<Link> merged(Stream<Link> links) {
        Map<List<String>, Link> byEnds = new LinkedHashMap<>();
        links.forEach(link -> byEnds.merge(
                List.of(link.from(), link.to()), link, (a, b) -> a.timing().compareTo(b.timing()) <= 0 ? a : b));
        return List.copyOf(byEnds.values());
    }
}
