package org.tervo.solver.econometric.unitroot;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Diagnostics;
import org.tervo.base.Words;
import org.tervo.data.PeriodRange;
import org.tervo.model.econometric.EconometricPackage;
import org.tervo.model.results.ResultsFactory;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Status;
import org.tervo.model.results.UnitRootResult;
import org.tervo.model.results.UnitRootTest;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Solver;
import org.tervo.solver.econometric.sample.IdentitySeries;
import org.tervo.solver.econometric.simulate.PathExpectation;
import org.tervo.solver.econometric.system.EarlierEstimates;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.RunBlocks;

/** The task {@code unit_root}: the augmented test of Dickey and Fuller (1979). */
@Component
public final class UnitRootSolver implements Solver {
    private static final Description DESCRIPTION = new Description(
            "dickey_fuller",
            "unit_root",
            EconometricPackage.Literals.ECONOMETRIC_MODEL,
            "Tests whether series have a unit root.",
            UnitRootOptions.ALL);

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public void check(Request request, Diagnostics diagnostics) {
        RunBlocks.check(request.run(), diagnostics);
        EarlierEstimates.check(request, UnitRootOptions.COEFFICIENTS);
        EquationSystem system = EquationSystem.of(request.constants());
        if (system.isWhole()) {
            UnitRootOptions.series(request, system);
            PathExpectation.of(request.run(), system);
        }
    }

    @Override
    public RunResult solve(Request request, Progress progress) {
        PeriodRange data = request.model()
                .data()
                .periods()
                .orElseThrow(() -> new RunFailure("The model has no data to test. Add a 'data' line.", request.run()));
        PeriodRange over = request.options().find(UnitRootOptions.OVER).orElse(data);
        if (over.frequency() != data.frequency() || !data.contains(over)) {
            throw new RunFailure(
                    "The periods " + over + " reach outside the data, which cover " + data + ".", request.run());
        }
        EquationSystem system = EquationSystem.of(request.constants());
        Map<String, Integer> series = UnitRootOptions.series(request, system);
        List<PathExpectation> expectations = PathExpectation.of(request.run(), system);
        Frame frame = Frame.ofData(system, data);
        EarlierEstimates estimates = EarlierEstimates.of(request, UnitRootOptions.COEFFICIENTS);
        estimates.writeTo(frame);
        int[] nodes = series.values().stream().mapToInt(node -> node).toArray();
        IdentitySeries computed = IdentitySeries.fill(system, frame, nodes, progress);

        UnitRootResult result = ResultsFactory.eINSTANCE.createUnitRootResult();
        result.setTrend(request.options().get(UnitRootOptions.TREND));
        result.getPeriods().addAll(over.labels());
        result.getWarnings().addAll(computed.warnings());
        SeriesTest test = new SeriesTest(request, frame, over, estimates, result);
        series.forEach((name, node) -> {
            progress.report((double) result.getTests().size() / series.size(), name);
            test.add(name, node);
        });
        expectations.forEach(expectation -> result.getExpectations().add(expectation.test(system, frame, over)));
        result.setStatus(Status.OK);
        result.setMessage(verdict(result.getTests()) + computed.summary());
        return result;
    }

    private static String verdict(List<UnitRootTest> tests) {
        List<String> rejected = new ArrayList<>();
        List<String> kept = new ArrayList<>();
        for (UnitRootTest test : tests) {
            if (!Double.isNaN(test.getCriticalValue())) {
                (test.getValue() < test.getCriticalValue() ? rejected : kept).add(test.getName());
            }
        }
        List<String> parts = new ArrayList<>();
        if (!rejected.isEmpty()) {
            parts.add("rejected for " + Words.all(rejected));
        }
        if (!kept.isEmpty()) {
            parts.add("not rejected for " + Words.anyOf(kept));
        }
        return parts.isEmpty()
                ? "No test has a critical value."
                : "At 5%, a unit root is " + String.join(", and ", parts) + ".";
    }
}
