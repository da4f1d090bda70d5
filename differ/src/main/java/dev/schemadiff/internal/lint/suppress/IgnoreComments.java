package dev.schemadiff.internal.lint.suppress;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.place.Places;
import dev.schemadiff.internal.lint.place.StatementItems;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.lex.CommentScanner;
import dev.schemadiff.model.internal.lex.ScriptComment;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Span;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The ignore comments of a source. A file is searched for them when it is first asked about.
 *
 * <p>A comment is about the line of SQL that it is on, or else the next one. It silences its rule
 * for the columns, indexes and clauses on that line. It does so for a whole statement if it stands
 * above it, or on a line that has none of these, such as {@code ) ENGINE=MyISAM;}. In the body of a
 * stored program, it is about one statement of the body.
 */
public final class IgnoreComments {
  private record Lines(int first, int last) {
    static Lines of(Span span) {
      return new Lines(span.location().line(), span.lastLine());
    }

    boolean has(int line) {
      return first <= line && line <= last;
    }
  }

  /**
   * A comment, and the lines in which it silences whatever starts there.
   *
   * @param partOf the statement, if these lines have only some of its clauses
   */
  private record Scope(IgnoreComment ignore, Lines lines, @Nullable Span partOf) {
    boolean isFor(Finding finding) {
      return ignore.rule().equals(finding.rule().name());
    }

    /**
     * An error on a whole statement may stand for several clauses. A comment beside {@code DROP a}
     * must not acknowledge the {@code DROP b} that is added below it.
     */
    boolean isTooNarrowFor(Finding finding) {
      return finding.rule().level() == Level.ERROR
          && partOf != null
          && partOf.equals(finding.span());
    }

    boolean covers(Lines text) {
      return lines.has(text.first()) || text.has(ignore.comment().codeLine());
    }
  }

  private record Scanned(List<Scope> scopes, List<Finding> faults) {}

  private final Places places;
  private final SqlMode mode;
  private final Collection<String> known;

  /** A file is several scripts if a tool runs its sections one by one. */
  private final Map<String, List<Journal.Script>> scripts = new LinkedHashMap<>();

  private final Map<String, Scanned> scanned = new HashMap<>();
  private final Set<IgnoreComment> used = new HashSet<>();

  /** {@code known} has the names of all the rules. */
  public IgnoreComments(Journal journal, Places places, SqlMode mode, Collection<String> known) {
    this.places = places;
    this.mode = mode;
    this.known = known;
    for (Journal.Script script : journal.scripts()) {
      scripts.computeIfAbsent(script.name(), name -> new ArrayList<>()).add(script);
    }
  }

  /** Whether a comment silences a finding, which has not been given its place yet. */
  public boolean silence(Finding finding) {
    boolean isSilenced = false;
    for (Span span : places.textOf(finding)) {
      isSilenced |= silence(finding, span.batch().file(), () -> Lines.of(span));
    }
    Location line = finding.location();
    if (line != null) {
      isSilenced |= silence(finding, line.file(), () -> new Lines(line.line(), line.line()));
    }
    return isSilenced;
  }

  private boolean silence(Finding finding, String file, Supplier<Lines> text) {
    boolean isSilenced = false;
    for (Scope scope : in(file).scopes()) {
      if (scope.isFor(finding) && !scope.isTooNarrowFor(finding) && scope.covers(text.get())) {
        used.add(scope.ignore());
        isSilenced = true;
      }
    }
    return isSilenced;
  }

  /** The finding, with a note if a comment was meant to silence it, and stands too far in. */
  public Finding explained(Finding finding) {
    Span span = finding.span();
    List<Scope> scopes = span == null ? List.of() : in(span.batch().file()).scopes();
    return scopes.stream()
        .filter(scope -> scope.isFor(finding) && scope.isTooNarrowFor(finding))
        .findFirst()
        .map(
            scope ->
                finding.withNote(
                    "the ignore comment in line "
                        + scope.ignore().comment().text().line()
                        + " is on a part of the statement; put it above the statement"))
        .orElse(finding);
  }

  /** The comments that are written wrong, in the files that are wanted. */
  public List<Finding> faults(Predicate<String> isWanted) {
    return scripts.keySet().stream()
        .filter(isWanted)
        .flatMap(file -> in(file).faults().stream())
        .toList();
  }

  /** The comments that have silenced nothing so far, though their rule has been looked for. */
  public List<Finding> unused(Predicate<String> wasLookedFor) {
    return scripts.keySet().stream()
        .flatMap(file -> in(file).scopes().stream())
        .map(Scope::ignore)
        .filter(ignore -> !used.contains(ignore) && wasLookedFor.test(ignore.rule()))
        .map(IgnoreComment::unused)
        .toList();
  }

  private Scanned in(String file) {
    return scanned.computeIfAbsent(file, this::scan);
  }

  private Scanned scan(String file) {
    // A callback is run many times.
    Set<ScriptComment> comments = new LinkedHashSet<>();
    for (Journal.Script script : scripts.getOrDefault(file, List.of())) {
      try (InputStream in = script.text().open()) {
        comments.addAll(CommentScanner.scan(file, in, mode, IgnoreComment.WORD));
      } catch (IOException e) {
        throw ScriptFile.unreadable(file, e);
      }
    }
    Scanned result = new Scanned(new ArrayList<>(), new ArrayList<>());
    for (ScriptComment comment : comments) {
      for (IgnoreComment ignore : IgnoreComment.in(comment, known, result.faults()::add)) {
        result.scopes().add(scopeOf(ignore));
      }
    }
    return result;
  }

  private Scope scopeOf(IgnoreComment ignore) {
    ScriptComment comment = ignore.comment();
    int line = comment.codeLine();
    Located<Statement> statement =
        places.statementAt(new Location(comment.text().file(), line)).orElse(null);
    if (statement == null) {
      return new Scope(ignore, new Lines(comment.firstLine(), comment.lastLine()), null);
    }
    Lines whole = Lines.of(statement.at());
    List<Located<?>> items = StatementItems.of(statement.value());
    if (line == whole.first() && (comment.isAbove() || items.isEmpty())) {
      return new Scope(ignore, whole, null);
    }
    if (items.isEmpty()) {
      Lines inBody =
          new Lines(
              Math.max(whole.first(), comment.firstLine()),
              Math.min(whole.last(), comment.lastLine()));
      return new Scope(ignore, inBody, null);
    }
    List<Lines> touched =
        items.stream().map(item -> Lines.of(item.at())).filter(item -> item.has(line)).toList();
    if (touched.isEmpty() || touched.size() == items.size()) {
      return new Scope(ignore, whole, null);
    }
    return new Scope(
        ignore,
        new Lines(touched.get(0).first(), touched.get(touched.size() - 1).last()),
        statement.at());
  }
}
