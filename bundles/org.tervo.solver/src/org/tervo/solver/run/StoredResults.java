package org.tervo.solver.run;

import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.Optionals;
import org.tervo.language.LoadedModel;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Declaration;
import org.tervo.model.results.Annotation;
import org.tervo.model.results.Distribution;
import org.tervo.model.results.EquationFit;
import org.tervo.model.results.EstimationResult;
import org.tervo.model.results.Multiplier;
import org.tervo.model.results.Results;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Series;
import org.tervo.model.results.SimulationResult;
import org.tervo.model.results.StochasticResult;
import org.tervo.model.results.SweepResult;

/** Makes results that come from a file as trustworthy as those that come from a run. */
public final class StoredResults {
    private StoredResults() {}

    /**
     * Points results at the elements of the same names in a model, which may be a later state of
     * theirs.
     */
    public static void tie(Results results, LoadedModel model) {
        for (Annotation annotation : Expressions.within(results, Annotation.class)) {
            annotation.setElement(
                    counterpart(
                            annotation.eGet(ResultsPackage.Literals.ANNOTATION__ELEMENT, false),
                            model));
            if (annotation instanceof RunResult run) {
                run.setCulprit(
                        counterpart(
                                run.eGet(ResultsPackage.Literals.RUN_RESULT__CULPRIT, false),
                                model));
            }
        }
    }

    static void requireWhole(Results results) throws IOException {
        for (Annotation annotation : Expressions.within(results, Annotation.class)) {
            if (annotation.getName() == null || !isWhole(annotation)) {
                throw new IOException(
                        "the result "
                                + Objects.requireNonNullElse(annotation.getName(), "without a name")
                                + " is incomplete");
            }
        }
    }

    private static boolean isWhole(Annotation annotation) {
        EObject owner = annotation.eContainer();
        int periods =
                owner instanceof SimulationResult simulation
                        ? simulation.getPeriods().size()
                        : owner instanceof EstimationResult estimation
                                ? estimation.getPeriods().size()
                                : 0;
        if (annotation instanceof Series series) {
            return owner instanceof EstimationResult estimation
                    ? hasLength(estimation.getCovariance().size(), series.getValues())
                    : hasLength(
                            periods,
                            series.getValues(),
                            Objects.requireNonNullElse(series.getBaseline(), new double[periods]));
        }
        if (annotation instanceof Distribution distribution
                && owner instanceof StochasticResult stochastic) {
            return hasLength(periods, distribution.getMean(), distribution.getDeviation())
                    && stochastic.getProbabilities() != null
                    && hasLength(
                            periods * stochastic.getProbabilities().length,
                            distribution.getQuantiles());
        }
        if (annotation instanceof Multiplier multiplier) {
            return multiplier.getInstrument() != null
                    && hasLength(periods * periods, multiplier.getValues());
        }
        if (annotation instanceof EquationFit fit) {
            return hasLength(periods, fit.getActual(), fit.getFitted());
        }
        return !(annotation instanceof RunResult run) || isWholeRun(run);
    }

    private static boolean isWholeRun(RunResult run) {
        return run.getTask() != null
                && run.getMessage() != null
                && (!(run instanceof SweepResult sweep)
                        || hasLength(sweep.getPoints().size(), sweep.getParameterValues()));
    }

    private static boolean hasLength(int length, double[]... arrays) {
        return Stream.of(arrays).allMatch(array -> array != null && array.length == length);
    }

    private static @Nullable Declaration counterpart(@Nullable Object element, LoadedModel model) {
        String fragment =
                element instanceof EObject object ? EcoreUtil.getURI(object).fragment() : null;
        return fragment == null ? null : Optionals.orNull(model.declarationAt(fragment));
    }
}
