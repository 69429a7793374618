package org.tervo.report.generic;

import java.util.List;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.model.results.Annotation;
import org.tervo.model.results.ResultsPackage;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Value;
import org.tervo.report.json.JsonOutput;

/** A JSON field for each feature. Parts that have names become an object, others an array. */
public final class FeatureJson {
    private final JsonOutput json;

    private FeatureJson(JsonOutput json) {
        this.json = json;
    }

    /** Writes the features that a class of the result has beyond a superclass. */
    public static void write(RunResult result, EClass base, EClass derived, JsonOutput json) {
        new FeatureJson(json).fields(result, Features.between(base, derived));
    }

    private void fields(EObject owner, List<EStructuralFeature> features) {
        for (EStructuralFeature feature : features) {
            List<?> values = Features.values(owner, feature);
            json.name(Features.key(feature));
            if (feature.isMany() && Features.holdsParts(feature)) {
                parts(feature, Features.parts(owner, feature));
            } else if (feature.isMany()) {
                json.array(values, value -> value(feature, value));
            } else if (values.isEmpty()) {
                json.text(null);
            } else {
                value(feature, values.get(0));
            }
        }
    }

    private void parts(EStructuralFeature feature, List<EObject> parts) {
        boolean named = ResultsPackage.Literals.ANNOTATION.isSuperTypeOf((EClass) feature.getEType());
        if (named && Features.names(parts).isPresent()) {
            json.byName(parts.stream().map(Annotation.class::cast).toList(), this::part);
        } else {
            json.array(parts, part -> json.object(() -> namedPart(part)));
        }
    }

    private void namedPart(EObject part) {
        if (part instanceof Annotation named) {
            json.name("name").text(named.getName());
        }
        fields(part, Features.ofPart(part));
    }

    private void part(EObject part) {
        if (part.eClass() == ResultsPackage.Literals.VALUE) {
            json.number(((Value) part).getValue());
        } else {
            json.object(() -> fields(part, Features.ofPart(part)));
        }
    }

    private void value(EStructuralFeature feature, @Nullable Object value) {
        if (value == null) {
            json.text(null);
        } else if (Features.holdsParts(feature)) {
            json.object(() -> namedPart((EObject) value));
        } else if (value instanceof Number number) {
            json.number(number.doubleValue());
        } else if (value instanceof Boolean flag) {
            json.flag(flag);
        } else if (value instanceof double[] numbers) {
            json.numbers(numbers);
        } else {
            json.text(Features.text(feature, value));
        }
    }
}
