package org.tervo.language.edit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.tervo.base.Diagnostics;
import org.tervo.base.SourceText;
import org.tervo.language.LoadedModel;
import org.tervo.language.print.ModelPrinter;
import org.tervo.language.syntax.BuiltIns;
import org.tervo.language.syntax.Expressions;
import org.tervo.language.syntax.Parser;
import org.tervo.model.core.Call;
import org.tervo.model.core.Index;
import org.tervo.model.core.Membership;
import org.tervo.model.core.Reference;
import org.tervo.model.core.Row;
import org.tervo.model.core.SetLiteral;
import org.tervo.model.core.Statement;
import org.tervo.model.core.Symbol;
import org.tervo.model.core.Tuple;

/** Declarations on the clipboard are plain statements, so they paste into a diagram and into any text. */
public final class Clipping {
    private Clipping() {}

    public static String copy(LoadedModel model, Collection<ElementId> elements) {
        List<Statement> statements = new ArrayList<>();
        for (ElementId element : elements) {
            element.find(model).ifPresent(declaration -> statements.add(EcoreUtil.copy(declaration)));
        }
        statements.forEach(statement -> statement.setRemarks(null));
        return ModelPrinter.print(statements) + "\n";
    }

    /** The symbols of the clipping by their old names, each with a name that the model does not have. */
    public static Map<String, String> newNames(LoadedModel model, String clipping) {
        Set<String> taken = model.scope().symbolNames();
        Map<String, String> names = new LinkedHashMap<>();
        for (Statement statement : parse(model, clipping)) {
            if (statement instanceof Symbol symbol) {
                String name = Insertion.freeName(symbol.getName(), taken);
                taken.add(name);
                names.put(symbol.getName(), name);
            }
        }
        return names;
    }

    /** Copies refer to each other. What they read and this model lacks is declared. */
    public static Gesture paste(String clipping) {
        return model -> {
            Map<String, String> names = newNames(model, clipping);
            List<Statement> symbols = parse(model, clipping).stream()
                    .filter(Symbol.class::isInstance)
                    .toList();
            Set<String> lacking = new LinkedHashSet<>();
            Set<String> known = model.scope().symbolNames();
            known.addAll(List.of(BuiltIns.PI, BuiltIns.TIME, BuiltIns.SEASON));
            for (Statement statement : symbols) {
                ((Symbol) statement).setName(names.get(((Symbol) statement).getName()));
                if (statement instanceof Row row) {
                    row.setUnlabelled(false);
                }
                List<String> indices = Expressions.within(statement, Index.class).stream()
                        .map(Index::getName)
                        .toList();
                for (Reference use : Expressions.within(statement, Reference.class)) {
                    boolean plain = use.getIndices().isEmpty() && !mayBeLabelOrSet(use.eContainer());
                    if (names.containsKey(use.getName()) && !indices.contains(use.getName())) {
                        use.setName(names.get(use.getName()));
                    } else if (plain && !known.contains(use.getName()) && indices.isEmpty()) {
                        lacking.add(use.getName());
                    }
                }
            }
            Gesture insertion = Insertion.of(Symbol.class, ModelPrinter.print(symbols));
            return (lacking.isEmpty() ? insertion : Insertion.ofUnknown(lacking).and(insertion)).edits(model);
        };
    }

    private static List<Statement> parse(LoadedModel model, String clipping) {
        Diagnostics faults = new Diagnostics();
        List<Statement> statements = Parser.parse(
                        new SourceText(model.file(), ModelPrinter.line(model.root()) + "\n" + clipping), faults)
                .model()
                .getStatements();
        if (faults.hasErrors() || statements.stream().noneMatch(Symbol.class::isInstance)) {
            throw new Refusal("The clipboard holds no equations or other declarations.");
        }
        return statements;
    }

    private static boolean mayBeLabelOrSet(EObject holder) {
        return holder instanceof Reference
                || holder instanceof Index
                || holder instanceof SetLiteral
                || holder instanceof Tuple
                || holder instanceof Membership
                || holder instanceof Call call && BuiltIns.isOfSet(call.getFunction());
    }
}
