package mfx.commands.embedded;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import mfx.commands.VectorApi;
import mfx.io.NamedArray;
import org.jspecify.annotations.Nullable;

/**
 * One call of a command from another language. The calling program adds data and options, starts
 * the call, and then waits for short intervals, so that it can show progress and react to an
 * interrupt. No method throws for bad input: {@link #fault} describes it.
 *
 * <p>Users copy the Octave function that names this class, so its name and its methods must stay.
 */
public final class Call {
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "mfx-call");
            thread.setDaemon(true);
            return thread;
          });

  static {
    VectorApi.loadIfAsked();
  }

  private final Language language;
  private final Operands operands = new Operands();
  private final CountDownLatch done = new CountDownLatch(1);
  private Keywords keywords;

  /** The parsed options of the last finished call with these keywords, which the next reuses. */
  private AtomicReference<@Nullable Setup> spare;

  private @Nullable Setup running;
  private boolean cancelled;
  private String[] fault = {};
  private String[] told = {};
  private @Nullable Output output;

  /** Begins a call from {@code python}, {@code r} or {@code octave}. */
  public Call(String language, String command) {
    this(
        Language.valueOf(language.toUpperCase(Locale.ROOT)),
        new Keywords(command, Offered.flags(command), List.of()),
        new AtomicReference<>());
  }

  private Call(Language language, Keywords keywords, AtomicReference<@Nullable Setup> spare) {
    this.language = language;
    this.keywords = keywords;
    this.spare = spare;
  }

  /**
   * Begins another call with this one's options and no data. Such calls share the work of parsing
   * the options and preparing the analysis.
   */
  public Call again() {
    return new Call(language, keywords, spare);
  }

  /** Returns the fault to raise if Java runs out of memory while data are passed in or out. */
  public static String[] outOfMemory() {
    return Fault.outOfMemory();
  }

  /** Returns the help on the command's keywords, which is empty if there is no such command. */
  public String help() {
    return language.help(keywords.flags());
  }

  /**
   * Describes each option by its keyword, the form of its value, the mark between the parts of a
   * value, whether it repeats, and its help, with tabs between these. The signatures and the help
   * pages of the Python and R packages are generated from this.
   */
  public String[] options() {
    return keywords.flags().stream().map(language::describe).toArray(String[]::new);
  }

  /** Returns whether the command has a keyword. */
  public boolean has(String keyword) {
    return keywords.flag(keyword).isPresent();
  }

  /** Adds a path, or the kind of data to generate. */
  public void addWord(String word) {
    operands.addWord(word);
  }

  /**
   * Gives a keyword a value: one text, or the parts of a list or a range. It may be called again
   * for further values.
   */
  public void addOption(String keyword, String[] parts) {
    keywords = keywords.with(keyword, List.of(parts));
    spare = new AtomicReference<>();
  }

  /**
   * Names the next axis of the array that will be added next. An axis has either values of some
   * kind, or labels, or neither.
   */
  public void addAxis(String name, String kind, double[] values, String[] labels) {
    operands.addAxis(new NamedArray.Axis(name, kindOf(kind), values, List.of(labels)));
  }

  private static NamedArray.Kind kindOf(String word) {
    return NamedArray.Kind.valueOf(word.toUpperCase(Locale.ROOT));
  }

  /**
   * Adds an array to the table that is being put together. The kind is {@code values}, {@code
   * dates}, {@code seconds} or {@code index}.
   */
  public void addArray(String name, String kind, int[] shape, double[] cells) {
    attempt(() -> operands.addArray(name, kindOf(kind), shape, cells));
  }

  /**
   * Adds an array like {@link #addArray}, but from a buffer of doubles in the machine's own byte
   * order. This is the quickest way from NumPy.
   */
  public void addBuffer(String name, String kind, int[] shape, ByteBuffer bytes) {
    DoubleBuffer doubles = doubles(bytes);
    addArray(name, kind, shape, take(doubles, doubles.remaining()));
  }

  /**
   * Adds several series in one step, each as a table of its own.
   *
   * @param names the series' names, with a zero character between two
   * @param bytes the values of one series after another, in the machine's own byte order
   */
  public void addSeries(String names, int[] lengths, ByteBuffer bytes) {
    DoubleBuffer doubles = doubles(bytes);
    String[] each = names.split("\0", -1);
    for (int i = 0; i < lengths.length; i++) {
      operands.addArray(
          each[i], NamedArray.Kind.VALUES, new int[] {lengths[i]}, take(doubles, lengths[i]));
      operands.addWord(operands.endTable(each[i], ""));
    }
  }

  private static DoubleBuffer doubles(ByteBuffer bytes) {
    return bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
  }

  private static double[] take(DoubleBuffer doubles, int count) {
    double[] cells = new double[count];
    doubles.get(cells);
    return cells;
  }

  /**
   * Makes a table from the arrays added since the last table or, if there are none, from CSV text.
   *
   * @param keyword the option that takes the table; empty for the command's own data
   * @param columns the columns of it that the option takes; none for the whole table
   */
  public void endTable(String name, String csv, String keyword, String[] columns) {
    String word = operands.endTable(name, csv);
    if (keyword.isEmpty()) {
      operands.addWord(word);
    } else {
      addOption(
          keyword,
          columns.length == 0
              ? new String[] {word}
              : Stream.of(columns).map(column -> word + ":" + column).toArray(String[]::new));
    }
  }

  /**
   * Starts the work on another thread. If earlier calls have shown that it takes almost no time, it
   * is done at once on this thread instead.
   *
   * @return whether the work is already over
   */
  public boolean launch() {
    Setup reused = spare.getAndSet(null);
    Setup setup = reused != null && reused.isReusable() ? reused : null;
    if (setup != null && operands.size() > 0 && setup.isQuick(operands.size())) {
      work(setup);
      return true;
    }
    THREADS.execute(() -> work(setup));
    return false;
  }

  /** Does what {@link #launch} does, for a program that always calls {@link #await}. */
  public void start() {
    launch();
  }

  private void work(@Nullable Setup reused) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    // Plugins are looked up through this loader.
    thread.setContextClassLoader(Call.class.getClassLoader());
    try {
      attempt(() -> run(reused != null ? reused : prepare()));
    } finally {
      thread.setContextClassLoader(before);
      done.countDown();
    }
  }

  /** Runs a step, unless an earlier one has failed. */
  private void attempt(Runnable step) {
    if (fault.length == 0) {
      fault = Fault.of(step, language);
    }
  }

  private Setup prepare() {
    if (keywords.flags().isEmpty()) {
      throw Offered.unknown(keywords.command());
    }
    return new Setup(keywords.parse());
  }

  private void run(Setup setup) {
    synchronized (this) {
      running = setup;
      setup.cancelled = cancelled;
    }
    long start = System.nanoTime();
    output = Runner.run(operands.with(setup.options), setup, language, !operands.hasDataInMemory());
    told = setup.told.stream().map(line -> line.text(language)).toArray(String[]::new);
    synchronized (this) {
      // From here on the setup may serve another call, which cancel() must not reach.
      running = null;
    }
    setup.finish(operands.size(), System.nanoTime() - start);
    spare.set(setup);
  }

  /** Waits at most so many milliseconds, and returns whether the work is over. */
  public boolean await(int milliseconds) {
    try {
      return done.await(milliseconds, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      // The calling language raises its own interrupt once this returns, and then cancels.
      return false;
    }
  }

  /** Returns how far the work is, in words, which are empty if that is not known. */
  public synchronized String progress() {
    return running == null ? "" : running.progress;
  }

  /** Stops the work soon. */
  public synchronized void cancel() {
    cancelled = true;
    if (running != null) {
      running.cancelled = true;
    }
  }

  /**
   * Returns the kind and the message of what went wrong, or an empty array. The kinds are {@code
   * input}, {@code file}, {@code memory} and {@code other}.
   */
  public String[] fault() {
    return fault;
  }

  /** Returns the lines that are no part of the result, such as a plugin's failure to load. */
  public String[] told() {
    return told;
  }

  /** Returns what the work gave, once it is over without a fault. */
  public Output output() {
    return requireNonNull(output);
  }
}
