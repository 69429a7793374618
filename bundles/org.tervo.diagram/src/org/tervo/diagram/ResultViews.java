package org.tervo.diagram;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EClass;
import org.tervo.language.service.Ranked;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.RunResult;
import org.tervo.report.ResultPage;

/** Finds the view of a result among those that are registered now. */
public final class ResultViews {
    private static final ResultView<RunResult> PLAIN = () -> ResultsPackage.Literals.RUN_RESULT;

    private ResultViews() {}

    /** The preferred first. The last two are those of a sweep and of a plain result. */
    public static List<ResultView<?>> all() {
        List<ResultView<?>> views = new ArrayList<>();
        for (ResultView<?> view : Ranked.services(ResultView.class)) {
            views.add(view);
        }
        views.add(new SweepView());
        views.add(PLAIN);
        return views;
    }

    /** The view to call with this result, and with no other. */
    @SuppressWarnings("unchecked")
    public static ResultView<RunResult> of(RunResult result) {
        EClass own = result.eClass();
        ResultView<?> nearest = PLAIN;
        int greatestDepth = -1;
        for (ResultView<?> view : all()) {
            EClass viewed = view.resultClass();
            int depth = viewed.getEAllSuperTypes().size();
            if (viewed.isSuperTypeOf(own) && depth > greatestDepth) {
                nearest = view;
                greatestDepth = depth;
            }
        }
        ResultView<RunResult> view = (ResultView<RunResult>) nearest;
        return view.resultClass() == own ? view : new InheritedView(view, own);
    }

    /** The pages of a result. A point of a sweep has those of the whole sweep first. */
    public static List<ResultPage> pages(Viewpoint viewpoint) {
        RunResult result = viewpoint.result();
        List<ResultPage> pages = new ArrayList<>(SweepCharts.around(result));
        pages.addAll(of(result).pages(result, viewpoint));
        return pages;
    }
}
