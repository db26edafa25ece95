package dev.rocbf.core.io;

import java.util.List;
import java.util.stream.Stream;

/**
 * A column wanted from a {@link Table}.
 *
 * @param names its name, then other names it may go by; case, spaces and punctuation are ignored
 */
public record Column(List<String> names, Kind kind, boolean required) {
  /** What the cells hold. */
  public enum Kind {
    /** A finite number in every row. */
    NUMBER,
    /** A number, or NaN where the cell is empty or says so. */
    NUMBER_OR_GAP,
    /** Anything. */
    TEXT
  }

  /** A column with a finite number in every row. */
  public static Column number(String... names) {
    return new Column(List.of(names), Kind.NUMBER, true);
  }

  /** A position along the axis x or y, in metres, under the names that scripts give it. */
  public static Column coordinate(String axis) {
    return number(
        Stream.of(
                "#_m",
                "#",
                "location_#",
                "loc_#",
                "position_#",
                "pos_#",
                "#_pos",
                "#_position",
                "#_coord",
                "#_coordinate",
                "transform_location_#",
                "waypoint_#",
                "wp_#",
                "world_#",
                "ego_#",
                "vehicle_#",
                "location_#_m",
                "position_#_m",
                "pos_#_m")
            .map(name -> name.replace("#", axis))
            .toArray(String[]::new));
  }

  /** A column of numbers whose empty cells read as NaN. */
  public static Column numberOrGap(String... names) {
    return new Column(List.of(names), Kind.NUMBER_OR_GAP, true);
  }

  /** A column of text. */
  public static Column text(String... names) {
    return new Column(List.of(names), Kind.TEXT, true);
  }

  /** The same column, which a table may lack. */
  public Column optional() {
    return new Column(names, kind, false);
  }

  /** Whether a heading is one of its names. */
  public boolean goesBy(String heading) {
    return names.stream().map(TableHeader::key).anyMatch(TableHeader.key(heading)::equals);
  }

  /** The name that it is asked for by. */
  public String name() {
    return names.get(0);
  }
}
