package org.tervo.solver.econometric.system;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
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
        return request.options().find(option).map(items -> items.stream()
                .flatMap(item -> {
                    List<Column> columns =
                            item instanceof Reference reference ? system.columnsOf(reference) : List.of();
                    if (columns.isEmpty()
                            || !List.of(roles).contains(columns.get(0).role())) {
                        throw new InputException(
                                Places.of(item),
                                option.id()
                                        + " lists "
                                        + Words.anyOf(Stream.of(roles)
                                                .map(role -> role.name().toLowerCase(Locale.ROOT))
                                                .toList())
                                        + " variables by their"
                                        + " names, and this is not"
                                        + " one.");
                    }
                    return columns.stream();
                })
                .distinct()
                .toList());
    }
}
