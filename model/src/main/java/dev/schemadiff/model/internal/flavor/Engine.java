package dev.schemadiff.model.internal.flavor;

import static dev.schemadiff.model.internal.text.Names.fold;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A storage engine, under the name that the server shows. */
public record Engine(String name) {
  public static final Engine INNODB = new Engine("InnoDB");
  public static final Engine MYISAM = new Engine("MyISAM");
  public static final Engine ARIA = new Engine("Aria");
  public static final Engine MEMORY = new Engine("MEMORY");
  public static final Engine MERGE = new Engine("MRG_MyISAM");
  public static final Engine NDB = new Engine("ndbcluster");
  public static final Engine BLACKHOLE = new Engine("BLACKHOLE");
  public static final Engine CSV = new Engine("CSV");

  private static final Map<String, Engine> KNOWN = new TreeMap<>();

  static {
    for (Engine engine : List.of(INNODB, MYISAM, ARIA, MEMORY, MERGE, NDB, BLACKHOLE, CSV)) {
      KNOWN.put(fold(engine.name), engine);
    }
    for (String plugin :
        List.of(
            "ARCHIVE",
            "Columnstore",
            "CONNECT",
            "EXAMPLE",
            "FEDERATED",
            "Mroonga",
            "OQGRAPH",
            "ROCKSDB",
            "S3",
            "SPHINX",
            "SPIDER",
            "TokuDB")) {
      KNOWN.put(fold(plugin), new Engine(plugin));
    }
    KNOWN.putAll(
        Map.of("innobase", INNODB, "heap", MEMORY, "merge", MERGE, "ndb", NDB, "maria", ARIA));
  }

  public static Optional<Engine> named(String name) {
    return Optional.ofNullable(KNOWN.get(fold(name)));
  }

  public static List<String> knownNames() {
    return KNOWN.values().stream().map(Engine::name).toList();
  }

  /**
   * Whether it is MyISAM, Aria or MEMORY: built in, without transactions, and with limits that
   * schemadiff knows.
   */
  public boolean isSimple() {
    return equals(MYISAM) || equals(ARIA) || equals(MEMORY);
  }

  public boolean hasForeignKeys() {
    return equals(INNODB) || equals(NDB);
  }

  /** Whether {@code USING} chooses between kinds of index, rather than being ignored. */
  public boolean hasHashIndexes() {
    return equals(MEMORY) || equals(NDB);
  }

  /**
   * Whether a table that moves to this engine still has its rows, and keeps them over a restart.
   */
  public boolean keepsRows() {
    return !equals(BLACKHOLE)
        && !equals(MERGE)
        && !equals(MEMORY)
        && !name.equals("FEDERATED")
        && !name.equals("EXAMPLE");
  }

  /** The most bytes that one index may hold. */
  public int maxIndexBytes() {
    return equals(MYISAM) || equals(MERGE) ? 1000 : equals(ARIA) ? 2300 : 3072;
  }
}
