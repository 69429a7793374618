package org.tervo.build;

import java.util.List;
import org.tervo.base.Words;

/**
 * What came of a project's build.
 *
 * @param models in the order of their paths
 * @param passedOver the paths of foreign model files that no model takes in
 */
public record Outcome(List<Built> models, List<String> passedOver) {
    public boolean hasErrors() {
        return models.stream().anyMatch(Built::hasErrors);
    }

    public boolean passed() {
        return models.stream().allMatch(Built::passed);
    }

    public String summary() {
        int runs = models.stream()
                .mapToInt(built -> built.results().getRuns().size())
                .sum();
        int solved = models.stream().mapToInt(built -> built.solved().size()).sum();
        int failed = models.stream().mapToInt(built -> built.failures().size()).sum();
        long faulty = models.stream().filter(Built::hasErrors).count();
        return Words.count(models.size(), "model")
                + ": "
                + Words.count(solved, "run")
                + " solved, "
                + (runs - solved)
                + " up to date"
                + (failed > 0 ? "; " + Words.count(failed, "run") + " failed" : "")
                + (faulty > 0 ? "; " + Words.count(faulty, "model") + " with errors" : "")
                + "."
                + (passedOver.isEmpty()
                        ? ""
                        : " Not built until imported or converted: " + Words.all(passedOver) + ".");
    }
}
