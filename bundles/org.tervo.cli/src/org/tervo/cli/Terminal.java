package org.tervo.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.tervo.base.Diagnostic;
import org.tervo.report.DiagnosticText;

/**
 * Where a command writes.
 *
 * @param showsProgress whether a person is watching
 * @param interrupted becomes true on Ctrl+C
 */
public record Terminal(PrintWriter out, PrintWriter err, boolean showsProgress, BooleanSupplier interrupted) {
    void complain(String message) {
        err.println("tervo: " + message);
        err.flush();
    }

    void print(List<Diagnostic> diagnostics) {
        diagnostics.forEach(diagnostic -> err.println(DiagnosticText.of(diagnostic)));
        err.flush();
    }
}
