package org.tervo.solver.econometric.control.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tervo.base.Families;
import org.tervo.diagram.Readings;
import org.tervo.model.results.BoundPath;
import org.tervo.model.results.ControlResult;
import org.tervo.model.results.Series;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.picture.Chart;
import org.tervo.report.picture.Figure;

/** An optimal policy: its instruments and targets on the diagram, and its own pages. */
record PolicyPages(ControlResult result) {
    Map<String, Readings.Note> notes() {
        Map<String, Readings.Note> notes = new HashMap<>();
        result.getTargets()
                .forEach(target ->
                        notes.put(symbolOf(target.getName()), new Readings.Note("target", Readings.Stress.NONE)));
        result.getInstruments()
                .forEach(name -> notes.put(symbolOf(name), new Readings.Note("instrument", Readings.Stress.NONE)));
        for (BoundPath path : Stream.concat(result.getBounds().stream(), result.getConflict().stream())
                .filter(each -> each.getSeries() != null)
                .toList()) {
            boolean binds = Arrays.stream(path.getBinding()).anyMatch(Double::isFinite);
            Readings.Stress stress = result.getConflict().contains(path)
                    ? Readings.Stress.FAULT
                    : binds ? Readings.Stress.BINDING : Readings.Stress.NONE;
            notes.merge(
                    symbolOf(path.getSeries()),
                    new Readings.Note("bounded", stress),
                    (old, bound) ->
                            new Readings.Note(old.text(), stress == Readings.Stress.NONE ? old.stress() : stress));
        }
        return notes;
    }

    List<ResultPage> pages() {
        if (result.getSeries().isEmpty()) {
            return List.of();
        }
        ControlTables sheets = new ControlTables(result);
        List<ResultPage> pages = new ArrayList<>(List.of(
                ResultPage.ofSeries(sheets.paths().titled("Optimal, baseline and target"), false, this::panel)));
        sheets.prices().ifPresent(sheet -> pages.add(ResultPage.ofLines(sheet, true)));
        double[] losses = Objects.requireNonNullElse(result.getLosses(), new double[0]);
        pages.add(new ResultPage(
                sheets.terms().titled("Objective, by step and by term"),
                names -> Optional.<Figure>of(Chart.ofCourse(losses)).filter(chart -> losses.length > 0),
                true));
        sheets.rules().forEach(sheet -> pages.add(ResultPage.ofLines(sheet, true)));
        return pages;
    }

    private Chart.Panel panel(Sheet.Column column) {
        List<Chart.Line> lines = new ArrayList<>(List.of(new Chart.Line("optimal", column.values(), false)));
        named(result.getStarts(), column)
                .forEach(start -> lines.add(new Chart.Line("baseline", start.getValues(), true)));
        named(result.getTargets(), column)
                .forEach(target -> lines.add(new Chart.Line("target", target.getValues(), false)));
        BitSet binding = new BitSet();
        for (BoundPath path : Stream.concat(result.getBounds().stream(), result.getConflict().stream())
                .filter(each -> column.name().equals(each.getSeries()))
                .toList()) {
            IntStream.range(0, column.values().length)
                    .filter(row -> Double.isFinite(path.getBinding()[row]))
                    .forEach(binding::set);
            // A bound that is never reached may lie far off, and would flatten the chart.
            Stream.of(path.getLower(), path.getUpper())
                    .filter(bound ->
                            IntStream.range(0, bound.length).anyMatch(row -> bound[row] == path.getBinding()[row]))
                    .distinct()
                    .limit(2)
                    .forEach(bound ->
                            lines.add(new Chart.Line(path.isOfInstrument() ? "bound" : path.getName(), bound, false)));
        }
        lines.removeIf(line -> Arrays.stream(line.values()).allMatch(Double::isNaN));
        return new Chart.Panel(
                column.name() + (result.getInstruments().contains(column.name()) ? " (instrument)" : ""),
                lines,
                List.of(),
                binding);
    }

    private static Stream<Series> named(List<Series> all, Sheet.Column column) {
        return all.stream().filter(series -> series.getName().equals(column.name()));
    }

    private static String symbolOf(String series) {
        return Families.of(series.replaceFirst("^addfactor:", ""));
    }
}
