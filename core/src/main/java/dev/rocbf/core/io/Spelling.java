package dev.rocbf.core.io;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds what a mistyped name was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** Asks "did you mean" of the nearest choice, or lists them all when none is near. */
  public static String hint(String typed, Collection<String> choices) {
    String lower = typed.toLowerCase(Locale.ROOT);
    List<String> sorted = choices.stream().sorted().toList();
    return sorted.stream()
        .filter(choice -> isNear(lower, choice.toLowerCase(Locale.ROOT)))
        .min(Comparator.comparingInt(choice -> distance(lower, choice.toLowerCase(Locale.ROOT))))
        .map(choice -> "did you mean '" + choice + "'?")
        .orElse("the choices are " + String.join(", ", sorted));
  }

  private static boolean isNear(String typed, String choice) {
    return (typed.length() > 2 && choice.startsWith(typed))
        || distance(typed, choice) <= Math.max(2, choice.length() / 3);
  }

  /** Levenshtein's edit distance. */
  private static int distance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
