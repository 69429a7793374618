package org.tervo.cli;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import org.tervo.report.JsonReport;
import org.tervo.solver.Solver;
import org.tervo.solver.option.CommonOptions;
import org.tervo.solver.option.OptionSpec;
import org.tervo.solver.run.Installation;
import picocli.CommandLine;

/** {@code tervo solvers}. */
@CommandLine.Command(
        name = "solvers",
        description = "Lists the installed solvers with their tasks and options, and the importers.")
final class SolversCommand implements Callable<Integer> {
    private final Installation installation;
    private final PrintWriter out;

    @CommandLine.Option(names = "--json", description = "Prints one line of JSON.")
    private boolean json;

    SolversCommand(Installation installation, Terminal terminal) {
        this.installation = installation;
        out = terminal.out();
    }

    @Override
    public Integer call() {
        List<Solver> solvers = installation.solvers().stream()
                .sorted(Comparator.comparing(solver -> solver.description().task()))
                .toList();
        if (json) {
            JsonReport.printSolvers(out, solvers, installation.importers());
            return ExitCode.SUCCESS;
        }
        for (Solver solver : solvers) {
            Solver.Description description = solver.description();
            out.println(description.task()
                    + ", for "
                    + description.modelKind().getEPackage().getName()
                    + " models (solver "
                    + description.id()
                    + ")");
            out.println("  " + description.summary());
            print(description.options());
        }
        out.println("Options of every task");
        print(CommonOptions.ALL);
        out.println("Importers");
        installation
                .importers()
                .forEach(importer -> out.println(
                        "  " + importer.format() + " (." + String.join(", .", importer.extensions()) + ")"));
        return ExitCode.SUCCESS;
    }

    private void print(List<OptionSpec<?>> options) {
        for (OptionSpec<?> option : options) {
            out.printf(
                    "    %-15s %s%n",
                    option.id(),
                    option.type().description()
                            + (option.fallbackText().isEmpty() ? "" : "; default " + option.fallbackText()));
            out.printf("    %-15s %s%n", "", option.help());
        }
        out.println();
    }
}
