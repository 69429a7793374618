package org.tervo.sample;

import java.util.List;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EcoreFactory;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.impl.EPackageImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Value;

/**
 * The sample's own class of result, {@code CornerResult}. It is small enough to be described here; a package that EMF
 * generates from an Ecore file serves in the same way.
 */
final class CornerResults {
    private static final EcoreFactory ECORE = EcoreFactory.eINSTANCE;

    /** How many corners meet the constraints. */
    static final EAttribute FEASIBLE = ECORE.createEAttribute();

    /** The best of those, each with its objective, the very best first. */
    static final EReference RANKING = ECORE.createEReference();

    static final EClass CORNER_RESULT = ECORE.createEClass();

    static {
        FEASIBLE.setName("feasible");
        FEASIBLE.setEType(EcorePackage.Literals.EINT);
        RANKING.setName("ranking");
        RANKING.setEType(ResultsPackage.Literals.VALUE);
        RANKING.setContainment(true);
        RANKING.setUpperBound(EReference.UNBOUNDED_MULTIPLICITY);
        CORNER_RESULT.setName("CornerResult");
        CORNER_RESULT.getESuperTypes().add(ResultsPackage.Literals.RUN_RESULT);
        CORNER_RESULT.getEStructuralFeatures().addAll(List.of(FEASIBLE, RANKING));
        EPackage corners = ECORE.createEPackage();
        corners.setName("corners");
        corners.setNsPrefix("corners");
        corners.setNsURI("urn:tervo:sample:corners");
        corners.getEClassifiers().add(CORNER_RESULT);
        // EMF fills a class's caches at its first use, which is not safe in concurrent runs.
        ((EPackageImpl) corners).freeze();
    }

    private CornerResults() {}

    static RunResult create(int feasible, List<Value> ranking) {
        RunResult result = (RunResult) EcoreUtil.create(CORNER_RESULT);
        result.eSet(FEASIBLE, feasible);
        result.eSet(RANKING, ranking);
        return result;
    }

    static int feasible(RunResult result) {
        return (Integer) result.eGet(FEASIBLE);
    }

    static List<Value> ranking(RunResult result) {
        return ((List<?>) result.eGet(RANKING)).stream().map(Value.class::cast).toList();
    }
}
