package org.tervo.solver.econometric.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.tervo.base.Words;
import org.tervo.data.PeriodRange;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.econometric.Instruments;
import org.tervo.optim.leastsquares.Matrices;
import org.tervo.optim.leastsquares.Qr;
import org.tervo.solver.Request;
import org.tervo.solver.econometric.sample.Gaps;
import org.tervo.solver.econometric.system.Column;

/** What a user should know about an estimation that succeeded. */
record EstimationWarnings(Request request, Samples samples, List<Fit> fits) {
    /** A period whose leverage is this near to 1 has a coefficient to itself. */
    private static final double FULL_LEVERAGE = 1e-8;

    List<String> all() {
        List<String> warnings = new ArrayList<>(gaps());
        fits.forEach(fit -> warnings.addAll(fit.warnings()));
        fits.forEach(fit -> warnings.addAll(singledOutPeriods(fit)));
        unusedInstruments().ifPresent(warnings::add);
        saturatedInstruments().ifPresent(warnings::add);
        unestimated().ifPresent(warnings::add);
        return warnings;
    }

    private Method method() {
        return EstimationOptions.method(request.options());
    }

    private List<Regression> regressions() {
        return fits.stream()
                .flatMap(fit -> fit.problem().regressions().stream())
                .toList();
    }

    private List<String> gaps() {
        if (method().isSystem()) {
            Gaps gaps = samples.gaps(fits.get(0).problem().specifications());
            return gaps.warning("The system", regressions().get(0).sample()).stream()
                    .toList();
        }
        List<String> warnings = new ArrayList<>();
        for (Regression each : regressions()) {
            samples.gaps(List.of(each.specification()))
                    .warning("Equation " + each.name(), each.sample())
                    .ifPresent(warnings::add);
        }
        return warnings;
    }

    /** The sandwich takes a residual that a dummy has forced to 0 for a disturbance without variance. */
    private static List<String> singledOutPeriods(Fit fit) {
        List<String> warnings = new ArrayList<>();
        if (!fit.problem().errors().isRobust()) {
            return warnings;
        }
        for (Regression each : fit.problem().regressions()) {
            DMatrixRMaj basis = new Qr(fit.problem().at(fit.unknowns(), each).jacobian()).basis();
            double[] lengths = Qr.columnLengths(Matrices.transposed(basis));
            int[] periods = IntStream.range(0, lengths.length)
                    .filter(row -> lengths[row] > 1 - FULL_LEVERAGE)
                    .map(each.sample()::period)
                    .toArray();
            if (periods.length > 0) {
                warnings.add("Equation " + each.name() + " has a dummy for the single period "
                        + PeriodRange.describe(each.sample().span().frequency(), periods)
                        + ". The robust error of such a coefficient is too small; judge it by the classical one.");
            }
        }
        return warnings;
    }

    private Optional<String> unusedInstruments() {
        boolean given = request.options().written(EstimationOptions.INSTRUMENTS).isPresent();
        for (Regression each : regressions()) {
            given |= !Expressions.within(each.specification().equation().element(), Instruments.class)
                    .isEmpty();
        }
        if (!given || method().usesInstruments()) {
            return Optional.empty();
        }
        return Optional.of(
                method().word() + " does not use the instruments that are given; tsls, liml and threesls do.");
    }

    private Optional<String> saturatedInstruments() {
        List<String> names = new ArrayList<>();
        for (Regression each : regressions()) {
            if (each.instruments().isPresent()
                    && each.instruments().get().rank() >= each.sample().size()) {
                names.add(each.name());
            }
        }
        if (names.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of("In " + Words.named("equation", names)
                + " there are as many instruments as observations, so they have no effect on the estimates.");
    }

    private Optional<String> unestimated() {
        List<String> left = new ArrayList<>();
        for (Column column : samples.system().columns().all()) {
            if (column.role() == Column.Role.COEFFICIENT
                    && Double.isNaN(samples.frame().get(samples.data().first(), column.id()))) {
                left.add(column.name());
            }
        }
        if (left.isEmpty()
                || request.options().written(EstimationOptions.EQUATIONS).isPresent()) {
            return Optional.empty();
        }
        return Optional.of("No equation with a disturbance holds " + Words.anyOf(left)
                + ", so there is no estimate for " + (left.size() == 1 ? "it." : "them."));
    }
}
