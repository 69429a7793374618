package org.tervo.solver.econometric.control.chow;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tervo.base.Diagnostics;
import org.tervo.base.Place;
import org.tervo.language.Places;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.control.problem.Policy;
import org.tervo.solver.econometric.control.problem.Products;
import org.tervo.solver.econometric.shocks.ShockOptions;
import org.tervo.solver.econometric.shocks.Shocks;
import org.tervo.solver.econometric.simulate.Experiment;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EquationSystem;

/** What Chow's method asks of a problem. */
public final class ChowRequirements {
    private static final String USE_GRG = " Use method = grg.";

    private ChowRequirements() {}

    public static void check(Policy policy, Request request, Place method, Diagnostics diagnostics) {
        ShockOptions.deviations(request);
        EquationSystem system = policy.system();
        policy.instrumentBounds().stream()
                .filter(bounds -> bounds.lower() != Policy.NONE || bounds.upper() != Policy.NONE)
                .forEach(bounds -> diagnostics.error(
                        Places.of(bounds.source()),
                        "Chow's method cannot keep an instrument within bounds." + USE_GRG));
        policy.limits()
                .forEach(limit -> diagnostics.error(
                        Places.of(limit.source()), "Chow's method cannot keep to a constraint." + USE_GRG));
        Set<Integer> instruments = policy.instruments().stream().map(Column::id).collect(Collectors.toSet());
        IntPredicate moves = variable -> system.columns().columnOf(variable).id() < system.size()
                || instruments.contains(system.columns().columnOf(variable).id());
        int[] objectives = policy.objectives().stream()
                .mapToInt(Policy.ObjectiveLine::node)
                .toArray();
        IntStream.concat(
                        IntStream.range(0, system.size())
                                .flatMap(equation -> Arrays.stream(system.variablesOf(equation))),
                        Arrays.stream(system.graph().variablesUnder(objectives)))
                .filter(variable -> moves.test(variable) && system.columns().shiftOf(variable) > 0)
                .findFirst()
                .ifPresent(lead -> diagnostics.error(
                        method,
                        "Chow's method cannot handle leads, such as "
                                + system.columns().nameOf(lead)
                                + "."
                                + USE_GRG));
        Products products = new Products(system.graph(), moves);
        policy.objectives().stream()
                .filter(line -> !products.of(line.node()).stream().allMatch(products::isQuadratic))
                .forEach(line -> diagnostics.error(
                        Places.of(line.source()),
                        "Chow's method needs a quadratic loss: squares, products of"
                                + " two linear factors, and linear terms."
                                + USE_GRG));
    }

    /**
     * The shocks that the expected loss is under: none if all equations are identities, and nothing if they are
     * unknown.
     */
    public static Optional<Shocks> disturbances(Request request, Experiment experiment, List<String> warnings) {
        if (ShockOptions.shocked(request).isEmpty()) {
            return Optional.of(Shocks.NONE);
        }
        try {
            Shocks shocks = Shocks.of(request, experiment);
            warnings.addAll(shocks.warnings());
            return Optional.of(shocks);
        } catch (RunFailure failure) {
            if (request.options().written(ShockOptions.POOL).isPresent()) {
                throw failure;
            }
            warnings.add("The expected loss is not known. " + failure.reason());
            return Optional.empty();
        }
    }
}
