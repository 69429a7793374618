package org.tervo.solver.econometric.system;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.tervo.base.InputException;
import org.tervo.base.Words;
import org.tervo.language.Places;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Reference;
import org.tervo.solver.Request;
import org.tervo.solver.option.OptionSpec;

/** Options that list variables. */
public final class ColumnLists {
    private ColumnLists() {}

    /**
     * The columns that an option names, each once; nothing if it is not written.
     *
     * @throws InputException if one is not of the given roles
     */
    public static Optional<List<Column>> read(
            Request request, OptionSpec<List<Expression>> option, Column.Role... roles) {
        EquationSystem system = EquationSystem.of(request.constants());
        return request.options().find(option).map(items -> columnsOf(items, system, option.id(), List.of(roles)));
    }

    private static List<Column> columnsOf(
            List<Expression> items, EquationSystem system, String option, List<Column.Role> roles) {
        Set<Column> all = new LinkedHashSet<>();
        for (Expression item : items) {
            List<Column> columns = item instanceof Reference reference ? system.columnsOf(reference) : List.of();
            if (columns.isEmpty() || !roles.contains(columns.get(0).role())) {
                List<String> words = roles.stream()
                        .map(role -> role.name().toLowerCase(Locale.ROOT))
                        .toList();
                throw new InputException(
                        Places.of(item),
                        option + " lists " + Words.anyOf(words) + " variables by their names, and this is not one.");
            }
            all.addAll(columns);
        }
        return List.copyOf(all);
    }
}
