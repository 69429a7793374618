package org.tervo.report.generic;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.util.InternalEList;
import org.tervo.model.results.Annotation;
import org.tervo.model.results.ResultsPackage;

/** What EMF's reflection says of the features that a result stores. */
final class Features {
    private Features() {}

    /** Those of a class that one of its superclasses lacks. */
    static List<EStructuralFeature> between(EClass base, EClass derived) {
        List<EStructuralFeature> features = new ArrayList<>(derived.getEAllStructuralFeatures());
        features.removeAll(base.getEAllStructuralFeatures());
        features.removeIf(EStructuralFeature::isTransient);
        return features;
    }

    /** All but an annotation's name and element, which only say what it is about. */
    static List<EStructuralFeature> ofPart(EObject part) {
        return between(ResultsPackage.Literals.ANNOTATION, part.eClass());
    }

    /** The name in lower case with underscores, as the built-in fields have it. */
    static String key(EStructuralFeature feature) {
        return feature.getName().replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }

    static boolean holdsParts(EStructuralFeature feature) {
        return feature instanceof EReference reference && reference.isContainment();
    }

    /** Of a feature that holds one value, that value if it has one. */
    static List<?> values(EObject owner, EStructuralFeature feature) {
        // Resolving a proxy would open the file that it names.
        Object value = owner.eGet(feature, false);
        if (feature.isMany()) {
            return value instanceof InternalEList<?> many ? many.basicList() : (List<?>) value;
        }
        return value == null ? List.of() : List.of(value);
    }

    static List<EObject> parts(EObject owner, EStructuralFeature feature) {
        return values(owner, feature).stream().map(EObject.class::cast).toList();
    }

    /** The names of some parts, if each has one that no other has. */
    static Optional<List<String>> names(List<EObject> parts) {
        Set<String> names = new LinkedHashSet<>();
        for (EObject part : parts) {
            if (!(part instanceof Annotation named) || named.getName() == null || !names.add(named.getName())) {
                return Optional.empty();
            }
        }
        return Optional.of(List.copyOf(names));
    }

    /** A reference is shown as the name of its target. */
    static String text(EStructuralFeature feature, Object value) {
        if (feature instanceof EAttribute attribute) {
            return String.valueOf(EcoreUtil.convertToString(attribute.getEAttributeType(), value));
        }
        EObject target = (EObject) value;
        EStructuralFeature name = target.eClass().getEStructuralFeature("name");
        return name == null || !target.eIsSet(name) ? target.eClass().getName() : String.valueOf(target.eGet(name));
    }
}
