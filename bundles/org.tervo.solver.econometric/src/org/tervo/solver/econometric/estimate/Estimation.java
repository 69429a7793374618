package org.tervo.solver.econometric.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tervo.base.Words;
import org.tervo.data.PeriodRange;
import org.tervo.model.results.EquationFit;
import org.tervo.model.results.EstimationResult;
import org.tervo.solver.Annotations;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Stopped;
import org.tervo.solver.econometric.sample.IdentitySeries;
import org.tervo.solver.econometric.system.EarlierEstimates;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.SideRelations;

/** One estimation, from the specifications to the result. */
final class Estimation {
    private final Request request;
    private final Method method;
    private final EarlierEstimates held;
    private final List<Specification> equations;
    private final Samples samples;
    private final IdentitySeries computed;
    private final Estimator estimator;

    Estimation(Request request, Progress progress) {
        this.request = request;
        method = EstimationOptions.method(request.options());
        held = EarlierEstimates.of(request, EstimationOptions.COEFFICIENTS);
        Specifications specifications = new Specifications(request, held);
        equations = specifications.all();
        requireUnknowns();
        EquationSystem system = EquationSystem.of(request.constants());
        requireNoSideRelation(system);
        PeriodRange data = request.model().data().periods().orElseThrow();
        PeriodRange needed =
                equations.stream().flatMap(each -> each.sample().stream()).reduce(data, PeriodRange::span);
        samples = new Samples(system, Frame.ofData(system, needed), data);
        held.writeTo(samples.frame());
        computed = IdentitySeries.fill(system, samples.frame(), nodesRead(), progress);
        estimator = new Estimator(
                method,
                standardErrors(),
                samples,
                method == Method.FIML ? specifications.predetermined() : List.of(),
                request.options().get(EstimationOptions.MAX_ITERATIONS),
                progress);
    }

    /** Leaves the estimates in the frame. */
    Samples run(EstimationResult result) {
        List<Fit> fits;
        try {
            result.getWarnings().addAll(computed.warnings());
            fits = estimator.fit(equations);
        } catch (Stopped stopped) {
            throw stopped;
        } catch (RunFailure failure) {
            // What an identity could not compute may be why.
            throw computed.warnings().isEmpty()
                    ? failure
                    : failure.followedBy(" " + computed.warnings().get(0));
        }
        if (method == Method.FIML) {
            double logLikelihood = new Likelihood(fits.get(0).problem())
                    .at(fits.get(0).unknowns())
                    .value();
            result.getMeasures().add(Annotations.value("log_likelihood", null, logLikelihood));
        }
        new EstimationReport(estimator, request.options().find(EstimationOptions.BREAK), result).add(fits, held);
        result.getWarnings().addAll(new EstimationWarnings(request, samples, fits).all());
        result.setMessage(message(result));
        return samples;
    }

    private void requireUnknowns() {
        if (equations.stream().allMatch(each -> each.coefficients().isEmpty())) {
            String reason = held.byColumn().isEmpty()
                    ? "No equation has a coefficient without a value, so there is nothing to estimate. An identity is never estimated."
                    : "Run " + held.run()
                            + " has estimated all coefficients, so none is left. Limit that run with equations = [...].";
            throw new RunFailure(reason, request.run());
        }
    }

    private void requireNoSideRelation(EquationSystem system) {
        int first = SideRelations.of(system).regime().dropped().nextSetBit(0);
        if (method == Method.FIML && first >= 0) {
            throw new RunFailure(
                    "fiml needs one equation for each variable, but equation "
                            + system.equation(first).name()
                            + " determines none of its own. Take it out, or use another method.",
                    system.equation(first).element());
        }
    }

    /** The likelihood of FIML reads the identities too. */
    private int[] nodesRead() {
        if (method != Method.FIML) {
            return Specification.nodes(equations);
        }
        EquationSystem system = samples.system();
        return IntStream.range(0, system.size())
                .map(number -> system.equation(number).residual())
                .toArray();
    }

    private StandardErrors standardErrors() {
        StandardErrors.Kind kind = EstimationOptions.errors(request.options());
        if (kind != StandardErrors.Kind.NEWEY_WEST) {
            return new StandardErrors(kind, 0);
        }
        int fewest = method.isSystem()
                ? samples.common(equations).size()
                : equations.stream()
                        .mapToInt(each -> samples.of(each).size())
                        .min()
                        .orElseThrow();
        Optional<Integer> lags = request.options().find(EstimationOptions.LAGS);
        if (lags.isPresent() && lags.get() >= fewest) {
            throw new RunFailure(
                    "lags = " + lags.get() + " is too many for a sample of " + Words.count(fewest, "observation")
                            + ". Without the option it is " + StandardErrors.usualLags(fewest) + ".",
                    request.run());
        }
        return new StandardErrors(kind, lags.orElse(StandardErrors.usualLags(fewest)));
    }

    private String message(EstimationResult result) {
        Map<String, List<String>> bySample = new LinkedHashMap<>();
        for (EquationFit fit : result.getEquations()) {
            bySample.computeIfAbsent(fit.getSample(), unseen -> new ArrayList<>())
                    .add(fit.getName());
        }
        List<String> parts = new ArrayList<>();
        bySample.forEach((sample, names) -> parts.add(Words.all(names) + " over " + sample));
        String errors =
                switch (estimator.errors().kind()) {
                    case CLASSICAL -> "";
                    case WHITE -> ", with White's errors";
                    case NEWEY_WEST -> ", with Newey and West's errors";
                };
        return "Estimated by " + method.word() + errors + ": " + String.join("; ", parts) + "." + computed.summary()
                + FirstStages.summary(result);
    }
}
