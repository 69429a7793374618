package org.tervo.language.syntax;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.tervo.base.Words;
import org.tervo.model.core.Model;
import org.tervo.model.econometric.EconometricPackage;
import org.tervo.model.program.ProgramPackage;

/** The kinds of model that the language has. */
public enum ModelKind {
    ECONOMETRIC(
            "econometric",
            EconometricPackage.Literals.ECONOMETRIC_MODEL,
            EconometricGrammar.MODEL,
            Map.of(
                    "run",
                    EconometricGrammar.RUN,
                    "scenario",
                    ScenarioGrammar.STEPS,
                    "equation",
                    EquationGrammar.BLOCK,
                    "identity",
                    EquationGrammar.BLOCK)),
    PROGRAM(
            "program",
            ProgramPackage.Literals.PROGRAM_MODEL,
            ProgramGrammar.MODEL,
            Map.of("run", ProgramGrammar.RUN, "chance", ChanceGrammar.ROWS));

    private final String keyword;
    private final EClass type;
    private final Grammar grammar;
    private final Map<String, Grammar> blocks;

    ModelKind(String keyword, EClass type, Grammar grammar, Map<String, Grammar> blocks) {
        this.blocks = blocks;
        this.keyword = keyword;
        this.type = type;
        this.grammar = grammar;
    }

    public static ModelKind of(Model model) {
        return Stream.of(values())
                .filter(kind -> kind.type.isInstance(model))
                .findFirst()
                .orElseThrow();
    }

    static Optional<ModelKind> named(String keyword) {
        return Stream.of(values()).filter(kind -> kind.keyword.equals(keyword)).findFirst();
    }

    static List<String> keywords() {
        return Stream.of(values()).map(ModelKind::keyword).toList();
    }

    public String keyword() {
        return keyword;
    }

    /** The statements at the top level of a file. */
    public Grammar grammar() {
        return grammar;
    }

    /**
     * The statements in the block of a statement with the given keyword; for any other word, the
     * top level's.
     */
    public Grammar grammarIn(String keyword) {
        return blocks.getOrDefault(keyword, grammar);
    }

    /** The first words of all statements, wherever they may stand. */
    public Set<String> statementWords() {
        return Stream.concat(Stream.of(grammar), blocks.values().stream())
                .flatMap(each -> each.keywords().stream())
                .collect(Collectors.toSet());
    }

    public Model newModel() {
        return (Model) EcoreUtil.create(type);
    }

    /** What a model of this kind is called in a menu. */
    public String title() {
        return switch (this) {
            case ECONOMETRIC -> "Econometric Model";
            case PROGRAM -> "Optimisation Program";
        };
    }

    public boolean hasPeriods() {
        return this == ECONOMETRIC;
    }

    /** The statement that makes a name known, with the least said about it. */
    public String declarationOf(String name) {
        return switch (this) {
            case ECONOMETRIC -> "exogenous " + Names.written(name) + " = 0";
            case PROGRAM -> "var " + Names.written(name);
        };
    }

    /** The words that offer {@link #declarationOf} for some names. */
    public String offerToDeclare(Collection<String> names) {
        return "Declare "
                + Words.all(names)
                + switch (this) {
                    case ECONOMETRIC -> " as exogenous";
                    case PROGRAM -> names.size() == 1 ? " as a variable" : " as variables";
                };
    }
}
