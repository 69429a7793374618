package org.tervo.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tervo.base.AtomicFiles;
import org.tervo.model.results.ExpectationResult;
import org.tervo.model.results.RunResult;
import org.tervo.report.DiagnosticText;
import org.tervo.solver.Statuses;

/** A build as JUnit's XML: a suite for each model, with a case for its check and one for each run. */
public final class JunitReport {
    private final Markup xml = new Markup();

    private JunitReport() {}

    public static void write(List<Built> all, Path file) throws IOException {
        JunitReport report = new JunitReport();
        report.xml
                .raw("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")
                .element("testsuites", () -> all.forEach(report::suite), counts("tervo", all));
        Built.makeWayFor(file, all);
        AtomicFiles.write(file, report.xml.toString());
    }

    private void suite(Built built) {
        xml.element("testsuite", () -> cases(built), counts(built.name(), List.of(built)));
    }

    private void cases(Built built) {
        xml.element("testcase", () -> check(built), "name", "(check)", "classname", built.name(), "time", "0");
        for (RunResult run : built.results().getRuns()) {
            String time = seconds(Stream.of(run).filter(built::hasSolved));
            xml.element(
                    "testcase", () -> run(run, built), "name", run.getName(), "classname", built.name(), "time", time);
        }
    }

    private void check(Built built) {
        String findings = built.diagnostics().stream().map(DiagnosticText::of).collect(Collectors.joining("\n"));
        if (built.hasErrors()) {
            xml.element("error", findings, "message", built.diagnostics().get(0).message(), "type", "input");
        } else if (!findings.isEmpty()) {
            xml.element("system-err", findings);
        }
    }

    private void run(RunResult run, Built built) {
        if (!Statuses.reachedGoal(run.getStatus())) {
            xml.element(
                    "failure",
                    run.getMessage(),
                    "message",
                    run.getMessage(),
                    "type",
                    run.getStatus().getLiteral());
        }
        List<String> lines = new ArrayList<>();
        lines.add(
                run.getStatus().getLiteral() + (built.hasSolved(run) ? "" : ", up to date") + ": " + run.getMessage());
        run.getWarnings().forEach(warning -> lines.add("warning: " + warning));
        for (ExpectationResult expectation : run.getExpectations()) {
            lines.add((expectation.isMet() ? "holds: " : "fails: ") + expectation.getText());
        }
        xml.element("system-out", String.join("\n", lines));
    }

    private static String[] counts(String name, List<Built> some) {
        return new String[] {
            "name",
            name,
            "tests",
            Integer.toString(some.stream()
                    .mapToInt(built -> 1 + built.results().getRuns().size())
                    .sum()),
            "failures",
            Integer.toString(
                    some.stream().mapToInt(built -> built.failures().size()).sum()),
            "errors",
            Long.toString(some.stream().filter(Built::hasErrors).count()),
            "time",
            seconds(some.stream()
                    .flatMap(built -> built.results().getRuns().stream().filter(built::hasSolved)))
        };
    }

    private static String seconds(Stream<RunResult> runs) {
        return String.format(
                Locale.ROOT, "%.3f", runs.mapToDouble(RunResult::getSeconds).sum());
    }
}
