package org.tervo.solver.econometric.multipliers;

import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.tervo.base.Diagnostics;
import org.tervo.base.Words;
import org.tervo.model.core.Expression;
import org.tervo.model.results.Multiplier;
import org.tervo.model.results.MultiplierResult;
import org.tervo.model.results.ResultsFactory;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.RunFailure;
import org.tervo.solver.Solver;
import org.tervo.solver.econometric.simulate.Experiment;
import org.tervo.solver.econometric.simulate.Simulation;
import org.tervo.solver.econometric.simulate.SimulationTask;
import org.tervo.solver.econometric.system.Column;
import org.tervo.solver.econometric.system.ColumnLists;
import org.tervo.solver.econometric.system.Columns;
import org.tervo.solver.option.OptionSpec;
import org.tervo.solver.option.OptionType;

/**
 * The derivatives of a simulated path by instruments, from the implicit function theorem and exact partial derivatives.
 */
@Component(service = Solver.class)
public final class MultipliersSolver extends SimulationTask<MultiplierResult> {
    private static final OptionSpec<List<Expression>> OF = new OptionSpec<>(
            "of", new OptionType.Items(), null, "The endogenous variables that answer; by default all.");
    private static final OptionSpec<List<Expression>> BY = new OptionSpec<>(
            "by",
            new OptionType.Items(),
            null,
            "The instruments. An endogenous variable stands for its add-factor, unless it"
                    + " is exogenized throughout.");
    private static final Description DESCRIPTION = describe(
            "multipliers",
            "multipliers",
            "Gives the effect of each instrument in each period on each variable in each period.",
            OF,
            BY);
    /** So many take 160 MB. */
    private static final long MOST_MULTIPLIERS = 20_000_000;

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public void check(Request request, Diagnostics diagnostics) {
        super.check(request, diagnostics);
        ColumnLists.read(request, OF, Column.Role.ENDOGENOUS);
        ColumnLists.read(request, BY, Column.Role.EXOGENOUS, Column.Role.ENDOGENOUS);
    }

    @Override
    protected MultiplierResult newResult() {
        return ResultsFactory.eINSTANCE.createMultiplierResult();
    }

    @Override
    protected Finding analyse(Request request, Simulation simulation, MultiplierResult result, Progress progress) {
        Experiment experiment = simulation.experiment();
        int periods = experiment.over().size();
        List<Column> answers =
                ColumnLists.read(request, OF, Column.Role.ENDOGENOUS).orElseGet(experiment::outcomes);
        List<Column> instruments = ColumnLists.read(request, BY, Column.Role.EXOGENOUS, Column.Role.ENDOGENOUS)
                .orElseThrow(() -> new RunFailure("Name the instruments, as in by = [g].", request.run()))
                .stream()
                .map(column -> instrumentFor(column, experiment))
                .toList();
        if ((long) answers.size() * instruments.size() * periods * periods > MOST_MULTIPLIERS) {
            throw new RunFailure(
                    "That makes more than "
                            + MOST_MULTIPLIERS
                            + " multipliers. Name fewer variables in 'of' and 'by', or take fewer"
                            + " periods.",
                    request.run());
        }
        Linearized path = new Linearized(simulation, progress);
        for (Column instrument : instruments) {
            double[][] values = path.answers(instrument, answers);
            for (int i = 0; i < answers.size(); i++) {
                Multiplier multiplier = ResultsFactory.eINSTANCE.createMultiplier();
                multiplier.setName(answers.get(i).key());
                multiplier.setElement(answers.get(i).symbol());
                multiplier.setInstrument(instrument.key());
                multiplier.setValues(values[i]);
                result.getMultipliers().add(multiplier);
            }
        }
        result.getWarnings().addAll(path.warnings());
        return new Finding(
                "Found how "
                        + Words.count(answers.size(), "variable")
                        + " answer"
                        + (answers.size() == 1 ? "s " : " ")
                        + Words.all(instruments.stream().map(Column::toString).toList())
                        + " over "
                        + experiment.over()
                        + ".",
                simulation.solution());
    }

    private static Column instrumentFor(Column column, Experiment experiment) {
        if (experiment.setting().freed(experiment.over()).contains(column.id())) {
            throw new RunFailure(
                    column + " is freed by a target, so it is an outcome here and no instrument.", column.symbol());
        }
        boolean solvedFor = column.role() == Column.Role.ENDOGENOUS
                && IntStream.rangeClosed(
                                experiment.over().first(), experiment.over().last())
                        .anyMatch(period -> experiment.setting().regime(period).solvesFor(column.id()));
        Columns columns = experiment.system().columns();
        return solvedFor ? columns.get(columns.addFactorOf(column.id())) : column;
    }
}
