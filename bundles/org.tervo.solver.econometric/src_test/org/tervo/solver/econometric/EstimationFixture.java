package org.tervo.solver.econometric;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.tervo.model.results.Estimate;
import org.tervo.model.results.EstimationResult;
import org.tervo.model.results.RunResult;

/** Klein's model, and ways into the result of an estimation. */
abstract class EstimationFixture extends ModelFixture {
    static final String KLEIN = """
            coefficient a1, a2, a3, a4, b1, b2, b3, b4, c1, c2, c3, c4
            equation consumption: consumption = a1 + a2*profits + a3*profits(-1) + a4*(private_wages + public_wages)
            equation investment: investment = b1 + b2*profits + b3*profits(-1) + b4*capital(-1)
            equation private_wages: private_wages = c1 + c2*output + c3*output(-1) + c4*trend
            identity output: output = consumption + investment + spending
            identity profits: profits = output - taxes - private_wages
            identity capital: capital = capital(-1) + investment
            """;

    final EstimationResult klein(String model, String options) throws IOException {
        write("d.csv", example("klein"));
        return (EstimationResult) succeed(model + "; run r = estimate(" + options + ")");
    }

    static Estimate estimate(RunResult result, String name) {
        return ((EstimationResult) result)
                .getCoefficients().stream()
                        .filter(each -> each.getName().equals(name))
                        .findFirst()
                        .orElseThrow();
    }

    static double statistic(EstimationResult result, String name) {
        return result.getEquations().get(0).getStatistics().stream()
                .filter(each -> each.getName().equals(name))
                .findFirst()
                .orElseThrow()
                .getValue();
    }

    /** The table of one of the project's examples. */
    static String example(String name) throws IOException {
        return Files.readString(Stream.of("examples", "../../examples")
                .map(folder -> Path.of(folder, name, name + ".csv"))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow());
    }
}
