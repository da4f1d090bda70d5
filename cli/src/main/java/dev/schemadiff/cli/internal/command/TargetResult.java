package dev.schemadiff.cli.internal.command;

import dev.schemadiff.cli.internal.report.SharedMessages;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.ExitStatus;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.FlagSpelling;
import dev.schemadiff.model.internal.text.Passwords;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What some work on one target has given, or why it has failed.
 *
 * @param error as it is printed
 * @param status the exit status that the error would have in a run on this target alone
 */
record TargetResult<T>(String name, Optional<T> value, Optional<String> error, int status) {
  static <T> TargetResult<T> of(String name, Supplier<T> work) {
    try {
      return new TargetResult<>(
          name, Optional.of(work.get()), Optional.empty(), ExitStatus.SUCCESS);
    } catch (SchemaException e) {
      return failed(name, FlagSpelling.INSTANCE.text(e), ExitStatus.of(e));
    } catch (RuntimeException e) {
      String cause =
          e instanceof IllegalStateException ? String.valueOf(e.getMessage()) : e.toString();
      return failed(
          name,
          Quoting.oneLine(name + ": internal error: " + Passwords.mask(cause)),
          ExitStatus.ERROR);
    }
  }

  private static <T> TargetResult<T> failed(String name, String error, int status) {
    return new TargetResult<>(name, Optional.empty(), Optional.of(error), status);
  }

  /** More work, unless this has failed. */
  <U> TargetResult<U> then(Function<T, U> work) {
    return error.isPresent() ? asFailure() : of(name, () -> work.apply(value.orElseThrow()));
  }

  /** This failure, as that of work of another kind. */
  <U> TargetResult<U> asFailure() {
    return failed(name, error.orElseThrow(), status);
  }

  /** Of several failures, an error counts before a refusal. */
  static int worstStatus(List<? extends TargetResult<?>> results) {
    return results.stream()
        .mapToInt(TargetResult::status)
        .filter(status -> status != ExitStatus.SUCCESS)
        .min()
        .orElse(ExitStatus.SUCCESS);
  }

  /** Prints each error once, however many targets have it. */
  static void printErrors(List<? extends TargetResult<?>> results, Console console) {
    SharedMessages errors = new SharedMessages();
    results.forEach(
        result -> result.error().ifPresent(error -> errors.addNaming(result.name(), error)));
    errors.lines().forEach(console.err()::println);
  }
}
