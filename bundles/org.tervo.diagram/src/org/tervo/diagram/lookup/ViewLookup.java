package org.tervo.diagram.lookup;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EPackage;
import org.osgi.service.component.annotations.Component;
import org.tervo.diagram.ResultView;
import org.tervo.diagram.ResultViews;
import org.tervo.model.results.RunResult;
import org.tervo.report.ResultReports;
import org.tervo.report.Sheet;
import org.tervo.report.json.JsonOutput;
import org.tervo.report.moved.MovedTables;
import org.tervo.solver.stored.ResultClasses;

/** Passes the questions of the reports and of the store on to each result's view. */
@Component
public final class ViewLookup implements ResultReports, ResultClasses {
    @Override
    public List<Sheet> sheets(RunResult result) {
        return ResultViews.of(result).sheets(result);
    }

    @Override
    public List<Sheet> printed(RunResult result, List<String> shown) {
        return ResultViews.of(result).printed(result, shown);
    }

    @Override
    public void writeFields(RunResult result, JsonOutput json) {
        ResultViews.of(result).writeFields(result, json);
    }

    /** A view's own check may trip over the very thing that is missing. */
    @Override
    public boolean isWhole(RunResult result) {
        try {
            return ResultViews.of(result).isWhole(result);
        } catch (RuntimeException incomplete) {
            return false;
        }
    }

    @Override
    public List<EPackage> packages() {
        return ResultViews.all().stream()
                .map(view -> view.resultClass().getEPackage())
                .toList();
    }

    @Override
    public List<Class<?>> movedTables() {
        List<Class<?>> tables = new ArrayList<>();
        for (ResultView<?> view : ResultViews.all()) {
            if (view instanceof MovedTables moved) {
                tables.add(moved.tables());
            }
        }
        return tables;
    }
}
