package dev.defocus.cli.console;

import dev.defocus.cli.files.FileNames;
import dev.defocus.diagnostics.Warning;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;

/**
 * Standard error, with a line for each warning and error. On a terminal, a progress bar stays below
 * those lines. Any thread may use this.
 */
public final class Messages {
  private static final int BAR_COLUMNS = 30;

  /** Characters that could move the cursor, start a line or reverse the text after them. */
  private static final Pattern CONTROL =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");

  private final PrintStream err;
  private final BooleanSupplier onTerminal;
  private String bar = "";
  private boolean showsProgress;
  private boolean closed;
  private int total;
  private int finished;
  private long startNanos;

  public Messages(PrintStream err, BooleanSupplier onTerminal) {
    this.err = err;
    this.onTerminal = onTerminal;
  }

  public void info(String text) {
    line(text);
  }

  public void error(String text) {
    line("error: " + text);
  }

  public void warning(String text) {
    line("warning: " + text);
  }

  /** Gives a file's error, or else its warnings. */
  public void describe(FileResult result) {
    String name =
        result.input().equals(FileNames.STANDARD.toString()) ? "standard input" : result.input();
    Failure failure = result.error();
    if (failure != null) {
      error("%s: %s [%s]".formatted(name, failure.detail(), failure.code()));
      return;
    }
    for (Warning each : result.warnings()) {
      warning("%s: %s [%s]".formatted(name, each.detail(), each.code().code()));
    }
  }

  /** Starts the progress bar for so many files, if a terminal is there to show it. */
  public synchronized void start(int files) {
    showsProgress = onTerminal.getAsBoolean();
    total = files;
    startNanos = System.nanoTime();
    drawBar();
  }

  public synchronized void advance() {
    finished++;
    drawBar();
  }

  /** Replaces the progress bar with a count. */
  public synchronized void finish(List<FileResult> results) {
    if (showsProgress) {
      showsProgress = false;
      line(
          String.format(
              Locale.ROOT,
              "%d done, %d failed and %d skipped in %.1f s",
              count(results, FileResult.Status.DONE),
              count(results, FileResult.Status.FAILED),
              count(results, FileResult.Status.SKIPPED),
              (System.nanoTime() - startNanos) / 1e9));
    }
  }

  private static long count(List<FileResult> results, FileResult.Status status) {
    return results.stream().filter(result -> result.status() == status).count();
  }

  /** Prints nothing from now on, since the failures of a stopped command are of no interest. */
  public synchronized void stop() {
    if (showsProgress) {
      showsProgress = false;
      line("Stopped after %d of %d files".formatted(finished, total));
    }
    closed = true;
  }

  /**
   * Starts the bar for a download, if a terminal is there to show it. It takes the bytes so far.
   */
  public LongConsumer startDownload(long bytes) {
    return onTerminal.getAsBoolean() ? received -> showBytes(received, bytes) : _ -> {};
  }

  private synchronized void showBytes(long received, long bytes) {
    if (!closed) {
      draw(received, bytes, 100 * received / bytes + "% of " + size(bytes));
    }
  }

  public static String size(long bytes) {
    return bytes < 1_000_000 ? Math.round(bytes / 1e3) + " kB" : Math.round(bytes / 1e6) + " MB";
  }

  /** Spaces erase the bar on terminals that know no escape sequences too. */
  public synchronized void endBar() {
    err.print(bar.isEmpty() ? "" : "\r" + " ".repeat(bar.length()) + "\r");
    err.flush();
    bar = "";
  }

  private synchronized void line(String text) {
    if (!closed) {
      endBar();
      err.println(CONTROL.matcher(text).replaceAll("?"));
      drawBar();
    }
  }

  private void drawBar() {
    if (showsProgress && total > 0) {
      draw(finished, total, finished + "/" + total);
    }
    err.flush();
  }

  private void draw(long done, long all, String count) {
    int full = (int) (BAR_COLUMNS * done / all);
    String next = "[%s%s] %s".formatted("#".repeat(full), "-".repeat(BAR_COLUMNS - full), count);
    if (!next.equals(bar)) {
      bar = next;
      err.print("\r" + bar);
      err.flush();
    }
  }
}
