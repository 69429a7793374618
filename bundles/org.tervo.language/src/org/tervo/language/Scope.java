package org.tervo.language;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.tervo.base.Diagnostics;
import org.tervo.base.Families;
import org.tervo.base.Place;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Declaration;
import org.tervo.model.core.Model;
import org.tervo.model.core.Row;
import org.tervo.model.core.Run;
import org.tervo.model.core.Statement;
import org.tervo.model.core.Symbol;
import org.tervo.model.econometric.Coefficient;
import org.tervo.model.econometric.EconometricFactory;
import org.tervo.model.econometric.EconometricModel;
import org.tervo.model.econometric.EconometricPackage;
import org.tervo.model.econometric.Equation;
import org.tervo.model.econometric.Exogenous;
import org.tervo.model.econometric.Scenario;
import org.tervo.model.fit.DataColumn;
import org.tervo.model.fit.FitFactory;
import org.tervo.model.fit.FitModel;
import org.tervo.model.fit.Observation;
import org.tervo.model.program.Goal;
import org.tervo.model.program.Requirement;

/** The names of a model. Symbols, scenarios and runs each have a namespace of their own. */
public final class Scope {
    private final Model root;
    private final Map<String, Symbol> symbols = new LinkedHashMap<>();
    private final Map<String, Scenario> scenarios = new LinkedHashMap<>();
    private final Map<String, Run> runs = new LinkedHashMap<>();
    private final Set<String> columns = new LinkedHashSet<>();
    private final Set<Statement> superseded = new HashSet<>();
    private final Diagnostics diagnostics;

    Scope(Model root, List<Statement> statements, Set<String> header, Diagnostics diagnostics) {
        this.root = root;
        this.diagnostics = diagnostics;
        for (Statement statement : statements) {
            if (statement instanceof Symbol symbol && !(symbol instanceof Row)) {
                declare(symbols, symbol);
            } else if (statement instanceof Scenario scenario) {
                declare(scenarios, scenario);
            } else if (statement instanceof Run run) {
                declare(runs, run);
            }
        }
        for (String column : header) {
            columns.add(column);
            columns.add(root instanceof FitModel ? column : Families.of(column));
        }
        declareRows(statements);
    }

    /** A declared symbol, or a column of the data, which becomes an exogenous variable on first use. */
    public Optional<Symbol> symbol(String name) {
        Symbol symbol = symbols.get(name);
        if (symbol == null && columns.contains(name) && root instanceof EconometricModel model) {
            Exogenous column = EconometricFactory.eINSTANCE.createExogenous();
            column.setName(name);
            model.getDataColumns().add(column);
            symbols.put(name, column);
            symbol = column;
        } else if (symbol == null && columns.contains(name) && root instanceof FitModel model) {
            DataColumn column = FitFactory.eINSTANCE.createDataColumn();
            column.setName(name);
            model.getColumns().add(column);
            symbols.put(name, column);
            symbol = column;
        }
        return Optional.ofNullable(symbol);
    }

    /** As {@link #symbol}, but without data columns that nothing uses. It changes nothing, so any thread may ask. */
    public Optional<Symbol> linked(String name) {
        return Optional.ofNullable(symbols.get(name));
    }

    /** Whether the symbol is a column of the data that no statement declares. */
    public static boolean isDataColumn(EObject symbol) {
        return symbol instanceof DataColumn
                || symbol.eContainingFeature() == EconometricPackage.Literals.ECONOMETRIC_MODEL__DATA_COLUMNS;
    }

    /** What a declaration is looked up by: its name, with a colon if it is a label that another symbol shares. */
    public static String keyOf(Declaration declaration) {
        return declaration instanceof Row row && row.isShadowed() ? row.getName() + ":" : declaration.getName();
    }

    /** The names of all symbols and data columns. */
    public Set<String> symbolNames() {
        Set<String> names = new LinkedHashSet<>(symbols.keySet());
        names.addAll(columns);
        return names;
    }

    public Map<String, Scenario> scenarios() {
        return Collections.unmodifiableMap(scenarios);
    }

    public Map<String, Run> runs() {
        return Collections.unmodifiableMap(runs);
    }

    boolean knows(String name) {
        return symbols.containsKey(name) || columns.contains(name);
    }

    boolean isSuperseded(Statement statement) {
        return superseded.contains(statement);
    }

    /** A label may repeat the name of a variable or parameter, which keeps that name in formulas. */
    private void declareRows(List<Statement> statements) {
        Set<String> taken = new HashSet<>(symbols.keySet());
        taken.addAll(root instanceof FitModel ? columns : Set.of());
        int unlabelled = 0;
        for (Statement statement : statements) {
            for (Row row : statement instanceof Run
                    ? Expressions.within(statement, Row.class)
                    : statement instanceof Row own ? List.of(own) : List.<Row>of()) {
                if (row.isUnlabelled() && row instanceof Requirement) {
                    row.setName("constraint_" + ++unlabelled);
                } else if (row.isUnlabelled() && row instanceof Observation && ++unlabelled > 1) {
                    row.setName("observation_" + unlabelled);
                }
                row.setShadowed(taken.contains(row.getName()));
                if (row == statement && !(row instanceof Goal && symbols.get(keyOf(row)) instanceof Goal)) {
                    declare(symbols, row);
                }
            }
        }
    }

    private <T extends Declaration> void declare(Map<String, T> namespace, T declaration) {
        if (!namespace.containsKey(keyOf(declaration))) {
            namespace.put(keyOf(declaration), declaration);
            return;
        }
        Declaration earlier = Objects.requireNonNull(namespace.get(keyOf(declaration)));
        boolean otherFile = earlier.eResource() != declaration.eResource();
        if (otherFile && yieldsTo(earlier, declaration)) {
            superseded.add(earlier);
            namespace.put(declaration.getName(), declaration);
        } else if (otherFile && yieldsTo(declaration, earlier)) {
            superseded.add(declaration);
        } else {
            Place place = Places.ofName(declaration);
            diagnostics.error(
                    place,
                    "'"
                            + declaration.getName()
                            + "' is already declared, as "
                            + Roles.of(earlier)
                            + " on "
                            + Places.ofName(earlier).seenFrom(place)
                            + ". Rename or remove one of them.");
        }
    }

    /** Another file may give a value to what has none, and an equation to an imported series that has none. */
    private boolean yieldsTo(Declaration open, Declaration fuller) {
        return open instanceof Coefficient coefficient
                        && coefficient.getValue() == null
                        && fuller instanceof Coefficient
                || open instanceof Exogenous exogenous
                        && exogenous.getFallback() == null
                        && (fuller instanceof Exogenous || fuller instanceof Equation && open.eContainer() != root);
    }
}
