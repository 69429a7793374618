package org.tervo.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tervo.model.results.AllocationResult;
import org.tervo.model.results.AssessmentResult;
import org.tervo.model.results.Classification;
import org.tervo.model.results.ConvexityResult;
import org.tervo.model.results.Division;
import org.tervo.model.results.FitResult;
import org.tervo.model.results.Property;
import org.tervo.model.results.RunResult;
import org.tervo.model.results.Value;

/** The fields of an allocation, an assessment, a fit and a convexity proof. */
record StudyJson(JsonOutput json) {
    /** Writes nothing for another result. */
    void write(RunResult result) {
        if (result instanceof AllocationResult allocation) {
            allocation(allocation);
        } else if (result instanceof AssessmentResult assessment) {
            json.name("prospects")
                    .byName(
                            assessment.getProspects(),
                            prospect -> json.byName(prospect.getFigures(), figure -> json.number(figure.getValue())));
        } else if (result instanceof FitResult fit) {
            fit(fit);
        } else if (result instanceof ConvexityResult convexity) {
            int own = convexity.isHasObjective() ? 1 : 0;
            convexity.getFunctions().subList(0, own).forEach(this::classification);
            json.name("constraints")
                    .byName(
                            convexity
                                    .getFunctions()
                                    .subList(own, convexity.getFunctions().size()),
                            function -> json.object(() -> classification(function)));
        }
    }

    private void allocation(AllocationResult result) {
        List<String> members = result.getValues().stream().map(Value::getName).toList();
        Stream.<Map.Entry<String, Function<Division, double[]>>>of(
                        Map.entry("shares", Division::getShares),
                        Map.entry("prices", Division::getPrices),
                        Map.entry("std_errors", Division::getErrors))
                .forEach(field -> json.name(field.getKey())
                        .byName(
                                result.getDivisions().stream()
                                        .filter(division -> field.getValue().apply(division).length > 0)
                                        .toList(),
                                division ->
                                        json.byName(members, field.getValue().apply(division))));
        result.getFindings().forEach(finding -> json.name(finding.getName()).flag(finding.isAnswer()));
        json.name("objections")
                .byName(
                        result.getDivisions().stream()
                                .filter(division -> division.getObjection() > 0)
                                .toList(),
                        division -> json.object(() -> {
                            json.name("coalition").array(division.getObjectors(), json::text);
                            json.name("gain").number(division.getObjection());
                        }));
        if (result.getShape() != null) {
            json.name("shape").text(result.getShape());
            json.name("gaps").byName(members, new AllocationSheets(result).gap());
            json.name("agreement").byName(members, result.getAgreement());
        }
    }

    private void fit(FitResult result) {
        List<String> names = new FitSheets(result).names();
        json.name("method").text(result.getMethod());
        json.name("coefficients")
                .byName(
                        result.getCoefficients(),
                        estimate -> json.object(() -> {
                            int number = result.getCoefficients().indexOf(estimate);
                            json.name("value").number(estimate.getValue());
                            json.name("std_error").number(estimate.getStandardError());
                            json.name("p").number(estimate.getProbability());
                            json.name("interval").numbers(new double[] {
                                estimate.getValue() - result.getMargins()[number],
                                estimate.getValue() + result.getMargins()[number]
                            });
                            json.name("correlations")
                                    .byName(
                                            names,
                                            Arrays.copyOfRange(
                                                    result.getCorrelations(),
                                                    number * names.size(),
                                                    (number + 1) * names.size()));
                        }));
        json.name("fitted").byName(result.getCurves(), curve -> json.numbers(curve.getFitted()));
        MinimaSheet.write(json, "rss", names, result.getMinima());
    }

    private void classification(Classification function) {
        List<Property> properties = function.getProperties();
        int size = function.getVariables().size();
        json.name("properties").byName(properties, property -> json.text(property.getVerdict()));
        json.name("range").numbers(new double[] {function.getLeast(), function.getGreatest()});
        json.name("modulus")
                .byName(
                        properties.stream()
                                .filter(property -> !Double.isNaN(property.getModulus()))
                                .toList(),
                        property -> json.number(property.getModulus()));
        json.name("proof")
                .byName(
                        properties.stream()
                                .filter(property -> !property.getProof().isEmpty())
                                .toList(),
                        property -> json.text(String.join("\n", property.getProof())));
        json.name("counterexample")
                .byName(
                        properties.stream()
                                .filter(property -> property.getPoints().length > 0)
                                .toList(),
                        property -> json.array(
                                List.of(0, 1, 2),
                                which -> json.object(() -> {
                                    json.name("values")
                                            .byName(
                                                    function.getVariables(),
                                                    Arrays.copyOfRange(
                                                            property.getPoints(),
                                                            which * (size + 1),
                                                            which * (size + 1) + size));
                                    json.name("value").number(property.getPoints()[which * (size + 1) + size]);
                                })));
    }
}
