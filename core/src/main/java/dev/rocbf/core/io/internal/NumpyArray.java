package dev.rocbf.core.io.internal;

import dev.rocbf.core.BadInputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of an array in NumPy's {@code .npy} format, seen as a table.
 *
 * @param source names the file, and within an archive the array, for messages
 * @param fields the one type of a plain array, with no name; or the fields of a structured one
 * @param shape without axes of length 1
 */
public record NumpyArray(String source, List<Field> fields, List<Long> shape, boolean columnMajor) {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final int MAX_HEADER_BYTES = 1 << 20;
  private static final Pattern PLAIN = Pattern.compile("'descr':\\s*'([^']*)'");
  private static final Pattern NAMED = Pattern.compile("\\('([^']*)',\\s*'([^']*)'(\\)|,)");
  private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([^)]*)\\)");
  private static final Pattern LENGTH = Pattern.compile("\\d{1,18}");
  private static final Pattern NUMERIC = Pattern.compile("[<>|=](f[48]|[iu][1248])");
  private static final Pattern SIZED = Pattern.compile("[<>|=]([a-zA-Z])(\\d{1,4})(\\[.*)?");

  /** A field, whose type is as NumPy writes it, such as {@code <f8}. */
  public record Field(String name, String type) {
    /** Whether it holds real numbers. */
    public boolean numeric() {
      return NUMERIC.matcher(type).matches();
    }

    /** Zero for a type whose size is not known here, such as a pickled object. */
    private int bytes() {
      Matcher sized = SIZED.matcher(type);
      return sized.matches()
          ? Integer.parseInt(sized.group(2)) * (sized.group(1).equals("U") ? 4 : 1)
          : 0;
    }

    private double valueAt(ByteBuffer item, int at) {
      item.order(type.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      return switch (type.substring(1)) {
        case "f8" -> item.getDouble(at);
        case "f4" -> item.getFloat(at);
        case "i1" -> item.get(at);
        case "u1" -> Byte.toUnsignedInt(item.get(at));
        case "i2" -> item.getShort(at);
        case "u2" -> Short.toUnsignedInt(item.getShort(at));
        case "i4" -> item.getInt(at);
        case "u4" -> (double) Integer.toUnsignedLong(item.getInt(at));
        default -> (double) item.getLong(at);
      };
    }
  }

  /** Whether a file's first bytes are those of this format. */
  public static boolean begins(byte[] head) {
    return Arrays.equals(MAGIC, Arrays.copyOf(head, MAGIC.length));
  }

  /** Reads a header, and leaves the stream at the data. */
  public static NumpyArray header(InputStream in, String source) throws IOException {
    byte[] start = in.readNBytes(MAGIC.length + 2);
    int lengthBytes = start.length > MAGIC.length && start[MAGIC.length] == 1 ? 2 : 4;
    int length =
        ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(lengthBytes), 4))
            .order(ByteOrder.LITTLE_ENDIAN)
            .getInt();
    boolean sane = begins(start) && length >= 0 && length <= MAX_HEADER_BYTES;
    String text = sane ? new String(in.readNBytes(length), StandardCharsets.UTF_8) : "";
    Matcher shape = SHAPE.matcher(text);
    if (!shape.find()) {
      throw new BadInputException(source + ": its NumPy header is damaged; save it again");
    }
    Matcher plain = PLAIN.matcher(text);
    return new NumpyArray(
        source,
        plain.find()
            ? List.of(new Field("", plain.group(1)))
            : NAMED.matcher(text).results().map(NumpyArray::field).toList(),
        LENGTH
            .matcher(shape.group(1))
            .results()
            .map(axis -> Long.parseLong(axis.group()))
            .filter(axis -> axis != 1)
            .toList(),
        text.matches("(?s).*'fortran_order':\\s*True.*"));
  }

  private static Field field(MatchResult named) {
    return new Field(named.group(1), named.group(3).equals(")") ? named.group(2) : "nested");
  }

  /** Whether it is a plain array of real numbers with this many axes. */
  public boolean isNumbers(int axes) {
    return shape.size() == axes && fields.size() == 1 && fields.get(0).numeric();
  }

  /** Whether it can be read at all. Pickles are code, and are never read. */
  public boolean readable() {
    return !fields.isEmpty() && fields.stream().allMatch(field -> field.bytes() > 0);
  }

  /** Reads whole fields of an array with one axis. */
  public List<double[]> readFields(InputStream in, List<Integer> wanted) throws IOException {
    int rows = Math.toIntExact(shape.get(0));
    List<double[]> columns = wanted.stream().map(field -> new double[rows]).toList();
    int[] offsets = new int[fields.size() + 1];
    for (int i = 0; i < fields.size(); i++) {
      offsets[i + 1] = offsets[i] + fields.get(i).bytes();
    }
    InputStream data = new BufferedInputStream(in);
    ByteBuffer item = ByteBuffer.allocate(offsets[fields.size()]);
    for (int row = 0; row < rows; row++) {
      fill(item, data);
      for (int i = 0; i < wanted.size(); i++) {
        columns.get(i)[row] = fields.get(wanted.get(i)).valueAt(item, offsets[wanted.get(i)]);
      }
    }
    return columns;
  }

  /** Reads the first {@code count} lines of a matrix that run along one of its two axes. */
  public List<double[]> readLines(InputStream in, int alongAxis, int count) throws IOException {
    int length = Math.toIntExact(shape.get(alongAxis));
    long lines = shape.get(1 - alongAxis);
    boolean lineByLine = columnMajor == (alongAxis == 0);
    List<double[]> values = new ArrayList<>();
    for (int line = 0; line < count; line++) {
      values.add(new double[length]);
    }
    InputStream data = new BufferedInputStream(in);
    ByteBuffer item = ByteBuffer.allocate(fields.get(0).bytes());
    for (long at = 0; at < length * (lineByLine ? count : lines); at++) {
      fill(item, data);
      long line = lineByLine ? at / length : at % lines;
      if (line < count) {
        values.get((int) line)[(int) (lineByLine ? at % length : at / lines)] =
            fields.get(0).valueAt(item, 0);
      }
    }
    return values;
  }

  private static void fill(ByteBuffer item, InputStream data) throws IOException {
    if (data.readNBytes(item.array(), item.arrayOffset(), item.capacity()) < item.capacity()) {
      throw new EOFException("it ends before its array does; copy or save it again");
    }
  }
}
