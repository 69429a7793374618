package org.tervo.solver.econometric.unitroot;

import java.util.Optional;
import org.tervo.base.Words;
import org.tervo.data.PeriodRange;
import org.tervo.model.results.ResultsFactory;
import org.tervo.model.results.UnitRootResult;
import org.tervo.model.results.UnitRootTest;
import org.tervo.solver.Annotations;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.econometric.sample.Gaps;
import org.tervo.solver.econometric.sample.Observations;
import org.tervo.solver.econometric.system.EarlierEstimates;
import org.tervo.solver.econometric.system.EquationSystem;
import org.tervo.solver.econometric.system.Frame;
import org.tervo.solver.econometric.system.NodeProgram;
import org.tervo.solver.econometric.system.PeriodView;

/** Tests one formula after another on the data of a frame, and adds each to a result. */
record SeriesTest(Request request, Frame frame, PeriodRange over, EarlierEstimates estimates, UnitRootResult result) {
    void add(String name, int node) {
        EquationSystem system = EquationSystem.of(request.constants());
        Gaps gaps = new Gaps(system, frame, node);
        DickeyFuller regression = new DickeyFuller(values(name, node, gaps), over, result.isTrend());
        int lags = request.options().find(UnitRootOptions.LAGS).orElseGet(regression::bestLags);
        Optional<Observations> sample = regression.sample(lags);
        int observations = sample.map(Observations::size).orElse(0);
        if (observations <= regression.coefficients(lags)) {
            throw failure("With " + Words.count(lags, "lag") + ", the test of " + name + " has "
                    + Words.count(observations, "observation") + " in " + over + ", too few for "
                    + Words.count(regression.coefficients(lags), "coefficient") + ".");
        }
        DickeyFuller.Outcome outcome = regression
                .fit(sample.orElseThrow(), lags)
                .orElseThrow(() -> failure("Over " + over + ", " + name
                        + " is constant or follows exactly from its own past, so it has no random part to test."));
        UnitRootTest test = ResultsFactory.eINSTANCE.createUnitRootTest();
        test.setName(name);
        test.setValue(outcome.statistic());
        test.setRoot(outcome.root());
        test.setLags(lags);
        test.setObservations(observations);
        test.setSample(sample.orElseThrow().toString());
        judge(test, Relation.of(system, node, estimates));
        result.getTests().add(test);
        result.getSeries().add(Annotations.series(name, null, regression.values()));
        Observations known = Observations.where(over, gaps::isComplete).orElseThrow();
        gaps.warning("The test of " + name, known).ifPresent(result.getWarnings()::add);
    }

    /** NaN where data are missing. A formula that fails on the data that there are fails the run. */
    private double[] values(String name, int node, Gaps gaps) {
        EquationSystem system = EquationSystem.of(request.constants());
        if (Observations.where(over, gaps::isComplete).isEmpty()) {
            throw failure("In no period of " + over + " do the data have all that " + name + " reads. They lack "
                    + gaps.lacking(over) + ".");
        }
        NodeProgram program = new NodeProgram(system, node);
        double[] values = new double[over.size()];
        for (int row = 0; row < values.length; row++) {
            int period = over.first() + row;
            values[row] = program.evaluate(frame, period);
            if (!Double.isFinite(values[row]) && gaps.isComplete(period)) {
                PeriodView view = new PeriodView(system, frame, period);
                throw view.failure(name + " " + view.whyUndefined(node), request.run());
            }
        }
        return values;
    }

    private void judge(UnitRootTest test, Relation relation) {
        test.setVariables(relation.variables());
        test.setDistribution(relation.variables() == 1 ? "Dickey-Fuller" : "Engle-Granger");
        if (relation.variables() > MacKinnon.MOST_VARIABLES) {
            test.setProbability(Double.NaN);
            test.setCriticalValue(Double.NaN);
            result.getWarnings()
                    .add(test.getName() + " is the residual of a relation among " + relation.variables()
                            + " series. The tables end at " + MacKinnon.MOST_VARIABLES + ", so it has no p value.");
            return;
        }
        MacKinnon distribution = MacKinnon.of(relation.variables(), result.isTrend() || relation.hasTrend());
        test.setProbability(distribution.probability(test.getValue()));
        test.setCriticalValue(distribution.criticalValue(test.getObservations()));
    }

    private RunFailure failure(String message) {
        return new RunFailure(message, request.run());
    }
}
