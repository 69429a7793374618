package org.tervo.solver.econometric.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.tervo.base.Optionals;
import org.tervo.diagram.scene.Role;
import org.tervo.diagram.scene.Scene;
import org.tervo.language.LoadedModel;
import org.tervo.language.syntax.BuiltIns;
import org.tervo.language.syntax.Expressions;
import org.tervo.math.ints.IntList;
import org.tervo.math.structure.StrongComponents;
import org.tervo.model.core.Call;
import org.tervo.model.core.Declaration;
import org.tervo.model.core.Definition;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Function;
import org.tervo.model.core.Negation;
import org.tervo.model.core.Parameter;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Shift;
import org.tervo.model.core.Symbol;
import org.tervo.model.econometric.Clause;
import org.tervo.model.econometric.EconometricModel;
import org.tervo.model.econometric.Equation;
import org.tervo.model.econometric.Exogenous;

/** A node for each variable, named expression and parameter, and a link wherever a formula reads one. */
final class EconometricScene {
    static final Role EQUATION = new Role("Equation", Role.Outline.ROUNDED, 0, false);
    static final Role IDENTITY = new Role("Identity", Role.Outline.BOX, 2, false);
    static final Role EXOGENOUS = new Role("Exogenous", Role.Outline.SLANTED, 4, true);

    private EconometricScene() {}

    static Scene of(LoadedModel model) {
        List<Symbol> symbols = new ArrayList<>(model.all(Symbol.class));
        symbols.addAll(((EconometricModel) model.root()).getDataColumns());
        symbols.removeIf(symbol -> roleOf(symbol).isEmpty());
        Set<Declaration> shown = new HashSet<>(symbols);
        List<Scene.Link> links =
                Scene.merged(symbols.stream().flatMap(symbol -> Expressions.within(symbol, Reference.class).stream()
                        .filter(use -> shown.contains(use.getTarget()) && !isInClause(use))
                        .flatMap(use -> linkOf(use, symbol).stream())));
        List<Scene.Node> nodes = symbols.stream()
                .map(symbol ->
                        Scene.Node.of(symbol, roleOf(symbol).orElseThrow(), symbol.eResource() != model.resource()))
                .toList();
        return new Scene(nodes, links, simultaneous(nodes, links));
    }

    static Optional<Role> roleOf(Symbol symbol) {
        if (symbol instanceof Equation equation) {
            return Optional.of(equation.isIdentity() ? IDENTITY : EQUATION);
        }
        return Optionals.of(
                symbol instanceof Exogenous
                        ? EXOGENOUS
                        : symbol instanceof Definition
                                ? Role.DEFINITION
                                : symbol instanceof Parameter ? Role.PARAMETER : null);
    }

    /** The periods, counted from the current one, in which a use reads its series. */
    private record Reach(double earliest, double latest) {
        /** An amount that is computed counts as one period. */
        Reach within(Expression outer, EObject part) {
            if (outer instanceof Call call && call.getFunction() == Function.AT) {
                // A fixed period is drawn as an earlier one, which a base period mostly is.
                return new Reach(-1, -1);
            }
            if (outer instanceof Shift shift && shift.getSeries() == part) {
                double amount = Expressions.literalValue(shift.getAmount())
                        .orElse(shift.getAmount() instanceof Negation ? -1 : 1);
                return new Reach(earliest + amount, latest + amount);
            }
            if (outer instanceof Call call
                    && call.getArguments().get(0) == part
                    && BuiltIns.isOverTime(call.getFunction())) {
                double amount = call.getArguments().size() == 1
                        ? 1
                        : Expressions.literalValue(call.getArguments().get(1)).orElse(1);
                return call.getFunction() == Function.LEAD
                        ? new Reach(earliest + amount, latest + amount)
                        : new Reach(earliest - amount, call.getFunction() == Function.LAG ? latest - amount : latest);
            }
            return this;
        }
    }

    private static Optional<Scene.Link> linkOf(Reference use, Symbol holder) {
        Reach reach = new Reach(0, 0);
        for (EObject part = use;
                !(use.getTarget() instanceof Parameter) && part.eContainer() instanceof Expression outer;
                part = outer) {
            reach = reach.within(outer, part);
        }
        if (use.getTarget() != holder && reach.earliest() <= 0 && reach.latest() >= 0) {
            return Optional.of(new Scene.Link(use.getName(), holder.getName(), Scene.Timing.SAME_PERIOD));
        }
        return reach.earliest() == 0 && reach.latest() == 0
                ? Optional.empty()
                : Optional.of(new Scene.Link(
                        use.getName(), holder.getName(), reach.latest() > 0 ? Scene.Timing.LEAD : Scene.Timing.LAG));
    }

    private static boolean isInClause(EObject element) {
        return element.eContainer() != null && (element instanceof Clause || isInClause(element.eContainer()));
    }

    private static List<List<String>> simultaneous(List<Scene.Node> nodes, List<Scene.Link> links) {
        Map<String, Integer> numbers = new HashMap<>();
        nodes.forEach(node -> numbers.put(node.id(), numbers.size()));
        List<IntList> needs = Stream.generate(IntList::new).limit(nodes.size()).toList();
        links.stream().filter(link -> link.timing() == Scene.Timing.SAME_PERIOD).forEach(link -> needs.get(
                        numbers.getOrDefault(link.to(), 0))
                .add(numbers.getOrDefault(link.from(), 0)));
        return StrongComponents.of(needs.stream().map(IntList::toArray).toArray(int[][]::new)).stream()
                .filter(block -> block.length > 1)
                .map(block -> Arrays.stream(block)
                        .sorted()
                        .mapToObj(number -> nodes.get(number).id())
                        .toList())
                .toList();
    }
}
