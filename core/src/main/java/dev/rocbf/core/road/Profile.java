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

  private boolean covers(double sM) {
    // Exporters round, so a first piece may start a hair after its section.
    return !pieces.isEmpty()
        && (pieces.get(0).start() < 1e-3 || sM >= pieces.get(0).start() - 1e-3);
  }

  private Cubic pieceAt(double sM) {
    return pieces.get(Pieces.indexAt(pieces, Cubic::start, sM));
  }
}
