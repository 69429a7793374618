package org.tervo.solver.econometric.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tervo.solver.Progress;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Stopped;
import org.tervo.solver.econometric.sample.Observations;

/** A method with its settings, applied to the data of a frame. */
record Estimator(
        Method method,
        StandardErrors errors,
        Samples samples,
        List<Integer> predetermined,
        int mostIterations,
        Progress progress) {
    /** The same on a copy of the frame, for estimates that are not the run's. */
    Estimator aside() {
        return new Estimator(method, errors, samples.copy(), predetermined, mostIterations, progress);
    }

    /** One fit of a system, or else one for each group that shares coefficients. Leaves the estimates in the frame. */
    List<Fit> fit(List<Specification> equations) {
        Optional<Observations> common = method.isSystem() ? Optional.of(samples.common(equations)) : Optional.empty();
        List<List<Specification>> groups = Coefficients.groups(equations);
        List<Fit> fits = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (List<Specification> group : groups) {
            progress.report(
                    (double) fits.size() / groups.size(),
                    "equation " + group.get(0).name());
            Fit fit =
                    switch (method) {
                        case LIML -> Liml.fit(problem(group, common));
                        case FIML -> consistentStart(group, common);
                        default -> LeastSquares.fit(problem(group, common));
                    };
            fits.add(fit);
            warnings.addAll(fit.warnings());
        }
        return switch (method) {
            case FIML -> List.of(new Fiml(problem(equations, common)).fit());
            case SUR, THREESLS -> List.of(SystemLeastSquares.fit(problem(equations, common), warnings));
            default -> fits;
        };
    }

    /** Two-stage estimates where the model's predetermined variables give them, else those of OLS. */
    private Fit consistentStart(List<Specification> group, Optional<Observations> common) {
        List<Specification> instrumented =
                group.stream().map(each -> each.withInstruments(predetermined)).toList();
        try {
            return LeastSquares.fit(problem(instrumented, common));
        } catch (Stopped stopped) {
            throw stopped;
        } catch (RunFailure noInstruments) {
            return LeastSquares.fit(problem(group, common));
        }
    }

    private Problem problem(List<Specification> group, Optional<Observations> common) {
        List<Regression> regressions = new ArrayList<>();
        for (Specification each : group) {
            regressions.add(new Regression(each, samples, common.orElseGet(() -> samples.of(each))));
        }
        return new Problem(
                regressions, new Coefficients(samples.system(), group), samples, errors, mostIterations, progress);
    }
}
