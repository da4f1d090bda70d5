package dev.schemadiff.model.internal.parse;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Notices a dump that lacks the footer which its header promises. What is missing from it would
 * read as dropped.
 */
final class DumpEnd {
  private static final int MAX_FRAME_LENGTH = 4096;
  private static final List<String> HEADERS =
      List.of("-- MySQL dump 1", "-- MariaDB dump 1", "/*!40111 SET @OLD_SQL_NOTES");
  private static final List<String> FOOTERS =
      List.of(
          "-- Dump completed",
          "=@OLD_SQL_NOTES",
          "=@OLD_NOTE_VERBOSITY",
          "=@OLD_COLLATION_CONNECTION",
          "(@OLD_SQL_NOTES");

  private boolean phpMyAdmin;
  private boolean awaitsFooter;
  private @Nullable Location last;

  void see(Batch batch) {
    String text = batch.text();
    last = new Location(batch.file(), batch.line());
    // "ump" finds both "dump" and "Dump", and spares most statements the searches below.
    if (text.length() < MAX_FRAME_LENGTH && (text.contains("@OLD_") || text.contains("ump"))) {
      phpMyAdmin |= text.contains("-- phpMyAdmin SQL Dump");
      boolean hasFooter = FOOTERS.stream().anyMatch(text.replace("= @", "=@")::contains);
      boolean hasHeader =
          HEADERS.stream().anyMatch(text::contains)
              || (phpMyAdmin && text.contains("SET @OLD_COLLATION_CONNECTION"));
      awaitsFooter = hasHeader || (awaitsFooter && !hasFooter);
    }
  }

  void requireWhole() {
    if (awaitsFooter) {
      throw requireNonNull(last)
          .error(
              Code.UNREADABLE_SOURCE,
              "this dump is cut short: it lacks the footer that its header promises. If it is"
                  + " whole, end it with the line: -- Dump completed");
    }
  }
}
