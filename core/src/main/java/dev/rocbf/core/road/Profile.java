package dev.rocbf.core.road;

import java.util.List;

/** A quantity given along a road as cubic pieces; zero where there is none. */
record Profile(List<Cubic> pieces) {
  double value(double sM) {
    return covers(sM) ? pieceAt(sM).value(sM) : 0;
  }

  double slope(double sM) {
    return covers(sM) ? pieceAt(sM).slope(sM) : 0;
  }

  /**
   * The pieces that hold between two stations. A piece that starts where a section ends belongs to
   * the next one, whose lanes it may shift by their whole width.
   */
  Profile between(double fromM, double toM) {
    if (pieces.isEmpty()) {
      return this;
    }
    double hairM = Math.min(1e-3, (toM - fromM) / 2);
    int first = Pieces.indexAt(pieces, Cubic::start, fromM + hairM);
    int last = Math.max(first, Pieces.indexAt(pieces, Cubic::start, toM - hairM));
    boolean later = pieces.get(first).start() > Math.max(toM - hairM, 1e-3);
    return new Profile(later ? List.of() : pieces.subList(first, last + 1));
  }

  private boolean covers(double sM) {
    // Exporters round, so a first piece may start a hair after its section.
    return !pieces.isEmpty()
        && (pieces.get(0).start() < 1e-3 || sM >= pieces.get(0).start() - 1e-3);
  }

  private Cubic pieceAt(double sM) {
    return pieces.get(Pieces.indexAt(pieces, Cubic::start, sM));
  }
}
