package org.tervo.solver.program.solve.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tervo.diagram.Readings;
import org.tervo.diagram.ResultView;
import org.tervo.diagram.Viewpoint;
import org.tervo.model.results.ProgramResult;
import org.tervo.model.results.Value;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.json.JsonOutput;

/** What the views of all solved programs share. A subclass adds what its task finds beyond a solution. */
public abstract class ProgramView<R extends ProgramResult> implements ResultView<R> {
    /** The pages before those of the variables and the constraints. */
    protected abstract List<ResultPage> leadingPages(R result, Viewpoint viewpoint);

    protected List<Sheet> furtherSheets(R result) {
        return List.of();
    }

    protected void writeFurtherFields(R result, JsonOutput json) {}

    /** What a sweep lists right after the objective. */
    protected List<Value> furtherHeadline(R result) {
        return List.of();
    }

    protected List<? extends Value> furtherReadings(R result) {
        return List.of();
    }

    protected Map<String, Readings.Note> furtherNotes(R result) {
        return Map.of();
    }

    @Override
    public final List<Sheet> sheets(R result) {
        return new ProgramTables(result).all(furtherSheets(result));
    }

    @Override
    public final List<Sheet> printed(R result, List<String> shown) {
        return new ProgramTables(result).abridged(furtherSheets(result), shown);
    }

    @Override
    public final void writeFields(R result, JsonOutput json) {
        new ProgramJson(json).write(result, () -> writeFurtherFields(result, json));
    }

    @Override
    public final List<ResultPage> pages(R result, Viewpoint viewpoint) {
        return new ProgramPages(result).all(leadingPages(result, viewpoint));
    }

    @Override
    public final Readings readings(R result, Viewpoint viewpoint) {
        return new ProgramReadings(result).all(viewpoint, furtherReadings(result), furtherNotes(result));
    }

    @Override
    public final List<Value> headline(R result) {
        List<Value> headline = new ArrayList<>(ResultView.super.headline(result));
        if (!headline.isEmpty()) {
            headline.addAll(1, result.getDefinitions());
            headline.addAll(1, furtherHeadline(result));
        }
        return headline;
    }

    @Override
    public boolean isWhole(R result) {
        return result.getConflict().stream().allMatch(limit -> limit.getText() != null);
    }
}
