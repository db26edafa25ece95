package dev.rocbf.training.guard;

import static dev.rocbf.core.barrier.internal.SpeedCell.ROWS;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.internal.SpeedCell;
import dev.rocbf.training.verify.internal.CarClass;
import dev.rocbf.training.verify.internal.EllipsoidSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Gives a guard the least {@link Guard.Claims} that the verifier's search will prove. */
final class ClaimFinder {
  /** The search stops a little differently once the gains are scaled. */
  private static final double MARGIN = 1.005;

  /** What the ellipsoids of one cell show, by channel. */
  private record Extents(double[] bodyM, double[] headingRad, double[] start) {
    Extents() {
      this(new double[ROWS], new double[ROWS], new double[ROWS]);
    }

    synchronized void include(Guard guard, CarClass cars, int channel, double[][] shape) {
      raise(bodyM, channel, EllipsoidSearch.bodyReachM(guard, cars, shape));
      raise(headingRad, channel, EllipsoidSearch.reach(shape, cars.output(0, 1)));
      for (int row = 0; channel == STEERING && row < ROWS; row++) {
        for (double[] state : cars.starts(row)) {
          raise(start, row, EllipsoidSearch.levelOf(shape, state));
        }
      }
    }

    private static void raise(double[] values, int index, double value) {
      values[index] = Math.max(values[index], value);
    }
  }

  private ClaimFinder() {}

  /** Sets each law's gains to those of its own speed held for ever, which is a first guess. */
  static Optional<Guard> guessed(Guard guard) {
    List<Guard.Law> laws = new ArrayList<>();
    for (Guard.Law law : guard.laws()) {
      SpeedCell cell = new SpeedCell(guard, law.speedMps(), law);
      Optional<List<Extents>> found = extents(guard, List.of(cell));
      if (found.isEmpty()) {
        return Optional.empty();
      }
      laws.add(scaled(law, channel -> found.get().get(0).bodyM[channel]));
    }
    return Optional.of(guard.withLaws(laws));
  }

  /** Corrects each law's gains by what the search shows around its speed. */
  static Optional<Guard> evened(Guard guard) {
    List<SpeedCell> cells = SpeedCell.of(guard);
    return extents(guard, cells)
        .map(
            found ->
                guard.withLaws(
                    IntStream.range(0, guard.laws().size())
                        .mapToObj(
                            law ->
                                scaled(
                                    guard.laws().get(law),
                                    channel ->
                                        around(
                                            guard,
                                            law,
                                            cells,
                                            cell -> found.get(cell).bodyM[channel])))
                        .toList()));
  }

  /** Scales each channel alike at every speed, under which the search finds the same shapes. */
  static Optional<Guard> settled(Guard guard) {
    List<SpeedCell> cells = SpeedCell.of(guard);
    return extents(guard, cells).map(found -> settled(guard, cells, found));
  }

  private static Guard settled(Guard guard, List<SpeedCell> cells, List<Extents> found) {
    double[] scales =
        byChannel(channel -> MARGIN * greatest(found, extents -> extents.bodyM[channel]));
    double[] headings =
        around(
            guard,
            cells,
            cell ->
                IntStream.range(0, ROWS)
                    .mapToDouble(channel -> found.get(cell).headingRad[channel] / scales[channel])
                    .max()
                    .orElseThrow());
    double[][] starts =
        IntStream.range(0, ROWS)
            .mapToObj(
                row -> around(guard, cells, cell -> scales[STEERING] * found.get(cell).start[row]))
            .toArray(double[][]::new);
    List<Guard.Law> laws = new ArrayList<>();
    for (Guard.Law law : guard.laws()) {
      int index = laws.size();
      Guard.Claims claims = scaled(law, channel -> scales[channel]).claims();
      laws.add(
          with(
              law,
              new Guard.Claims(
                  claims.fade(),
                  claims.gains(),
                  Guard.Channels.of(byChannel(row -> starts[row][index])),
                  headings[index])));
    }
    return guard.withLaws(laws);
  }

  /** A number for each law, such that their interpolation is above a value in every cell. */
  private static double[] around(Guard guard, List<SpeedCell> cells, IntToDoubleFunction value) {
    List<Guard.Law> laws = guard.laws();
    double[] atLaws = new double[laws.size()];
    double[] lifts = new double[laws.size()];
    for (int law = 0; law < laws.size(); law++) {
      double steps = (laws.get(law).speedMps() - cells.get(0).speedMps) / SpeedCell.STEP_MPS;
      atLaws[law] = value.applyAsDouble((int) Math.round(steps));
    }
    int upper = 1;
    for (int cell = 0; cell < cells.size(); cell++) {
      double speedMps = cells.get(cell).law.speedMps();
      while (upper < laws.size() - 1 && laws.get(upper).speedMps() < speedMps) {
        upper++;
      }
      double slowMps = laws.get(upper - 1).speedMps();
      double share = (speedMps - slowMps) / (laws.get(upper).speedMps() - slowMps);
      double lift =
          value.applyAsDouble(cell)
              / (atLaws[upper - 1] + share * (atLaws[upper] - atLaws[upper - 1]));
      lifts[upper - 1] = Math.max(lifts[upper - 1], lift);
      lifts[upper] = Math.max(lifts[upper], lift);
    }
    return IntStream.range(0, laws.size())
        .mapToDouble(law -> MARGIN * lifts[law] * atLaws[law])
        .toArray();
  }

  /** The greatest value among the cells that are nearer to one law than to any other. */
  private static double around(
      Guard guard, int law, List<SpeedCell> cells, IntToDoubleFunction value) {
    List<Guard.Law> laws = guard.laws();
    double hereMps = laws.get(law).speedMps();
    double fromMps = law == 0 ? 0 : (laws.get(law - 1).speedMps() + hereMps) / 2;
    double toMps = (laws.get(Math.min(laws.size() - 1, law + 1)).speedMps() + hereMps) / 2;
    return IntStream.range(0, cells.size())
        .filter(
            cell ->
                cells.get(cell).law.speedMps() >= fromMps - SpeedCell.STEP_MPS
                    && cells.get(cell).law.speedMps() <= toMps + SpeedCell.STEP_MPS)
        .mapToDouble(value)
        .max()
        .orElseThrow();
  }

  private static Optional<List<Extents>> extents(Guard guard, List<SpeedCell> cells) {
    List<Extents> extents = cells.stream().map(cell -> new Extents()).toList();
    boolean found =
        CarClass.all().parallelStream()
            .allMatch(
                cars -> {
                  EllipsoidSearch search = new EllipsoidSearch(guard, cells, cars);
                  for (int channel = 0; channel < ROWS; channel++) {
                    Optional<double[][][]> shapes = search.shapes(channel);
                    if (shapes.isEmpty()) {
                      return false;
                    }
                    for (int cell = 0; cell < cells.size(); cell++) {
                      extents.get(cell).include(guard, cars, channel, shapes.get()[cell]);
                    }
                  }
                  return true;
                });
    return found ? Optional.of(extents) : Optional.empty();
  }

  private static double greatest(List<Extents> extents, ToDoubleFunction<Extents> figure) {
    return extents.stream().mapToDouble(figure).max().orElseThrow();
  }

  private static double[] byChannel(IntToDoubleFunction value) {
    return IntStream.range(0, ROWS).mapToDouble(value).toArray();
  }

  private static Guard.Law scaled(Guard.Law law, IntToDoubleFunction factor) {
    Guard.Claims claims = law.claims();
    double[] gains = claims.gains().toArray();
    return with(
        law,
        new Guard.Claims(
            claims.fade(),
            Guard.Channels.of(byChannel(channel -> gains[channel] * factor.applyAsDouble(channel))),
            claims.start(),
            claims.headingPerM()));
  }

  private static Guard.Law with(Guard.Law law, Guard.Claims claims) {
    return LawLearner.with(law, law.reserve(), claims);
  }
}
