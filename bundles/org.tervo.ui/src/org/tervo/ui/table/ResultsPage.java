package org.tervo.ui.table;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.ui.actions.ActionFactory;
import org.tervo.base.TextFiles;
import org.tervo.diagram.Viewpoint;
import org.tervo.language.edit.Refusal;
import org.tervo.report.CsvExport;
import org.tervo.report.Grid;
import org.tervo.report.ResultPage;
import org.tervo.report.Sheet;
import org.tervo.report.XlsxExport;
import org.tervo.report.picture.Chart;
import org.tervo.report.picture.Drawing;
import org.tervo.report.picture.Figure;
import org.tervo.report.picture.Theme;
import org.tervo.ui.editor.Exporter;
import org.tervo.ui.editor.Page;
import org.tervo.ui.session.Checked;
import org.tervo.ui.session.ModelSession;
import org.tervo.ui.widgets.Actions;
import org.tervo.ui.widgets.Controls;
import org.tervo.ui.widgets.DrawingCanvas;
import org.tervo.ui.widgets.Worker;

/** A run's tables, under a chart of the rows that are selected. */
public final class ResultsPage implements Page {
    private static final int ROWS_CHARTED_AT_FIRST = 6;

    private final ModelSession session;
    private final Worker worker = new Worker("results");
    private final Composite page;
    private final Combo which;
    private final Text filter;
    private final SashForm split;
    private final DrawingCanvas chart;
    private final GridView grid;
    private List<ResultPage> pages = List.of();
    private Optional<Viewpoint> listed = Optional.empty();

    public ResultsPage(Composite parent, ModelSession session) {
        this.session = session;
        page = Controls.panel(parent, 1);
        Composite top = Controls.bar(page, 3);
        which = Controls.choice(top, 330, "How to look at the run", title -> show());
        filter = Controls.searchField(top, "Filter", this::applyFilter);
        ToolBar buttons = new ToolBar(top, SWT.FLAT | SWT.RIGHT);
        split = Controls.filling(new SashForm(page, SWT.VERTICAL));
        chart = new DrawingCanvas(split);
        grid = new GridView(split);
        split.setWeights(62, 38);
        Actions.tool(buttons, "copy", "Copy", "Copy the table for a spreadsheet", grid::copyAll);
        Actions.tool(buttons, "export", "Chart", "Export the chart as SVG or PNG", this::exportChart);
        Actions.tool(buttons, "export", "Table", "Export the table as xlsx or CSV", this::exportTables);
        grid.onSelection(() -> {
            grid.lead(session);
            drawChart();
        });
        page.addListener(SWT.Dispose, event -> worker.close());
        page.addListener(SWT.Show, event -> update(this::drawChart));
        session.listen(page, this::follow, ModelSession.Change.SELECTION);
        session.listen(page, this::drawChart, ModelSession.Change.RUNNING);
        session.listen(
                page,
                () -> {
                    if (page.getVisible()) {
                        update(() -> {});
                    }
                },
                ModelSession.Change.RESULTS);
    }

    @Override
    public Control control() {
        return page;
    }

    @Override
    public void takeFocus() {
        grid.setFocus();
    }

    @Override
    public void perform(String action) {
        if (action.equals(ActionFactory.FIND.getId())) {
            filter.setFocus();
        }
        grid.perform(action);
    }

    /** Of the selected rows; without any, of the first few. */
    public Optional<Figure> chart() {
        List<Grid.Row> rows = grid.selection().isEmpty()
                        && shown().filter(ResultPage::whole).isEmpty()
                ? grid.shown().rows().stream().limit(ROWS_CHARTED_AT_FIRST).toList()
                : grid.selection();
        return shown().flatMap(shown ->
                shown.chart().apply(rows.stream().map(GridRows::keyOf).toList()));
    }

    public void exportChart() {
        update(() -> chart().ifPresentOrElse(this::export, this::refuseExport));
    }

    private void export(Figure figure) {
        Exporter.Writing writing =
                file -> figure.drawing(1000, figure.exportHeight(), Theme.LIGHT).write(file);
        Exporter.ask(page.getShell(), session, "chart", Drawing.EXTENSIONS, writing);
    }

    public void exportTables() {
        update(() -> shown().ifPresentOrElse(
                        shown -> Exporter.ask(
                                page.getShell(), session, "results", List.of("xlsx", "csv"), tablesWriter()),
                        this::refuseExport));
    }

    /** A workbook takes all tables of the run; a CSV file the one that is shown. */
    public Exporter.Writing tablesWriter() {
        Sheet sheet = shown().orElseThrow().sheet();
        Map<String, Sheet> all = new LinkedHashMap<>();
        pages.forEach(each -> all.put(each.sheet().title(), each.sheet()));
        return file -> {
            switch (TextFiles.extension(file)) {
                case "xlsx" -> XlsxExport.write(all, file);
                case "csv" -> CsvExport.write(sheet, file);
                default -> throw new IOException("its name must end in .xlsx or .csv");
            }
        };
    }

    private void refuseExport() {
        session.refuse(new Refusal("There is nothing of that kind to export. Run the model first."));
    }

    private Optional<ResultPage> shown() {
        return pages.stream().skip(Math.max(0, which.getSelectionIndex())).findFirst();
    }

    private void applyFilter() {
        grid.filter(filter.getText());
        drawChart();
    }

    private void follow() {
        grid.follow(session);
        drawChart();
    }

    private void update(Runnable then) {
        Optional<Viewpoint> viewpoint = session.results().viewpoint();
        Optional<Checked> checked = session.latest();
        if (viewpoint.equals(listed) || checked.isEmpty()) {
            then.run();
            return;
        }
        worker.latest(
                this, () -> viewpoint.map(checked.get().presentation()::pages).orElse(List.of()), made -> {
                    List<String> titles =
                            made.stream().map(each -> each.sheet().title()).toList();
                    // A run that leads with a page of its own, such as a sweep, opens on that.
                    boolean familiar =
                            titles.isEmpty() || List.of(which.getItems()).contains(titles.get(0));
                    listed = viewpoint;
                    pages = made;
                    Controls.offer(which, titles, familiar ? which.getText() : titles.get(0));
                    show();
                    then.run();
                });
    }

    private void show() {
        grid.show(shown().map(each -> Grid.of(each.sheet())).orElse(new Grid("", List.of(), List.of())));
        follow();
    }

    private void drawChart() {
        List<Double> losses = session.running().losses();
        if (page.getVisible() && !losses.isEmpty()) {
            split.setMaximizedControl(chart);
            chart.show(Chart.ofCourse(
                    losses.stream().mapToDouble(Double::doubleValue).toArray())::drawing);
        } else if (page.getVisible()) {
            Optional<Figure> drawn = chart();
            boolean stale = listed.filter(Viewpoint::stale).isPresent();
            String empty =
                    listed.map(viewpoint -> "This run has nothing to show.").orElse("No results yet. Press Run.");
            split.setMaximizedControl(pages.isEmpty() ? chart : drawn.isEmpty() ? grid : null);
            chart.show((width, height, theme) -> drawn.map(each -> each.drawing(width, height, theme))
                    .map(drawing -> stale ? drawing.veiled("Out of date", theme) : drawing)
                    .orElseGet(() -> Drawing.blank(width, height, theme).veiled(empty, theme)));
        }
    }
}
