package org.tervo.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Two methods that share only the model's formulas must find the same plan. */
class PlanningTest {
    @Test
    void chowAndGrgAgreeForEachGoalAndHorizon() {
        for (int years : new int[] {4, 6, 9, 40}) {
            for (String goal : List.of("on_production=10", "on_consumption=10", "on_investment=1")) {
                Cli cli = Cli.run(
                        "run",
                        "--json",
                        "--no-save",
                        "--run",
                        "balanced",
                        "--run",
                        "balanced_by_chow",
                        "--set",
                        "years=" + years,
                        "--set",
                        goal,
                        Cli.ROOT.resolve("examples/planning/planning.tervo"));
                assertEquals(0, cli.exitCode(), cli.err());
                JsonObject grg = cli.result("balanced");
                JsonObject chow = cli.result("balanced_by_chow");
                assertEquals(45 + 13, grg.getAsJsonObject("series").size());
                assertEquals(
                        1,
                        chow.get("objective").getAsDouble()
                                / grg.get("objective").getAsDouble(),
                        1e-10);
                assertSameInstruments(grg, chow, years, goal);
            }
        }
    }

    private static void assertSameInstruments(JsonObject grg, JsonObject chow, int years, String goal) {
        for (JsonElement name : grg.getAsJsonArray("instruments")) {
            JsonArray own = grg.getAsJsonObject("series").getAsJsonArray(name.getAsString());
            JsonArray other = chow.getAsJsonObject("series").getAsJsonArray(name.getAsString());
            for (int year = 0; year < years; year++) {
                assertEquals(
                        1,
                        other.get(year).getAsDouble() / own.get(year).getAsDouble(),
                        1e-6,
                        name + " " + years + " " + goal);
            }
        }
    }
}
