package org.tervo.solver.program.solve.view;

import java.util.List;
import org.eclipse.emf.ecore.EClass;
import org.osgi.service.component.annotations.Component;
import org.tervo.diagram.ResultView;
import org.tervo.diagram.Viewpoint;
import org.tervo.model.results.ProgramResult;
import org.tervo.model.results.ResultsPackage;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.moved.MovedTables;
import org.tervo.solver.program.region.Region;

/** A solved program, with its feasible region if it has two variables. */
@Component(service = ResultView.class)
public final class SolutionView extends ProgramView<ProgramResult> implements MovedTables {
    @Override
    public EClass resultClass() {
        return ResultsPackage.Literals.PROGRAM_RESULT;
    }

    @Override
    public Class<?> tables() {
        return ProgramTables.class;
    }

    @Override
    protected List<ResultPage> leadingPages(ProgramResult result, Viewpoint viewpoint) {
        ProgramTables tables = new ProgramTables(result);
        Sheet below = tables.constraints()
                .or(tables::variables)
                .orElse(new Sheet("", "", "constraint", List.of(), List.of()));
        return Region.of(viewpoint, result).map(region -> region.pages(below)).orElse(List.of());
    }
}
