package org.tervo.formats.dynare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tervo.base.Diagnostic;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.Optionals;
import org.tervo.base.Place;
import org.tervo.base.Spelling;
import org.tervo.base.TextFiles;
import org.tervo.formats.Foreign;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.ModelKind;
import org.tervo.language.syntax.Token;
import org.tervo.language.syntax.Tokens;
import org.tervo.model.core.CoreFactory;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Model;
import org.tervo.model.core.Parameter;
import org.tervo.model.core.Statement;
import org.tervo.model.core.Symbol;
import org.tervo.model.econometric.EconometricFactory;
import org.tervo.model.econometric.Exogenous;

/** Reads the statements of a file in order. A fault costs only its statement. */
final class ModFile {
    private static final int LONGEST = 1_000_000;
    private static final int MATLAB_LINES_REPORTED = 5;

    private final ModStatements statements;
    private final Diagnostics diagnostics;
    private final ModNames names = new ModNames();
    private final ModEquations equations = new ModEquations(names);
    private final ModScript script = new ModScript(names);
    private final ModBlocks blocks;
    private final Map<String, Consumer<ModStatements.Piece>> commands = new HashMap<>();
    private final Map<String, Place> passedOver = new LinkedHashMap<>();

    /** MATLAB since the last simulation. Before another, it might have changed the result. */
    private final List<Diagnostic> matlab = new ArrayList<>();

    private Place modelPlace;
    private int periods;
    private boolean simulated;

    ModFile(ModStatements statements, Diagnostics diagnostics) {
        this.statements = statements;
        this.diagnostics = diagnostics;
        blocks = new ModBlocks(names, script, diagnostics);
        modelPlace = statements.source().place(0, 0);
        commands.put("var", piece -> declare(piece, ModNames.Kind.ENDOGENOUS));
        commands.put("varexo", piece -> declare(piece, ModNames.Kind.EXOGENOUS));
        commands.put("varexo_det", piece -> declare(piece, ModNames.Kind.EXOGENOUS));
        commands.put("parameters", piece -> declare(piece, ModNames.Kind.PARAMETER));
        commands.put("predetermined_variables", this::predetermine);
        commands.put(
                "model",
                piece -> eachLine(piece, () -> modelPlace = piece.place(), equations::read));
        commands.put(
                "initval",
                piece -> eachLine(piece, () -> script.beginValues(false), blocks::value));
        commands.put(
                "endval", piece -> eachLine(piece, () -> script.beginValues(true), blocks::value));
        commands.put(
                "histval",
                piece ->
                        eachLine(piece, () -> script.beginHistory(piece.first()), blocks::history));
        commands.put("steady_state_model", piece -> eachLine(piece, () -> {}, blocks::steadyModel));
        commands.put("shocks", this::shocks);
        commands.put("mshocks", this::shocks);
        commands.put(
                "steady",
                piece ->
                        script.steady(
                                piece.first(),
                                !ModOptions.ofCommand(piece).containsKey("nocheck")));
        commands.put("periods", this::periodsCommand);
        commands.put("perfect_foresight_setup", this::setUp);
        commands.put("perfect_foresight_solver", this::simulate);
        commands.put("simul", this::simulate);
    }

    Model read() {
        int errorsBefore = diagnostics.errorCount();
        while (!statements.upcoming().isEmpty()) {
            diagnostics.attempt(this::next);
        }
        if (simulated) {
            matlab.stream()
                    .findFirst()
                    .ifPresent(
                            first ->
                                    diagnostics.warning(
                                            first.place(),
                                            "The MATLAB code after the last simulation is not"
                                                    + " run."));
        } else {
            matlab.stream().limit(MATLAB_LINES_REPORTED).forEach(diagnostics::add);
        }
        passedOver.values().stream()
                .findFirst()
                .ifPresent(
                        place ->
                                diagnostics.warning(
                                        place,
                                        "Passed over, as no result depends on them: "
                                                + String.join(", ", passedOver.keySet())
                                                + "."));
        Model model = ModelKind.ECONOMETRIC.newModel();
        model.setName(TextFiles.stem(statements.source().path()));
        if (diagnostics.errorCount() > errorsBefore) {
            throw new InputException(diagnostics.toList().get(0));
        }
        script.finish(
                new Token(Token.Kind.WORD, "", modelPlace.offset(), modelPlace.length(), false));
        model.getStatements().addAll(declarations());
        model.getStatements().addAll(equations.finish(modelPlace));
        model.getStatements().addAll(script.statements());
        return model;
    }

    private void next() {
        List<Token> start = statements.upcoming();
        String word = start.get(0).text().toLowerCase(Locale.ROOT);
        boolean assigns =
                start.get(0).kind() == Token.Kind.WORD && start.size() > 1 && start.get(1).is("=");
        boolean known =
                commands.containsKey(word)
                        || Stream.of(
                                        ModCommands.REPORTS,
                                        ModCommands.UNSUPPORTED,
                                        ModCommands.UNSUPPORTED_BLOCKS)
                                .anyMatch(set -> set.contains(word));
        boolean ofParameter = assigns && names.kindOf(start.get(0).text()).isPresent();
        ModStatements.Piece piece = statements.take(assigns ? !ofParameter : !known);
        if (assigns) {
            assign(piece, ofParameter);
        } else if (known) {
            commands.getOrDefault(word, this::passOverOrRefuse).accept(piece);
        } else if (Set.of("close", "clc", "format", "tic", "toc", "disp", "warning").contains(word)
                || word.equals("options_") && !piece.tokens().ahead(2).is("periods")) {
            passedOver.putIfAbsent(word, piece.place());
        } else if (!word.equals(";")) {
            matlab.add(
                    Spelling.unknown(
                            piece.place(),
                            "'"
                                    + piece.first().text()
                                    + "' is no Dynare command that Tervo knows, and Tervo runs no"
                                    + " MATLAB code.",
                            word,
                            commands.keySet()));
        }
    }

    private void passOverOrRefuse(ModStatements.Piece piece) {
        if (ModCommands.REPORTS.contains(piece.word())) {
            passedOver.putIfAbsent(piece.word(), piece.place());
            return;
        }
        if (ModCommands.UNSUPPORTED_BLOCKS.contains(piece.word())) {
            statements.block(piece);
        }
        throw new InputException(
                piece.place(),
                piece.word()
                        + " is not supported. Tervo reads deterministic models, and simulates them"
                        + " under perfect foresight.");
    }

    /**
     * A MATLAB scalar is taken like a parameter, if its value is an expression that Tervo reads.
     */
    private void assign(ModStatements.Piece piece, boolean declared) {
        Tokens tokens = piece.tokens();
        Token name = tokens.next();
        try {
            if (declared
                    && !Set.of(ModNames.Kind.PARAMETER, ModNames.Kind.HELPER)
                            .contains(names.kindOf(name.text()).orElseThrow())) {
                throw new InputException(
                        piece.place(),
                        name.text()
                                + " is not a parameter. A variable gets its value in an initval"
                                + " block.");
            }
            Expression value = blocks.assigned(piece);
            if (!declared) {
                names.declare(tokens, name, ModNames.Kind.HELPER, piece.comment());
            }
            script.assignConstant(tokens, name, value);
        } catch (InputException fault) {
            matlab.add(fault.diagnostic());
        }
    }

    private void declare(ModStatements.Piece piece, ModNames.Kind kind) {
        Tokens tokens = piece.tokens();
        ModOptions.ofCommand(piece, "deflator", "log_deflator", "log");
        while (!tokens.atEnd()) {
            Token name = tokens.name("a name", piece.word() + " c k;");
            if (tokens.peek().kind() == Token.Kind.TEXT) {
                tokens.next();
            }
            names.declare(
                    tokens, name, kind, ModOptions.read(tokens, "(").getOrDefault("long_name", ""));
            tokens.accept(",");
        }
    }

    private void predetermine(ModStatements.Piece piece) {
        Tokens tokens = piece.tokens();
        tokens.next();
        while (!tokens.atEnd()) {
            Token name = tokens.name("a variable", "predetermined_variables k;");
            if (names.require(tokens, name) != ModNames.Kind.ENDOGENOUS
                    || modelPlace.length() > 0) {
                throw new InputException(
                        tokens.place(name),
                        "A predetermined variable must be endogenous, and be named before the model"
                                + " block.");
            }
            names.predetermine(name.text());
            tokens.accept(",");
        }
    }

    private void eachLine(
            ModStatements.Piece opener, Runnable begin, Consumer<ModStatements.Piece> line) {
        List<ModStatements.Piece> lines = statements.block(opener);
        ModOptions.ofCommand(opener, "learnt_in");
        opener.requireEnd();
        begin.run();
        lines.forEach(each -> diagnostics.attempt(() -> line.accept(each)));
    }

    private void shocks(ModStatements.Piece opener) {
        List<ModStatements.Piece> lines = statements.block(opener);
        if (ModOptions.ofCommand(opener, "surprise", "learnt_in").containsKey("overwrite")) {
            script.forgetShocks();
        }
        blocks.shocks(lines, opener.word().equals("mshocks"));
    }

    private void periodsCommand(ModStatements.Piece piece) {
        piece.tokens().next();
        piece.tokens().accept("=");
        periods =
                Foreign.whole(piece.tokens(), 1, LONGEST, "the number of periods", "periods 100;");
    }

    private void setUp(ModStatements.Piece piece) {
        String given =
                ModOptions.ofCommand(
                                piece,
                                "datafile",
                                "lmmcp",
                                "linear_approximation",
                                "endogenous_terminal_period")
                        .get("periods");
        if (given != null) {
            periods = given.matches("\\d{1,6}") ? Integer.parseInt(given) : 0;
        }
    }

    private void simulate(ModStatements.Piece piece) {
        setUp(piece);
        matlab.stream().limit(MATLAB_LINES_REPORTED).forEach(diagnostics::add);
        matlab.clear();
        if (periods == 0) {
            throw new InputException(
                    piece.place(),
                    "Say how many periods to simulate, as in perfect_foresight_setup(periods ="
                            + " 100).");
        }
        simulated = true;
        script.simulate(piece.tokens(), piece.first(), periods);
    }

    private List<Statement> declarations() {
        Map<String, Expression> constants = script.constants();
        List<Statement> declarations = new ArrayList<>();
        for (ModNames.Entry entry :
                names.all(ModNames.Kind.PARAMETER, ModNames.Kind.HELPER, ModNames.Kind.EXOGENOUS)) {
            String name = entry.name().text();
            if (entry.kind() == ModNames.Kind.EXOGENOUS || script.assigns(name)) {
                declarations.add(declaration(entry, Optionals.of(constants.get(name))));
            } else if (names.isUsed(name)) {
                diagnostics.error(
                        statements.source().place(entry.name().offset(), entry.name().length()),
                        "The parameter " + name + " is never given a value.");
            }
        }
        declarations.sort(Comparator.comparing(Exogenous.class::isInstance));
        return declarations;
    }

    private static Symbol declaration(ModNames.Entry entry, Optional<Expression> constant) {
        Parameter parameter = CoreFactory.eINSTANCE.createParameter();
        constant.ifPresent(parameter::setValue);
        Exogenous series = EconometricFactory.eINSTANCE.createExogenous();
        series.setFallback(entry.kind() == ModNames.Kind.EXOGENOUS ? Expressions.number(0) : null);
        Symbol symbol = constant.isPresent() ? parameter : series;
        symbol.setName(entry.name().text());
        symbol.setNameOffset(entry.name().offset());
        symbol.setDescription(entry.description().isEmpty() ? null : entry.description());
        return Foreign.placedAt(symbol, entry.name().offset(), entry.name().length());
    }
}
