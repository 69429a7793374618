package org.tervo.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.SweepResult;
import org.tervo.model.results.Value;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.Sheets;
import org.tervo.report.generic.FeatureJson;
import org.tervo.report.generic.FeatureTables;
import org.tervo.report.json.JsonOutput;

/**
 * An OSGi service that says how one class of result is shown. The terminal, JSON, CSV, xlsx, the HTML report and the
 * editor all ask it. By default each method shows the class's EMF features, so a view overrides only what it can do
 * better.
 *
 * <p>A result gets the view of its own class, else of its nearest superclass that has one, and features that the view's
 * class lacks are shown generically. Of several views for one class, that of the highest {@code service.ranking} wins.
 * A view keeps no state, and any thread may call it.
 *
 * @param <R> the Java type of all instances of {@link #resultClass}; {@code RunResult} will do for a class without
 *     generated code
 */
public interface ResultView<R extends RunResult> {
    /** {@code RunResult} or a subclass. Stored results may use all classes of its package. */
    EClass resultClass();

    /** The tables for the terminal, CSV and xlsx. */
    default List<Sheet> sheets(R result) {
        List<Sheet> sheets = new ArrayList<>(Sheets.values(result));
        sheets.addAll(FeatureTables.of(result, ResultsPackage.Literals.RUN_RESULT, resultClass()));
        return sheets;
    }

    /** The tables as a terminal gets them, which may be cut short. Takes the names after {@code --show}. */
    default List<Sheet> printed(R result, List<String> shown) {
        return sheets(result);
    }

    /** Adds JSON fields to those that all runs have, which include the measures and the values. */
    default void writeFields(R result, JsonOutput json) {
        FeatureJson.write(result, ResultsPackage.Literals.RUN_RESULT, resultClass(), json);
    }

    /** The charts, each with its table, for the editor and the HTML report. */
    default List<ResultPage> pages(R result, Viewpoint viewpoint) {
        return sheets(result).stream().map(ResultPage::of).toList();
    }

    /** What the diagram shows on each symbol. */
    default Readings readings(R result, Viewpoint viewpoint) {
        return Declarations.readings(
                viewpoint, Stream.concat(result.getValues().stream(), result.getMeasures().stream()), Map.of());
    }

    /**
     * Whether a result that was read from a file has all that the other methods rely on, such as arrays of matching
     * lengths. If not, the file counts as damaged.
     */
    default boolean isWhole(R result) {
        return true;
    }

    /**
     * The few numbers that a sweep lists for each point. By default they are the measure {@code objective} and the
     * values, or none without an objective.
     */
    default List<Value> headline(R result) {
        List<Value> headline = new ArrayList<>(result.getMeasures());
        headline.removeIf(measure -> !measure.getName().equals(SweepView.OBJECTIVE));
        if (!headline.isEmpty()) {
            headline.addAll(result.getValues());
        }
        return headline;
    }

    /** Pages that lead those of a sweep over such results. Takes the headlines, with a row for each point. */
    default List<ResultPage> sweepPages(SweepResult sweep, Sheet headlines) {
        return List.of();
    }

    /** The series of a result over periods, the most telling first. A sweep draws them side by side. */
    default Optional<Sheet> paths(R result) {
        return Optional.empty();
    }

    /** Whether a user may pick such a result as the {@link Viewpoint#baseline} of another. */
    default boolean canBeBaseline() {
        return false;
    }

    /** The name of the run that the result asks to be held against; empty for none. */
    default String comparedRun(R result) {
        return "";
    }

    /** What a result is held against where no run is chosen. */
    default String ownBaselineName() {
        return Viewpoint.DATA;
    }
}
