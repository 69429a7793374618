package org.tervo.solver.econometric.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tervo.base.Words;
import org.tervo.data.PeriodRange;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.econometric.Instruments;
import org.tervo.model.results.EstimationResult;
import org.tervo.solver.Annotations;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Stopped;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;

/** One estimation, from the specifications to the fits. */
final class Estimation {
    private final Request request;
    private final Method method;
    private final Specifications specifications;
    private final List<Specification> equations;
    private final Samples samples;
    private final Progress progress;

    Estimation(Request request, Progress progress) {
        this.request = request;
        this.progress = progress;
        method = EstimationOptions.method(request.options());
        specifications = new Specifications(request);
        equations = specifications.all();
        if (equations.stream().allMatch(each -> each.coefficients().isEmpty())) {
            throw new RunFailure(
                    "No equation has a coefficient without a value, so there is nothing to"
                            + " estimate. An identity is never estimated.",
                    request.run());
        }
        PeriodRange data = request.model().data().periods().orElseThrow();
        EquationSystem system = EquationSystem.of(request.constants());
        samples = new Samples(
                system,
                Frame.ofData(
                        system,
                        equations.stream()
                                .flatMap(each -> each.sample().stream())
                                .reduce(data, PeriodRange::span)),
                data);
    }

    /** Leaves the estimates in the frame. */
    Samples run(EstimationResult result) {
        Optional<PeriodRange> common = method.isSystem() ? Optional.of(samples.common(equations)) : Optional.empty();
        List<List<Specification>> groups = Coefficients.groups(equations);
        List<Fit> fits = new ArrayList<>();
        for (List<Specification> group : groups) {
            progress.report(
                    (double) fits.size() / groups.size(),
                    "equation " + group.get(0).name());
            Problem problem = problem(group, common);
            fits.add(
                    method == Method.LIML
                            ? Liml.fit(problem)
                            : method == Method.FIML ? consistentStart(problem, common) : LeastSquares.fit(problem));
        }
        if (method == Method.FIML) {
            Fiml fiml = new Fiml(problem(equations, common));
            fits = List.of(fiml.fit());
            result.getMeasures().add(Annotations.value("log_likelihood", null, fiml.logLikelihood()));
        } else {
            fits.forEach(fit -> result.getWarnings().addAll(fit.warnings()));
            if (method.isSystem()) {
                fits = List.of(SystemLeastSquares.fit(problem(equations, common)));
            }
        }
        new EstimationReport(samples, method, request.options().find(EstimationOptions.BREAK), result).add(fits);
        warn(fits, result.getWarnings());
        return samples;
    }

    /** Two-stage estimates where the model's predetermined variables give them, else those of OLS. */
    private Fit consistentStart(Problem problem, Optional<PeriodRange> common) {
        try {
            return LeastSquares.fit(problem(
                    problem.regressions().stream()
                            .map(each -> each.specification().withInstruments(specifications.predetermined()))
                            .toList(),
                    common));
        } catch (Stopped stopped) {
            throw stopped;
        } catch (RunFailure noInstruments) {
            return LeastSquares.fit(problem);
        }
    }

    private Problem problem(List<Specification> group, Optional<PeriodRange> common) {
        return Problem.of(
                group.stream()
                        .map(each -> new Regression(each, samples, common.orElseGet(() -> samples.of(each))))
                        .toList(),
                samples,
                request.options().get(EstimationOptions.MAX_ITERATIONS),
                progress);
    }

    private void warn(List<Fit> fits, List<String> warnings) {
        List<Regression> all = fits.stream()
                .flatMap(fit -> fit.problem().regressions().stream())
                .toList();
        if (!method.usesInstruments()
                && (request.options().written(EstimationOptions.INSTRUMENTS).isPresent()
                        || all.stream().anyMatch(each -> !Expressions.within(
                                        each.specification().equation().element(), Instruments.class)
                                .isEmpty()))) {
            warnings.add(method.word() + " does not use the instruments that are given; tsls, liml and threesls do.");
        }
        List<String> saturated = all.stream()
                .filter(each -> each.instruments()
                        .filter(span -> span.rank() >= each.sample().size())
                        .isPresent())
                .map(Regression::name)
                .toList();
        if (!saturated.isEmpty()) {
            warnings.add("In "
                    + Words.named("equation", saturated)
                    + " there are as many instruments as observations, so they have no"
                    + " effect on the estimates.");
        }
        List<String> left = samples.system().columns().all().stream()
                .filter(column -> column.role() == Column.Role.COEFFICIENT
                        && Double.isNaN(samples.frame().get(samples.data().first(), column.id())))
                .map(Column::name)
                .toList();
        if (!left.isEmpty()
                && request.options().written(EstimationOptions.EQUATIONS).isEmpty()) {
            warnings.add("No equation with a disturbance holds "
                    + Words.anyOf(left)
                    + ", so there is no estimate for "
                    + (left.size() == 1 ? "it." : "them."));
        }
    }
}
