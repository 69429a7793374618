package org.tervo.formats.dynare;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tervo.base.InputException;
import org.tervo.base.Optionals;
import org.tervo.base.Spelling;
import org.tervo.language.edit.Insertion;
import org.tervo.language.syntax.Token;
import org.tervo.language.syntax.Tokens;

/** What the names of a file stand for. */
final class ModNames {
    /**
     * A helper is a MATLAB scalar or a temporary of the steady state; a local belongs to the model
     * block.
     */
    enum Kind {
        ENDOGENOUS,
        EXOGENOUS,
        PARAMETER,
        HELPER,
        LOCAL
    }

    /** A name with its first appearance. */
    record Entry(Token name, Kind kind, String description) {}

    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Set<String> predetermined = new HashSet<>();
    private final Map<String, String> steadyValues = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();
    private String staticSwitch = "";
    private int longestLag;
    private int longestLead;

    void declare(Tokens tokens, Token name, Kind kind, String description) {
        Entry earlier = entries.putIfAbsent(name.text(), new Entry(name, kind, description));
        if (earlier != null && earlier.kind() != kind) {
            throw new InputException(
                    tokens.place(name), name.text() + " is already declared as something else.");
        }
    }

    Optional<Kind> kindOf(String name) {
        return Optionals.of(entries.get(name)).map(Entry::kind);
    }

    boolean isVariable(String name) {
        return kindOf(name)
                .filter(kind -> kind == Kind.ENDOGENOUS || kind == Kind.EXOGENOUS)
                .isPresent();
    }

    /** The kind of a name that must be declared. It counts as used. */
    Kind require(Tokens tokens, Token name) {
        used.add(name.text());
        return kindOf(name.text())
                .orElseThrow(
                        () ->
                                new InputException(
                                        Spelling.unknown(
                                                tokens.place(name),
                                                name.text() + " is not declared.",
                                                name.text(),
                                                entries.keySet())));
    }

    boolean isUsed(String name) {
        return used.contains(name);
    }

    List<Entry> all(Kind... kinds) {
        return entries.values().stream()
                .filter(entry -> List.of(kinds).contains(entry.kind()))
                .toList();
    }

    String free(String stem) {
        return Insertion.freeName(stem, entries.keySet());
    }

    void predetermine(String name) {
        predetermined.add(name);
    }

    /** The shift in Dynare's own timing, in which a stock is dated at the end of its period. */
    int shiftOf(String name, int written) {
        int shift = predetermined.contains(name) ? written - 1 : written;
        longestLag = Math.max(longestLag, -shift);
        longestLead = Math.max(longestLead, shift);
        return shift;
    }

    int longestLag() {
        return longestLag;
    }

    int longestLead() {
        return longestLead;
    }

    /** The name of a series that is 1 while a steady state is being solved. */
    String staticSwitch(Tokens tokens, Token at) {
        if (staticSwitch.isEmpty()) {
            staticSwitch =
                    addSeries(
                            tokens,
                            at,
                            "in_steady_state",
                            "1 while a steady state is being solved.");
        }
        return staticSwitch;
    }

    Optional<String> staticSwitch() {
        return Optional.of(staticSwitch).filter(name -> !name.isEmpty());
    }

    /** The name of a series that holds a variable's terminal steady state. */
    String steadyValue(Tokens tokens, Token variable) {
        return steadyValues.computeIfAbsent(
                variable.text(),
                name ->
                        addSeries(
                                tokens,
                                variable,
                                name + "_steady",
                                "The last steady state of " + name + "."));
    }

    Map<String, String> steadyValues() {
        return steadyValues;
    }

    private String addSeries(Tokens tokens, Token at, String stem, String description) {
        Token name = new Token(Token.Kind.WORD, free(stem), at.offset(), at.length(), false);
        declare(tokens, name, Kind.EXOGENOUS, description);
        return name.text();
    }
}
