package dev.schemadiff.internal.pull.text;

/**
 * The parts of a CREATE TABLE that lists its columns, as indexes of tokens.
 *
 * @param open the bracket before the columns
 * @param options the first token after the bracket that closes
 * @param partitioning PARTITION BY, or the end
 */
public record CreateTableText(Snippet snippet, int open, int options, int partitioning) {
  public static CreateTableText of(Snippet snippet) {
    int open = snippet.find(0, "(");
    int options = snippet.after(open);
    return new CreateTableText(snippet, open, options, snippet.find(options, "PARTITION"));
  }

  public ItemList elements() {
    return new ItemList(snippet, open + 1, options - 1);
  }

  public Attributes tableOptions() {
    return Attributes.ofTable(snippet, options, partitioning);
  }

  public String partitionBy() {
    return snippet.slice(partitioning, snippet.size());
  }

  /** Whether an item of the list is a column. */
  public static boolean isColumn(Snippet item) {
    return item.token(0).isName() && !item.key(1).matches("FOR|KEY|INDEX|\\(");
  }
}
