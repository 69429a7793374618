package org.tervo.solver.run;

import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.model.results.Annotation;
import org.tervo.model.results.Assessment;
import org.tervo.model.results.AssessmentResult;
import org.tervo.model.results.BoundPath;
import org.tervo.model.results.ChanceResult;
import org.tervo.model.results.Classification;
import org.tervo.model.results.Distribution;
import org.tervo.model.results.Division;
import org.tervo.model.results.EquationFit;
import org.tervo.model.results.EstimationResult;
import org.tervo.model.results.FitResult;
import org.tervo.model.results.Limit;
import org.tervo.model.results.Minimum;
import org.tervo.model.results.Multiplier;
import org.tervo.model.results.Plan;
import org.tervo.model.results.Property;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Series;
import org.tervo.model.results.SimulationResult;
import org.tervo.model.results.StochasticResult;
import org.tervo.model.results.SweepResult;

/** The lengths that the arrays in a stored result must have. */
final class StoredShapes {
    private StoredShapes() {}

    static boolean isWhole(EObject part) {
        return ofPaths(part) && ofPrograms(part) && ofStudies(part) && ofRuns(part);
    }

    private static boolean ofPaths(EObject part) {
        EObject owner = part.eContainer();
        int periods = owner instanceof SimulationResult simulation
                ? simulation.getPeriods().size()
                : owner instanceof EstimationResult estimation
                        ? estimation.getPeriods().size()
                        : 0;
        if (part instanceof Series series && !(owner instanceof FitResult)) {
            return owner instanceof EstimationResult estimation
                    ? hasLength(estimation.getCovariance().size(), series.getValues())
                    : hasLength(
                            periods,
                            series.getValues(),
                            Objects.requireNonNullElse(series.getBaseline(), new double[periods]));
        }
        if (part instanceof Distribution distribution && owner instanceof StochasticResult stochastic) {
            return hasLength(periods, distribution.getMean(), distribution.getDeviation())
                    && hasLength(periods * length(stochastic.getProbabilities()), distribution.getQuantiles());
        }
        if (part instanceof Multiplier multiplier) {
            return multiplier.getInstrument() != null && hasLength(periods * periods, multiplier.getValues());
        }
        if (part instanceof BoundPath bound) {
            return hasLength(periods, bound.getLower(), bound.getUpper(), bound.getPrices(), bound.getBinding());
        }
        return !(part instanceof EquationFit fit) || hasLength(periods, fit.getActual(), fit.getFitted());
    }

    private static boolean ofPrograms(EObject part) {
        EObject owner = part.eContainer();
        if (part instanceof Plan plan && owner instanceof ChanceResult chance) {
            return hasLength(chance.getProbabilities().size(), plan.getProbabilities());
        }
        if (part instanceof Minimum minimum) {
            return hasLength(
                    owner instanceof FitResult fit
                            ? fit.getCoefficients().size()
                            : ((RunResult) owner).getValues().size(),
                    minimum.getPoint());
        }
        if (part instanceof Property property && owner instanceof Classification function) {
            return property.getVerdict() != null
                    && (hasLength(0, property.getPoints())
                            || hasLength(3 * (function.getVariables().size() + 1), property.getPoints()));
        }
        return !(part instanceof Limit limit) || limit.getText() != null;
    }

    private static boolean ofStudies(EObject part) {
        if (part instanceof Division division && part.eContainer() instanceof RunResult owner) {
            int members = owner.getValues().size();
            return hasLength(members, division.getShares())
                    && Stream.of(division.getPrices(), division.getErrors())
                            .allMatch(array -> hasLength(0, array) || hasLength(members, array));
        }
        if (part instanceof Assessment prospect) {
            return length(prospect.getOutcomes()) > 0
                    && hasLength(length(prospect.getOutcomes()), prospect.getDensities())
                    && hasLength(
                            length(prospect.getPrices()), prospect.getAbsoluteRisks(), prospect.getRelativeRisks());
        }
        if (part instanceof FitResult fit) {
            int size = fit.getCoefficients().size();
            return !fit.getCurves().isEmpty()
                    && hasLength(size, fit.getMargins())
                    && hasLength(size * size, fit.getCorrelations())
                    && Stream.concat(
                                    fit.getInputs().stream().map(Series::getValues),
                                    fit.getCurves().stream()
                                            .flatMap(curve -> Stream.of(curve.getMeasured(), curve.getFitted())))
                            .allMatch(array ->
                                    hasLength(length(fit.getCurves().get(0).getFitted()), array));
        }
        return !(part instanceof AssessmentResult result)
                || !result.getProspects().isEmpty()
                        && !result.getMeasures().isEmpty()
                        && hasLength(length(result.getSpreads()), result.getPremiums());
    }

    private static boolean ofRuns(EObject part) {
        return (!(part instanceof Annotation named) || named.getName() != null)
                && (!(part instanceof RunResult run) || run.getTask() != null && run.getMessage() != null)
                && (!(part instanceof SweepResult sweep)
                        || sweep.getParameter() != null
                                && hasLength(sweep.getPoints().size(), sweep.getParameterValues()));
    }

    private static int length(double @Nullable [] array) {
        return array == null ? -1 : array.length;
    }

    private static boolean hasLength(int length, double[]... arrays) {
        return Stream.of(arrays).allMatch(array -> length >= 0 && length(array) == length);
    }
}
