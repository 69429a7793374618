package org.tervo.report;

import java.io.PrintWriter;
import java.util.List;
import org.tervo.base.Diagnostic;
import org.tervo.language.Importer;
import org.tervo.model.results.ProgramResult;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.SimulationResult;
import org.tervo.model.results.SweepResult;
import org.tervo.solver.Solver;
import org.tervo.solver.option.CommonOptions;

/** The lines that {@code --json} prints. */
public final class JsonReport {
    private final JsonOutput json;

    private JsonReport(JsonOutput json) {
        this.json = json;
    }

    /** Takes the file's name as the user gave it. */
    public static void printFile(
            PrintWriter out, String file, String model, List<Diagnostic> diagnostics, List<RunResult> runs) {
        JsonOutput.line(out, json -> {
            JsonReport report = new JsonReport(json);
            json.name("file").text(file);
            json.name("model").text(model);
            json.name("diagnostics").array(diagnostics, diagnostic -> json.object(() -> report.diagnostic(diagnostic)));
            json.name("runs").byName(runs, report::run);
        });
    }

    public static void printSolvers(PrintWriter out, List<Solver> solvers, List<Importer> importers) {
        JsonOutput.line(out, json -> {
            JsonReport report = new JsonReport(json);
            json.name("solvers").array(solvers, solver -> json.object(() -> report.solver(solver.description())));
            json.name("importers")
                    .array(
                            importers,
                            importer -> json.object(() -> {
                                json.name("format").text(importer.format());
                                json.name("extensions").array(importer.extensions(), json::text);
                            }));
        });
    }

    private void diagnostic(Diagnostic diagnostic) {
        json.name("severity").text(diagnostic.severity().label());
        json.name("file").text(diagnostic.place().file().toString());
        json.name("line").number(diagnostic.place().line());
        json.name("column").number(diagnostic.place().column());
        json.name("message").text(diagnostic.message());
    }

    private void solver(Solver.Description solver) {
        json.name("id").text(solver.id());
        json.name("task").text(solver.task());
        json.name("kind").text(solver.modelKind().getEPackage().getName());
        json.name("summary").text(solver.summary());
        json.name("options")
                .array(
                        CommonOptions.after(solver.options()),
                        option -> json.object(() -> {
                            json.name("id").text(option.id());
                            json.name("type").text(option.type().description());
                            json.name("default").text(option.fallbackText().isEmpty() ? null : option.fallbackText());
                            json.name("help").text(option.help());
                        }));
    }

    private void run(RunResult result) {
        json.object(() -> {
            json.name("task").text(result.getTask());
            json.name("solver").text(result.getSolver());
            json.name("status").text(result.getStatus().getLiteral());
            json.name("seconds").number(result.getSeconds());
            json.name("message").text(result.getMessage());
            json.name("warnings").array(result.getWarnings(), json::text);
            result.getMeasures().forEach(measure -> json.name(measure.getName()).number(measure.getValue()));
            if (!result.getValues().isEmpty()) {
                json.name("values").byName(result.getValues(), value -> json.number(value.getValue()));
            }
            if (!result.getExpectations().isEmpty()) {
                json.name("expectations")
                        .array(
                                result.getExpectations(),
                                expectation -> json.object(() -> {
                                    json.name("text").text(expectation.getText());
                                    json.name("met").flag(expectation.isMet());
                                }));
            }
            new AnalysisJson(json).write(result);
            new StudyJson(json).write(result);
            if (result instanceof SimulationResult simulation) {
                simulation(simulation);
            } else if (result instanceof ProgramResult program) {
                new ProgramJson(json).write(program);
            } else if (result instanceof SweepResult sweep) {
                json.name("sweep").object(() -> {
                    json.name("parameter").text(sweep.getParameter());
                    json.name("values").numbers(sweep.getParameterValues());
                    json.name("points").array(sweep.getPoints(), this::run);
                });
            }
        });
    }

    private void simulation(SimulationResult simulation) {
        json.name("periods").array(simulation.getPeriods(), json::text);
        json.name("series").byName(simulation.getSeries(), series -> json.numbers(series.getValues()));
        if (simulation.getBaselineRun() != null) {
            json.name("compare").object(() -> {
                json.name("run").text(simulation.getBaselineRun());
                for (Deviation view : List.of(Deviation.DIFFERENCE, Deviation.PERCENT)) {
                    json.name(view.key())
                            .byName(
                                    simulation.getSeries(),
                                    series -> json.numbers(view.of(series.getValues(), series.getBaseline())));
                }
            });
        }
    }
}
