package dev.rocbf.perception;

import java.util.Locale;

/** What came of a frame. Only {@link #OK} is a measurement. */
public enum LaneStatus {
  /** The lane was measured. */
  OK,
  /** The network sees no lane that it can measure well enough. */
  NO_LANE,
  /** The map paints nothing on this lane, so any markings in view belong to another. */
  UNMARKED,
  /** The frame disagrees with the carried estimate or with the known heading. */
  REJECTED,
  /** The road's part of the frame is black. */
  BLACK,
  /** The road's part of the frame is white. */
  WHITE,
  /** The road's part of the frame is one flat colour. */
  BLANK,
  /** The car has moved and the frame has not changed. */
  FROZEN,
  /** No frame arrived. */
  MISSING;

  /** Whether the camera itself has failed, as opposed to the road being hard to read. */
  public boolean cameraFailed() {
    return switch (this) {
      case OK, NO_LANE, UNMARKED, REJECTED -> false;
      case BLACK, WHITE, BLANK, FROZEN, MISSING -> true;
    };
  }

  /** The name as tables have it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
