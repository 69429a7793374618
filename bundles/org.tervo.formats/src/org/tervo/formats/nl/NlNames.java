package org.tervo.formats.nl;

import java.util.List;

/** The names of a file's variables and rows: AMPL's own where it wrote them all, else x1 and c1 onwards. */
record NlNames(NlHeader header, List<String> columns, List<String> rows) {
    /** Past the variables come the defined ones. */
    String variable(int index) {
        if (index >= header.variables()) {
            return (columns.size() >= header.variables() ? "_v" : "v") + (index - header.variables() + 1);
        }
        return columns.size() >= header.variables() ? columns.get(index) : "x" + (index + 1);
    }

    String constraint(int index) {
        return hasRows() ? rows.get(index) : "c" + (index + 1);
    }

    String objective(int index) {
        return hasRows() ? rows.get(header.constraints() + index) : index == 0 ? "f" : "f" + (index + 1);
    }

    private boolean hasRows() {
        return rows.size() >= header.constraints() + header.objectives();
    }
}
