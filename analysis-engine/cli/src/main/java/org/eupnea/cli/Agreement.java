package org.eupnea.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.eupnea.engine.result.Span;

/** Measures of how well two scorings agree. */
final class Agreement {
  /** Two events match if they overlap for this share of the time that either covers. */
  private static final double LEAST_OVERLAP = 0.1;

  private record Pair(double overlap, int reference, int found) {}

  private Agreement() {}

  /** For each found event, whether it has a match. Matches are one to one, the closest first. */
  static boolean[] matched(List<Span> reference, List<Span> found) {
    List<Pair> pairs = new ArrayList<>();
    for (int r = 0; r < reference.size(); r++) {
      for (int f = 0; f < found.size(); f++) {
        Span a = reference.get(r);
        Span b = found.get(f);
        double shared =
            Math.min(a.endSeconds(), b.endSeconds()) - Math.max(a.onsetSeconds(), b.onsetSeconds());
        double either =
            Math.max(a.endSeconds(), b.endSeconds()) - Math.min(a.onsetSeconds(), b.onsetSeconds());
        if (shared > 0 && shared >= LEAST_OVERLAP * either) {
          pairs.add(new Pair(shared / either, r, f));
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(Pair::overlap).reversed());
    boolean[] taken = new boolean[reference.size()];
    boolean[] matched = new boolean[found.size()];
    for (Pair pair : pairs) {
      if (!taken[pair.reference] && !matched[pair.found]) {
        taken[pair.reference] = true;
        matched[pair.found] = true;
      }
    }
    return matched;
  }

  /** Cohen's kappa, or NaN where both sides always say the same one thing. */
  static <T> double kappa(List<T> reference, List<T> found) {
    double agreed = 0;
    for (int i = 0; i < reference.size(); i++) {
      agreed += reference.get(i).equals(found.get(i)) ? 1 : 0;
    }
    double count = reference.size();
    double chance =
        reference.stream()
            .distinct()
            .mapToDouble(
                value ->
                    Collections.frequency(reference, value)
                        / count
                        * Collections.frequency(found, value)
                        / count)
            .sum();
    return (agreed / count - chance) / (1 - chance);
  }
}
