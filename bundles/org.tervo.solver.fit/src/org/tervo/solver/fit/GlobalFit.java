package org.tervo.solver.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.tervo.math.normal.Vectors;
import org.tervo.model.results.FitResult;
import org.tervo.optim.leastsquares.LevenbergMarquardt;
import org.tervo.optim.leastsquares.Linearization;
import org.tervo.optim.search.Bfgs;
import org.tervo.optim.search.Clustering;
import org.tervo.optim.search.Cube;
import org.tervo.optim.search.LocalSearch;
import org.tervo.optim.search.Spot;
import org.tervo.optim.search.Unirandi;
import org.tervo.solver.Annotations;
import org.tervo.solver.Progress;
import org.tervo.solver.option.Options;
import org.tervo.solver.option.SearchOptions;

/** Seeks the local minima of a fit's sum of squares within its bounds. */
record GlobalFit(WeightedResiduals misfit, double[] lower, double[] upper, Options options, Progress progress) {
    /** Of each local search. The best point is polished afterwards. */
    private static final int MOST_ITERATIONS = 200;

    /** Adds the minima to the result, and returns the best point found; nothing if the formulas are defined nowhere. */
    Optional<double[]> run(List<double[]> hints, FitResult result) {
        Cube cube = new Cube(lower, upper);
        long budget = SearchOptions.mostEvaluations(options, cube.size());
        ToDoubleFunction<double[]> height = point -> misfit.sumOfSquares(cube.toBox(point));
        Clustering clustering = new Clustering(
                cube.size(),
                height,
                local(cube, height),
                new Clustering.Settings(
                        SearchOptions.samples(options, cube.size()),
                        options.get(SearchOptions.SHARE),
                        options.get(SearchOptions.SEED),
                        () -> {
                            progress.report((double) misfit.evaluations() / budget, "searching");
                            return misfit.evaluations() >= budget;
                        }));
        if (!clustering.run(hints.stream().map(cube::toCube).toList())) {
            result.getWarnings()
                    .add("The search used up its evaluations while it was still finding new"
                            + " minima. Raise max_evaluations.");
        }
        clustering.minima().forEach(spot -> result.getMinima()
                .add(Annotations.minimum(spot.value(), cube.toBox(spot.at()))));
        return Stream.concat(clustering.ends().stream(), clustering.sample().stream())
                .filter(spot -> Double.isFinite(spot.value()))
                .min(Comparator.comparingDouble(Spot::value))
                .map(spot -> cube.toBox(spot.at()));
    }

    private LocalSearch local(Cube cube, ToDoubleFunction<double[]> height) {
        return switch (options.get(FitSolver.LOCAL)) {
            case "quasi_newton" -> new Bfgs(height, spot -> cube.gradient(gradient(cube.toBox(spot.at()))));
            case "unirandi" -> new Unirandi(height, new SplittableRandom(options.get(SearchOptions.SEED)));
            default ->
                (start, pointless) -> {
                    LevenbergMarquardt.Solution end = LevenbergMarquardt.minimize(
                            misfit::linearized, cube.toBox(start.at()), lower, upper, MOST_ITERATIONS);
                    return new LocalSearch.End(
                            Spot.of(cube.toCube(end.point()), any -> end.at().sumOfSquares()), end.converged());
                };
        };
    }

    /** Of the sum of squares: 2 J'r. */
    private double[] gradient(double[] parameters) {
        Linearization at = misfit.linearized(parameters);
        DMatrixRMaj twice = new DMatrixRMaj(Vectors.times(2, at.residuals()));
        return CommonOps_DDRM.multTransA(at.jacobian(), twice, new DMatrixRMaj(1, 1)).data;
    }
}
