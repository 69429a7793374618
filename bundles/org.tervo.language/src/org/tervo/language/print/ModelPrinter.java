package org.tervo.language.print;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.model.core.Model;
import org.tervo.model.core.Run;
import org.tervo.model.core.Statement;
import org.tervo.model.core.Symbol;
import org.tervo.model.econometric.Coefficient;
import org.tervo.model.econometric.Equation;
import org.tervo.model.econometric.Exogenous;
import org.tervo.model.econometric.Scenario;
import org.tervo.model.program.Chance;

/** Lays a model out as a file: comments, blocks, blank lines, and long lines broken after an operator. */
public final class ModelPrinter {
    private static final int WIDTH = 100;
    private static final String INDENT = "  ";

    private final StringBuilder out = new StringBuilder();

    private ModelPrinter() {}

    public static String print(Model model) {
        ModelPrinter printer = new ModelPrinter();
        printer.statement(model, StatementPrinter.head(model), "");
        printer.blankLine();
        printer.statements(model.getStatements(), "");
        if (model.getClosingRemarks() != null) {
            printer.blankLine();
            printer.comment(model.getClosingRemarks(), "");
        }
        return printer.out.toString().stripTrailing() + "\n";
    }

    /** Statements without a model around them, and without a last line end. */
    public static String print(List<Statement> statements) {
        ModelPrinter printer = new ModelPrinter();
        printer.statements(statements, "");
        return printer.out.toString().strip();
    }

    /** One statement on one line, without its comments and its block. */
    public static String line(Statement statement) {
        return StatementPrinter.head(statement)
                .replace(ExpressionPrinter.BREAK, ' ')
                .replace(ExpressionPrinter.FIRST_BREAK, ' ');
    }

    private void statements(List<? extends Statement> statements, String indent) {
        int next = 0;
        while (next < statements.size()) {
            Statement statement = statements.get(next);
            if (next > 0 && indent.isEmpty() && standsApart(statements.get(next - 1), statement)) {
                blankLine();
            }
            StringBuilder head = new StringBuilder(StatementPrinter.head(statement));
            for (next++; next < statements.size() && sharesLine(statement, statements.get(next)); next++) {
                head.append(',').append(ExpressionPrinter.BREAK).append(StatementPrinter.declared((Symbol)
                        statements.get(next)));
            }
            statement(statement, head.toString(), indent);
        }
    }

    private void statement(Statement statement, String head, String indent) {
        if (statement.getRemarks() != null) {
            blankLine();
            comment(statement.getRemarks(), indent);
            blankLine();
        }
        comment(statement.getDescription(), indent);
        List<Statement> block = blockOf(statement);
        boolean braces = !block.isEmpty() || statement instanceof Scenario || statement instanceof Chance;
        wrap(head + (braces ? " {" : ""), indent);
        if (statement.getNote() != null) {
            out.append("  # ")
                    .append(String.join(" ", statement.getNote().lines().toList()));
        }
        out.append('\n');
        if (braces) {
            statements(block, indent + INDENT);
            out.append(indent).append("}\n");
        }
    }

    private static List<Statement> blockOf(Statement statement) {
        List<Statement> block = new ArrayList<>();
        if (statement instanceof Equation equation) {
            block.addAll(StatementPrinter.isPlain(equation) ? List.of() : equation.getBranches());
            block.addAll(equation.getClauses());
        } else if (statement instanceof Scenario scenario) {
            block.addAll(scenario.getSteps());
        } else if (statement instanceof Run run) {
            block.addAll(run.getStatements());
        } else if (statement instanceof Chance chance) {
            block.addAll(chance.getRows());
        }
        return block;
    }

    private static boolean standsApart(Statement before, Statement statement) {
        boolean ownCoefficients = before instanceof Coefficient && statement instanceof Equation;
        return statement.getDescription() != null
                || !blockOf(before).isEmpty()
                || before.eClass() != statement.eClass() && !ownCoefficients;
    }

    private static boolean sharesLine(Statement first, Statement next) {
        return first.eClass() == next.eClass()
                && isBare(first)
                && isBare(next)
                && first.getDescription() == null
                && next.getDescription() == null
                && next.getRemarks() == null;
    }

    private static boolean isBare(Statement statement) {
        return statement.getNote() == null
                && (statement instanceof Coefficient coefficient
                                && coefficient.getValue() == null
                                && coefficient.getStart() == null
                        || statement instanceof Exogenous exogenous && exogenous.getFallback() == null);
    }

    private void wrap(String text, String indent) {
        int lineStart = out.length();
        boolean tooLong = indent.length() + text.length() > WIDTH;
        String[] pieces = text.split("(?=[" + ExpressionPrinter.BREAK + ExpressionPrinter.FIRST_BREAK + "])");
        out.append(indent).append(pieces[0]);
        for (int i = 1; i < pieces.length; i++) {
            if (out.length() - lineStart + pieces[i].length() > WIDTH
                    || tooLong && pieces[i].charAt(0) == ExpressionPrinter.FIRST_BREAK) {
                lineStart = out.append('\n').length();
                out.append(indent).append(INDENT.repeat(2));
            } else {
                out.append(' ');
            }
            out.append(pieces[i], 1, pieces[i].length());
        }
    }

    private void comment(@Nullable String text, String indent) {
        if (text != null) {
            for (String line : text.split("\\R", -1)) {
                out.append(indent).append(line.isEmpty() ? "#" : "# " + line).append('\n');
            }
        }
    }

    private void blankLine() {
        if (out.length() > 1 && out.charAt(out.length() - 2) != '\n') {
            out.append('\n');
        }
    }
}
