package org.tervo.solver.econometric.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.tervo.language.print.ModelPrinter;
import org.tervo.math.normal.Vectors;
import org.tervo.model.econometric.Clause;
import org.tervo.model.results.HypothesisTest;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Stopped;

/**
 * Wald tests of the restrictions of equations that are estimated together, from their estimates without any. Where the
 * equations cannot be estimated so, each clause is lifted alone.
 */
final class RestrictionTests {
    private static final String JOINT = "all";

    private final Problem restricted;
    private final Estimator estimator;
    private final Optional<Fit> unrestricted;

    RestrictionTests(Problem restricted, Estimator estimator) {
        this.restricted = restricted;
        this.estimator = estimator;
        boolean any = restricted.specifications().stream()
                .anyMatch(each -> !each.constraints().isEmpty());
        unrestricted = any ? refit(each -> each.withConstraints(List.of())) : Optional.empty();
    }

    /** A test for each clause of an equation, and one of them all if there are several. */
    List<HypothesisTest> of(Specification equation) {
        Map<Clause, List<Specification.Constraint>> byClause = new LinkedHashMap<>();
        for (Specification.Constraint constraint : equation.constraints()) {
            byClause.computeIfAbsent(constraint.source(), unseen -> new ArrayList<>())
                    .add(constraint);
        }
        Map<String, HypothesisTest> tests = new LinkedHashMap<>();
        byClause.forEach((clause, constraints) -> {
            String text = ModelPrinter.line(clause).replaceAll("\\s+", " ").replaceFirst("^restrict ", "");
            Optional<Fit> free = unrestricted.isPresent() ? unrestricted : lifting(equation, constraints);
            tests.put(text, wald(free, constraints).named(text));
        });
        if (tests.size() > 1) {
            tests.put(JOINT, wald(unrestricted, equation.constraints()).named(JOINT));
        }
        return List.copyOf(tests.values());
    }

    private Optional<Fit> lifting(Specification equation, List<Specification.Constraint> lifted) {
        List<Specification.Constraint> kept = new ArrayList<>(equation.constraints());
        kept.removeAll(lifted);
        return refit(each -> each.number() == equation.number() ? each.withConstraints(kept) : each);
    }

    private Optional<Fit> refit(UnaryOperator<Specification> change) {
        List<Specification> changed =
                restricted.specifications().stream().map(change).toList();
        try {
            return Optional.of(estimator.aside().fit(changed).get(0));
        } catch (Stopped stopped) {
            throw stopped;
        } catch (RunFailure neededToEstimate) {
            return Optional.empty();
        }
    }

    private static TestStatistic wald(Optional<Fit> free, List<Specification.Constraint> constraints) {
        if (free.isEmpty() || free.get().unknowns().length == 0) {
            return TestStatistic.NONE;
        }
        Fit fit = free.get();
        Coefficients coefficients = fit.problem().coefficients();
        double[] values = coefficients.expand(fit.unknowns());
        double[][] weights = new double[constraints.size()][];
        double[] misses = new double[constraints.size()];
        for (int i = 0; i < misses.length; i++) {
            weights[i] = coefficients.weightsOf(constraints.get(i));
            misses[i] = Vectors.dot(weights[i], values) - constraints.get(i).value();
        }
        DMatrixRMaj slopes = Matrices.times(new DMatrixRMaj(weights), coefficients.slopes());
        return TestStatistic.wald(misses, Matrices.times(slopes, fit.factor()), fit.degreesOfFreedom());
    }
}
