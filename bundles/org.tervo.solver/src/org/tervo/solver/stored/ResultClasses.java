package org.tervo.solver.stored;

import java.util.List;
import org.eclipse.emf.ecore.EPackage;
import org.tervo.model.results.RunResult;

/** The store's window on the result views, which lie in a layer above it. */
public interface ResultClasses {
    /** The packages of the classes that have a view. */
    List<EPackage> packages();

    /** Whether a result that was read from a file has all that its view needs. */
    boolean isWhole(RunResult result);
}
