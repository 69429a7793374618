package org.tervo.language.syntax;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.tervo.model.core.Model;
import org.tervo.model.econometric.EconometricPackage;

/** The kinds of model that the language has. */
public enum ModelKind {
    ECONOMETRIC(
            "econometric", EconometricPackage.Literals.ECONOMETRIC_MODEL, EconometricGrammar.MODEL);

    private final String keyword;
    private final EClass type;
    private final Grammar grammar;

    ModelKind(String keyword, EClass type, Grammar grammar) {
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

    public Model newModel() {
        return (Model) EcoreUtil.create(type);
    }
}
