package org.tervo.diagram;

import java.util.List;
import org.tervo.model.results.RunResult;
import org.tervo.report.ResultPage;

/**
 * The pages of a sweep as a whole.
 *
 * @deprecated {@link ResultViews#pages} puts them before those of any point.
 */
@Deprecated
public final class SweepPages {
    private SweepPages() {}

    public static List<ResultPage> of(RunResult point) {
        return SweepCharts.around(point);
    }
}
