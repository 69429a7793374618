package org.tervo.diagram;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tervo.diagram.scene.Role;
import org.tervo.diagram.scene.Scene;
import org.tervo.language.LoadedModel;
import org.tervo.language.Scope;
import org.tervo.language.edit.Formulas;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.CorePackage;
import org.tervo.model.core.Declaration;
import org.tervo.model.core.Definition;
import org.tervo.model.core.Parameter;
import org.tervo.model.core.Reference;
import org.tervo.model.core.SetDeclaration;
import org.tervo.model.core.Symbol;
import org.tervo.model.results.Annotation;
import org.tervo.model.results.Estimate;
import org.tervo.model.results.Value;
import org.tervo.report.Grid;

/**
 * What the kinds of model without periods have in common: a node and a table row for each declaration, and a value for
 * each.
 */
public final class Declarations {
    /** More nodes of one role than this can be collapsed into one. */
    private static final int CROWD = 30;

    private Declarations() {}

    /**
     * A family is one node, and there is a link wherever a formula reads a symbol.
     *
     * @param roles of the kind's own symbols, by their types
     * @param further links, which take the place of plain ones
     */
    public static Scene scene(
            LoadedModel model, List<Symbol> own, Map<Class<? extends Symbol>, Role> roles, Stream<Scene.Link> further) {
        List<Symbol> symbols = own.stream()
                .filter(symbol -> !(symbol instanceof SetDeclaration))
                .toList();
        Set<Declaration> shown = new HashSet<>(symbols);
        Map<List<String>, Scene.Link> links = new LinkedHashMap<>();
        Stream<Scene.Link> uses = symbols.stream()
                .flatMap(symbol -> Expressions.within(symbol, Reference.class).stream()
                        .map(Reference::getTarget)
                        .filter(source -> source != symbol && shown.contains(source))
                        .map(source -> link(source, symbol, Scene.Timing.TIMELESS)));
        Stream.concat(uses, further).forEach(link -> links.put(List.of(link.from(), link.to()), link));
        List<Scene.Node> nodes = symbols.stream()
                .map(symbol -> Scene.Node.of(symbol, roleOf(symbol, roles), symbol.eResource() != model.resource()))
                .toList();
        return new Scene(
                nodes,
                List.copyOf(links.values()),
                nodes.stream()
                        .map(Scene.Node::role)
                        .filter(role -> !role.plural().isEmpty())
                        .distinct()
                        .map(role -> nodes.stream()
                                .filter(node -> node.role().equals(role))
                                .map(Scene.Node::id)
                                .toList())
                        .filter(group -> group.size() > CROWD)
                        .toList());
    }

    public static Scene.Link link(Declaration from, Declaration to, Scene.Timing timing) {
        return new Scene.Link(Scope.keyOf(from), Scope.keyOf(to), timing);
    }

    /** The kind's own tools, and then those for an expression and a parameter. */
    public static List<Presentation.Tool> palette(Presentation.Tool... own) {
        return Stream.concat(
                        Stream.of(own),
                        Stream.of(
                                Presentation.Tool.inserting(Role.DEFINITION, "term", Definition.class, "let @ = 0"),
                                Presentation.Tool.inserting(Role.PARAMETER, "rate", Parameter.class, "param @ = 1")))
                .toList();
    }

    public static Grid table(String title, List<? extends Symbol> symbols, String heading, Readings readings) {
        List<Grid.Row> rows = new ArrayList<>();
        for (Symbol symbol : symbols) {
            String key = Scope.keyOf(symbol);
            String state = readings.of(key).size() > 1
                    ? readings.describe(key)
                    : readings.note(key).text();
            List<String> texts = List.of(
                    symbol.getName(), oneLine(Formulas.of(symbol)), oneLine(Formulas.description(symbol)), state);
            rows.add(new Grid.Row(key, texts, new double[] {readings.single(key)}));
        }
        return new Grid(title, List.of("name", heading, "description", "state", "value"), rows);
    }

    /** Of the sets, parameters and named expressions. */
    public static Grid commonTable(LoadedModel model, Readings readings) {
        return table(
                "Parameters and expressions",
                model.all(Symbol.class).stream()
                        .filter(symbol -> symbol.eClass().getEPackage() == CorePackage.eINSTANCE)
                        .toList(),
                "formula",
                readings);
    }

    /** Each value goes on the symbol that it annotates. */
    public static Readings readings(
            Viewpoint viewpoint, Stream<? extends Value> values, Map<String, Readings.Note> notes) {
        Map<String, List<Readings.Path>> paths = new HashMap<>();
        values.forEach(value -> paths.computeIfAbsent(keyOf(value), unseen -> new ArrayList<>())
                .add(Readings.Path.constant(
                        value.getName(),
                        value.getValue(),
                        value instanceof Estimate estimate ? estimate.getStandardError() : Double.NaN)));
        Declaration culprit = viewpoint.result().getCulprit();
        return new Readings(
                List.of(),
                0,
                paths,
                "",
                culprit instanceof Symbol && !culprit.eIsProxy() ? Scope.keyOf(culprit) : "",
                viewpoint.stale(),
                notes);
    }

    /** Of the symbol that it annotates; empty if the model no longer has that. */
    public static String keyOf(Annotation annotation) {
        Declaration element = annotation.getElement();
        return element == null || element.eIsProxy() ? "" : Scope.keyOf(element);
    }

    public static <T extends Annotation> Map<String, List<T>> bySymbol(List<T> annotations) {
        return annotations.stream().collect(Collectors.groupingBy(Declarations::keyOf));
    }

    private static Role roleOf(Symbol symbol, Map<Class<? extends Symbol>, Role> roles) {
        return roles.entrySet().stream()
                .filter(role -> role.getKey().isInstance(symbol))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(symbol instanceof Definition ? Role.DEFINITION : Role.PARAMETER);
    }

    private static String oneLine(String text) {
        return text.lines().map(String::strip).collect(Collectors.joining(" "));
    }
}
