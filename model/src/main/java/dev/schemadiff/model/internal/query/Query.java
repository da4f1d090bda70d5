package dev.schemadiff.model.internal.query;

import static dev.schemadiff.model.internal.flavor.Capability.CONVERSIONS_IN_VIEWS;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.DeepStack;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import dev.schemadiff.model.internal.text.TableNames;
import java.lang.reflect.Field;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A view's query, bound to the tables and views as they stood when it was created. It is parsed
 * only when its text is not enough to tell whether it equals another.
 */
public final class Query implements Relation {
  private final SqlText text;
  private final List<String> columns;
  private final Bindings bindings;

  /** What stands before the text on its first line. */
  private final Batch lead;

  private Resolver.@Nullable Result result;
  private @Nullable String problem;
  private @Nullable Query knownEqual;

  /**
   * What the names in a query stand for. Tables of the view's own database are unqualified here.
   *
   * @param home the view's database
   * @param context the database of names that the text leaves unqualified
   */
  public record Bindings(
      String home, String context, TableNames names, Map<ObjectName, Relation> relations) {
    ObjectName keyOf(ObjectName written) {
      ObjectName full = written.in(context);
      return new ObjectName(
              names.stored(requireNonNull(full.database())), names.stored(full.name()))
          .relativeTo(home);
    }
  }

  private Query(SqlText text, List<String> columns, Bindings bindings, Batch lead) {
    this.lead = lead;
    this.text = text;
    this.columns = columns;
    this.bindings = bindings;
  }

  public static Query unbound(SqlText text, List<String> columns) {
    return unbound(text, columns, Span.NONE.batch());
  }

  /** {@code lead} is what stands before the text on its first line. */
  public static Query unbound(SqlText text, List<String> columns, Batch lead) {
    return new Query(text, columns, new Bindings("", "", TableNames.AS_WRITTEN, Map.of()), lead);
  }

  /**
   * Binds each name in the text that is not bound yet, and that {@code lookup} knows under its full
   * name.
   */
  public Query bind(
      String home,
      String context,
      TableNames names,
      Function<ObjectName, Optional<Relation>> lookup) {
    Map<ObjectName, Relation> relations = new LinkedHashMap<>(bindings.relations());
    Bindings bound = new Bindings(home, context, names, Collections.unmodifiableMap(relations));
    for (ObjectName written : QueryText.possibleTables(text)) {
      ObjectName key = bound.keyOf(written);
      lookup.apply(key.in(home)).ifPresent(relation -> relations.putIfAbsent(key, relation));
    }
    return new Query(
        home.equals(context) ? QueryText.withoutDatabase(text, home) : text, columns, bound, lead);
  }

  /** Another text in this one's place, with nothing bound. */
  public Query withText(SqlText other) {
    return new Query(
        other,
        columns,
        new Bindings(bindings.home(), bindings.context(), bindings.names(), Map.of()),
        lead);
  }

  /** This query with nothing bound. */
  public Query anew() {
    return unbound(text, columns, lead);
  }

  /**
   * This query with only the bindings that must stay as they were at its creation: those that give
   * a star its columns. The others may have been to a dump's placeholders.
   */
  public Query withEssentialBindings() {
    if (!QueryText.dependsOnColumnLists(text)) {
      return anew();
    }
    Map<ObjectName, Relation> relations = new LinkedHashMap<>(bindings.relations());
    relations.values().removeIf(relation -> relation.fields().isEmpty());
    return new Query(
        text,
        columns,
        new Bindings(bindings.home(), bindings.context(), bindings.names(), relations),
        lead);
  }

  public SqlText text() {
    return text;
  }

  /** Its tokens, at the lines that they have in their file. */
  public Tokens tokens() {
    return text.tokensAfter(lead);
  }

  /** What a name in the text is bound to. */
  public Optional<Relation> relation(ObjectName written) {
    return Optional.ofNullable(bindings.relations().get(bindings.keyOf(written)));
  }

  /** The view's list of columns, if it has one. */
  public List<String> columns() {
    return columns;
  }

  /** The database that must be current when the text runs, where that is not the view's own. */
  public Optional<String> otherContext() {
    return Optional.of(bindings.context()).filter(context -> !context.equals(bindings.home()));
  }

  /** The tables and views that the text may read: each that any of its names could stand for. */
  public Set<ObjectName> mentions() {
    return bindings.relations().keySet();
  }

  /** The tables and views that it reads, or failing that those that it mentions. */
  public Set<ObjectName> reads() {
    return result().map(Resolver.Result::reads).orElse(mentions());
  }

  public Optional<Resolved> resolved() {
    return result().map(Resolver.Result::query);
  }

  /** Why the query could not be resolved, if that was tried and failed. */
  public Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  /**
   * A query that keeps this one's meaning where the tables have since gained columns: its stars are
   * written out.
   */
  public Query stableUnder(Function<ObjectName, Optional<Relation>> lookup) {
    boolean unchanged =
        bindings.relations().entrySet().stream()
            .allMatch(
                entry ->
                    lookup
                        .apply(entry.getKey())
                        .filter(now -> haveSameColumns(entry.getValue(), now))
                        .isPresent());
    if (unchanged) {
      return this;
    }
    return result()
        .map(
            found ->
                new Query(QueryText.replace(text, found.spelledOut()), columns, bindings, lead))
        .orElse(this);
  }

  /**
   * Whether the query would still resolve if its tables were as {@code lookup} has them, as far as
   * that can be known.
   */
  public boolean isReadableUnder(Function<ObjectName, Optional<Relation>> lookup) {
    if (resolved().isEmpty()) {
      return true;
    }
    return stableUnder(lookup).rebound(lookup).resolved().isPresent();
  }

  /** This query as if it were created where its tables are as {@code lookup} has them. */
  public Query rebound(Function<ObjectName, Optional<Relation>> lookup) {
    return anew()
        .bind(
            bindings.home(),
            bindings.context(),
            bindings.names(),
            name -> lookup.apply(name.relativeTo(bindings.home())));
  }

  @Override
  public Optional<List<Field>> fields() {
    return resolved().map(query -> query.outputs().stream().map(Resolved.Output::field).toList());
  }

  private Optional<Resolver.Result> result() {
    return isTried() ? resolveOnce() : DeepStack.call(this::resolveOnce);
  }

  private synchronized boolean isTried() {
    return result != null || problem != null;
  }

  private synchronized Optional<Resolver.Result> resolveOnce() {
    if (!isTried()) {
      // This is the answer if resolving the query comes back to it.
      problem = "it reads itself";
      try {
        result = Resolver.resolve(text, columns, bindings);
        problem = null;
      } catch (Unreadable e) {
        problem = e.getMessage();
      }
    }
    return Optional.ofNullable(result);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Identity is only a shortcut here.
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Query that)) {
      return false;
    }
    if (this == that || knownEqual == that) {
      return true;
    }
    // Views that mention each other would otherwise be compared without end.
    knownEqual = that;
    boolean equal = false;
    try {
      equal = DeepStack.call(() -> isEquivalentTo(that));
      return equal;
    } finally {
      knownEqual = equal ? that : null;
    }
  }

  private boolean isEquivalentTo(Query that) {
    boolean sameSetting =
        columns.equals(that.columns)
            && otherContext().equals(that.otherContext())
            && QueryText.readAlike(text, that.text);
    if (sameSetting && text.text().equals(that.text.text()) && hasBindingsOf(that)) {
      return true;
    }
    Optional<Resolved> own = resolved();
    Optional<Resolved> theirs = that.resolved();
    if (own.isPresent() && theirs.isPresent()) {
      return own.get().namedMeaning().equals(theirs.get().namedMeaning());
    }
    return sameSetting && hasTokensOf(that);
  }

  private boolean hasTokensOf(Query that) {
    return QueryText.words(text).equals(QueryText.words(that.text))
        && (!QueryText.dependsOnColumnLists(text) || hasBindingsOf(that));
  }

  /**
   * MySQL writes into a view the conversions between character sets that it needs, and keeps them.
   * So a view is out of date once a column that it reads has another character set. This tells
   * whether {@code that}, an equal query on other tables, may need other conversions than this one
   * has.
   */
  public boolean hasConversionsBeyond(Query that) {
    return text.dialect().flavor().has(CONVERSIONS_IN_VIEWS)
        && !hasBindingsOf(that)
        && result()
            .flatMap(
                own ->
                    that.result()
                        .map(
                            theirs ->
                                !theirs.mixed().entrySet().containsAll(own.mixed().entrySet())))
            .orElse(false);
  }

  private boolean hasBindingsOf(Query that) {
    return mentions().equals(that.mentions())
        && bindings.relations().entrySet().stream()
            .allMatch(
                entry ->
                    haveSameColumns(
                        entry.getValue(),
                        requireNonNull(that.bindings.relations().get(entry.getKey()))));
  }

  private static boolean haveSameColumns(Relation left, Relation right) {
    return left.equals(right)
        || (left.fields().isPresent() && left.fields().equals(right.fields()));
  }

  @Override
  public int hashCode() {
    return 0;
  }

  @Override
  public String toString() {
    return text.text();
  }
}
