package dev.rocbf.cli;

import dev.rocbf.bridge.client.Finding;
import java.util.Set;

/** A finding about a model, and what would mend it. */
record Diagnosed(Finding finding, Set<Remedy> needs) {
  static Diagnosed ok(String check, String detail) {
    return new Diagnosed(new Finding(Finding.Verdict.OK, check, detail), Set.of());
  }

  static Diagnosed warn(String check, String detail, Remedy... needs) {
    return new Diagnosed(new Finding(Finding.Verdict.WARN, check, detail), Set.of(needs));
  }
}
