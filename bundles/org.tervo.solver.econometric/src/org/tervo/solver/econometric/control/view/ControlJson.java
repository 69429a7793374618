package org.tervo.solver.econometric.control.view;

import java.util.List;
import java.util.stream.IntStream;
import org.tervo.model.results.BoundPath;
import org.tervo.model.results.ControlResult;
import org.tervo.report.Sheet;
import org.tervo.report.json.JsonOutput;

/** The fields of an optimal policy, beyond those of its path. */
record ControlJson(JsonOutput json, ControlResult result) {
    void write() {
        json.name("method").text(result.getMethod());
        json.name("instruments").array(result.getInstruments(), json::text);
        json.name("terms").byName(result.getTerms(), term -> json.number(term.getValue()));
        json.name("binding").array(entries(result.getBounds()), entry -> json.object(() -> bound(entry)));
        if (!result.getConflict().isEmpty()) {
            json.name("conflict").array(result.getConflict(), path -> json.text(path.getName()));
            json.name("conflict_bounds").array(entries(result.getConflict()), entry -> json.object(() -> bound(entry)));
        }
        if (!result.getRules().isEmpty()) {
            json.name("feedback")
                    .byName(result.getRules(), rule -> json.object(() -> rule(new ControlTables(result).rule(rule))));
        }
    }

    private record Entry(BoundPath path, int row) {}

    private List<Entry> entries(List<BoundPath> paths) {
        return paths.stream()
                .flatMap(path -> IntStream.range(0, path.getBinding().length)
                        .filter(row -> Double.isFinite(path.getBinding()[row]))
                        .mapToObj(row -> new Entry(path, row)))
                .toList();
    }

    private void bound(Entry entry) {
        json.name("name").text(entry.path().getName());
        json.name("period").text(result.getPeriods().get(entry.row()));
        json.name("bound").number(entry.path().getBinding()[entry.row()]);
        json.name("price").number(entry.path().getPrices()[entry.row()]);
    }

    private void rule(Sheet sheet) {
        sheet.columns().forEach(column -> json.name(column.name()).numbers(column.values()));
    }
}
