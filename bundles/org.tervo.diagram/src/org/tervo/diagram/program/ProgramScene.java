package org.tervo.diagram.program;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tervo.diagram.scene.Role;
import org.tervo.diagram.scene.Scene;
import org.tervo.language.LoadedModel;
import org.tervo.language.Scope;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Declaration;
import org.tervo.model.core.Definition;
import org.tervo.model.core.Reference;
import org.tervo.model.core.SetDeclaration;
import org.tervo.model.core.Symbol;
import org.tervo.model.program.Chance;
import org.tervo.model.program.Decision;
import org.tervo.model.program.Goal;
import org.tervo.model.program.RandomVariable;
import org.tervo.model.program.Requirement;

/**
 * A node for each declaration, so one for a whole family, and a link wherever a formula reads one.
 */
final class ProgramScene {
    static final Role VARIABLE = new Role("Variable", Role.Outline.ROUNDED, 0, false, "variables");
    static final Role CONSTRAINT =
            new Role("Constraint", Role.Outline.BOX, 2, false, "constraints");
    static final Role OBJECTIVE = new Role("Objective", Role.Outline.SLANTED, 1, false);

    static final Role RANDOM =
            new Role("Random variable", Role.Outline.OVAL, 4, false, "random variables");
    static final Role CHANCE = new Role("Chance block", Role.Outline.BEVELLED, 4, false);

    /** More nodes of one role than this can be collapsed into one. */
    private static final int CROWD = 30;

    private ProgramScene() {}

    static Scene of(LoadedModel model) {
        List<Symbol> symbols = model.all(Symbol.class);
        symbols.removeIf(SetDeclaration.class::isInstance);
        Set<Declaration> shown = new HashSet<>(symbols);
        List<Scene.Link> links =
                Scene.merged(
                        symbols.stream()
                                .flatMap(
                                        symbol ->
                                                Expressions.within(symbol, Reference.class).stream()
                                                        .map(Reference::getTarget)
                                                        .filter(
                                                                source ->
                                                                        source != symbol
                                                                                && shown.contains(
                                                                                        source))
                                                        .map(
                                                                source ->
                                                                        new Scene.Link(
                                                                                Scope.keyOf(source),
                                                                                Scope.keyOf(symbol),
                                                                                Scene.Timing
                                                                                        .TIMELESS))));
        List<Scene.Node> nodes =
                symbols.stream()
                        .map(
                                symbol ->
                                        Scene.Node.of(
                                                symbol,
                                                roleOf(symbol),
                                                symbol.eResource() != model.resource()))
                        .toList();
        return new Scene(
                nodes,
                links,
                Stream.of(VARIABLE, CONSTRAINT, RANDOM, Role.DEFINITION)
                        .map(
                                role ->
                                        nodes.stream()
                                                .filter(node -> node.role().equals(role))
                                                .map(Scene.Node::id)
                                                .toList())
                        .filter(group -> group.size() > CROWD)
                        .toList());
    }

    private static Role roleOf(Symbol symbol) {
        if (symbol instanceof RandomVariable || symbol instanceof Chance) {
            return symbol instanceof Chance ? CHANCE : RANDOM;
        }
        return symbol instanceof Decision
                ? VARIABLE
                : symbol instanceof Requirement
                        ? CONSTRAINT
                        : symbol instanceof Goal
                                ? OBJECTIVE
                                : symbol instanceof Definition ? Role.DEFINITION : Role.PARAMETER;
    }
}
