package org.tervo.solver.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Diagnostics;
import org.tervo.base.Words;
import org.tervo.math.expression.Gradient;
import org.tervo.math.expression.Graph;
import org.tervo.math.expression.Op;
import org.tervo.model.fit.FitPackage;
import org.tervo.model.results.Curve;
import org.tervo.model.results.FitResult;
import org.tervo.model.results.ResultsFactory;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;
import org.tervo.optim.leastsquares.LevenbergMarquardt;
import org.tervo.solver.Annotations;
import org.tervo.solver.NamedExpectations;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Solver;
import org.tervo.solver.option.OptionSpec;
import org.tervo.solver.option.OptionType;
import org.tervo.solver.option.SearchOptions;
import org.tervo.translate.fit.Curves;
import org.tervo.translate.program.ExpandedProgram;

/** The task {@code fit}. */
@Component
public final class FitSolver implements Solver {
    static final OptionSpec<String> LOCAL =
            new OptionSpec<>(
                    "local",
                    OptionType.Choice.of("levenberg_marquardt", "quasi_newton", "unirandi"),
                    "levenberg_marquardt",
                    "The local search of clustering.");
    private static final String CLUSTERING = "clustering";
    private static final OptionSpec<String> METHOD =
            new OptionSpec<>(
                    "method",
                    OptionType.Choice.of("levenberg_marquardt", CLUSTERING),
                    "levenberg_marquardt",
                    "From the start values, or globally within the bounds.");
    private static final OptionSpec<Integer> MAX_ITERATIONS =
            new OptionSpec<>(
                    "max_iterations",
                    new OptionType.Whole(0, Integer.MAX_VALUE),
                    5000,
                    "Of Levenberg-Marquardt.");
    private static final Description DESCRIPTION =
            new Description(
                    "least_squares",
                    "fit",
                    FitPackage.Literals.FIT_MODEL,
                    "Finds the parameters with the least weighted sum of squares.",
                    List.of(
                            METHOD,
                            LOCAL,
                            MAX_ITERATIONS,
                            SearchOptions.SEED,
                            SearchOptions.SAMPLES,
                            SearchOptions.SHARE,
                            SearchOptions.MAX_EVALUATIONS));

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public void check(Request request, Diagnostics diagnostics) {
        Curves curves = Curves.of(request.constants());
        expectations(request, curves);
        if (request.options().get(METHOD).equals(CLUSTERING)) {
            SearchOptions.requireBounded(curves.parameters());
        } else if (request.options().written(LOCAL).isPresent()) {
            diagnostics.error(
                    request.options().place(LOCAL), "Only method = clustering has a local search.");
        }
    }

    @Override
    public RunResult solve(Request request, Progress progress) {
        Curves curves = Curves.of(request.constants());
        Misfit misfit = new Misfit(curves, progress);
        if (misfit.entries().isEmpty()) {
            throw new RunFailure(
                    "No row of the table has all the cells that the formulas need, and a positive"
                            + " weight.",
                    curves.parts().get(0).source());
        }
        FitResult result = ResultsFactory.eINSTANCE.createFitResult();
        result.setMethod(request.options().get(METHOD));
        double[] lower =
                curves.parameters().stream().mapToDouble(ExpandedProgram.Column::lower).toArray();
        double[] upper =
                curves.parameters().stream().mapToDouble(ExpandedProgram.Column::upper).toArray();
        double[] start = curves.parameters().stream().mapToDouble(FitSolver::startOf).toArray();
        boolean global = result.getMethod().equals(CLUSTERING) && !Arrays.equals(lower, upper);
        double[] first =
                global
                        ? new GlobalFit(misfit, lower, upper, request.options(), progress)
                                .run(List.of(start), result)
                                .orElse(start)
                        : start;
        LevenbergMarquardt.Solution solution =
                LevenbergMarquardt.minimize(
                        point -> {
                            progress.report(
                                    misfit.evaluations() / (misfit.evaluations() + 500.0),
                                    "fitting");
                            return misfit.linearized(point);
                        },
                        first,
                        lower,
                        upper,
                        request.options().get(MAX_ITERATIONS));
        if (!solution.at().isFinite()) {
            throw misfit.undefined(
                    global ? "Even at the best point found" : "At the start values", first);
        }
        result.getMeasures()
                .addAll(
                        List.of(
                                Annotations.value("rss", null, solution.at().sumOfSquares()),
                                Annotations.value("observations", null, misfit.entries().size()),
                                Annotations.value(
                                        "rows_left_out", null, misfit.incomplete().cardinality()),
                                Annotations.value("evaluations", null, misfit.evaluations())));
        Uncertainty.report(curves, solution.point(), solution.at(), result);
        addCurves(curves, misfit, solution.point(), result);
        conclude(
                curves,
                misfit,
                solution,
                solution.iterations() >= request.options().get(MAX_ITERATIONS),
                result);
        if (solution.converged()) {
            expectations(request, curves)
                    .test(
                            DoubleStream.concat(
                                            Arrays.stream(solution.point()),
                                            DoubleStream.of(solution.at().sumOfSquares()))
                                    .toArray(),
                            result);
        }
        return result;
    }

    private static void conclude(
            Curves curves,
            Misfit misfit,
            LevenbergMarquardt.Solution solution,
            boolean usedUp,
            FitResult result) {
        if (!misfit.incomplete().isEmpty()) {
            result.getWarnings()
                    .add(
                            "Left out for missing cells: "
                                    + Words.count(misfit.incomplete().cardinality(), "row")
                                    + ", on "
                                    + Words.named(
                                            "line",
                                            misfit.incomplete().stream()
                                                    .mapToObj(
                                                            row ->
                                                                    Integer.toString(
                                                                            curves.place(
                                                                                            row,
                                                                                            curves.parts()
                                                                                                    .get(
                                                                                                            0))
                                                                                    .line()))
                                                    .toList())
                                    + ".");
        }
        boolean linear = isLinear(curves);
        boolean global = result.getMethod().equals(CLUSTERING);
        String fitted =
                "Fitted "
                        + Words.count(curves.parameters().size(), "parameter")
                        + " to "
                        + Words.count(misfit.entries().size(), "observation")
                        + ".";
        result.setStatus(
                !solution.converged()
                        ? usedUp ? Status.LIMIT : Status.FAILED
                        : linear ? Status.OPTIMAL : global ? Status.BEST_FOUND : Status.LOCAL);
        result.setMessage(
                !solution.converged()
                        ? "After "
                                + Words.count(solution.iterations(), "iteration")
                                + " the sum of squares still has a slope. A parameter may be"
                                + " running off without end, or the formula have a kink. Try other"
                                + " start values, or bounds and method = clustering."
                        : fitted
                                + (linear
                                        ? ""
                                        : global
                                                ? " The search found "
                                                        + result.getMinima().size()
                                                        + (result.getMinima().size() == 1
                                                                ? " local minimum."
                                                                : " local minima.")
                                                : " Other start values may fit better; method ="
                                                        + " clustering tries them."));
    }

    /** In the parameters: no derivative and no condition depends on one. */
    private static boolean isLinear(Curves curves) {
        Graph graph = curves.graph();
        int[] parameters = IntStream.range(0, curves.parameters().size()).toArray();
        IntStream slopes =
                curves.parts().stream()
                        .flatMapToInt(
                                part ->
                                        Arrays.stream(
                                                Gradient.dense(graph, part.formula(), parameters)));
        IntStream conditions =
                Arrays.stream(
                                graph.under(
                                        curves.parts().stream()
                                                .mapToInt(Curves.Part::formula)
                                                .toArray()))
                        .filter(
                                node ->
                                        Set.of(Op.LESS, Op.AT_MOST, Op.EQUAL)
                                                .contains(graph.op(node)));
        return Arrays.stream(graph.variablesUnder(IntStream.concat(slopes, conditions).toArray()))
                .allMatch(variable -> variable >= parameters.length);
    }

    private static void addCurves(Curves curves, Misfit misfit, double[] point, FitResult result) {
        for (Curves.Part part : curves.parts()) {
            Curve curve = ResultsFactory.eINSTANCE.createCurve();
            curve.setName(part.name());
            curve.setElement(part.source());
            curve.setMeasured(
                    DoubleStream.generate(() -> Double.NaN).limit(curves.rows()).toArray());
            curve.setFitted(curve.getMeasured().clone());
            result.getCurves().add(curve);
        }
        double[] fitted = misfit.fitted(point);
        for (int i = 0; i < fitted.length; i++) {
            Misfit.Entry entry = misfit.entries().get(i);
            result.getCurves().get(entry.part()).getMeasured()[entry.row()] = entry.measured();
            result.getCurves().get(entry.part()).getFitted()[entry.row()] = fitted[i];
        }
        Arrays.stream(
                        curves.graph()
                                .variablesUnder(
                                        curves.parts().stream()
                                                .mapToInt(Curves.Part::formula)
                                                .toArray()))
                .map(variable -> variable - point.length)
                .filter(column -> column >= 0)
                .sorted()
                .forEach(
                        column ->
                                result.getInputs()
                                        .add(
                                                Annotations.series(
                                                        curves.columns().get(column).getName(),
                                                        null,
                                                        curves.data()[column])));
    }

    /** Without a start: 1, or between the bounds where that is not inside them. */
    private static double startOf(ExpandedProgram.Column parameter) {
        double inside =
                parameter.lower() < 1 && parameter.upper() > 1
                        ? 1
                        : Double.isInfinite(parameter.lower())
                                ? parameter.upper() - 1
                                : Double.isInfinite(parameter.upper())
                                        ? parameter.lower() + 1
                                        : (parameter.lower() + parameter.upper()) / 2;
        return Double.isNaN(parameter.start())
                ? inside
                : Math.max(parameter.lower(), Math.min(parameter.upper(), parameter.start()));
    }

    private static NamedExpectations expectations(Request request, Curves curves) {
        return new NamedExpectations(
                request,
                Stream.concat(
                                curves.parameters().stream().map(ExpandedProgram.Column::name),
                                Stream.of("rss"))
                        .toList());
    }
}
