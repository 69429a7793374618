package org.tervo.solver.econometric.control.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.tervo.base.Numbers;
import org.tervo.model.results.BoundPath;
import org.tervo.model.results.ControlResult;
import org.tervo.model.results.ResultsFactory;
import org.tervo.solver.econometric.control.problem.Bounded;
import org.tervo.solver.econometric.control.problem.ControlProblem;

/** The bounds of a path that bind, or that stand in each other's way. */
record BoundPaths(ControlProblem problem, double[] point) {
    /**
     * A weight on a bound below this share of the largest is noise: ten times the relative slope at which the search
     * ends.
     */
    private static final double LOST_WEIGHT = 1e-7;

    /** Adds all bounds to the result, and returns a sentence on those that bind. */
    String describeBinding(double[] reducedCosts, ControlResult result) {
        List<BoundPath> paths = paths(
                (bounded, stage, variable) -> bounded.boundAt(stage, point[variable]),
                variable -> problem.horizon().policy.sense() * reducedCosts[variable] + 0.0);
        paths.stream()
                .filter(path -> DoubleStream.concat(Arrays.stream(path.getLower()), Arrays.stream(path.getUpper()))
                        .anyMatch(Double::isFinite))
                .forEach(result.getBounds()::add);
        List<String> binding = phrases(paths, path -> true);
        return binding.isEmpty() ? "" : " Binding: " + String.join("; ", binding) + ".";
    }

    /** Takes the slopes of the least sum of violations, and adds the bounds that have one to the result. */
    String describeConflict(double[] weights, boolean proved, ControlResult result) {
        double[] largest = {0};
        problem.forEachBounded((bounded, stage, variable) ->
                largest[0] = Math.max(largest[0], Math.abs(weights[variable]) * bounded.sizes()[stage]));
        List<BoundPath> paths = paths(
                (bounded, stage, variable) ->
                        inConflict(bounded, stage, point[variable], weights[variable], largest[0]),
                variable -> Double.NaN);
        paths.stream()
                .filter(path -> Arrays.stream(path.getBinding()).anyMatch(Double::isFinite))
                .forEach(result.getConflict()::add);
        result.getConflict().stream()
                .map(BoundPath::getElement)
                .filter(Objects::nonNull)
                .reduce((earlier, later) -> later)
                .ifPresent(result::setCulprit);
        List<String> instruments = phrases(paths, BoundPath::isOfInstrument);
        return "No path of "
                + problem.horizon().policy.instrumentNames()
                + (proved ? " meets " : " was found that meets ")
                + String.join("; ", phrases(paths, path -> !path.isOfInstrument()))
                + ". "
                + (instruments.isEmpty()
                        ? "No instrument is held back by a bound: they act too late, or these goals"
                                + " pull against each other."
                        : "The instruments are held by their bounds: " + String.join("; ", instruments) + ".");
    }

    /** The bound that a value breaks, or presses against with a weight that counts; else NaN. */
    private static double inConflict(Bounded bounded, int stage, double value, double weight, double largest) {
        double bound = (weight > 0 ? bounded.lower() : bounded.upper())[stage];
        boolean counts = Math.abs(weight) * bounded.sizes()[stage] > LOST_WEIGHT * largest;
        boolean pressed = bounded.isBrokenBy(stage, value) || counts && bounded.boundAt(stage, value) == bound;
        return pressed && Double.isFinite(bound) ? bound : Double.NaN;
    }

    private interface BoundChoice {
        double of(Bounded bounded, int stage, int variable);
    }

    private List<BoundPath> paths(BoundChoice binding, IntToDoubleFunction price) {
        Map<Bounded, BoundPath> paths = new LinkedHashMap<>();
        problem.forEachBounded((bounded, stage, variable) -> {
            BoundPath path = paths.computeIfAbsent(
                    bounded,
                    unseen -> blank(bounded, variable < problem.numbering().columns()));
            path.getBinding()[stage] = binding.of(bounded, stage, variable);
            path.getPrices()[stage] =
                    Double.isNaN(path.getBinding()[stage]) ? Double.NaN : price.applyAsDouble(variable);
        });
        return List.copyOf(paths.values());
    }

    private static BoundPath blank(Bounded bounded, boolean ofInstrument) {
        BoundPath path = ResultsFactory.eINSTANCE.createBoundPath();
        path.setName(bounded.name());
        path.setOfInstrument(ofInstrument);
        bounded.column().ifPresent(column -> {
            path.setSeries(column.key());
            path.setElement(column.symbol());
        });
        path.setLower(Arrays.stream(bounded.lower())
                .map(bound -> Double.isFinite(bound) ? bound : Double.NaN)
                .toArray());
        path.setUpper(Arrays.stream(bounded.upper())
                .map(bound -> Double.isFinite(bound) ? bound : Double.NaN)
                .toArray());
        path.setBinding(Arrays.stream(bounded.lower()).map(bound -> Double.NaN).toArray());
        path.setPrices(path.getBinding().clone());
        return path;
    }

    private List<String> phrases(List<BoundPath> paths, Predicate<BoundPath> wanted) {
        List<String> phrases = new ArrayList<>();
        for (BoundPath path : paths.stream().filter(wanted).toList()) {
            String periods = problem.horizon().periods(stage -> !Double.isNaN(path.getBinding()[stage]));
            double[] bounds = Arrays.stream(path.getBinding())
                    .filter(Double::isFinite)
                    .distinct()
                    .toArray();
            if (!periods.isEmpty()) {
                phrases.add(path.getName()
                        + (path.isOfInstrument() && bounds.length == 1 ? " at " + Numbers.brief(bounds[0]) : "")
                        + " in "
                        + periods);
            }
        }
        return phrases;
    }
}
