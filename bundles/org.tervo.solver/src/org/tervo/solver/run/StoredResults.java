package org.tervo.solver.run;

import java.io.IOException;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.Optionals;
import org.tervo.language.LoadedModel;
import org.tervo.language.syntax.Expressions;
import org.tervo.model.core.Declaration;
import org.tervo.model.results.Annotation;
import org.tervo.model.results.Results;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.RunResult;

/** Makes results that come from a file as trustworthy as those that come from a run. */
public final class StoredResults {
    private StoredResults() {}

    /** Points results at the elements of the same names in a model, which may be a later state of theirs. */
    public static void tie(Results results, LoadedModel model) {
        for (Annotation annotation : Expressions.within(results, Annotation.class)) {
            annotation.setElement(
                    counterpart(annotation.eGet(ResultsPackage.Literals.ANNOTATION__ELEMENT, false), model));
            if (annotation instanceof RunResult run) {
                run.setCulprit(counterpart(run.eGet(ResultsPackage.Literals.RUN_RESULT__CULPRIT, false), model));
            }
        }
    }

    static void requireWhole(Results results) throws IOException {
        for (EObject part : Expressions.within(results, EObject.class)) {
            if (!StoredShapes.isWhole(part)) {
                throw new IOException("the result "
                        + (part instanceof Annotation named && named.getName() != null
                                ? named.getName()
                                : "without a name")
                        + " is incomplete");
            }
        }
    }

    private static @Nullable Declaration counterpart(@Nullable Object element, LoadedModel model) {
        String fragment =
                element instanceof EObject object ? EcoreUtil.getURI(object).fragment() : null;
        return fragment == null ? null : Optionals.orNull(model.declarationAt(fragment));
    }
}
