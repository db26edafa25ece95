package dev.rocbf.core.barrier.internal;

import static dev.rocbf.core.barrier.internal.SpeedCell.SIDEWAYS;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEP_MPS;
import static dev.rocbf.core.barrier.internal.SpeedCell.YAW_RATE;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.Narrowing;
import java.util.List;

/** What the filter of a {@link SafeSet} works out once for each {@link SpeedCell}. */
public final class SetCell {
  public final SpeedCell cell;
  public final LearnedRows learned;

  /** The steady yaw rate for each unit of command, at no less than the first law's speed. */
  public final double yawPerTan;

  /** The share of a settled level that builds up within a prediction. */
  public final double reachedShare;

  /** The trim is right to within the command that the gyro's error stands for. */
  final double trimErrorTan;

  final double gyroErrorTan;

  /** Where the levels of the model's errors settle. */
  final double sidewaysLevelM;

  final double yawLevelM;

  /** The lightest car at the slowest true speed, and the heaviest at the fastest. */
  final CarTick[] ticks;

  private SetCell(Guard guard, Narrowing narrowing, SpeedCell cell) {
    this.cell = cell;
    Guard.Tolerances tolerances = guard.tolerances();
    Guard.Law law = cell.law;
    learned = LearnedRows.of(guard, narrowing, cell);
    yawPerTan = law.speedMps() / guard.car().steerPerCurvatureM(law.speedMps());
    reachedShare = Math.sqrt(1 - Math.pow(1 - law.claims().fade(), RoadAhead.TICKS));
    trimErrorTan = tolerances.yawRateRadps() / yawPerTan;
    gyroErrorTan = tolerances.yawRateRadps() * Math.abs(law.yawRateS());
    sidewaysLevelM = cell.gains[SIDEWAYS] * Guard.TICK_S * law.modelError().sidewaysMps2();
    yawLevelM = cell.gains[YAW_RATE] * Guard.TICK_S * law.modelError().yawRadps2();
    ticks =
        new CarTick[] {
          new CarTick(guard.car(), 1 - tolerances.mass(), cell.speedMps * (1 - tolerances.speed())),
          new CarTick(guard.car(), 1 + tolerances.mass(), cell.speedMps * (1 + tolerances.speed()))
        };
  }

  /** One for each of these cells. */
  public static List<SetCell> of(Guard guard, Narrowing narrowing, List<SpeedCell> cells) {
    return cells.stream().map(cell -> new SetCell(guard, narrowing, cell)).toList();
  }

  /** The index of the cell nearest a speed; it may lie beyond them. */
  public static int nearest(SetCell[] cells, double speedMps) {
    return (int) Math.floor(Math.min(1e6, (speedMps - cells[0].cell.speedMps) / STEP_MPS + 0.5));
  }

  /** The cell nearest a speed. */
  public static SetCell at(SetCell[] cells, double speedMps) {
    return cells[Math.max(0, Math.min(cells.length - 1, nearest(cells, speedMps)))];
  }

  /**
   * Below the first law's speed the car yaws less than that law's feed-forward makes up for: by
   * this much steering for each 1 /m.
   */
  public double surplusM() {
    return cell.law.yawRateS() * Math.max(0, cell.law.speedMps() - cell.speedMps);
  }
}
