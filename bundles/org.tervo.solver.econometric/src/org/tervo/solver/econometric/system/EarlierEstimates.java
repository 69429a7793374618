package org.tervo.solver.econometric.system;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.tervo.base.InputException;
import org.tervo.model.core.Run;
import org.tervo.model.results.Estimate;
import org.tervo.model.results.EstimationResult;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.option.OptionSpec;

/** The estimates that a run takes from an earlier one with {@code coefficients = RUN}. */
public record EarlierEstimates(Map<Integer, Estimate> byColumn, String run) {
    public static final EarlierEstimates NONE = new EarlierEstimates(Map.of(), "");

    /** Throws an {@link InputException} if the option names a run of another task. */
    public static void check(Request request, OptionSpec<Run> option) {
        Optional<Run> run = request.options().find(option);
        if (run.isPresent() && !run.get().getTask().equals("estimate")) {
            throw new InputException(
                    request.options().place(option),
                    option.id() + " names an estimation, but the task of run "
                            + run.get().getName() + " is " + run.get().getTask() + ".");
        }
    }

    /** Throws a {@link RunFailure} if the run that the option names has no estimates. */
    public static EarlierEstimates of(Request request, OptionSpec<Run> option) {
        Optional<Run> named = request.options().find(option);
        if (named.isEmpty()) {
            return NONE;
        }
        Run run = named.get();
        if (!(request.resultOf(run) instanceof EstimationResult estimation)) {
            throw new RunFailure("Run " + run.getName() + " has no single set of estimates to take.", run);
        }
        Columns columns = EquationSystem.of(request.constants()).columns();
        Map<Integer, Estimate> byColumn = new TreeMap<>();
        for (Estimate estimate : estimation.getCoefficients()) {
            columns.named(estimate.getName()).ifPresent(column -> byColumn.put(column.id(), estimate));
        }
        return new EarlierEstimates(byColumn, run.getName());
    }

    public boolean has(int column) {
        return byColumn.containsKey(column);
    }

    public void writeTo(Frame frame) {
        byColumn.forEach((column, estimate) -> frame.fill(column, estimate.getValue()));
    }
}
