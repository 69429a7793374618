package org.tervo.diagram;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.SweepResult;
import org.tervo.model.results.Value;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.generic.FeatureJson;
import org.tervo.report.generic.FeatureTables;
import org.tervo.report.json.JsonOutput;

/** For a class without a view: that of a superclass, and then the features that it does not know. */
record InheritedView(ResultView<RunResult> inherited, EClass resultClass) implements ResultView<RunResult> {
    @Override
    public List<Sheet> sheets(RunResult result) {
        return joined(inherited.sheets(result), further(result));
    }

    @Override
    public List<Sheet> printed(RunResult result, List<String> shown) {
        return joined(inherited.printed(result, shown), further(result));
    }

    @Override
    public void writeFields(RunResult result, JsonOutput json) {
        inherited.writeFields(result, json);
        FeatureJson.write(result, inherited.resultClass(), resultClass, json);
    }

    @Override
    public List<ResultPage> pages(RunResult result, Viewpoint viewpoint) {
        return joined(
                inherited.pages(result, viewpoint),
                further(result).stream().map(ResultPage::of).toList());
    }

    @Override
    public Readings readings(RunResult result, Viewpoint viewpoint) {
        return inherited.readings(result, viewpoint);
    }

    @Override
    public boolean isWhole(RunResult result) {
        return inherited.isWhole(result);
    }

    @Override
    public List<Value> headline(RunResult result) {
        return inherited.headline(result);
    }

    @Override
    public List<ResultPage> sweepPages(SweepResult sweep, Sheet headlines) {
        return inherited.sweepPages(sweep, headlines);
    }

    @Override
    public Optional<Sheet> paths(RunResult result) {
        return inherited.paths(result);
    }

    @Override
    public boolean canBeBaseline() {
        return inherited.canBeBaseline();
    }

    @Override
    public String comparedRun(RunResult result) {
        return inherited.comparedRun(result);
    }

    @Override
    public String ownBaselineName() {
        return inherited.ownBaselineName();
    }

    private List<Sheet> further(RunResult result) {
        return FeatureTables.of(result, inherited.resultClass(), resultClass);
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
