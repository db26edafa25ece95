package dev.rocbf.core;

/** Where long work says how far it is. Implementations are safe to call from any thread. */
public interface Progress {
  /** Reports nothing. */
  Progress NONE =
      new Progress() {
        @Override
        public Task start(String label, long total) {
          return new Task() {
            @Override
            public void advance(long units) {}

            @Override
            public void note(String text) {}

            @Override
            public void close() {}
          };
        }

        @Override
        public void message(String text) {}
      };

  /** Begins a piece of work of {@code total} units; 0 when the total is unknown. */
  Task start(String label, long total);

  /** Tells the user one line. */
  void message(String text);

  /** One piece of work under way. */
  interface Task extends AutoCloseable {
    /** Counts more units as done. */
    void advance(long units);

    /** Sets a short remark shown beside the count, such as the current loss. */
    void note(String text);

    @Override
    void close();
  }
}
