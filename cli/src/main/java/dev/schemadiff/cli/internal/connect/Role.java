package dev.schemadiff.cli.internal.connect;

import dev.schemadiff.model.internal.live.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** What a server says of its place in replication. */
enum Role {
  /** It takes writes, and replicates from no other server. */
  PRIMARY("takes writes"),
  /** It takes writes, and the account may not ask whether it replicates. */
  WRITABLE("takes writes"),
  /** It replicates from another server, and yet is not read-only. */
  WRITABLE_REPLICA("replicates from another server"),
  /** An account with SUPER could write there all the same, so this is not left to the server. */
  READ_ONLY("is read-only");

  private static final int SYNTAX_ERROR = 1064;
  private static final int NEEDS_PRIVILEGE = 1227;

  /** MariaDB's form, which shows named connections too; then MySQL's from 8.0.22, and before. */
  private static final List<String> STATUS_QUERIES =
      List.of("SHOW ALL SLAVES STATUS", "SHOW REPLICA STATUS", "SHOW SLAVE STATUS");

  /** What follows the host in a sentence. */
  final String words;

  Role(String words) {
    this.words = words;
  }

  /** An Aurora reader has only {@code innodb_read_only} on. */
  static Role of(Connection connection) throws SQLException {
    Queries queries = new Queries(connection);
    if (!queries.variables("GLOBAL", List.of("read_only", "innodb_read_only")).values().stream()
        .allMatch("OFF"::equals)) {
      return READ_ONLY;
    }
    for (String query : STATUS_QUERIES) {
      try {
        return queries.rows(query).isEmpty() ? PRIMARY : WRITABLE_REPLICA;
      } catch (SQLException e) {
        if (e.getErrorCode() == NEEDS_PRIVILEGE) {
          return WRITABLE;
        }
        if (e.getErrorCode() != SYNTAX_ERROR) {
          throw e;
        }
      }
    }
    return WRITABLE;
  }

  boolean mayBePrimary() {
    return this == PRIMARY || this == WRITABLE;
  }
}
