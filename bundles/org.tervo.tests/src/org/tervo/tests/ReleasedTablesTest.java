package org.tervo.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tervo.diagram.SweepPages;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.results.AllocationResult;
import org.tervo.model.results.Results;
import org.tervo.model.results.SearchResult;
import org.tervo.model.results.SweepResult;
import org.tervo.report.AllocationSheets;
import org.tervo.report.AssessmentSheets;
import org.tervo.report.ChanceSheets;
import org.tervo.report.ControlSheets;
import org.tervo.report.ConvexitySheets;
import org.tervo.report.CsvExport;
import org.tervo.report.EstimationSheets;
import org.tervo.report.FitSheets;
import org.tervo.report.MinimaSheet;
import org.tervo.report.MultiplierSheets;
import org.tervo.report.ProgramSheets;
import org.tervo.report.Sheets;
import org.tervo.report.StochasticSheets;
import org.tervo.report.SweepSheet;
import org.tervo.solver.run.ResultsStore;

/** The table classes of release 0.1 forward by name, which no compiler checks. */
@SuppressWarnings("deprecation")
class ReleasedTablesTest {
    private static final List<Class<?>> FORWARDS = List.of(
            AllocationSheets.class,
            AssessmentSheets.class,
            ChanceSheets.class,
            ControlSheets.class,
            ConvexitySheets.class,
            EstimationSheets.class,
            FitSheets.class,
            MultiplierSheets.class,
            ProgramSheets.class,
            StochasticSheets.class);

    private static <T> T stored(Class<T> type) throws IOException {
        for (Path file : Samples.in(Samples.STORED.resolve("1"), ".tervo")) {
            Results results = new ResultsStore(Cli.installation().loader().load(file))
                    .load()
                    .orElseThrow();
            List<T> found = Expressions.within(results, type);
            if (!found.isEmpty()) {
                return found.get(0);
            }
        }
        throw new AssertionError("No stored file has a " + type);
    }

    private static Object argument(Class<?> type) throws IOException {
        if (type == int.class) {
            return 0;
        }
        return type == String.class ? "fair_price" : stored(type);
    }

    @Test
    void everyMethodReachesItsSuccessor() throws IOException, ReflectiveOperationException {
        for (Class<?> forward : FORWARDS) {
            Class<?> resultType = forward.getRecordComponents()[0].getType();
            Object tables = forward.getConstructor(resultType).newInstance(stored(resultType));
            for (Method method : forward.getDeclaredMethods()) {
                if (Modifier.isPublic(method.getModifiers())
                        && !method.getName().equals("equals")) {
                    List<Object> arguments = new ArrayList<>();
                    for (Class<?> type : method.getParameterTypes()) {
                        arguments.add(argument(type));
                    }
                    assertTrue(method.invoke(tables, arguments.toArray()) != null, method.toString());
                }
            }
        }
    }

    @Test
    void theyGiveTheTablesThatTheFrontsShow() throws IOException {
        AllocationResult allocation = stored(AllocationResult.class);
        assertEquals(
                CsvExport.text(Sheets.of(allocation).get(0), ','),
                CsvExport.text(new AllocationSheets(allocation).shares(), ','));
        SearchResult search = stored(SearchResult.class);
        assertEquals(search.getMinima().size(), MinimaSheet.of(search).rows().size());
        SweepResult sweep = stored(SweepResult.class);
        assertEquals(List.of("-1", "120"), SweepSheet.of(sweep).orElseThrow().rows());
        assertEquals(
                "Sweep over wood",
                SweepPages.of(sweep.getPoints().get(1)).get(0).sheet().title());
    }
}
