package org.tervo.solver.econometric.estimate.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tervo.model.results.EquationFit;
import org.tervo.model.results.EstimationResult;
import org.tervo.model.results.HypothesisTest;
import org.tervo.report.Sheet;

/** All tests of an estimation's equations in one table. */
final class TestTable {
    private final List<String> rows = new ArrayList<>();
    private final List<HypothesisTest> tests = new ArrayList<>();

    private TestTable() {}

    /** Nothing if no test could be made. */
    static Optional<Sheet> of(EstimationResult result) {
        TestTable table = new TestTable();
        for (EquationFit equation : result.getEquations()) {
            String prefix = equation.getName() + ": ";
            equation.getTests().stream()
                    .filter(test -> !Double.isNaN(test.getValue()))
                    .forEach(test -> table.add(prefix, test));
            equation.getFirstStages().forEach(test -> table.add(prefix + "first stage of ", test));
            equation.getRestrictions().forEach(test -> table.add(prefix + "restriction ", test));
        }
        return table.rows.isEmpty() ? Optional.empty() : Optional.of(table.sheet());
    }

    private void add(String prefix, HypothesisTest test) {
        rows.add(prefix + test.getName() + (test.getDistribution() == null ? "" : ", " + test.getDistribution()));
        tests.add(test);
    }

    private Sheet sheet() {
        return new Sheet(
                "tests",
                "Tests",
                "test",
                rows,
                List.of(
                        Sheet.Column.of("statistic", tests, HypothesisTest::getValue),
                        Sheet.Column.of("p", tests, HypothesisTest::getProbability)));
    }
}
