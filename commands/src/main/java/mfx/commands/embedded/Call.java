package mfx.commands.embedded;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import mfx.api.Advice;
import mfx.api.InvalidInputException;
import mfx.commands.Args;
import mfx.commands.Caller;
import mfx.commands.Command;
import mfx.commands.Commands;
import mfx.commands.Flag;
import mfx.commands.Generator;
import mfx.commands.Outputs;
import mfx.commands.SeriesOptions;
import mfx.commands.VectorApi;
import mfx.io.Input;
import mfx.io.NamedArray;
import mfx.io.SeriesReader;
import mfx.report.Report;
import org.jspecify.annotations.Nullable;

/**
 * One call of a command from another language. The caller adds data and options, starts it, and
 * waits in short spells, so that it can show progress and heed an interrupt.
 *
 * <p>Beside the commands that give a result, there are {@code load} for a saved one, and {@code
 * read} and {@code generate}, which give data. No method throws for bad input: {@link #fault} tells
 * of it.
 */
public final class Call {
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "mfx-call");
            thread.setDaemon(true);
            thread.setContextClassLoader(Call.class.getClassLoader());
            return thread;
          });

  static {
    VectorApi.loadIfAsked();
  }

  private final Language language;
  private final String command;
  private final List<Flag> flags;
  private final Keywords keywords;
  private final CountDownLatch done = new CountDownLatch(1);
  private final List<String> told = new CopyOnWriteArrayList<>();
  private List<NamedArray> arrays = new ArrayList<>();
  private String[] fault = {};
  private @Nullable Output output;
  private volatile String progress = "";
  private volatile boolean cancelled;

  /** Begins a call from {@code python}, {@code r} or {@code octave}. */
  public Call(String language, String command) {
    this.language = Language.valueOf(language.toUpperCase(Locale.ROOT));
    this.command = command;
    flags = Offered.flags(command).stream().filter(flag -> !flag.name().equals("format")).toList();
    keywords = new Keywords(command, flags);
  }

  /** Returns the help on the command's keywords; nothing if there is no such command. */
  public String help() {
    return language.help(flags);
  }

  /** Returns whether the command has a keyword. */
  public boolean has(String keyword) {
    return keywords.flag(keyword).isPresent();
  }

  /** Adds a path, or the kind of data to generate. */
  public void addWord(String word) {
    keywords.addOperand(word);
  }

  /**
   * Gives a keyword a value: one text, or the parts of a list or a range. It may be called again
   * for further values.
   */
  public void addOption(String keyword, String[] parts) {
    keywords.addValue(keyword, List.of(parts));
  }

  /**
   * Adds an array to the table that is being put together. The kind is {@code values}, {@code
   * dates} or {@code index}.
   */
  public void addArray(String name, String kind, int[] shape, double[] cells) {
    arrays.add(
        new NamedArray(name, NamedArray.Kind.valueOf(kind.toUpperCase(Locale.ROOT)), shape, cells));
  }

  /**
   * Does the same for doubles in the machine's own byte order, which is the quickest way from
   * NumPy.
   */
  public void addBuffer(String name, String kind, int[] shape, ByteBuffer bytes) {
    double[] cells = new double[bytes.capacity() / Double.BYTES];
    bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer().get(cells);
    addArray(name, kind, shape, cells);
  }

  /**
   * Ends a table of the arrays that were added or, if there were none, of some CSV.
   *
   * @param keyword the option that takes the table; empty for the command's own data
   * @param columns the columns of it that the option takes; none for the whole table
   */
  public void endTable(String name, String csv, String keyword, String[] columns) {
    List<NamedArray> table = arrays;
    arrays = new ArrayList<>();
    String word =
        keywords.wordFor(() -> table.isEmpty() ? Input.ofText(name, csv) : Input.of(name, table));
    if (keyword.isEmpty()) {
      keywords.addOperand(word);
    } else {
      keywords.addValue(
          keyword,
          columns.length == 0
              ? List.of(word)
              : Stream.of(columns).map(column -> word + ":" + column).toList());
    }
  }

  /** Starts the work on a thread of its own. */
  public void start() {
    THREADS.execute(
        () -> {
          try {
            fault = Output.faultOf(() -> output = run(), language);
          } finally {
            done.countDown();
          }
        });
  }

  private Output run() {
    if (!Offered.knows(command)) {
      throw new InvalidInputException(
          "There is no command '"
              + command
              + "'. Known: analyze, each, matrix, rolling, compare, field, read, generate, load.");
    }
    Args args = keywords.args();
    Caller caller = caller(args.has("quiet"));
    if (command.equals("generate")) {
      return new Output(Generator.run(args, caller), language);
    }
    if (command.equals("read")) {
      SeriesReader reader = SeriesOptions.reader(args, false);
      return new Output(
          args.has("columns")
              ? reader.readAll(args.inputs(1, 1, "one table").get(0))
              : reader.read(args.inputs(1, 2, "one or two tables")),
          language);
    }
    Outputs outputs = new Outputs(args);
    Command named = Commands.named(command);
    // Data in memory have no path by which a command line could repeat the work.
    Report report =
        (named == null ? Outputs.reopen(args) : named.run(args, caller))
            .withCommand(keywords.hasDataInMemory() ? List.of() : args.words, args.seed())
            .withAdvice(language)
            .withForce(args.has("force"));
    Output result = new Output(report, language);
    outputs.write(report);
    return result;
  }

  private Caller caller(boolean quiet) {
    return new Caller() {
      @Override
      public void tell(String line) {
        told.add(Advice.spell(line, language));
      }

      @Override
      public Progress start(String things, long count) {
        return quiet
            ? share -> {}
            : share -> progress = (int) (100 * share) + "% of " + count + " " + things;
      }

      @Override
      public boolean isCancelled() {
        return cancelled;
      }

      @Override
      public boolean keepsResults() {
        return true;
      }
    };
  }

  /** Waits at most so many milliseconds, and returns whether the work is over. */
  public boolean await(int milliseconds) {
    try {
      return done.await(milliseconds, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      // The host raises its own interrupt once this returns, and then cancels.
      return false;
    }
  }

  /** Returns how far the work is, in words; nothing if that is not known. */
  public String progress() {
    return progress;
  }

  /** Stops the work soon. */
  public void cancel() {
    cancelled = true;
  }

  /**
   * Returns the kind and the message of what went wrong, or nothing. The kinds are {@code input},
   * {@code file}, {@code memory} and {@code other}.
   */
  public String[] fault() {
    return fault;
  }

  /** Returns the lines that are no part of the result, such as a plugin's failure to load. */
  public String[] told() {
    return told.toArray(new String[0]);
  }

  /** Returns what the work gave, once it is over without a fault. */
  public Output output() {
    return requireNonNull(output);
  }
}
