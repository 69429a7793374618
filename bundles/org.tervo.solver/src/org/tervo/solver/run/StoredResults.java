package org.tervo.solver.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.util.InternalEList;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.Optionals;
import org.tervo.language.LoadedModel;
import org.tervo.language.service.Ranked;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.CorePackage;
import org.tervo.model.core.Declaration;
import org.tervo.model.results.Annotation;
import org.tervo.model.results.Results;
import org.tervo.model.results.RunResult;
import org.tervo.solver.stored.ResultClasses;

/** Makes results that come from a file as trustworthy as those that come from a run. */
public final class StoredResults {
    private StoredResults() {}

    /** Points results at the elements of the same names in a model, which may be a later state of theirs. */
    public static void tie(Results results, LoadedModel model) {
        for (EObject part : Expressions.within(results, EObject.class)) {
            for (EReference reference : part.eClass().getEAllReferences()) {
                if (isToDeclaration(reference)) {
                    tie(part, reference, model);
                }
            }
        }
    }

    private static boolean isToDeclaration(EReference reference) {
        return !reference.isContainment()
                && reference.isChangeable()
                && !reference.isDerived()
                && CorePackage.Literals.DECLARATION.isSuperTypeOf(reference.getEReferenceType());
    }

    private static void tie(EObject part, EReference reference, LoadedModel model) {
        Object stored = part.eGet(reference, false);
        List<?> targets =
                stored instanceof InternalEList<?> many ? many.basicList() : Collections.singletonList(stored);
        List<Declaration> found = new ArrayList<>();
        for (Object target : targets) {
            Declaration declaration = counterpart(target, model);
            if (declaration != null && reference.getEReferenceType().isInstance(declaration)) {
                found.add(declaration);
            }
        }
        if (found.isEmpty()) {
            part.eUnset(reference);
        } else {
            part.eSet(reference, reference.isMany() ? found : found.get(0));
        }
    }

    /** A package that has a view counts as registered, like one in EMF's global registry. */
    static Optional<EPackage> registeredPackage(String namespace) {
        for (ResultClasses classes : Ranked.services(ResultClasses.class)) {
            for (EPackage viewed : classes.packages()) {
                if (namespace.equals(viewed.getNsURI())) {
                    return Optional.of(viewed);
                }
            }
        }
        return Optionals.of(EPackage.Registry.INSTANCE.getEPackage(namespace));
    }

    static void requireWhole(Results results) throws IOException {
        List<Annotation> parts = Expressions.within(results, Annotation.class);
        if (parts.stream().anyMatch(part -> part.getName() == null)) {
            throw new IOException("the result without a name is incomplete");
        }
        List<ResultClasses> classes = Ranked.services(ResultClasses.class);
        for (Annotation part : parts) {
            if (part instanceof RunResult run
                    && (run.getTask() == null
                            || run.getMessage() == null
                            || !classes.isEmpty() && !classes.get(0).isWhole(run))) {
                throw new IOException("the result " + run.getName() + " is incomplete");
            }
        }
    }

    private static @Nullable Declaration counterpart(@Nullable Object element, LoadedModel model) {
        String fragment =
                element instanceof EObject object ? EcoreUtil.getURI(object).fragment() : null;
        return fragment == null ? null : Optionals.orNull(model.declarationAt(fragment));
    }
}
