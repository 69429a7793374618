package org.tervo.solver.program.search.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.osgi.service.component.annotations.Component;
import org.tervo.diagram.Declarations;
import org.tervo.diagram.Readings;
import org.tervo.diagram.ResultView;
import org.tervo.diagram.Viewpoint;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.SearchResult;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.json.JsonOutput;
import org.tervo.report.moved.MovedTables;
import org.tervo.solver.program.region.Region;
import org.tervo.solver.program.solve.view.ProgramView;

/** The best point of a global search, among the other local optima. */
@Component(service = ResultView.class)
public final class SearchView extends ProgramView<SearchResult> implements MovedTables {
    @Override
    public EClass resultClass() {
        return ResultsPackage.Literals.SEARCH_RESULT;
    }

    @Override
    public Class<?> tables() {
        return SearchTables.class;
    }

    @Override
    protected List<Sheet> furtherSheets(SearchResult result) {
        return result.getMinima().isEmpty() ? List.of() : List.of(new SearchTables(result).minima());
    }

    @Override
    protected void writeFurtherFields(SearchResult result, JsonOutput json) {
        new SearchTables(result).localMinima().write(json);
    }

    @Override
    protected List<ResultPage> leadingPages(SearchResult result, Viewpoint viewpoint) {
        Sheet minima = new SearchTables(result).minima();
        List<ResultPage> pages = new ArrayList<>();
        Optional<Region> region = Region.of(viewpoint, result);
        if (region.isPresent()) {
            pages.add(region.get().landscape("Samples, clusters and optima", SearchDots.of(result), minima));
        }
        if (!result.getMinima().isEmpty()) {
            pages.add(ResultPage.ofBars(minima, 0, "Objective at each local optimum"));
        }
        return pages;
    }

    @Override
    protected Map<String, Readings.Note> furtherNotes(SearchResult result) {
        if (result.getGoal() == null) {
            return Map.of();
        }
        return Map.of(
                Declarations.keyOf(result.getGoal()),
                new Readings.Note("best of " + result.getMinima().size() + " found", Readings.Stress.NONE));
    }

    @Override
    public boolean isWhole(SearchResult result) {
        return super.isWhole(result) && new SearchTables(result).localMinima().areWhole();
    }
}
