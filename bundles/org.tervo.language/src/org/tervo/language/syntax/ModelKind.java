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
import org.tervo.model.allocation.AllocationPackage;
import org.tervo.model.allocation.Participant;
import org.tervo.model.core.Model;
import org.tervo.model.core.Parameter;
import org.tervo.model.core.Statement;
import org.tervo.model.econometric.EconometricPackage;
import org.tervo.model.econometric.Exogenous;
import org.tervo.model.fit.FitPackage;
import org.tervo.model.investment.InvestmentPackage;
import org.tervo.model.program.Decision;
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
            Map.of("run", ProgramGrammar.RUN, "chance", ChanceGrammar.ROWS)),
    FIT("fit", FitPackage.Literals.FIT_MODEL, FitGrammar.MODEL, Map.of("run", CommonGrammar.RUN)),
    ALLOCATION(
            "allocation",
            AllocationPackage.Literals.ALLOCATION_MODEL,
            AllocationGrammar.MODEL,
            Map.of("run", CommonGrammar.RUN)),
    INVESTMENT(
            "investment",
            InvestmentPackage.Literals.INVESTMENT_MODEL,
            InvestmentGrammar.MODEL,
            Map.of("run", CommonGrammar.RUN));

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

    /** The statements in the block of a statement with the given keyword; for any other word, the top level's. */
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
            case FIT -> "Curve Fit";
            case ALLOCATION -> "Allocation Problem";
            case INVESTMENT -> "Investment Problem";
        };
    }

    /** The task of a file without runs, where nothing is to be estimated. */
    public String firstTask() {
        return switch (this) {
            case ECONOMETRIC -> "simulate";
            case PROGRAM -> "solve";
            case FIT -> "fit";
            case ALLOCATION -> "allocate";
            case INVESTMENT -> "assess";
        };
    }

    /** The type of statement that {@link #declarationOf} gives. */
    public Class<? extends Statement> plainDeclaration() {
        return switch (this) {
            case ECONOMETRIC -> Exogenous.class;
            case PROGRAM, FIT -> Decision.class;
            case ALLOCATION -> Participant.class;
            case INVESTMENT -> Parameter.class;
        };
    }

    public boolean hasPeriods() {
        return this == ECONOMETRIC;
    }

    /** The statement that makes a name known, with the least said about it. */
    public String declarationOf(String name) {
        return switch (this) {
            case ECONOMETRIC -> "exogenous " + Names.written(name) + " = 0";
            case PROGRAM, FIT -> "var " + Names.written(name);
            case ALLOCATION -> "member " + Names.written(name) + " = 1";
            case INVESTMENT -> "param " + Names.written(name) + " = 1";
        };
    }

    /** The words that offer {@link #declarationOf} for some names. */
    public String offerToDeclare(Collection<String> names) {
        return "Declare "
                + Words.all(names)
                + switch (this) {
                    case ECONOMETRIC -> " as exogenous";
                    case PROGRAM, FIT -> names.size() == 1 ? " as a variable" : " as variables";
                    case ALLOCATION -> names.size() == 1 ? " as a member" : " as members";
                    case INVESTMENT -> names.size() == 1 ? " as a parameter" : " as parameters";
                };
    }
}
